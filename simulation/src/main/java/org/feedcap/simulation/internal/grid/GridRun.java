package org.feedcap.simulation.internal.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** The feeder's side of one simulation: solves block after block. */
public final class GridRun implements AutoCloseable {
    private final Grid grid;
    private final CustomerInjections injections;
    private final IntervalValues intervals;
    private final @Nullable GridStepRows stepRows;
    private final ControlPositions positions;
    private final @Nullable SliceSolver inTimeOrder;
    private final int joinedWindows;
    private List<GridRun> wiredAlike = List.of();

    /** By slice of the block, the earlier run that has the same injections and solves it for this one. */
    private @Nullable GridRun[] solvedBy = new GridRun[0];

    /** {@code keepSteps} needs every window to be solved. */
    public GridRun(Grid grid, CustomerInjections injections, int windowsPerBlock, boolean keepSteps) {
        this.grid = grid;
        this.injections = injections;
        intervals = new IntervalValues(
                grid.shape(), windowsPerBlock * grid.windows().intervalsPerWindow());
        stepRows = keepSteps
                ? new GridStepRows(
                        grid.feeder(), windowsPerBlock * grid.windows().stepsPerWindow())
                : null;
        positions = new ControlPositions(
                grid.feeder().controlledElements(),
                windowsPerBlock,
                grid.windows().stepsPerWindow());
        joinedWindows = grid.windowsPerCall(injections.coupling());
        inTimeOrder = injections.coupling().keepsGridState() ? new SliceSolver(grid, injections.coupling()) : null;
    }

    /**
     * Lets slices be taken from earlier runs of the same time loop that solve the same windows. Results stay identical.
     */
    public void shareWith(List<GridRun> earlier) {
        if (stepRows == null) {
            wiredAlike = earlier.stream()
                    .filter(other -> grid.equals(other.grid) && injections.isWiredLike(other.injections))
                    .toList();
        }
    }

    /** Solves the listed windows, which rise and lie in the block whose rows begin at {@code blockStartStep}. */
    public void solve(int blockStartStep, int[] windowList, Workers workers) {
        Windows windows = grid.windows();
        intervals.count = 0;
        for (int window : windowList) {
            for (int i = windows.firstInterval(window), end = windows.firstInterval(window + 1); i < end; i++) {
                intervals.number[intervals.count++] = i;
            }
        }
        List<Slice> slices = slices(blockStartStep, windowList);
        if (inTimeOrder != null) {
            for (Slice slice : slices) {
                inTimeOrder.solve(injections, slice, intervals, stepRows, positions);
            }
        } else {
            solvedBy = donors(slices);
            List<Slice> own = withoutDonor(slices);
            workers.forEach(own.size(), i -> grid.solvers()
                    .lend(solver -> solver.solve(injections, own.get(i), intervals, stepRows, positions)));
        }
    }

    /** Neighbours are joined, since longer pieces of the households' rows are quicker to read. */
    private List<Slice> withoutDonor(List<Slice> slices) {
        List<Slice> own = new ArrayList<>();
        for (int i = 0; i < slices.size(); i++) {
            if (solvedBy[i] != null) {
                continue;
            }
            Slice next = slices.get(i);
            int last = own.size() - 1;
            if (i > 0 && solvedBy[i - 1] == null && next.to() - own.get(last).from() <= joinedWindows) {
                own.set(last, own.get(last).upTo(next.to()));
            } else {
                own.add(next);
            }
        }
        return own;
    }

    /** Runs the feeder's controls through a whole block that is still to be solved. */
    void forecast(int firstWindow, int endWindow, PositionForecast into) {
        int[] windowList = IntStream.range(firstWindow, endWindow).toArray();
        Objects.requireNonNull(inTimeOrder)
                .forecast(injections, slices(grid.windows().firstStep(firstWindow), windowList), into);
    }

    private List<Slice> slices(int blockStartStep, int[] windowList) {
        int perSlice = grid.windowsPerSlice(injections.coupling());
        List<Slice> slices = new ArrayList<>();
        for (int from = 0; from < windowList.length; from += perSlice) {
            slices.add(new Slice(blockStartStep, windowList, from, Math.min(from + perSlice, windowList.length)));
        }
        return slices;
    }

    /** The first run with the same injections has no earlier one to copy from, so it does solve the slice. */
    private @Nullable GridRun[] donors(List<Slice> slices) {
        GridRun[] donors = new GridRun[slices.size()];
        int[] bounds = new int[slices.size() + 1];
        for (int i = 0; !wiredAlike.isEmpty() && i < slices.size(); i++) {
            Slice slice = slices.get(i);
            bounds[i] = slice.stepInBlock(grid.windows(), 0);
            bounds[i + 1] = grid.windows().firstStep(slice.windows()[slice.to() - 1] + 1) - slice.blockStartStep();
        }
        BitSet open = new BitSet();
        open.set(0, slices.size());
        for (GridRun donor : wiredAlike) {
            BitSet same = injections.spansAlike(donor.injections, bounds, open);
            for (int i = same.nextSetBit(0); i >= 0; i = same.nextSetBit(i + 1)) {
                donors[i] = donor;
            }
            open.andNot(same);
        }
        return donors;
    }

    /** Completes the block, once all runs of the time loop have solved it. */
    public void copyShared() {
        int perSlice =
                grid.windowsPerSlice(injections.coupling()) * grid.windows().intervalsPerWindow();
        int from = 0;
        while (from < solvedBy.length) {
            GridRun donor = solvedBy[from];
            int to = from + 1;
            while (to < solvedBy.length && Objects.equals(solvedBy[to], donor)) {
                to++;
            }
            if (donor != null) {
                intervals.copy(
                        donor.intervals, from * perSlice, Math.min(to * perSlice, intervals.count) - from * perSlice);
            }
            from = to;
        }
    }

    public Grid grid() {
        return grid;
    }

    public CustomerInjections injections() {
        return injections;
    }

    /** Of the last block. */
    public IntervalValues intervals() {
        return intervals;
    }

    public ControlPositions positions() {
        return positions;
    }

    public @Nullable GridStepRows stepRows() {
        return stepRows;
    }

    @Override
    public void close() {
        if (inTimeOrder != null) {
            inTimeOrder.close();
        }
    }
}
