package org.feedcap.simulation.internal.qsts;

import org.feedcap.simulation.internal.grid.GridFeedback;

/** Acts between steps in one simulation: a household, a pool, or an operator who sets their export limits. */
public interface StepController extends AutoCloseable {
    /** Is called before each single step where the control's coupling needs lockstep, and otherwise never. */
    default void observe(GridFeedback previousStep) {}

    /** Runs steps {@code from} to {@code to - 1} of the block. */
    void advance(Block block, int from, int to);

    /** Meters the block, once the power flow is through with it. */
    default void settle(Block block) {}

    @Override
    default void close() {}
}
