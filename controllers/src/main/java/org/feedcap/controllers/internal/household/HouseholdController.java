package org.feedcap.controllers.internal.household;

/** A household as a simulation sees it, whether it runs in this process or in an FMU. */
public interface HouseholdController extends AutoCloseable {
    /** Reads the step's inputs and writes its outputs. Each step starts where the one before ended. */
    void advance(Step step);

    @Override
    default void close() {}
}
