package org.feedcap.study.internal.grid;

import org.feedcap.dss.internal.Injections;
import org.feedcap.study.internal.intervals.Beats;

/**
 * Some beats of a block that are solved in one call: those in places {@code from} to {@code to - 1} of a rising list.
 *
 * @param blockStartStep the step of the period at which the block's rows begin
 */
record Slice(int blockStartStep, int[] beats, int from, int to) {
    /** Fills the columns beat after beat, and returns how many there are. */
    int inject(Beats timing, Flows flows, Flows.Drawn drawn, Injections into) {
        int columns = 0;
        int start = from;
        while (start < to) {
            int end = start + 1;
            while (end < to && beats[end] == beats[end - 1] + 1) {
                end++;
            }
            int firstStep = timing.firstStep(beats[start]);
            int steps = timing.firstStep(beats[end - 1] + 1) - firstStep;
            flows.inject(drawn, blockStartStep, firstStep, steps, into, columns);
            columns += steps;
            start = end;
        }
        return columns;
    }

    /** The place in the block's rows of the step in a column. */
    int stepInBlock(Beats timing, int column) {
        return timing.firstStep(beats[from + column / timing.stepsPerBeat()])
                + column % timing.stepsPerBeat()
                - blockStartStep;
    }
}
