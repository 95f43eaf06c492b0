package org.feedcap.profiles.internal.series;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashSet;
import java.util.Set;

/** Turns a row of clock readings into Unix time, through the skipped hour and the doubled one. */
final class LocalClock {
    static final long SKIPPED = Long.MIN_VALUE;

    private static final int DAY_S = 86_400;

    private final ZoneRules rules;
    private final boolean endStamps;
    private final Set<Long> taken = new HashSet<>();
    private long previousReadingS;
    private boolean putBack;

    // Between these readings the offset is known to hold, which spares nearly every stamp a look-up.
    private long steadyFromS = Long.MAX_VALUE;
    private long steadyUntilS;
    private int steadyOffsetS;

    /** With {@code endStamps}, the moment of a change may also be shown as on the clock before it. */
    LocalClock(ZoneId zone, boolean endStamps) {
        this.rules = zone.getRules();
        this.endStamps = endStamps;
    }

    /** The moment with this reading, or {@link #SKIPPED}. */
    long epochS(long readingS) {
        long earlierS = previousReadingS;
        previousReadingS = readingS;
        if (readingS >= steadyFromS && readingS < steadyUntilS) {
            return readingS - steadyOffsetS;
        }
        LocalDateTime reading = LocalDateTime.ofEpochSecond(readingS, 0, ZoneOffset.UTC);
        ZoneOffsetTransition change = rules.getTransition(reading);
        if (change == null && endStamps) {
            change = rules.getTransition(reading.minusSeconds(1));
        }
        if (change == null) {
            putBack = false;
            return steady(readingS, rules.getOffset(reading));
        }
        long before = readingS - change.getOffsetBefore().getTotalSeconds();
        long after = readingS - change.getOffsetAfter().getTotalSeconds();
        if (change.isGap()) {
            long changeS = change.toEpochSecond();
            return endStamps && (before == changeS || after == changeS) && taken.add(changeS) ? changeS : SKIPPED;
        }
        // The doubled hour comes as two passes, or sorted by the clock with each reading twice.
        putBack |= readingS < earlierS && earlierS - readingS <= 3600;
        long epochS = putBack || taken.contains(before) ? after : before;
        taken.add(epochS);
        return epochS;
    }

    private long steady(long readingS, ZoneOffset offset) {
        steadyOffsetS = offset.getTotalSeconds();
        ZoneOffsetTransition next = rules.nextTransition(Instant.ofEpochSecond(readingS - steadyOffsetS));
        steadyFromS = readingS;
        steadyUntilS = next == null ? Long.MAX_VALUE : next.toEpochSecond() - DAY_S;
        return readingS - steadyOffsetS;
    }
}
