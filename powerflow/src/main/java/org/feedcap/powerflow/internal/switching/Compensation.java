package org.feedcap.powerflow.internal.switching;

import org.feedcap.powerflow.internal.model.ReducedNetwork;

/**
 * One reduction for all positions of the taps and capacitors. Each input of its {@link ReducedNetwork#compensation} must
 * equal a factor times the row that it follows, and those rows depend on the inputs in turn. It is safe to share between
 * threads.
 */
public interface Compensation {
    /** The inputs are right once {@code gain * (factors * followed - inputs)} is added to them. */
    @SuppressWarnings("ArrayRecordComponent")
    record Correction(float[] factors, float[][] gainRe, float[][] gainIm) {}

    ReducedNetwork reduction();

    Correction at(double[] positions);
}
