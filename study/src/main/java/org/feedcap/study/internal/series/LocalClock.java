package org.feedcap.study.internal.series;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** Turns a rising row of clock readings into Unix time, through the skipped hour and the doubled one. */
final class LocalClock {
    static final long SKIPPED = Long.MIN_VALUE;

    private static final int DAY_S = 86_400;

    private final ZoneRules rules;
    private final boolean endStamps;

    // Between these readings the offset is known to hold, which spares nearly every stamp a look-up.
    private long steadyFromS = Long.MAX_VALUE;
    private long steadyUntilS;
    private int steadyOffsetS;

    /** With {@code endStamps}, the moment of a change may also be shown as on the clock before it. */
    LocalClock(ZoneId zone, boolean endStamps) {
        this.rules = zone.getRules();
        this.endStamps = endStamps;
    }

    /** The first moment after {@code previousEpochS} with this reading, if there is one, or {@link #SKIPPED}. */
    long epochS(long readingS, long previousEpochS) {
        if (readingS >= steadyFromS && readingS < steadyUntilS) {
            return readingS - steadyOffsetS;
        }
        LocalDateTime reading = LocalDateTime.ofEpochSecond(readingS, 0, ZoneOffset.UTC);
        ZoneOffsetTransition change = rules.getTransition(reading);
        if (change == null && endStamps) {
            ZoneOffsetTransition justOver = rules.getTransition(reading.minusSeconds(1));
            change = justOver != null && justOver.isOverlap() ? justOver : null;
        }
        if (change == null) {
            return steady(readingS, rules.getOffset(reading));
        }
        long before = readingS - change.getOffsetBefore().getTotalSeconds();
        if (change.isGap()) {
            return endStamps && before == change.toEpochSecond() ? before : SKIPPED;
        }
        return before > previousEpochS
                ? before
                : readingS - change.getOffsetAfter().getTotalSeconds();
    }

    private long steady(long readingS, ZoneOffset offset) {
        steadyOffsetS = offset.getTotalSeconds();
        ZoneOffsetTransition next = rules.nextTransition(Instant.ofEpochSecond(readingS - steadyOffsetS));
        steadyFromS = readingS;
        steadyUntilS = next == null ? Long.MAX_VALUE : next.toEpochSecond() - DAY_S;
        return readingS - steadyOffsetS;
    }
}
