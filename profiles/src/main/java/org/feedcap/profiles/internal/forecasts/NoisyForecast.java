package org.feedcap.profiles.internal.forecasts;

import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.scenario.internal.model.ForecastSpec;

/**
 * The truth with a relative error whose standard deviation grows in a line from now to the horizon.
 *
 * <p>Like a weather service, it errs anew each hour, and in the same direction for hours ahead: errors drawn for each
 * slot alone would cancel in any sum. The error follows from the seed, the noise key and the hour alone.
 */
final class NoisyForecast implements Forecast {
    private static final double HOUR_S = 3600;

    /** Between the errors for two successive hours. */
    private static final double CORRELATION = 0.8;

    private static final double FRESH_SHARE = Math.sqrt(1 - CORRELATION * CORRELATION);
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    /** Makes the sum of four 16-bit numbers a unit variance. */
    private static final double PER_DEVIATION = Math.sqrt(3) / 65_536;

    private final Forecast truth;
    private final double errorNow;
    private final double growthPerS;
    private final long stream;

    NoisyForecast(Forecast truth, ForecastSpec.Noisy spec, double horizonS, long seed, String subject) {
        this.truth = truth;
        errorNow = spec.errorNow();
        growthPerS = horizonS > 0 ? (spec.errorAtHorizon() - spec.errorNow()) / horizonS : 0;
        long mixed = mix(seed);
        for (int i = 0; i < subject.length(); i++) {
            mixed = mix(mixed + subject.charAt(i));
        }
        stream = mixed;
    }

    @Override
    public void fill(double nowEpochS, double slotS, double[] means) {
        truth.fill(nowEpochS, slotS, means);
        double issueHour = Math.floor(nowEpochS / HOUR_S);
        long draw = mix(stream + (long) issueHour);
        double deviations = normal(draw);
        double hourEndsInS = (issueHour + 1) * HOUR_S - nowEpochS;
        double leadS = 0;
        for (int slot = 0; slot < means.length; slot++, leadS += slotS) {
            for (; leadS >= hourEndsInS; hourEndsInS += HOUR_S) {
                draw = mix(draw);
                deviations = CORRELATION * deviations + FRESH_SHARE * normal(draw);
            }
            double factor = 1 + deviations * (errorNow + growthPerS * leadS);
            means[slot] *= factor > 0 ? factor : 0;
        }
    }

    /** Close to a standard normal number, and never beyond 3.5. */
    private static double normal(long bits) {
        long sum = (bits & 0xFFFF) + ((bits >>> 16) & 0xFFFF) + ((bits >>> 32) & 0xFFFF) + (bits >>> 48);
        return (double) (sum - 2 * 0xFFFF) * PER_DEVIATION;
    }

    /** One round of SplitMix64 (Steele, Lea and Flood 2014). */
    private static long mix(long value) {
        long z = value + GOLDEN;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
