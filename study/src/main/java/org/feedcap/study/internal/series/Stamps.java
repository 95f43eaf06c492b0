package org.feedcap.study.internal.series;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.feedcap.input.BadInputException;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.casefile.SeriesFile.Stamp;
import org.feedcap.study.internal.series.StampText.Kind;

/**
 * A table's column of times, checked to rise at an even step. Rows may be missing.
 *
 * @param epochS each row's stamp
 * @param atEnd whether a stamp names the end of its interval
 */
record Stamps(long[] epochS, int stepS, boolean atEnd) {
    private static final int DAY_S = 86_400;
    private static final int MOST_INTERVALS = 100_000_000;

    /** So many equally long gaps in a row are no gaps, but another step. */
    private static final int CHANGED_STEP_ROWS = 6;

    private static final Pattern COMPACT_HOUR = Pattern.compile("(19|20)\\d\\d(0\\d|1[0-2])[0-3]\\d[0-2]\\d");

    static Stamps read(Table table, int column, SeriesFile spec, ZoneId siteZone, Consumer<String> notes) {
        if (table.rows() < 2) {
            throw table.refusal(0, "One row does not show the series' step.", "Give at least two rows.");
        }
        long[] readings = new long[table.rows()];
        boolean local = parse(table, column, spec, readings);
        int firstStepS = (int) Math.min(DAY_S, readings[1] - readings[0]);
        boolean atEnd = spec.stamp() == Stamp.END;
        if (spec.stamp() == null && local && fromOneStepToMidnight(readings, firstStepS)) {
            notes.accept(spec.pattern() + ": The stamps begin one step after midnight and stop at midnight, so they are"
                    + " read as the ends of their intervals. Set 'stamp: start' if they are not.");
            atEnd = true;
        }
        long[] epochS = local ? new Zoning(table, column, readings, atEnd).epochS(spec, siteZone, notes) : readings;
        refuseDisorder(table, column, epochS);
        return new Stamps(epochS, evenStepS(table, column, epochS), atEnd);
    }

