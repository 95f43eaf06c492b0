package org.feedcap.study.internal.simulation;

/** Homes that one controller decides for: a single one, or a pool. */
interface Unit extends AutoCloseable {
    /** Runs steps {@code from} to {@code to - 1} of the block. */
    void advance(Block block, int from, int to);

    /** Meters the block, once the power flow is through with it. */
    void settle(Block block);

    @Override
    void close();
}
