package org.feedcap.profiles.internal.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.ZoneInference.Zoned;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;
import org.jspecify.annotations.Nullable;

/** Works out the {@link Timeline} of some rows. */
final class TimelineBuilder {
    private static final int DAY_S = 86_400;
    private static final int[] USUAL_STEPS_S = {1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1800, 3600};
    private static final int SAMPLED_DISTANCES = 2001;

    /** So many equally long gaps in a row are no gaps, but another step. */
    private static final int CHANGED_STEP_ROWS = 6;

    /** A logger that stamps within this share of its step is taken to be on time. */
    private static final double JITTER = 0.07;

    private final TableLayout table;
    private final Sheet sheet;
    private final ClockReadings readings;
    private final String label;
    private final IntervalLengths lengths;
    private final List<Integer> valueColumns;
    private final Consumer<String> notes;
    private int[] rows;
    private long[] epochS = {};

    TimelineBuilder(TableLayout table, SeriesCells seriesCells, List<Integer> valueColumns, Consumer<String> notes) {
        this.table = table;
        this.sheet = table.sheet();
        this.readings = table.readings();
        this.label = seriesCells.label();
        this.lengths = seriesCells.lengths();
        this.rows = seriesCells.rows();
        this.valueColumns = valueColumns;
        this.notes = notes;
    }

    /** Without a site's zone, one is guessed. */
    Timeline read(SeriesFile spec, @Nullable ZoneId siteZone) {
        if (lengths.inColumn()) {
            rows = Arrays.stream(rows)
                    .filter(row -> lengths.ofRowS(row) > 0 || !valueless(row))
                    .toArray();
        }
        if (lengths.stated()) {
            Stamp said = spec.stamp() != null
                    ? spec.stamp()
                    : StampPosition.stated(table).orElse(Stamp.START);
            rows = new SummaryRows(sheet, readings, notes)
                    .withoutLongRows(rows, lengths, readings.hasLengths() ? Stamp.START : said, valueColumns);
        }
        requireTwoRows();
        dropValuelessRowsOffTheStep();
        requireTwoRows();
        long[] shownS = shown();
        long typicalS = typicalDistanceS(shownS);
        Stamp stamp = spec.stamp() != null
                ? spec.stamp()
                : new StampPosition(table, rows, shownS, this::valueless, notes).find(typicalS);
        if (stamp != Stamp.START && readings.hasLengths()) {
            notes.accept("Each row names both ends of its interval, so 'stamp' has no effect.");
            stamp = Stamp.START;
        }
        if (stamp == Stamp.END && rows.length > 2 && Math.floorMod(shownS[0], DAY_S) == 0 && valueless(rows[0])) {
            // It only marks where the first interval starts.
            rows = Arrays.copyOfRange(rows, 1, rows.length);
            shownS = Arrays.copyOfRange(shownS, 1, shownS.length);
        }
        ZoneId zone;
        if (readings.local()) {
            Zoned zoned = new ZoneInference(table, rows, shownS, stamp == Stamp.END, i -> blank(rows[i]), notes)
                    .find(spec.timezone(), siteZone, typicalS);
            epochS = zoned.epochS();
            zone = zoned.zone();
        } else {
            epochS = Arrays.stream(rows).mapToLong(readings::universalS).toArray();
            zone = siteZone != null
                    ? siteZone
                    : ZoneOffset.ofTotalSeconds((int) (readings.shownS(rows[0]) - epochS[0]));
        }
        putInOrder();
        requireTwoRows();
        return stepped(stamp, zone);
    }

    private void requireTwoRows() {
        if (rows.length < 2) {
            throw sheet.refusal(
                    rows.length == 0 ? table.header().row() : rows[0],
                    "One row is no time series: it does not show the step of " + label + ".",
                    "Give at least two rows.");
        }
    }

