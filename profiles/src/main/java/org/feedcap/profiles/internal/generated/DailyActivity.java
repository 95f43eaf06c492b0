package org.feedcap.profiles.internal.generated;

import java.util.Arrays;

/** How busy a building is over the hours of a day, on the local clock. */
final class DailyActivity {
    static final int QUANTILES = 256;

    private static final int DAYTIME_FROM_HOUR = 8;
    private static final int DAYTIME_TO_HOUR = 17;

    private final double[] hourly;
    private final double[] activity;
    private final int[] quantileMinutes = new int[QUANTILES];

    /** Takes 24 positive weights, on any scale. */
    DailyActivity(double... hourly) {
        this.hourly = hourly.clone();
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

    /** With the daytime's weights multiplied by a positive factor. */
    DailyActivity withDaytime(double factor) {
        double[] weights = hourly.clone();
        for (int hour = DAYTIME_FROM_HOUR; hour < DAYTIME_TO_HOUR; hour++) {
            weights[hour] *= factor;
        }
        return new DailyActivity(weights);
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
