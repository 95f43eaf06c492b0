package org.feedcap.simulation.internal.intervals;

/**
 * Turns the steps of whole windows into 10-minute values. A step that straddles two intervals counts in both, by time.
 */
public final class IntervalAggregator {
    public static final int MINUTES = 10;

    private final int stepS;

    public IntervalAggregator(int stepS) {
        this.stepS = stepS;
    }

    /** Writes the means of {@code steps} values from place {@code at} on. */
    public void mean(float[] values, int steps, float[] into, int at) {
        if (stepS == 60) {
            meanOfMinutes(values, steps / MINUTES, into, at);
        } else {
            weighted(values, steps, false, into, at);
        }
    }

    /** As {@link #mean}, with root mean squares. */
    public void rms(float[] values, int steps, float[] into, int at) {
        if (stepS == 60) {
            rmsOfMinutes(values, steps / MINUTES, into, at);
        } else {
            weighted(values, steps, true, into, at);
        }
    }

    /** As {@link #rms} at a step of one minute, from the values' squares. */
    public static void rmsOfSquaredMinutes(float[] squares, int steps, float[] into, int at) {
        for (int i = 0; i < steps / MINUTES; i++) {
            into[at + i] = (float) Math.sqrt(sumOfMinutes(squares, i * MINUTES) / MINUTES);
        }
    }

    // One minute is the usual step, and these run over every result of every power flow. Written out, they take a
    // third of the time of a loop of ten.
    private static void meanOfMinutes(float[] v, int intervals, float[] into, int at) {
        for (int i = 0; i < intervals; i++) {
            into[at + i] = sumOfMinutes(v, i * MINUTES) / MINUTES;
        }
    }

    private static float sumOfMinutes(float[] v, int k) {
        float early = v[k] + v[k + 1] + v[k + 2] + v[k + 3] + v[k + 4];
        float late = v[k + 5] + v[k + 6] + v[k + 7] + v[k + 8] + v[k + 9];
        return early + late;
    }

    private static void rmsOfMinutes(float[] v, int intervals, float[] into, int at) {
        for (int i = 0, k = 0; i < intervals; i++, k += MINUTES) {
            float early = square(v[k]) + square(v[k + 1]) + square(v[k + 2]) + square(v[k + 3]) + square(v[k + 4]);
            float late = square(v[k + 5]) + square(v[k + 6]) + square(v[k + 7]) + square(v[k + 8]) + square(v[k + 9]);
            into[at + i] = (float) Math.sqrt((early + late) / MINUTES);
        }
    }

    private static float square(float value) {
        return value * value;
    }

    private void weighted(float[] values, int steps, boolean squared, float[] into, int at) {
        int endS = steps * stepS;
        for (int fromS = 0, i = at; fromS < endS; fromS += Windows.INTERVAL_S, i++) {
            int toS = Math.min(fromS + Windows.INTERVAL_S, endS);
            double sum = 0;
            for (int step = fromS / stepS; step * stepS < toS; step++) {
                int overlapS = Math.min(toS, (step + 1) * stepS) - Math.max(fromS, step * stepS);
                double value = values[step];
                sum += overlapS * (squared ? value * value : value);
            }
            double mean = sum / (toS - fromS);
            into[i] = (float) (squared ? Math.sqrt(mean) : mean);
        }
    }
}
