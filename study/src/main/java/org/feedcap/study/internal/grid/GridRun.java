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
    private List<GridRun> twins = List.of();

    /** By slice of the block, the twin that drew the same and solves it in this run's stead. */
    private @Nullable GridRun[] solvedBy = new GridRun[0];

    /** {@code keepSteps} needs every beat to be solved. */
    public GridRun(Grid grid, Flows flows, int beatsPerBlock, boolean keepSteps) {
        this.grid = grid;
        this.flows = flows;
        intervals = new Intervals(grid.shape(), beatsPerBlock * grid.beats().intervalsPerBeat());
        stepRows = keepSteps
                ? new StepRows(grid.feeder(), beatsPerBlock * grid.beats().stepsPerBeat())
                : null;
        inTimeOrder = flows.coupling().keepsGridState() ? new SliceSolver(grid, flows.coupling()) : null;
    }

    /** Lets slices be taken from earlier runs of the same pass that solve the same beats. The bits are the same. */
    public void shareWith(List<GridRun> earlier) {
        if (stepRows == null) {
            twins = earlier.stream()
                    .filter(other -> grid.equals(other.grid) && flows.isWiredLike(other.flows))
                    .toList();
        }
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
        int perSlice = grid.beatsPerSlice();
        List<Slice> slices = new ArrayList<>();
        for (int from = 0; from < beatList.length; from += perSlice) {
            slices.add(new Slice(blockStartStep, beatList, from, Math.min(from + perSlice, beatList.length)));
        }
        if (inTimeOrder != null) {
            for (Slice slice : slices) {
                inTimeOrder.solve(flows, slice, intervals, stepRows);
            }
        } else {
            solvedBy = new GridRun[slices.size()];
            workers.forEach(slices.size(), i -> {
                solvedBy[i] = twinIn(slices.get(i));
                if (solvedBy[i] == null) {
                    grid.solvers().lend(solver -> solver.solve(flows, slices.get(i), intervals, stepRows));
                }
            });
        }
    }

    /** The first twin that draws the same has no such twin itself, so it does solve the slice. */
    private @Nullable GridRun twinIn(Slice slice) {
        int fromStep = slice.stepInBlock(grid.beats(), 0);
        int toStep = grid.beats().firstStep(slice.beats()[slice.to() - 1] + 1) - slice.blockStartStep();
        for (GridRun twin : twins) {
            if (flows.drawsTheSame(twin.flows, fromStep, toStep)) {
                return twin;
            }
        }
        return null;
    }

    /** Completes the block, once all runs of the pass have solved it. */
    public void copyShared() {
        int perSlice = grid.beatsPerSlice() * grid.beats().intervalsPerBeat();
        for (int slice = 0; slice < solvedBy.length; slice++) {
            GridRun twin = solvedBy[slice];
            if (twin != null) {
                intervals.copy(
                        twin.intervals, slice * perSlice, Math.min(perSlice, intervals.count - slice * perSlice));
            }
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
