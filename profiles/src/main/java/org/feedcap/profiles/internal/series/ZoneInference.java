package org.feedcap.profiles.internal.series;

import static org.feedcap.profiles.internal.series.LocalClock.SKIPPED;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the clock that stamps without an offset were read from.
 *
 * @param shownS what that clock showed in each of the rows
 * @param blank whether a row, counted like {@code shownS}, holds nothing but zeros and empty cells
 */
record ZoneInference(
        TableLayout table, int[] rows, long[] shownS, boolean atEnd, IntPredicate blank, Consumer<String> notes) {
    private static final int DAY_S = 86_400;

    /** Zones that differ in when their clocks change. */
    private static final List<String> CHANGING = List.of(
            "UTC",
            "Europe/Berlin",
            "Europe/London",
            "Europe/Helsinki",
            "America/New_York",
            "Australia/Sydney",
            "Pacific/Auckland");

    /** The moments of the rows; {@link LocalClock#SKIPPED} for one that only pads the skipped hour. */
    record Zoned(ZoneId zone, long[] epochS) {}

    Zoned find(@Nullable ZoneId stated, @Nullable ZoneId siteZone, long typicalStepS) {
        Optional<StatedZone> inFile = stated == null ? inFile(table, rows[0]) : Optional.empty();
        if (inFile.isPresent()) {
            ZoneId zone = meant(inFile.get(), siteZone, typicalStepS);
            notes.accept("The stamps are read as " + (zone.equals(ZoneOffset.UTC) ? "UTC" : zone)
                    + ", going by the zone" + " that the file names. Set 'timezone' if they are not.");
            return in(zone, false, typicalStepS);
        }
        if (stated == null && table.typicalYear()) {
            ZoneId zone = siteZone == null ? ZoneOffset.UTC : standard(siteZone);
            notes.accept("A typical year has no daylight saving: its stamps are read in the site's standard time"
                    + " unless 'timezone' is set.");
            return on(zone);
        }
        return in(
                stated != null ? stated : siteZone != null ? siteZone : guess(typicalStepS),
                stated != null,
                typicalStepS);
    }

    /** In the name of the stamps' column, in a column of zones, or in the remarks. */
    static Optional<StatedZone> inFile(TableLayout table, int firstRow) {
        TimeColumns time = table.time();
        String name = time.start().name(table.header());
        return StatedZone.of(name, table.remarks())
                .or(() -> time.zone() == TimeColumns.NONE
                        ? Optional.empty()
                        : StatedZone.value(table.sheet().cell(firstRow, time.zone())))
                .or(() -> StatedZone.ofFile(table.remarks())
                        .filter(zone -> !(HeaderWords.LOCAL.fits(name) && ZoneOffset.UTC.equals(zone.zone()))));
    }

    /** An export may name the offset that held on its day, while its stamps follow the site's clocks. */
    private ZoneId meant(StatedZone named, @Nullable ZoneId siteZone, long stepS) {
        ZoneId zone = named.zone() != null ? named.zone() : siteZone == null ? ZoneOffset.UTC : standard(siteZone);
        ZoneId other = named.loosely();
        if (other == null && siteZone != null && zone instanceof ZoneOffset offset && !offset.equals(ZoneOffset.UTC)) {
            int aheadS = offset.getTotalSeconds() - standard(siteZone).getTotalSeconds();
            other = aheadS == 0 || aheadS == 3600 ? siteZone : null;
        }
        return other != null && unevenness(on(other).epochS, stepS) < unevenness(on(zone).epochS, stepS) ? other : zone;
    }

    /** A zone that the case has {@code set} is never replaced by its standard time. */
    private Zoned in(ZoneId zone, boolean set, long typicalStepS) {
        if (zone instanceof ZoneOffset offset) {
            return new Zoned(
                    zone,
                    Arrays.stream(shownS)
                            .map(time -> time - offset.getTotalSeconds())
                            .toArray());
        }
        if (typicalStepS >= DAY_S) {
            return on(standard(zone));
        }
        Zoned zoned = on(zone);
        int[] skipped = IntStream.range(0, rows.length)
                .filter(i -> zoned.epochS[i] == SKIPPED)
                .toArray();
        boolean doublesNothing = IntStream.range(1, rows.length).allMatch(i -> shownS[i] > shownS[i - 1]);
        if (skipped.length > 0 && padded(skipped) && (set || !doublesNothing || standsOut(skipped))) {
            notes.accept("The hour that the clocks skip in " + zone + " is padded with zeros or empty rows, from line "
                    + table.sheet().line(rows[skipped[0]]) + "; they are left out.");
        } else if (skipped.length > 0 && !set && doublesNothing) {
            notes.accept("The stamps run through the hour that the clocks skip in " + zone + ", so they are read as"
                    + " standard time (" + standard(zone) + ") all year. Set 'timezone' if they are UTC or another"
                    + " offset.");
            return on(standard(zone));
        } else if (skipped.length > 0) {
            throw table.sheet()
                    .refusal(
                            rows[skipped[0]],
                            table.readings().quoted(rows[skipped[0]]) + " does not exist in " + zone
                                    + ": the clocks skip that hour.",
                            "If the file ignores daylight saving, set 'timezone' to its offset, such as \"+01:00\"."
                                    + " If its stamps end their intervals, set 'stamp: end'. Otherwise remove that"
                                    + " hour's rows.");
        }
        if (!set) {
            noteUndoubledHour(zoned);
        }
        return zoned;
    }

    /** With no site to go by: the zone in which the stamps run most evenly. */
    private ZoneId guess(long stepS) {
        ZoneId zone = CHANGING.stream()
                .map(ZoneId::of)
                .map(this::on)
                .min(Comparator.comparingLong(zoned -> unevenness(zoned.epochS, stepS)))
                .orElseThrow()
                .zone();
        notes.accept(
                zone.getRules().isFixedOffset()
                        ? "The stamps name no zone and show no change of the clocks; they are shown as UTC."
                                + " A case reads"
                                + " them in its site's zone unless 'timezone' is set."
                        : "The stamps name no zone, but their clocks change as in " + zone + ". A case reads them in"
                                + " its site's zone unless 'timezone' is set.");
        return zone;
    }

    private long unevenness(long[] epochS, long stepS) {
        long[] kept =
                Arrays.stream(epochS).filter(time -> time != SKIPPED).sorted().toArray();
        long faults = IntStream.range(0, epochS.length)
                .filter(i -> epochS[i] == SKIPPED && !blank.test(i))
                .count();
        return faults
                + IntStream.range(1, kept.length)
                        .filter(i -> kept[i] - kept[i - 1] != stepS)
                        .count();
    }

    private boolean padded(int[] skipped) {
        return Arrays.stream(skipped).allMatch(blank);
    }

    /** PV is zero at that time of night anyway. */
    private boolean standsOut(int[] skipped) {
        int after = skipped[skipped.length - 1] + 1;
        return skipped[0] > 0 && after < rows.length && !blank.test(skipped[0] - 1) && !blank.test(after);
    }

    /** Either the file lacks that hour, or it ignores daylight saving: nothing in it says which. */
    private void noteUndoubledHour(Zoned zoned) {
        long[] epochS = zoned.epochS;
        for (int i = 2; i < epochS.length; i++) {
            long shownStepS = shownS[i] - shownS[i - 1];
            boolean known = epochS[i] != SKIPPED && epochS[i - 1] != SKIPPED;
            if (known
                    && shownStepS > 0
                    && shownStepS <= 3600
                    && epochS[i] - epochS[i - 1] > shownStepS
                    && shownS[i - 1] > shownS[i - 2]
                    && (i + 1 == epochS.length || shownS[i + 1] > shownS[i])) {
                notes.accept("The stamps do not repeat the hour that the clocks double in " + zoned.zone + ", which"
                        + " leaves a gap. If they ignore daylight saving, set 'timezone' to their offset.");
                return;
            }
        }
    }

    private ZoneOffset standard(ZoneId zone) {
        return zone.getRules().getStandardOffset(Instant.ofEpochSecond(shownS[0]));
    }

    private Zoned on(ZoneId zone) {
        LocalClock clock = new LocalClock(zone, atEnd);
        long[] epochS = new long[shownS.length];
        boolean counted = table.time().start().counted() && atEnd;
        for (int i = 0; i < epochS.length; i++) {
            // Hours that are counted from 1 run to 23 or 25 on the day of a change.
            long sinceMidnightS = counted
                    ? (long) table.time().start().countedS()
                            * TimeColumns.count(
                                    table.sheet(), rows[i], table.time().start().clock())
                    : 0;
            long clockS = clock.epochS(shownS[i] - sinceMidnightS);
            epochS[i] = clockS == SKIPPED ? SKIPPED : clockS + sinceMidnightS;
            if (counted && i > 0 && epochS[i] == epochS[i - 1] && shownS[i] > shownS[i - 1]) {
                epochS[i - 1] = SKIPPED;
            }
        }
        return new Zoned(zone, epochS);
    }
}
