package org.feedcap.simulation.internal.qsts;

import org.feedcap.simulation.internal.grid.GridFeedback;
import org.feedcap.simulation.internal.grid.GridRun;

/** Acts between steps in one simulation: a household, a pool, or an operator who sets their export limits. */
public interface StepController extends AutoCloseable {
    /** Gives an operator its simulation's feeder, once, if there is one. */
    default void connect(GridRun run) {}

    /** Whether it decides for a household whose limit an operator writes. All others go through a block first. */
    default boolean awaitsOperator() {
        return false;
    }

    /** Whether blocks must be whole hours, since its intervals would otherwise lie across two of them. */
    default boolean needsWholeHours() {
        return false;
    }

    /** Is called before each single step where the control's coupling needs lockstep, and otherwise never. */
    default void observe(GridFeedback previousStep) {}

    /** Runs steps {@code from} to {@code to - 1} of the block. */
    void advance(Block block, int from, int to);

    /** Lets an operator that runs ahead correct a block, after the households and before the power flow. */
    default void revise(Block block) {}

    /** Meters the block, once the power flow is through with it. */
    default void settle(Block block) {}

    @Override
    default void close() {}
}
