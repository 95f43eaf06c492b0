package org.feedcap.controllers.internal.household;

/** A home as a simulation sees it, whether it runs in this process or in an FMU. */
public interface Household extends AutoCloseable {
    /** Reads the step's inputs and writes its outputs. Each step starts where the one before ended. */
    void advance(Step step);

    @Override
    default void close() {}
}
