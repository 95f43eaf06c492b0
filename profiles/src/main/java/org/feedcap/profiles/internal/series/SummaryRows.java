package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;

/** Tells rows that only sum up others from readings, which must not be lost. */
record SummaryRows(Sheet sheet, ClockReadings readings, Consumer<String> notes) {
    private static final int DAY_S = 86_400;

    /** Totals are often worked out before the readings are rounded. */
    private static final double TOLERANCE = 0.005;

    /**
     * Leaves out rows with numbers but no readable stamp, if they are no readings.
     *
     * @param unstamped in the file's order
     */
    void leaveOut(List<Integer> unstamped, TimeColumns time) {
        int[] stamped = IntStream.range(0, sheet.rows()).filter(readings::has).toArray();
        for (int row : unstamped) {
            int next = -Arrays.binarySearch(stamped, row) - 1;
            boolean oneTime = sheet.cell(row, time.start().date()).matches("[^:]*\\d:\\d\\d(:\\d\\d)?[^:]*");
            if (mayBeReading(row, time, stamped, next) && (oneTime || !sumsUp(row, time, stamped, next))) {
                throw readings.unreadable(row);
            }
        }
        notes.accept("Rows with numbers but no time stamp, such as totals, are left out: " + lines(unstamped) + ".");
    }

    /** Its stamp is empty or much like one, or it stands where a reading is missing. */
    private boolean mayBeReading(int row, TimeColumns time, int[] stamped, int next) {
        if (sheet.cells(row).stream().anyMatch(HeaderWords.TOTAL::fits)) {
            return false;
        }
        String stamp = sheet.cell(row, time.start().date());
        if (DateCells.likeADate(stamp)) {
            return true;
        }
        int neighbour = stamped[Math.max(0, next - 1)];
        if (sheet.width(row) != sheet.width(neighbour)) {
            return false;
        }
        boolean amid = next > 0 && next < stamped.length && stamped.length > 2;
        return stamp.isEmpty()
                || stamp.startsWith("#")
                || (amid && distanceS(stamped, next) > distanceS(stamped, next > 1 ? next - 1 : next + 1));
    }

    private long distanceS(int[] stamped, int i) {
        return Math.abs(readings.universalS(stamped[i]) - readings.universalS(stamped[i - 1]));
    }

    /** Of the readings right above it, right below it, or all above it. */
    private boolean sumsUp(int row, TimeColumns time, int[] stamped, int next) {
        int from = Math.max(0, next - 1);
        while (from > 0 && stamped[from - 1] == stamped[from] - 1) {
            from--;
        }
        int to = Math.min(stamped.length, next + 1);
        while (to < stamped.length && stamped[to] == stamped[to - 1] + 1) {
            to++;
        }
        List<Integer> columns = IntStream.range(0, sheet.width(row))
                .filter(column -> !time.all().contains(column) && NumberColumn.isNumber(sheet, row, column))
                .boxed()
                .toList();
        int[][] ranges = {{from, next}, {next, to}, {0, next}};
        return Arrays.stream(ranges)
                .map(range -> Arrays.copyOfRange(stamped, range[0], range[1]))
                .filter(parts -> parts.length > 1)
                .anyMatch(parts -> isTotal(
                        row,
                        parts,
                        columns.stream()
                                .filter(column -> NumberColumn.numeric(sheet, parts, column))
                                .toList(),
                        (total, known) -> near(total, known.getSum())));
    }

