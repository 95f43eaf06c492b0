package org.feedcap.bench;

import java.util.Arrays;
import org.feedcap.simulation.internal.intervals.IntervalAggregator;
import org.openjdk.jmh.annotations.Benchmark;

/** One voltage into its 10-minute value. */
public class FoldKernel extends Kernel {
    private final IntervalAggregator fold = new IntervalAggregator(60);
    private final float[] volts = new float[STEPS];
    private final float[] folded = new float[STEPS];

    public FoldKernel() {
        Arrays.fill(volts, 230);
    }

    @Benchmark
    public float[] rms() {
        fold.rms(volts, STEPS, folded, 0);
        return folded;
    }
}
