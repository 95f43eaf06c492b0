package org.feedcap.simulation.internal.grid;

import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.simulation.internal.intervals.Windows;

/**
 * What the customers drew during one window and where the taps stood, kept so that it can be solved again.
 *
 * @param steps how many columns of the injections are in use
 */
public record OperatingPoint(int window, int steps, Injections injections) {
    /**
     * The window must lie in the block under way, and the block must be metered: then it includes the inverters'
     * responses.
     */
    public static OperatingPoint of(GridRun run, int blockStartStep, int window) {
        Windows windows = run.grid().windows();
        Injections injections = run.grid().feeder().newInjections(windows.stepsPerWindow());
        int steps = new Slice(blockStartStep, new int[] {window}, 0, 1)
                .inject(windows, run.injections(), CustomerInjections.Powers.ALL, injections);
        Feeder feeder = run.grid().feeder();
        if (!feeder.controlledElements().isEmpty() && feeder.whyNotReducible().isEmpty()) {
            injections.heldPositions = run.positions().copy(windows.firstStep(window) - blockStartStep, steps);
        }
        return new OperatingPoint(window, steps, injections);
    }
}
