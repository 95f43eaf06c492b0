package org.feedcap.study.internal.grid;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.feedcap.dss.internal.Injections;
import org.feedcap.dss.internal.Readings;
import org.feedcap.dss.internal.control.GridCoupling;
import org.feedcap.dss.internal.control.OuterLoopSolver;
import org.feedcap.study.internal.intervals.Beats;
import org.feedcap.study.internal.intervals.Fold;
import org.feedcap.study.internal.intervals.Intervals;
import org.jspecify.annotations.Nullable;

/** Solves a slice and folds it into 10-minute values. It serves one thread at a time. */
final class SliceSolver implements AutoCloseable {
    private enum Condition {
        AS_RUN,
        LOW_SOURCE,
        NO_GENERATION
    }

    private final Grid grid;
    private final GridCoupling coupling;
    private final Beats beats;
    private final Fold fold;
    private final Injections in;
    private final Readings out;
    private final Map<Condition, OuterLoopSolver> powerFlows = new EnumMap<>(Condition.class);
    private final boolean[] failed;
    private final float[] folded;

    SliceSolver(Grid grid, GridCoupling coupling) {
        this.grid = grid;
        this.coupling = coupling;
        beats = grid.beats();
        fold = new Fold(beats.period().stepS());
        int columns = grid.beatsPerSlice() * beats.stepsPerBeat();
        in = grid.feeder().newInjections(columns);
        out = grid.feeder().newReadings(columns);
        failed = new boolean[columns];
        folded = new float[grid.beatsPerSlice() * beats.intervalsPerBeat()];
    }

    /** Fills the columns of {@code into} that belong to the slice's places in the list. */
    void solve(Flows flows, Slice slice, Intervals into, @Nullable StepRows steps) {
        int at = slice.from() * beats.intervalsPerBeat();
        int columns = slice.inject(beats, flows, Flows.Drawn.ALL, in);
        int intervals = (columns * beats.period().stepS() + Beats.INTERVAL_S - 1) / Beats.INTERVAL_S;
        Arrays.fill(failed, false);

        boolean inMinutes = beats.period().stepS() == 60;
        Readings.Takers folding = folding(into, at);
        out.takers = inMinutes && steps == null && flows.outerLoops().isEmpty() ? folding : null;
        out.taken = false;
        solve(Condition.AS_RUN, flows, slice, columns);
        out.takers = null;
        if (!out.taken) {
            foldAll(columns, folding);
        } else if (anyFailed()) {
            // Only the written rows are blanked where a step has no solution.
            solve(Condition.AS_RUN, flows, slice, columns);
            foldAll(columns, folding);
        }
        fold.mean(out.lossesKw, columns, into.lossesKw, at);
        if (steps != null) {
            steps.record(out, columns, slice.stepInBlock(beats, 0));
        }
        if (grid.extras().lowSourcePu().isPresent()) {
            in.sourcePu = new float[columns];
            Arrays.fill(in.sourcePu, (float) grid.extras().lowSourcePu().getAsDouble());
            solve(Condition.LOW_SOURCE, flows, slice, columns);
            foldLowSource(columns, intervals, into, at);
            if (steps != null) {
                steps.recordLowSource(out, columns, slice.stepInBlock(beats, 0));
            }
        }
        if (grid.extras().rise()) {
            slice.inject(beats, flows, Flows.Drawn.DEMAND_ALONE, in);
            solve(Condition.NO_GENERATION, flows, slice, columns);
            foldRise(columns, intervals, into, at);
        }
        Arrays.fill(into.unconvergedSteps, at, at + intervals, 0);
        for (int column = 0; column < columns; column++) {
            if (failed[column]) {
                into.unconvergedSteps[at + column / beats.stepsPerBeat() * beats.intervalsPerBeat()]++;
            }
        }
    }

    void solve(Moment moment, Readings into) {
        powerFlow(Condition.AS_RUN).solve(moment.injections(), moment.steps(), into);
    }

    private OuterLoopSolver powerFlow(Condition condition) {
        // Taps and switches have a history, so there each condition needs a circuit of its own.
        Condition circuit = coupling.keepsGridState() ? condition : Condition.AS_RUN;
        return powerFlows.computeIfAbsent(
                circuit,
                unused -> new OuterLoopSolver(
                        grid.feeder(),
                        circuit == Condition.NO_GENERATION
                                ? grid.feeder().openDssWithoutGeneration()
                                : grid.newPowerFlow(),
                        coupling));
    }

    private void solve(Condition condition, Flows flows, Slice slice, int columns) {
        if (condition == Condition.NO_GENERATION) {
            powerFlow(condition).solve(in, columns, out);
        } else {
            powerFlow(condition)
                    .solve(
                            flows.outerLoops(),
                            in,
                            columns,
                            column -> slice.stepInBlock(beats, column),
                            condition == Condition.AS_RUN,
                            out);
        }
        for (int column = 0; column < columns; column++) {
            if (!out.converged[column]) {
                failed[column] = true;
                out.lossesKw[column] = 0;
            }
        }
    }

    private void foldAll(int columns, Readings.Takers folding) {
        for (int port = 0; port < out.volts.length; port++) {
            folding.volts().take(port, 0, columns, out.volts[port]);
        }
        for (int element = 0; element < out.loading.length; element++) {
            folding.loading().take(element, 0, columns, out.loading[element]);
        }
        for (int bus = 0; bus < out.unbalance.length; bus++) {
            folding.unbalance().take(bus, 0, columns, out.unbalance[bus]);
        }
    }

    /** Folds whole rows at any step, and pieces of rows at one minute. */
    private Readings.Takers folding(Intervals into, int at) {
        return new Readings.Takers(
                (port, first, count, values) -> fold.rms(values, count, into.highV[port], at + first / Fold.MINUTES),
                (element, first, count, values) ->
                        fold.mean(values, count, into.loading[element], at + first / Fold.MINUTES),
                (bus, first, count, values) -> fold.rms(values, count, into.unbalance[bus], at + first / Fold.MINUTES));
    }

    private boolean anyFailed() {
        for (boolean each : failed) {
            if (each) {
                return true;
            }
        }
        return false;
    }

    /** The same powers at a lower voltage mean higher currents, so loading and unbalance are the worse of the two. */
    private void foldLowSource(int columns, int intervals, Intervals into, int at) {
        for (int port = 0; port < out.volts.length; port++) {
            fold.rms(out.volts[port], columns, into.lowV[port], at);
        }
        for (int element = 0; element < out.loading.length; element++) {
            fold.mean(out.loading[element], columns, folded, 0);
            raise(into.loading[element], at, intervals);
        }
        for (int bus = 0; bus < out.unbalance.length; bus++) {
            fold.rms(out.unbalance[bus], columns, folded, 0);
            raise(into.unbalance[bus], at, intervals);
        }
    }

    private void raise(float[] row, int at, int intervals) {
        for (int i = 0; i < intervals; i++) {
            row[at + i] = Math.max(row[at + i], folded[i]);
        }
    }

    private void foldRise(int columns, int intervals, Intervals into, int at) {
        for (int port = 0; port < out.volts.length; port++) {
            fold.rms(out.volts[port], columns, folded, 0);
            for (int i = 0; i < intervals; i++) {
                into.riseV[port][at + i] = into.highV[port][at + i] - folded[i];
            }
        }
    }

    @Override
    public void close() {
        powerFlows.values().forEach(OuterLoopSolver::close);
    }
}
