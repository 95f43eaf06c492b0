package org.feedcap.profiles.internal.series;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A year that stands for every year: its rows name none, or each month comes from a year of its own. */
final class TypicalYear {
    private static final int DAY_S = 86_400;
    private static final int FEWEST_LEAPS = 2;
    private static final int SHORTEST_LEAP_S = 330 * DAY_S;
    private static final int LONGEST_GAP_S = 31 * DAY_S;

    private TypicalYear() {}

    /** The year in which its rows are shown. */
    static int year(boolean hasLeapDay) {
        return hasLeapDay ? 2024 : 2023;
    }

    /** Moves the clock readings into one year if they are such months, and says whether they were. */
    static boolean joinMonths(long[] shownS) {
        int[] rows = IntStream.range(0, shownS.length)
                .filter(row -> shownS[row] != TimeColumns.UNREADABLE)
                .toArray();
        int[] leaps = IntStream.range(1, rows.length)
                .filter(i -> Math.abs(shownS[rows[i]] - shownS[rows[i - 1]]) > SHORTEST_LEAP_S)
                .toArray();
        if (leaps.length < FEWEST_LEAPS) {
            return false;
        }
        int[] bounds = IntStream.concat(
                        IntStream.concat(IntStream.of(0), IntStream.of(leaps)), IntStream.of(rows.length))
                .toArray();
        LocalDate[] dates = new LocalDate[rows.length];
        for (int i = 0; i < rows.length; i++) {
            // The midnight before a leap ends its month.
            boolean ends = i + 1 == rows.length || Arrays.binarySearch(leaps, i + 1) >= 0;
            dates[i] = LocalDate.ofEpochDay(Math.floorDiv(shownS[rows[i]] - (ends ? 1 : 0), DAY_S));
        }
        int year = year(Arrays.stream(dates).anyMatch(date -> date.getMonthValue() == 2 && date.getDayOfMonth() == 29));
        long[] joinedS = new long[rows.length];
        // Months that were cut in another zone reach some hours into their neighbours.
        for (int run = 1; run < bounds.length; run++) {
            int yearsOn = year - dates[(bounds[run - 1] + bounds[run]) / 2].getYear();
            for (int i = bounds[run - 1]; i < bounds[run]; i++) {
                joinedS[i] =
                        shownS[rows[i]] + (dates[i].plusYears(yearsOn).toEpochDay() - dates[i].toEpochDay()) * DAY_S;
            }
        }
        var span = Arrays.stream(joinedS).summaryStatistics();
        if (span.getMax() - span.getMin() > 366L * DAY_S
                || IntStream.of(leaps)
                        .mapToLong(i -> joinedS[i] - joinedS[i - 1])
                        .anyMatch(gapS -> gapS <= 0 || gapS > LONGEST_GAP_S)) {
            return false;
        }
        IntStream.range(0, rows.length).forEach(i -> shownS[rows[i]] = joinedS[i]);
        return true;
    }
}
