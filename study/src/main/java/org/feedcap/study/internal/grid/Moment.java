package org.feedcap.study.internal.grid;

import org.feedcap.dss.internal.Injections;
import org.feedcap.study.internal.intervals.Beats;

/**
 * What the customers drew during one beat, kept after its block has gone so that it can be solved again.
 *
 * @param steps how many columns of the injections are in use
 */
public record Moment(int beat, int steps, Injections injections) {
    /** The beat must lie in the block under way, and the homes must be settled: then it holds the inverters' answers. */
    public static Moment of(GridRun run, int blockStartStep, int beat) {
        Beats beats = run.grid().beats();
        Injections injections = run.grid().feeder().newInjections(beats.stepsPerBeat());
        int steps = new Slice(blockStartStep, new int[] {beat}, 0, 1)
                .inject(beats, run.flows(), Flows.Drawn.ALL, injections);
        return new Moment(beat, steps, injections);
    }
}