    /** Turns rows that run from the newest to the oldest around. */
    private long[] shown() {
        int lead = 0;
        for (int i = 1; i < rows.length; i++) {
            lead += Long.signum(readings.shownS(rows[i]) - readings.shownS(rows[i - 1]));
        }
        if (lead < 0) {
            int[] newestFirst = rows;
            rows = IntStream.range(0, rows.length)
                    .map(i -> newestFirst[newestFirst.length - 1 - i])
                    .toArray();
        }
        long[] shownS = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            shownS[i] = readings.shownS(rows[i]);
            // After 23:45, some exports write 00:00 under the date that has just ended; a bare date is no such stamp.
            if (i > 0
                    && shownS[i - 1] - shownS[i] >= DAY_S - 3600
                    && shownS[i - 1] - shownS[i] < DAY_S
                    && Math.floorMod(shownS[i], DAY_S) == 0
                    && (i + 1 == rows.length || readings.shownS(rows[i + 1]) > shownS[i] + DAY_S)
                    && readings.quoted(rows[i]).length() + 3
                            > readings.quoted(rows[i - 1]).length()) {
                shownS[i] += DAY_S;
            }
        }
        return shownS;
    }

    /** A row with no value says nothing, so it must not break the step that the others keep. */
    private void dropValuelessRowsOffTheStep() {
        long stepS = typicalDistanceS(
                Arrays.stream(rows).mapToLong(readings::universalS).toArray());
        long originS = readings.universalS(
                Arrays.stream(rows).filter(row -> !valueless(row)).findFirst().orElse(rows[0]));
        IntPredicate off = row -> (readings.universalS(row) - originS) % stepS != 0;
        if (Arrays.stream(rows).anyMatch(off) && Arrays.stream(rows).filter(off).allMatch(this::valueless)) {
            notes.accept("Rows with no value that lie between the steps are left out.");
            rows = Arrays.stream(rows).filter(off.negate()).toArray();
        }
    }

    private boolean valueless(int row) {
        return valueColumns.stream().allMatch(column -> NumberColumn.missing(sheet, row, column));
    }

    private boolean blank(int row) {
        return valueColumns.stream().allMatch(column -> sheet.cell(row, column).matches("[-0.,]*|(?i)nan|n/?a|null"));
    }

    private void putInOrder() {
        boolean rising = epochS[0] != LocalClock.SKIPPED;
        for (int i = 1; i < epochS.length && rising; i++) {
            rising = epochS[i] > epochS[i - 1];
        }
        if (rising) {
            return;
        }
        long[] unsorted = epochS;
        int[] order = IntStream.range(0, rows.length)
                .filter(i -> unsorted[i] != LocalClock.SKIPPED)
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(i -> unsorted[i]).thenComparing(i -> !valueless(rows[i])))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] kept = IntStream.range(0, order.length)
                .filter(k -> k + 1 == order.length
                        || unsorted[order[k]] != unsorted[order[k + 1]]
                        || !mayDrop(rows[order[k]], rows[order[k + 1]]))
                .map(k -> order[k])
                .toArray();
        if (IntStream.range(1, kept.length)
                .anyMatch(k -> kept[k] < kept[k - 1]
                        && Math.abs(readings.shownS(rows[kept[k]]) - readings.shownS(rows[kept[k - 1]])) > 3600)) {
            notes.accept("The rows are not in order of time, and were sorted.");
        }
        int[] all = rows;
        rows = Arrays.stream(kept).map(i -> all[i]).toArray();
        epochS = Arrays.stream(kept).mapToLong(i -> unsorted[i]).toArray();
    }

    /** Of two rows with one time, the first may go if it says nothing or the same, or is only a moment older. */
    private boolean mayDrop(int row, int twin) {
        if (valueless(row) || (readings.fractional() && !readings.quoted(row).equals(readings.quoted(twin)))) {
            return true;
        }
        if (valueColumns.stream().allMatch(column -> sheet.cell(row, column).equals(sheet.cell(twin, column)))) {
            notes.accept("Rows that repeat both the time and the values of another count once. If the clocks were put"
                    + " back there, set 'timezone' to the file's zone.");
            return true;
        }
        throw sheet.refusal(
                twin,
                "The time " + readings.quoted(twin) + " stands in two rows with different values; the other is line "
                        + sheet.line(row) + ".",
                "Keep one row for each time, with its time of day. If the clocks were put back here, set 'timezone' to"
                        + " the file's zone.");
    }

    private Timeline stepped(Stamp stamp, ZoneId zone) {
        long typicalS = typicalDistanceS(epochS);
        if (typicalS > DAY_S) {
            throw sheet.refusal(
                    rows[1],
                    "The rows are " + SeriesText.duration(typicalS) + " apart, too far for a time series.",
                    "Give at least one value a day. For a yearly energy alone, use annual_kwh without a file.");
        }
        int stepS = (int) typicalS;
        boolean even = DAY_S % stepS == 0 && isEven(stepS);
        if (!even) {
            stepS = Arrays.stream(USUAL_STEPS_S)
                    .filter(usual -> usual <= typicalS * (1 + JITTER))
                    .max()
                    .orElse(1);
            even = snapTo(stepS);
            stepS = even || lengths.stated() ? stepS : finestKeptStepS(stepS);
        }
        int last = rows.length - 1;
        long intervals = (epochS[last] - epochS[0]) / stepS;
        if (intervals > Math.min(Resampling.MOST_INTERVALS, 1_000_000 + 100L * rows.length)) {
            throw sheet.refusal(
                    rows[last],
                    "The " + rows.length + " rows lie scattered from " + readings.quoted(rows[0]) + " to "
                            + readings.quoted(rows[last]) + ".",
                    "Look for a mistyped year in these two rows.");
        }
        even &= !lengths.stated() || lastsOneStep(stepS);
        if (!even && !lengths.stated()) {
            return new Timeline(rows, epochS, stepS, false, stamp, zone);
        }
        return new Timeline(rows, epochS, even ? stepS : Math.min(stepS, shortestLengthS()), even, stamp, zone);
    }

    /** Ends may be a little off, or an hour where the clocks change; a column of lengths is exact. */
    private boolean lastsOneStep(int stepS) {
        return lengths.inColumn()
                ? Arrays.stream(rows).map(lengths::ofRowS).allMatch(lengthS -> lengthS == stepS || lengthS == 0)
                : lengths.ofRowS(rows[rows.length - 1]) <= stepS + 60;
    }

    private int shortestLengthS() {
        int shortestS = Arrays.stream(rows)
                .map(lengths::ofRowS)
                .filter(s -> s >= 60)
                .min()
                .orElse(60);
        return Arrays.stream(USUAL_STEPS_S)
                .filter(usual -> usual <= shortestS + 60 && (usual <= shortestS || usual > 120))
                .max()
                .orElse(60);
    }

    /** Where the step changes, as from hours to quarters, the finer one. */
    private int finestKeptStepS(int typicalS) {
        long finestS = typicalS;
        for (int i = 2, run = 1; i < epochS.length; i++) {
            long distanceS = epochS[i] - epochS[i - 1];
            run = distanceS == epochS[i - 1] - epochS[i - 2] ? run + 1 : 1;
            if (run >= CHANGED_STEP_ROWS && distanceS >= 300 && typicalS % distanceS == 0) {
                finestS = Math.min(finestS, distanceS);
            }
        }
        return (int) finestS;
    }

    private boolean isEven(int stepS) {
        int equalGaps = 0;
        int gaps = 0;
        for (int i = 1; i < epochS.length; i++) {
            long distanceS = epochS[i] - epochS[i - 1];
            if (distanceS == stepS) {
                equalGaps = 0;
                continue;
            }
            equalGaps = i > 1 && distanceS == epochS[i - 1] - epochS[i - 2] ? equalGaps + 1 : 1;
            gaps++;
            boolean covered = Math.abs(readings.lengthS(rows[i - 1]) - distanceS) <= 60 && readings.hasLengths();
            if (distanceS % stepS != 0 || equalGaps == CHANGED_STEP_ROWS || covered) {
                return false;
            }
        }
        return gaps < CHANGED_STEP_ROWS || 2 * gaps < epochS.length;
    }

    private boolean snapTo(int stepS) {
        long[] exactS = epochS;
        long originS = Math.floorDiv(exactS[0] + 30, 60) * 60;
        epochS = Arrays.stream(exactS)
                .map(time -> originS + Math.floorDiv(time - originS + stepS / 2, stepS) * stepS)
                .toArray();
        boolean near = IntStream.range(0, exactS.length)
                .allMatch(i ->
                        Math.abs(exactS[i] - epochS[i]) <= JITTER * stepS && (i == 0 || epochS[i] > epochS[i - 1]));
        if (near && isEven(stepS)) {
            notes.accept(
                    "The stamps are a little off their step of " + SeriesText.duration(stepS) + ", and were rounded.");
            return true;
        }
        epochS = exactS;
        return false;
    }

    /** The median distance between rows that differ in time. */
    private static long typicalDistanceS(long[] times) {
        int stride = Math.max(1, times.length / SAMPLED_DISTANCES) | 1;
        long[] distancesS = IntStream.iterate(1, i -> i < times.length, i -> i + stride)
                .mapToLong(i -> Math.abs(times[i] - times[i - 1]))
                .filter(distanceS -> distanceS > 0)
                .sorted()
                .toArray();
        return distancesS.length == 0 ? 1 : distancesS[(distancesS.length - 1) / 2];
    }
}
