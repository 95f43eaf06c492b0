package org.feedcap.study.internal.series;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A year that stands for every year: its rows name none, or each month comes from a year of its own. */
final class TypicalYear {
    private static final int DAY_S = 86_400;
    private static final int FEWEST_LEAPS = 2;
    private static final int SHORTEST_LEAP_S = 330 * DAY_S;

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
        LocalDate[] dates = new LocalDate[rows.length];
        int[] yearOfMonth = new int[13];
        for (int i = 0; i < rows.length; i++) {
            // The midnight before a leap ends its month.
            boolean ends = i + 1 == rows.length || Arrays.binarySearch(leaps, i + 1) >= 0;
            dates[i] = LocalDate.ofEpochDay(Math.floorDiv(shownS[rows[i]] - (ends ? 1 : 0), DAY_S));
            int month = dates[i].getMonthValue();
            if (yearOfMonth[month] != 0 && yearOfMonth[month] != dates[i].getYear()) {
                return false;
            }
            yearOfMonth[month] = dates[i].getYear();
        }
        if (IntStream.of(leaps)
                .anyMatch(i -> dates[i].getMonth() != dates[i - 1].getMonth().plus(1))) {
            return false;
        }
        int year = year(Arrays.stream(dates).anyMatch(date -> date.getMonthValue() == 2 && date.getDayOfMonth() == 29));
        for (int i = 0; i < rows.length; i++) {
            shownS[rows[i]] += (dates[i].withYear(year).toEpochDay() - dates[i].toEpochDay()) * DAY_S;
        }
        return true;
    }
}
