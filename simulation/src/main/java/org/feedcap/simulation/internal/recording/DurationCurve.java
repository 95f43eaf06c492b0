package org.feedcap.simulation.internal.recording;

import java.util.Arrays;

/** Counts values in a fixed number of bins, which double their width whenever a value falls outside. */
public final class DurationCurve {
    static final int POINTS = 201;

    private static final int BINS = 8192;

    private final float origin;
    private int[] counts = new int[BINS];
    private float binsPerUnit = 1 << 20;
    private float lowest = Float.POSITIVE_INFINITY;
    private float highest = Float.NEGATIVE_INFINITY;
    private long total;

    /** The bins lie on both sides of the origin, so the nearer the values are to it, the finer the curve. */
    public DurationCurve(float origin) {
        this.origin = origin;
    }

    /** Skips what is not a finite number. */
    public void add(float[] values, int count) {
        for (int i = 0; i < count; i++) {
            float value = values[i];
            if (Float.isFinite(value)) {
                if (value < lowest || value > highest) {
                    reach(value);
                }
                counts[(int) ((value - origin) * binsPerUnit + BINS / 2.0)]++;
                total++;
            }
        }
    }

    private void reach(float value) {
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
        int doublings = 0;
        while (Math.abs(value - origin) * binsPerUnit >= BINS / 2.0 - 1) {
            binsPerUnit /= 2;
            doublings++;
        }
        if (doublings > 0 && total > 0) {
            int[] wider = new int[BINS];
            for (int bin = 0; bin < BINS; bin++) {
                wider[((bin - BINS / 2) >> Math.min(doublings, Integer.SIZE - 1)) + BINS / 2] += counts[bin];
            }
            counts = wider;
        }
    }

    /** From the highest value down to the lowest, which are both exact. */
    public float[] points() {
        float[] points = new float[POINTS];
        if (total == 0) {
            Arrays.fill(points, Float.NaN);
            return points;
        }
        int bin = BINS;
        long above = 0;
        for (int point = 1; point < POINTS - 1; point++) {
            while (above * (POINTS - 1) < total * point) {
                above += counts[--bin];
            }
            float middle = origin + (bin - BINS / 2f + 0.5f) / binsPerUnit;
            points[point] = Math.max(lowest, Math.min(highest, middle));
        }
        points[0] = highest;
        points[POINTS - 1] = lowest;
        return points;
    }
}
