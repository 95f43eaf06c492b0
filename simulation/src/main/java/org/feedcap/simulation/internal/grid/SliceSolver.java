package org.feedcap.simulation.internal.grid;

import static org.feedcap.simulation.internal.intervals.IntervalAggregator.MINUTES;
import static org.feedcap.simulation.internal.intervals.IntervalAggregator.rmsOfSquaredMinutes;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.feedcap.powerflow.internal.control.OuterLoopSolver;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.simulation.internal.intervals.IntervalAggregator;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.intervals.Windows;
import org.jspecify.annotations.Nullable;

/** Solves a slice and aggregates it to 10-minute values. It serves one thread at a time. */
final class SliceSolver implements AutoCloseable {
    private final Grid grid;
    private final GridCoupling coupling;
    private final Windows windows;
    private final IntervalAggregator aggregator;
    private final Injections in;
    private final PowerFlowResult out;
    private final Map<Condition, OuterLoopSolver> powerFlows = new EnumMap<>(Condition.class);
    private final boolean[] failed;
    private final float[] aggregated;

    SliceSolver(Grid grid, GridCoupling coupling) {
        this.grid = grid;
        this.coupling = coupling;
        windows = grid.windows();
        aggregator = new IntervalAggregator(windows.period().stepS());
        int columns = grid.windowsPerSlice() * windows.stepsPerWindow();
        in = grid.feeder().newInjections(columns);
        out = grid.feeder().newReadings(columns);
        failed = new boolean[columns];
        aggregated = new float[grid.windowsPerSlice() * windows.intervalsPerWindow()];
    }

    /** Fills the columns of {@code into} that belong to the slice's places in the list. */
    void solve(
            CustomerInjections injections,
            Slice slice,
            IntervalValues into,
            @Nullable GridStepRows steps,
            ControlPositions positions) {
        int at = slice.from() * windows.intervalsPerWindow();
        int columns = slice.inject(windows, injections, CustomerInjections.Powers.ALL, in);
        int intervals = (columns * windows.period().stepS() + Windows.INTERVAL_S - 1) / Windows.INTERVAL_S;
        Arrays.fill(failed, false);

        boolean inMinutes = windows.period().stepS() == 60;
        out.consumers =
                inMinutes && injections.outerLoops().isEmpty() ? aggregationOfMinutes(into, at, steps != null) : null;
        out.consumed = false;
        solve(Condition.AS_RUN, injections, slice, columns);
        out.consumers = null;
        if (out.consumed) {
            blankFailed(columns, into, at);
        } else {
            aggregateAll(columns, into, at);
        }
        aggregator.mean(out.lossesKw, columns, into.lossesKw, at);
        positions.record(out, columns, slice);
        if (steps != null) {
            steps.record(out, columns, slice.stepInBlock(windows, 0));
        }
        if (grid.extras().lowSourcePu().isPresent()) {
            lowerSource(columns);
            solve(Condition.LOW_SOURCE, injections, slice, columns);
            aggregateLowSource(columns, intervals, into, at);
            if (steps != null) {
                steps.recordLowSource(out, columns, slice.stepInBlock(windows, 0));
            }
        }
        if (grid.extras().rise()) {
            slice.inject(windows, injections, CustomerInjections.Powers.DEMAND_ALONE, in);
            solve(Condition.NO_GENERATION, injections, slice, columns);
            aggregateRise(columns, intervals, into, at);
        }
        Arrays.fill(into.unconvergedSteps, at, at + intervals, 0);
        for (int column = 0; column < columns; column++) {
            if (failed[column]) {
                into.unconvergedSteps[at + column / windows.stepsPerWindow() * windows.intervalsPerWindow()]++;
            }
        }
    }

    /** Solves the slices as {@link #solve} will, then puts the controls back to where they were before. */
    void forecast(CustomerInjections injections, List<Slice> slices, PositionForecast into) {
        for (Condition condition : Condition.values()) {
            if ((condition == Condition.LOW_SOURCE
                            && grid.extras().lowSourcePu().isEmpty())
                    || (condition == Condition.NO_GENERATION && !grid.extras().rise())) {
                continue;
            }
            Runnable rewind = powerFlow(condition).checkpoint();
            CustomerInjections.Powers powers = condition == Condition.NO_GENERATION
                    ? CustomerInjections.Powers.DEMAND_ALONE
                    : CustomerInjections.Powers.ALL;
            for (Slice slice : slices) {
                int columns = slice.inject(windows, injections, powers, in);
                if (condition == Condition.LOW_SOURCE) {
                    lowerSource(columns);
                }
                solve(condition, injections, slice, columns);
                into.record(condition, out, columns, slice.stepInBlock(windows, 0));
            }
            rewind.run();
        }
    }

