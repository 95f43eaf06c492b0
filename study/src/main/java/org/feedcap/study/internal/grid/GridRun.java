package org.feedcap.study.internal.grid;

import java.util.ArrayList;
import java.util.List;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.intervals.Intervals;
import org.feedcap.study.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** The feeder's side of one simulation: solves block after block. */
public final class GridRun implements AutoCloseable {
    private final Grid grid;
    private final Flows flows;
    private final Intervals intervals;
    private final @Nullable StepRows stepRows;
    private final @Nullable SliceSolver inTimeOrder;

    /** {@code keepSteps} needs every beat to be solved. */
    public GridRun(Grid grid, Flows flows, int beatsPerBlock, boolean keepSteps) {
        this.grid = grid;
        this.flows = flows;
        intervals = new Intervals(grid.shape(), beatsPerBlock * grid.beats().intervalsPerBeat());
        stepRows = keepSteps
                ? new StepRows(grid.feeder(), beatsPerBlock * grid.beats().stepsPerBeat())
                : null;
        inTimeOrder = grid.feeder().keepsState() ? new SliceSolver(grid) : null;
    }

    /** Solves the listed beats, which rise and lie in the block whose rows begin at {@code blockStartStep}. */
    public void solve(int blockStartStep, int[] beatList, Workers workers) {
        Beats beats = grid.beats();
        intervals.count = 0;
        for (int beat : beatList) {
            for (int i = beats.firstInterval(beat), end = beats.firstInterval(beat + 1); i < end; i++) {
                intervals.number[intervals.count++] = i;
            }
        }
        int perSlice = Grid.beatsPerSlice(beats);
        List<Slice> slices = new ArrayList<>();
        for (int from = 0; from < beatList.length; from += perSlice) {
            slices.add(new Slice(blockStartStep, beatList, from, Math.min(from + perSlice, beatList.length)));
        }
        if (inTimeOrder != null) {
            for (Slice slice : slices) {
                inTimeOrder.solve(flows, slice, intervals, stepRows);
            }
        } else {
            workers.forEach(slices.size(), i -> grid.solvers()
                    .lend(solver -> solver.solve(flows, slices.get(i), intervals, stepRows)));
        }
    }

    public Grid grid() {
        return grid;
    }

    public Flows flows() {
        return flows;
    }

    /** Of the last block. */
    public Intervals intervals() {
        return intervals;
    }

    public @Nullable StepRows stepRows() {
        return stepRows;
    }

    @Override
    public void close() {
        if (inTimeOrder != null) {
            inTimeOrder.close();
        }
    }
}
