package org.feedcap.controllers.internal.persistence;

import org.feedcap.controllers.internal.forecast.Holidays;
import org.feedcap.controllers.internal.household.StateExchange;

/**
 * Riesen's load forecast: the mean of all past data by season, weekday and half hour of local standard time, with one
 * more curve for holidays. Until a curve has data, the mean of that weekday in any season stands in.
 */
public final class SeasonalMean extends Persistence {
    private static final int HALF_HOURS = 48;

    // Curves 0 to 27 are the seven weekdays of each of the four seasons.
    private static final int ANY_SEASON = 28;
    private static final int HOLIDAY = ANY_SEASON + 7;

    private final Holidays holidays;
    private final int offsetQuarters;
    private final double[] sums = new double[(HOLIDAY + 1) * HALF_HOURS];
    private final double[] counts = new double[sums.length];

    // What the calendar says of the day last looked up.
    private long day = Long.MIN_VALUE;
    private int weekday;
    private int curve;

    public SeasonalMean(double utcOffsetH, Holidays holidays) {
        super(FirstGuess.MEAN_SO_FAR);
        this.holidays = holidays;
        offsetQuarters = (int) Math.rint(utcOffsetH * 4);
    }

    @Override
    void learn(long quarter, double mean) {
        int halfHour = locate(quarter);
        add(curve * HALF_HOURS + halfHour, mean);
        if (curve != HOLIDAY) {
            add((ANY_SEASON + weekday) * HALF_HOURS + halfHour, mean);
        }
    }

    private void add(int cell, double mean) {
        sums[cell] += mean;
        counts[cell]++;
    }

    @Override
    double expected(long quarter, int lead) {
        int halfHour = locate(quarter);
        int cell = curve * HALF_HOURS + halfHour;
        if (counts[cell] == 0) {
            cell = (ANY_SEASON + weekday) * HALF_HOURS + halfHour;
        }
        return counts[cell] == 0 ? super.expected(quarter, lead) : sums[cell] / counts[cell];
    }

    /** Looks up the quarter's day and returns its half hour. */
    private int locate(long quarter) {
        long localDay = Math.floorDiv(quarter + offsetQuarters, (long) QUARTERS_PER_DAY);
        if (localDay != day) {
            day = localDay;
            weekday = Math.floorMod(day, 7);
            int date = date(day);
            // December to February is the first season.
            int season = date / 100 % 100 % 12 / 3;
            curve = holidays.include(date) ? HOLIDAY : season * 7 + weekday;
        }
        return (int) (quarter + offsetQuarters - day * QUARTERS_PER_DAY) / 2;
    }

    /** The Gregorian date, written as 20231225. Years are counted from March, so that leap days come last. */
    public static int date(long epochDay) {
        long days = epochDay + 719_468;
        long year = (400 * days + 591) / 146_097;
        if (days < daysBefore(year)) {
            year--;
        }
        long dayOfYear = days - daysBefore(year);
        long month = (5 * dayOfYear + 2) / 153;
        long dayOfMonth = dayOfYear - (153 * month + 2) / 5 + 1;
        return (int) ((year + month / 10) * 10_000 + ((month + 2) % 12 + 1) * 100 + dayOfMonth);
    }

    private static long daysBefore(long year) {
        return 365 * year + year / 4 - year / 100 + year / 400;
    }

    @Override
    public void exchange(StateExchange state) {
        super.exchange(state);
        state.keep(sums);
        state.keep(counts);
    }
}
