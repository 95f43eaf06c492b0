package org.feedcap.profiles.internal.weather;

import java.util.function.LongFunction;

/**
 * Cuts time into days at the whole UTC hour nearest to the site's solar midnight, so that a day's light stays in one
 * piece whatever the clocks say.
 */
public record SolarDays(double longitudeDeg) {
    public static final int HOURS = 24;
    public static final int MINUTES = HOURS * 60;

    public long dayAt(long epochMinute) {
        return Math.floorDiv(epochMinute + aheadOfUtcH() * 60, MINUTES);
    }

    public long firstEpochHour(long day) {
        return day * HOURS - aheadOfUtcH();
    }

    public long firstEpochMinute(long day) {
        return firstEpochHour(day) * 60;
    }

    /** Copies a run of minutes out of the days that hold them. */
    public void fill(LongFunction<double[]> minutesOfDay, long firstEpochMinute, int count, double[] into) {
        for (int done = 0; done < count; ) {
            long day = dayAt(firstEpochMinute + done);
            int from = (int) (firstEpochMinute + done - firstEpochMinute(day));
            int run = Math.min(count - done, MINUTES - from);
            System.arraycopy(minutesOfDay.apply(day), from, into, done, run);
            done += run;
        }
    }

    private long aheadOfUtcH() {
        return Math.round(longitudeDeg / 15);
    }
}
