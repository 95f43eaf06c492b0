package org.feedcap.profiles.internal.downscaling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * What a measured plant gives on a cloudless day, as a multiple of the reference plant's power. It changes with the
 * season, through temperature, haze and shade. Cloudless intervals are those that are both bright and steady.
 */
final class CloudlessLevel {
    /** A sky is bright from this share of the brightest twentieth of the intervals on. */
    private static final double BRIGHT_SHARE = 0.7;

    private static final double BRIGHTEST_QUANTILE = 0.95;
    private static final double STEADY_SHARE = 0.03;

    /** The clouds' own scale puts cloudless hours between 1 and 1.04. */
    private static final double CLOUDLESS_INDEX = 1.02;

    private static final int SEASON_DAYS = 30;
    private static final int FEWEST_INTERVALS = 8;

    /** An interval's measured power over the reference plant's. */
    private record Ratio(long day, double value, boolean steady) {}

    private final List<Ratio> ratios = new ArrayList<>();

    /** Takes one day's ratios in order, leaving out the intervals with a low sun. */
    void add(long day, double[] values) {
        for (int i = 0; i < values.length; i++) {
            boolean steady = i > 0
                    && i + 1 < values.length
                    && Math.abs(values[i - 1] - values[i]) < STEADY_SHARE * values[i]
                    && Math.abs(values[i + 1] - values[i]) < STEADY_SHARE * values[i];
            if (values[i] > 0) {
                ratios.add(new Ratio(day, values[i], steady));
            }
        }
    }

    /** For each day: from the cloudless intervals of its season, or else of any, or else from the brightest. */
    double[] on(long firstDay, int days) {
        double[] all = ratios.stream().mapToDouble(Ratio::value).sorted().toArray();
        double brightest = all.length == 0 ? 1 : all[(int) (BRIGHTEST_QUANTILE * (all.length - 1))];
        List<Ratio> cloudless = ratios.stream()
                .filter(ratio -> ratio.steady && ratio.value > BRIGHT_SHARE * brightest)
                .toList();
        double anySeason = level(cloudless.stream(), brightest);
        return LongStream.range(firstDay, firstDay + days)
                .mapToDouble(day ->
                        level(cloudless.stream().filter(ratio -> Math.abs(ratio.day - day) <= SEASON_DAYS), anySeason))
                .toArray();
    }

    private static double level(Stream<Ratio> cloudless, double ifTooFew) {
        double[] sorted = cloudless.mapToDouble(Ratio::value).sorted().toArray();
        return sorted.length < FEWEST_INTERVALS ? ifTooFew : sorted[sorted.length / 2] / CLOUDLESS_INDEX;
    }
}
