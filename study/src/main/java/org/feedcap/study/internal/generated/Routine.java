package org.feedcap.study.internal.generated;

import java.util.Arrays;

/** How busy a building is over the hours of a day, on the local clock. */
final class Routine {
    static final int QUANTILES = 256;

    private final double[] activity;
    private final int[] quantileMinutes = new int[QUANTILES];

    /** Takes 24 positive weights, on any scale. */
    Routine(double... hourly) {
        double mean = Arrays.stream(hourly).sum() / 24;
        activity = Arrays.stream(hourly).map(weight -> weight / mean).toArray();
        int hour = 0;
        double passed = 0;
        for (int quantile = 0; quantile < QUANTILES; quantile++) {
            double wanted = 24 * (quantile + 0.5) / QUANTILES;
            while (passed + activity[hour] < wanted) {
                passed += activity[hour++];
            }
            quantileMinutes[quantile] = (int) (60 * (hour + (wanted - passed) / activity[hour]));
        }
    }

    /** 1 on average. */
    double activity(int hour) {
        return activity[hour];
    }

    /** The minute of the day by which that many of {@link #QUANTILES} parts of its activity have passed. */
    int minuteAt(int quantile) {
        return quantileMinutes[quantile];
    }
}
