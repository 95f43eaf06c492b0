package org.feedcap.profiles.internal.series;

import java.math.BigDecimal;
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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;

/** Tells rows that only sum up others from readings, which must not be lost. */
record SummaryRows(Sheet sheet, ClockReadings readings, Consumer<String> notes) {
    private static final int DAY_S = 86_400;

    /** Totals are often worked out before the readings are rounded. */
    private static final double TOLERANCE = 0.005;

    private static final double MOST_ROUNDING = 0.05;

    /**
     * Leaves out rows with numbers but no readable stamp, if they are no readings.
     *
     * @param unstamped in the file's order
     */
    void leaveOut(List<Integer> unstamped, TimeColumns time) {
        int[] stamped = IntStream.range(0, sheet.rows()).filter(readings::has).toArray();
        // Counted in readings: the latest summary stands at `latest`, and its section starts at `section`.
        int section = 0;
        int latest = 0;
        for (int row : unstamped) {
            int next = -Arrays.binarySearch(stamped, row) - 1;
            if (isNamed(row, HeaderWords.TOTAL)) {
                section = next > latest ? latest : section;
                latest = next;
                requireSummary(row, time, stamped, next, section);
                continue;
            }
            boolean oneTime = sheet.cell(row, time.start().date()).matches("[^:]*\\d:\\d\\d(:\\d\\d)?[^:]*");
            if (mayBeReading(row, time, stamped, next) && (oneTime || !sumsUp(row, time, stamped, next))) {
                throw readings.unreadable(row);
            }
        }
        notes.accept("Rows with numbers but no time stamp, such as totals, are left out: " + lines(unstamped) + ".");
    }

    private boolean isNamed(int row, HeaderWords name) {
        return sheet.cells(row).stream().anyMatch(name::fits);
    }

    /** A name such as "Total" says what to work out, but only the numbers show that the row is no reading. */
    private void requireSummary(int row, TimeColumns time, int[] stamped, int next, int section) {
        Stream<int[]> others = Stream.of(new int[] {section, next}, new int[] {0, stamped.length})
                .map(range -> Arrays.copyOfRange(stamped, range[0], range[1]));
        if (Stream.concat(neighbours(stamped, next), others)
                .filter(parts -> parts.length > 0)
                .noneMatch(parts -> isAsNamed(row, parts, columns(row, time, parts)))) {
            throw sheet.refusal(
                    row,
                    "The row has no time stamp and is named like a total, a mean or an extreme, but its numbers are"
                            + " not that of the readings.",
                    "Give it a time stamp if it is a reading. Otherwise check that no readings are missing, and"
                            + " remove the row.");
        }
    }

    /** One column shows a sum. A mean or an extreme must fit in all, since a meter's number equals its own mean. */
    private boolean isAsNamed(int row, int[] parts, List<Integer> columns) {
        boolean allFit = true;
        for (int column : columns) {
            double[] numbers = numbers(row, parts, column);
            double stated = numbers[0];
            double[] values =
                    Arrays.stream(numbers).skip(1).filter(Double::isFinite).toArray();
            if (stated == 0 || Double.isNaN(stated) || values.length == 0) {
                continue;
            }
            if (isNamed(row, HeaderWords.SUM) && sums(parts, values).anyMatch(sum -> roundsTo(sum, stated))) {
                return true;
            }
            DoubleSummaryStatistics known = Arrays.stream(values).summaryStatistics();
            allFit &= (isNamed(row, HeaderWords.MEAN) && roundsTo(known.getAverage(), stated))
                    || (isNamed(row, HeaderWords.MINIMUM) && roundsTo(known.getMin(), stated))
                    || (isNamed(row, HeaderWords.MAXIMUM) && roundsTo(known.getMax(), stated));
        }
        return allFit;
    }

    /** The plain sum, the energy if the values are powers, and the rise if they are a meter's running total. */
    private DoubleStream sums(int[] parts, double[] values) {
        double sum = Arrays.stream(values).sum();
        if (values.length < 2) {
            return DoubleStream.of(sum);
        }
        boolean rising = IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
        return DoubleStream.of(
                sum, sum * distanceS(parts, 1) / 3600, rising ? values[values.length - 1] - values[0] : sum);
    }

    /** A summary may be shown with fewer digits than the readings. */
    private static boolean roundsTo(double exact, double stated) {
        int decimals =
                Math.max(0, BigDecimal.valueOf(stated).stripTrailingZeros().scale());
        return near(stated, exact)
                || Math.abs(stated - exact) <= Math.min(0.5 * Math.pow(10, -decimals), MOST_ROUNDING * Math.abs(exact));
    }

    /** Its stamp is empty or much like one, or it stands where a reading is missing. */
    private boolean mayBeReading(int row, TimeColumns time, int[] stamped, int next) {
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

    private boolean sumsUp(int row, TimeColumns time, int[] stamped, int next) {
        return neighbours(stamped, next)
                .filter(parts -> parts.length > 1)
                .anyMatch(parts ->
                        isTotal(row, parts, columns(row, time, parts), (total, known) -> near(total, known.getSum())));
    }

    /** The readings right above a row, those right below it, and all above it. */
    private static Stream<int[]> neighbours(int[] stamped, int next) {
        int from = Math.max(0, next - 1);
        while (from > 0 && stamped[from - 1] == stamped[from] - 1) {
            from--;
        }
        int to = Math.min(stamped.length, next + 1);
        while (to < stamped.length && stamped[to] == stamped[to - 1] + 1) {
            to++;
        }
        int[][] ranges = {{from, next}, {next, to}, {0, next}};
        return Arrays.stream(ranges).map(range -> Arrays.copyOfRange(stamped, range[0], range[1]));
    }

    /** Those in which both the row and the parts hold numbers. */
    private List<Integer> columns(int row, TimeColumns time, int[] parts) {
        return IntStream.range(0, sheet.width(row))
                .filter(column -> !time.all().contains(column) && NumberColumn.isNumber(sheet, row, column))
                .filter(column -> NumberColumn.numeric(sheet, parts, column))
                .boxed()
                .toList();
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
        boolean holdsNothing = true;
        for (int column : columns) {
            double[] numbers = numbers(row, parts, column);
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

    /** The row's number, then those of the parts. */
    private double[] numbers(int row, int[] parts, int column) {
        int[] rows = IntStream.concat(IntStream.of(row), IntStream.of(parts)).toArray();
        return new NumberColumn(sheet, rows, column, String.valueOf(column + 1)).read();
    }

    private static boolean near(double total, double expected) {
        return Math.abs(total - expected) <= TOLERANCE * Math.abs(expected);
    }

    private String lines(List<Integer> rows) {
        return "line "
                + SeriesText.list(rows.stream().map(row -> "" + sheet.line(row)).toList());
    }
}