    private void lowerSource(int columns) {
        in.sourcePu = new float[in.timeS.length];
        Arrays.fill(in.sourcePu, 0, columns, (float) grid.extras().lowSourcePu().getAsDouble());
    }

    void solve(OperatingPoint point, PowerFlowResult into) {
        powerFlow(Condition.AS_RUN).solve(point.injections(), point.steps(), into);
    }

    private OuterLoopSolver powerFlow(Condition condition) {
        // Taps and switches have a history, so there each condition needs a circuit of its own.
        Condition circuit = coupling.keepsGridState() ? condition : Condition.AS_RUN;
        return powerFlows.computeIfAbsent(
                circuit,
                unused -> new OuterLoopSolver(
                        grid.feeder(),
                        circuit == Condition.NO_GENERATION
                                        && grid.feeder().whyNotReducible().isPresent()
                                ? grid.feeder().openDssWithoutGeneration()
                                : grid.newPowerFlow(),
                        coupling));
    }

    private void solve(Condition condition, CustomerInjections injections, Slice slice, int columns) {
        if (condition == Condition.NO_GENERATION) {
            powerFlow(condition).solve(in, columns, out);
        } else {
            powerFlow(condition)
                    .solve(
                            injections.outerLoops(),
                            in,
                            columns,
                            column -> slice.stepInBlock(windows, column),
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

    private void aggregateAll(int columns, IntervalValues into, int at) {
        for (int port = 0; port < out.volts.length; port++) {
            aggregator.rms(out.volts[port], columns, into.highV[port], at);
        }
        for (int element = 0; element < out.loading.length; element++) {
            aggregator.mean(out.loading[element], columns, into.loading[element], at);
        }
        for (int bus = 0; bus < out.unbalance.length; bus++) {
            aggregator.rms(out.unbalance[bus], columns, into.unbalance[bus], at);
        }
    }

    private PowerFlowResult.RowConsumers aggregationOfMinutes(IntervalValues into, int at, boolean rowsToo) {
        return new PowerFlowResult.RowConsumers(
                (port, first, count, squares) ->
                        rmsOfSquaredMinutes(squares, count, into.highV[port], at + first / MINUTES),
                (element, first, count, values) ->
                        aggregator.mean(values, count, into.loading[element], at + first / MINUTES),
                (bus, first, count, squares) ->
                        rmsOfSquaredMinutes(squares, count, into.unbalance[bus], at + first / MINUTES),
                rowsToo);
    }

    private void blankFailed(int columns, IntervalValues into, int at) {
        for (int column = 0; column < columns; column++) {
            if (failed[column]) {
                into.blank(at + column / MINUTES);
            }
        }
    }

    /** The same powers at a lower voltage mean higher currents, so loading and unbalance are the worse of the two. */
    private void aggregateLowSource(int columns, int intervals, IntervalValues into, int at) {
        for (int port = 0; port < out.volts.length; port++) {
            aggregator.rms(out.volts[port], columns, into.lowV[port], at);
        }
        for (int element = 0; element < out.loading.length; element++) {
            aggregator.mean(out.loading[element], columns, aggregated, 0);
            raise(into.loading[element], at, intervals);
        }
        for (int bus = 0; bus < out.unbalance.length; bus++) {
            aggregator.rms(out.unbalance[bus], columns, aggregated, 0);
            raise(into.unbalance[bus], at, intervals);
        }
    }

    private void raise(float[] row, int at, int intervals) {
        for (int i = 0; i < intervals; i++) {
            row[at + i] = Math.max(row[at + i], aggregated[i]);
        }
    }

    private void aggregateRise(int columns, int intervals, IntervalValues into, int at) {
        for (int port = 0; port < out.volts.length; port++) {
            aggregator.rms(out.volts[port], columns, aggregated, 0);
            for (int i = 0; i < intervals; i++) {
                into.riseV[port][at + i] = into.highV[port][at + i] - aggregated[i];
            }
        }
    }

    @Override
    public void close() {
        powerFlows.values().forEach(OuterLoopSolver::close);
    }
}
