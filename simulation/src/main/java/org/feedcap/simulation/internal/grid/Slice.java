package org.feedcap.simulation.internal.grid;

import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.simulation.internal.intervals.Windows;

/**
 * Some windows of a block that are solved in one call: those in places {@code from} to {@code to - 1} of a rising list.
 *
 * @param blockStartStep the step of the period at which the block's rows begin
 */
record Slice(int blockStartStep, int[] windows, int from, int to) {
    Slice upTo(int end) {
        return new Slice(blockStartStep, windows, from, end);
    }

    /** Fills the columns window after window, and returns how many there are. */
    int inject(Windows timing, CustomerInjections injections, CustomerInjections.Powers powers, Injections into) {
        int columns = 0;
        int start = from;
        while (start < to) {
            int end = start + 1;
            while (end < to && windows[end] == windows[end - 1] + 1) {
                end++;
            }
            int firstStep = timing.firstStep(windows[start]);
            int steps = timing.firstStep(windows[end - 1] + 1) - firstStep;
            injections.inject(powers, blockStartStep, firstStep, steps, into, columns);
            columns += steps;
            start = end;
        }
        return columns;
    }

    /** The place in the block's rows of the step in a column. */
    int stepInBlock(Windows timing, int column) {
        return timing.firstStep(windows[from + column / timing.stepsPerWindow()])
                + column % timing.stepsPerWindow()
                - blockStartStep;
    }
}