    /** Without the rows whose interval holds other rows, and those of over a day, which cannot be spread. */
    int[] withoutLongRows(int[] rows, IntervalLengths lengths, Stamp stamp, List<Integer> columns) {
        int shortestS =
                IntStream.of(rows).map(lengths::ofRowS).filter(s -> s > 0).min().orElse(0);
        if (shortestS > DAY_S || IntStream.of(rows).allMatch(row -> lengths.ofRowS(row) <= shortestS + 60)) {
            return rows;
        }
        IntToLongFunction startS = row -> readings.universalS(row) - stamp.lagS(lengths.ofRowS(row));
        int[] sorted = IntStream.of(rows)
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(startS::applyAsLong)
                        .thenComparingInt(row -> -lengths.ofRowS(row)))
                .mapToInt(Integer::intValue)
                .toArray();
        Set<Integer> totals = new HashSet<>();
        List<Integer> alone = new ArrayList<>();
        for (int i = sorted.length - 1; i >= 0; i--) {
            int row = sorted[i];
            int lengthS = lengths.ofRowS(row);
            int to = i + 1;
            while (to < sorted.length && startS.applyAsLong(sorted[to]) - startS.applyAsLong(row) < lengthS - 60) {
                to++;
            }
            int[] parts = Arrays.stream(sorted, i + 1, to)
                    .filter(part -> lengths.ofRowS(part) < lengthS - 60 && !totals.contains(part))
                    .toArray();
            long coveredS = IntStream.of(parts).mapToLong(lengths::ofRowS).sum();
            boolean whole = coveredS >= lengthS - parts.length * 60L;
            // Where the clocks go back, an hour only seems to hold later rows. A true overlap is refused in resampling.
            boolean seeming = lengths.inColumn() && !whole && lengthS <= 3600;
            if (parts.length > 0 && !seeming && !acrossChangeOfClocks(lengthS, parts, lengths)) {
                // A total of a time that its parts cover only in part is at least their sum.
                if (!isTotal(
                        row,
                        parts,
                        columns,
                        (total, known) -> near(total, known.getSum())
                                || near(total, known.getAverage())
                                || ((!whole || known.getCount() < parts.length) && total > known.getSum()))) {
                    throw sheet.refusal(
                            row,
                            "The row's " + SeriesText.duration(lengthS) + " overlap the rows from line "
                                    + sheet.line(parts[0]) + " on, but it is not their total.",
                            "Remove either this row or those.");
                }
                totals.add(row);
            } else if (lengthS > DAY_S + 3600) {
                alone.add(0, row);
                totals.add(row);
            }
        }
        List<Integer> summing =
                totals.stream().filter(row -> !alone.contains(row)).sorted().toList();
        if (!summing.isEmpty()) {
            notes.accept("Totals of a longer time, in which other rows lie, are left out: " + lines(summing) + ".");
        }
        if (!alone.isEmpty()) {
            notes.accept("Values for more than a day do not show when the energy was used, so their time counts as"
                    + " missing: " + lines(alone) + ".");
        }
        return IntStream.of(rows).filter(row -> !totals.contains(row)).toArray();
    }

    /** In spring, 01:45 to 03:00 is as long as the rows after it. */
    private static boolean acrossChangeOfClocks(int lengthS, int[] parts, IntervalLengths lengths) {
        return !lengths.inColumn() && Math.abs(lengthS - 3600 - lengths.ofRowS(parts[0])) <= 60;
    }

    /** One column that adds up is enough, since a price or a meter's number does not. Zeros prove nothing. */
    private boolean isTotal(
            int row, int[] parts, List<Integer> columns, BiPredicate<Double, DoubleSummaryStatistics> addsUp) {
        int[] rows = IntStream.concat(IntStream.of(row), IntStream.of(parts)).toArray();
        boolean holdsNothing = true;
        for (int column : columns) {
            double[] numbers = new NumberColumn(sheet, rows, column, String.valueOf(column + 1)).read();
            DoubleSummaryStatistics known = Arrays.stream(numbers)
                    .skip(1)
                    .filter(number -> !Double.isNaN(number))
                    .summaryStatistics();
            boolean nothing = Double.isNaN(numbers[0]) || (numbers[0] == 0 && known.getSum() == 0);
            if (!nothing && addsUp.test(numbers[0], known)) {
                return true;
            }
            holdsNothing &= nothing;
        }
        return holdsNothing;
    }

    private static boolean near(double total, double expected) {
        return Math.abs(total - expected) <= TOLERANCE * Math.abs(expected);
    }

    private String lines(List<Integer> rows) {
        return "line "
                + SeriesText.list(rows.stream().map(row -> "" + sheet.line(row)).toList());
    }
}