    /** The last row at or before a moment; the first if there is none. */
    int rowAt(long momentS) {
        int found = Arrays.binarySearch(epochS, momentS);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** True if the stamps are clock readings, false if they are Unix time already. */
    private static boolean parse(Table table, int column, SeriesFile spec, long[] readings) {
        StampText text = new StampText(table.text(), spec.dateOrder());
        boolean local = false;
        for (int row = 0; row < readings.length; row++) {
            Kind kind = text.parse(table.start(row, column), table.end(row, column));
            if (kind == Kind.UNKNOWN || kind == Kind.AMBIGUOUS) {
                throw unreadable(table, row, column, kind);
            }
            boolean rowIsLocal = kind == Kind.LOCAL || kind == Kind.DATE;
            if (row > 0 && rowIsLocal != local) {
                throw table.refusal(
                        row,
                        "Stamps with and without an offset are mixed, beginning with " + table.quoted(row, column)
                                + ".",
                        "Write all stamps the same way.");
            }
            local = rowIsLocal;
            readings[row] = text.seconds();
        }
        if (COMPACT_HOUR.matcher(table.cell(0, column)).matches() && readings[1] - readings[0] == 1) {
            throw unreadable(table, 0, column, Kind.UNKNOWN);
        }
        return local;
    }

    private static BadInputException unreadable(Table table, int row, int column, Kind kind) {
        if (kind == Kind.AMBIGUOUS) {
            return table.refusal(
                    row,
                    "A date such as " + table.quoted(row, column) + " may have the day or the month first.",
                    "Set 'date_order: day-first' or 'date_order: month-first'.");
        }
        if (table.cell(row, column).matches(".*:\\d\\d[.,]0*[1-9].*")) {
            return table.refusal(
                    row,
                    table.quoted(row, column) + " falls between two seconds, so the step is not even.",
                    "Resample the series to one step.");
        }
        return table.refusal(
                row,
                table.cell(row, column).isEmpty()
                        ? "The row has no time stamp."
                        : table.quoted(row, column) + " is not a valid time stamp in a known spelling.",
                "Write it like 2023-06-01 12:15 or 2023-06-01T12:15:00+02:00, or remove the row if it holds no reading.");
    }

    private static boolean fromOneStepToMidnight(long[] readings, int stepS) {
        return stepS > 0
                && Math.floorMod(readings[0], DAY_S) == stepS
                && Math.floorMod(readings[readings.length - 1], DAY_S) == 0;
    }

    /** The first row that is not later than the one before, or -1. */
    static int firstDisorder(long[] times) {
        for (int row = 1; row < times.length; row++) {
            if (times[row] <= times[row - 1]) {
                return row;
            }
        }
        return -1;
    }

    private static void refuseDisorder(Table table, int column, long[] epochS) {
        int row = firstDisorder(epochS);
        if (row < 0) {
            return;
        }
        String stamp = table.quoted(row, column);
        if (epochS[row] < epochS[row - 1]) {
            throw table.refusal(
                    row,
                    "Time runs backwards: " + stamp + " follows " + table.quoted(row - 1, column) + ".",
                    "Sort the rows by time. If the clocks were put back here, set 'timezone' to the file's zone.");
        }
        if (table.cell(row, column).length() <= "2023-06-01".length()
                && !table.cell(row, column).matches("\\d+")) {
            throw table.refusal(
                    row,
                    "The date " + stamp + " stands in several rows, without a time of day.",
                    "Put date and time into one column.");
        }
        throw table.refusal(
                row,
                "The time " + stamp + " stands in two rows.",
                "Keep one row for each time, with a column for each quantity.");
    }

    private static int evenStepS(Table table, int column, long[] epochS) {
        long stepS = commonestDistanceS(epochS);
        int equalGaps = 0;
        for (int row = 1; row < epochS.length; row++) {
            long distanceS = epochS[row] - epochS[row - 1];
            if (distanceS == stepS) {
                equalGaps = 0;
                continue;
            }
            equalGaps = row > 1 && distanceS == epochS[row - 1] - epochS[row - 2] ? equalGaps + 1 : 1;
            if (distanceS % stepS != 0 || equalGaps == CHANGED_STEP_ROWS) {
                throw table.refusal(
                        row,
                        "The step is not even: " + table.quoted(row, column) + " comes " + Words.duration(distanceS)
                                + " after the row before, while others are " + Words.duration(stepS) + " apart.",
                        "Resample the series to one step.");
            }
        }
        if (DAY_S % stepS != 0) {
            throw table.refusal(
                    1,
                    "The series' step of " + Words.duration(stepS) + " does not divide a day.",
                    "Resample it to a step that does, such as 15 min.");
        }
        int last = epochS.length - 1;
        if ((epochS[last] - epochS[0]) / stepS > Math.min(MOST_INTERVALS, 1_000_000 + 20L * epochS.length)) {
            throw table.refusal(
                    last,
                    "The " + epochS.length + " rows lie scattered from " + table.quoted(0, column) + " to "
                            + table.quoted(last, column) + ".",
                    "Look for a mistyped year in the first and the last row.");
        }
        return (int) stepS;
    }

    /** The distance between most rows (Boyer and Moore's vote), or the shortest if none has a majority. */
    private static long commonestDistanceS(long[] epochS) {
        long candidateS = 0;
        long shortestS = Long.MAX_VALUE;
        int lead = 0;
        for (int row = 1; row < epochS.length; row++) {
            long distanceS = epochS[row] - epochS[row - 1];
            candidateS = lead == 0 ? distanceS : candidateS;
            lead += distanceS == candidateS ? 1 : -1;
            shortestS = Math.min(shortestS, distanceS);
        }
        int votes = 0;
        for (int row = 1; row < epochS.length; row++) {
            votes += epochS[row] - epochS[row - 1] == candidateS ? 1 : 0;
        }
        return 2 * votes >= epochS.length ? candidateS : shortestS;
    }
}
