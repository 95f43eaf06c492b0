package org.feedcap.dss.internal.vector;

/**
 * One piece of a tile's arithmetic. Each kind has a fixed shape, so that its only loop is the one over the columns. The
 * whole numbers are places in the tile, except for those that name a reading.
 */
sealed interface Operation {
    /** Takes a port's power from the caller. */
    record Load(int port, int to) implements Operation {}

    /** {@code to = a + b} */
    record Add(int to, int a, int b) implements Operation {}

    /** {@code to = plain + w0 * x0 + w1 * x1} */
    record TwoProducts(int to, int plain, int x0, float re0, float im0, int x1, float re1, float im1)
            implements Operation {}

    /** {@code to = plain + w0 * x0 + w1 * x1 + w2 * x2} */
    record ThreeProducts(
            int to, int plain, int x0, float re0, float im0, int x1, float re1, float im1, int x2, float re2, float im2)
            implements Operation {}

    /** Works out the current that a port's power needs at these volts, and how far that is from its last one. */
    record Inject(int to, int volts, int power, int lastCurrent) implements Operation {}

    /** Reads a port's voltage, or else an element's loading: the root of the largest {@code weight * |x|^2}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Peak(boolean ofPort, int reading, int[] x, float[] weight) implements Operation {}

    /** Reads a bus's unbalance. */
    record Ratio(int reading, int negative, int positive) implements Operation {}
}
