package org.feedcap.profiles.internal.weatherfiles;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.NumberColumn;
import org.feedcap.profiles.internal.series.Series;

/** The rows of a format with a fixed step, whose months may come from different years. */
final class CalendarRows {
    /** For a format that names no year. */
    static final int ANY_YEAR = 2004;

    private static final int PLAIN_YEAR = 2001;
    private static final int DAY_S = 86_400;
    private static final MonthDay LEAP_DAY = MonthDay.of(2, 29);

    private final Sheet sheet;
    private final int[] rows;
    private final int stepS;
    private final int[] intervals;
    private final long startEpochS;
    private final boolean typicalYear;

    /** When a row's interval starts, which may be before its date does. */
    record Start(LocalDate date, int secondOfDay) {
        static Start of(int year, int month, int day, int secondOfDay) {
            if (year < 1800 || year > 2300 || Math.abs(secondOfDay) >= DAY_S) {
                throw new DateTimeException("out of range");
            }
            return new Start(LocalDate.of(year, month, day), secondOfDay);
        }
    }

    /** Takes the rows from {@code firstRow} on that begin with a digit. */
    CalendarRows(Sheet sheet, int firstRow, int stepS, ZoneOffset offset, IntFunction<Start> startOf) {
        this.sheet = sheet;
        this.stepS = stepS;
        rows = IntStream.range(firstRow, sheet.rows())
                .filter(row -> !sheet.isEmpty(row, 0) && Character.isDigit(sheet.text()[sheet.start(row, 0)]))
                .toArray();
        if (rows.length == 0) {
            throw sheet.refusal("No rows of weather follow the header.", "Download the file again.");
        }
        Start[] starts =
                Arrays.stream(rows).mapToObj(row -> start(row, startOf)).toArray(Start[]::new);
        typicalYear = isTypical(starts);
        boolean leap = Arrays.stream(starts)
                .anyMatch(start -> MonthDay.from(start.date).equals(LEAP_DAY));
        long[] epochS = Arrays.stream(starts)
                .mapToLong(start ->
                        (typicalYear ? start.date.withYear(leap ? ANY_YEAR : PLAIN_YEAR) : start.date).toEpochDay()
                                        * DAY_S
                                + start.secondOfDay
                                - offset.getTotalSeconds())
                .toArray();
        startEpochS = epochS[0];
        intervals = new int[rows.length];
        for (int i = 1; i < rows.length; i++) {
            long distanceS = epochS[i] - epochS[i - 1];
            long interval = (epochS[i] - startEpochS) / stepS;
            if (distanceS <= 0 || distanceS % stepS != 0 || interval > 600_000 + 2L * rows.length) {
                throw sheet.refusal(
                        rows[i], "The row's time does not follow that of the row before.", "Correct or remove it.");
            }
            intervals[i] = (int) interval;
        }
    }

    boolean typicalYear() {
        return typicalYear;
    }

    /** The conversion gives NaN for the format's mark of a missing value. */
    Series series(int column, String name, DoubleUnaryOperator conversion) {
        String label = "'" + name + "'";
        double[] numbers = new NumberColumn(sheet, rows, column, label).read();
        double[] values = new double[intervals[rows.length - 1] + 1];
        Arrays.fill(values, Double.NaN);
        for (int i = 0; i < rows.length; i++) {
            values[intervals[i]] = conversion.applyAsDouble(numbers[i]);
        }
        int[] lines = Arrays.stream(rows).map(sheet::line).toArray();
        int[] places = intervals;
        return new Series(sheet.file(), label, false, startEpochS, stepS, values, interval -> {
            int found = Arrays.binarySearch(places, interval);
            return lines[found >= 0 ? found : Math.max(0, -found - 2)];
        });
    }

    private Start start(int row, IntFunction<Start> startOf) {
        try {
            return startOf.apply(row);
        } catch (DateTimeException | NumberFormatException | IndexOutOfBoundsException e) {
            throw sheet.refusal(row, "The row does not begin with a valid date and hour.", "Correct or remove it.");
        }
    }

    /** The year changes other than at New Year, or February skips its leap day. */
    private static boolean isTypical(Start[] starts) {
        return IntStream.range(1, starts.length).anyMatch(i -> {
            LocalDate before = starts[i - 1].date;
            LocalDate date = starts[i].date;
            return date.getYear() == before.getYear()
                    ? date.isLeapYear() && before.getDayOfYear() == 59 && date.getDayOfYear() == 61
                    : date.getYear() != before.getYear() + 1 || date.getMonthValue() >= before.getMonthValue();
        });
    }
}
