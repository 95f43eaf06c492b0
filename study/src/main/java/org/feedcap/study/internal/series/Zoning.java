package org.feedcap.study.internal.series;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.feedcap.study.internal.casefile.SeriesFile;

/** Finds the clock that stamps without an offset were read from. */
record Zoning(Table table, int column, long[] readings, boolean atEnd) {
    private static final Pattern UTC_NAME = Pattern.compile("(?i)(^|[^a-z])(utc|gmt)($|[^-+a-z0-9 ]| (?![-+]))");

    long[] epochS(SeriesFile spec, ZoneId siteZone, Consumer<String> notes) {
        ZoneId stated = spec.timezone();
        if (stated != null) {
            return checked(on(stated), stated);
        }
        if (UTC_NAME.matcher(table.names().get(column)).find()) {
            notes.accept(spec.pattern() + ": The stamps are read as UTC, as their column's name says.");
            return readings;
        }
        long[] epochS = on(siteZone);
        if (Stamps.firstDisorder(epochS) < 0 || Stamps.firstDisorder(readings) >= 0) {
            noteUndoubledHour(epochS, spec, siteZone, notes);
            return checked(epochS, siteZone);
        }
        ZoneOffset standard = siteZone.getRules().getStandardOffset(Instant.ofEpochSecond(readings[0]));
        notes.accept(spec.pattern() + ": The stamps run through the hour that the clocks skip in " + siteZone
                + ", so they are read as standard time (" + standard + ") all year. Set 'timezone' if they are"
                + " UTC or another offset.");
        return on(standard);
    }

    /** Either the file lacks that hour, or it ignores daylight saving: nothing in it says which. */
    private void noteUndoubledHour(long[] epochS, SeriesFile spec, ZoneId zone, Consumer<String> notes) {
        for (int row = 1; row < epochS.length; row++) {
            long shownS = readings[row] - readings[row - 1];
            if (shownS > 0 && shownS <= 3600 && epochS[row] - epochS[row - 1] > shownS) {
                notes.accept(spec.pattern() + ": The stamps do not repeat the hour that the clocks double in " + zone
                        + ", which leaves a gap. If they ignore daylight saving, set 'timezone' to their offset.");
                return;
            }
        }
    }

    private long[] on(ZoneId zone) {
        LocalClock clock = new LocalClock(zone, atEnd);
        long[] epochS = new long[readings.length];
        for (int row = 0; row < readings.length; row++) {
            epochS[row] = clock.epochS(readings[row], row == 0 ? Long.MIN_VALUE : epochS[row - 1]);
        }
        return epochS;
    }

    private long[] checked(long[] epochS, ZoneId zone) {
        for (int row = 0; row < epochS.length; row++) {
            if (epochS[row] == LocalClock.SKIPPED) {
                throw table.refusal(
                        row,
                        table.quoted(row, column) + " does not exist in " + zone + ": the clocks skip that hour.",
                        "If the file ignores daylight saving, set 'timezone' to its offset, such as \"+01:00\"."
                                + " If its stamps end their intervals, set 'stamp: end'. Otherwise remove that"
                                + " hour's rows.");
            }
        }
        return epochS;
    }
}
