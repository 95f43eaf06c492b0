package org.feedcap.simulation.internal.hosting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.compliance.Baseline;
import org.feedcap.simulation.internal.compliance.ComplianceChecker;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.grid.GridRun;
import org.feedcap.simulation.internal.grid.OperatingPoint;
import org.feedcap.simulation.internal.intervals.IntervalAggregator;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.parallel.ObjectPool;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.Block;
import org.feedcap.simulation.internal.qsts.QstsLoop;
import org.feedcap.simulation.internal.qsts.Simulation;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.jspecify.annotations.Nullable;

/**
 * Shows most of the period to be safe without solving it for every candidate.
 *
 * <p>The network is linear in its currents. So, by the triangle inequality, no voltage or current moves from its value
 * without the new PV by more than the sum over the adopters of (the magnitude of its response to their current) times
 * (the change in their power). Constant-power customers enlarge that response as the voltage sags: at 12 % below the
 * no-load voltage by 1 / (0.88 x (1 - 0.12 / 0.88)) = 1.32. A margin covers this, and a window in which a voltage could
 * stray further is never called safe.
 */
final class SensitivityScreen {
    private static final float MARGIN = 1.5f;
    private static final float MOST_SAG = 0.12f;
    private static final float PROBE_KW = 1;

    private final CandidateEvaluator evaluator;
    private final Grid grid;
    private final Map<List<Port>, Response> responses = new HashMap<>();
    private @Nullable ObjectPool<WorstCase> worstCases;

    /** By row, the most that it moves for each kW of one plant, with the margin. */
    private record Response(float[] volts, float[] loading, float[] unbalance) {}

    /** One household's plant, and its r.m.s. change in power by interval of the block under way. */
    private record Change(int place, Response perKw, float[] kw) {}

    SensitivityScreen(CandidateEvaluator evaluator) {
        this.evaluator = evaluator;
        grid = evaluator.problem().grid();
    }

    /** False where households affect each other by more than their currents, or where a limit has a memory. */
    boolean holdsFor(List<Household> households) {
        SimulationSetup setup = evaluator.problem().setup();
        return grid.feeder().whyNotReducible().isEmpty()
                && setup.couplingOnFeeder(households)
                        .and(setup.coupling(evaluator.baselineHouseholds()))
                        .isIndependent()
                && setup.scenario().limits().hotSpotC().isEmpty()
                && changedPlaces(households)
                        .allMatch(place -> changesOnlyActivePower(
                                evaluator.baselineHouseholds().get(place), households.get(place)));
    }

    /** An imported FMU sets its reactive power too, and a battery moves to the phase of the first PV beside it. */
    private static boolean changesOnlyActivePower(Household before, Household after) {
        return !(after.strategy() instanceof StrategySpec.ImportedFmu)
                && (phase(before) == phase(after) || (before.pv() == null && before.battery() == null));
    }

    private static int phase(Household household) {
        return household.pv() == null ? 0 : household.pv().phase();
    }

    private IntStream changedPlaces(List<Household> households) {
        return IntStream.range(0, households.size()).filter(place -> !households
                .get(place)
                .equals(evaluator.baselineHouseholds().get(place)));
    }

    /**
     * Solves a simulation, which itself solves no window, in those of each block that are not shown safe.
     *
     * @param judge is given their values, and the baseline's of the same intervals
     */
    void solveUnsafeWindows(
            Simulation with,
            Simulation without,
            Supplier<Baseline> baseline,
            BiConsumer<IntervalValues, Supplier<Baseline>> judge) {
        int columns = without.intervals().number.length;
        List<Change> changes = changedPlaces(
                        with.households().stream().map(run -> run.household).toList())
                .mapToObj(place -> change(with, place, columns))
                .toList();
        GridRun run = new GridRun(
                grid,
                Objects.requireNonNull(with.gridRun()).injections(),
                columns / grid.windows().intervalsPerWindow(),
                false);
        with.observe(block -> {
            changes.forEach(change -> measure(change, block, with, without));
            BitSet unsafe = new BitSet();
            worstCases(columns).lend(worst -> {
                worst.mark(baseline.get(), changes, unsafe);
                if (!unsafe.isEmpty()) {
                    run.solve(block.firstStep(), unsafe.stream().toArray(), evaluator.workers());
                    judge.accept(run.intervals(), () -> worst.select(baseline.get(), run.intervals()));
                }
            });
        });
    }

    private synchronized ObjectPool<WorstCase> worstCases(int columns) {
        if (worstCases == null) {
            worstCases = new ObjectPool<>(() -> new WorstCase(columns));
        }
        return worstCases;
    }

    /** For each set of adopters, the windows that are not shown safe for it and for all its subsets. */
    List<BitSet> windowsToSolve(List<Household> adopting, List<List<Integer>> adopterSets) {
        HostingProblem problem = evaluator.problem();
        List<BitSet> windowsToSolve =
                adopterSets.stream().map(set -> new BitSet()).toList();
        try (QstsLoop loop = evaluator.newLoop()) {
            Simulation without =
                    loop.add(problem.setup(), evaluator.baselineHouseholds(), Simulation.Scope.unmetered(null));
            Supplier<Baseline> baseline = evaluator.baseline(loop, without, null);
            Simulation with = loop.add(problem.setup(), adopting, Simulation.Scope.unmetered(new BitSet()));
            int columns = without.intervals().number.length;
            Map<Integer, Change> changes = new HashMap<>();
            problem.population().newPvOwners().forEach(place -> changes.put(place, change(with, place, columns)));
            List<List<Change>> changesBySet = adopterSets.stream()
                    .map(set -> set.stream().map(changes::get).toList())
                    .toList();
            without.observe(block -> {
                changes.values().forEach(change -> measure(change, block, with, without));
                evaluator.workers().forEach(adopterSets.size(), i -> worstCases(columns)
                        .lend(worst -> worst.mark(baseline.get(), changesBySet.get(i), windowsToSolve.get(i))));
            });
            loop.run(0, problem.windows().count(), share -> {});
        }
        return windowsToSolve;
    }

    private synchronized Change change(Simulation with, int place, int columns) {
        Connection connection = Objects.requireNonNull(with.gridRun())
                .injections()
                .connections()
                .get(place);
        return new Change(place, responses.computeIfAbsent(connection.fedPorts(), this::probe), new float[columns]);
    }

    /** Active and reactive power give the two parts of one complex response. Column 0 is the feeder without load. */
    private Response probe(List<Port> ports) {
        IntervalValues.Shape shape = grid.shape();
        Response perKw =
                new Response(new float[shape.ports()], new float[shape.elements()], new float[shape.threePhaseBuses()]);
        for (Port port : ports) {
            Injections in = grid.feeder().newInjections(3);
            in.plantsOff = true;
            in.kw[port.index()][1] = PROBE_KW;
            in.kvar[port.index()][2] = PROBE_KW;
            PowerFlowResult out = grid.solve(new OperatingPoint(0, 3, in));
            float factor = MARGIN / (PROBE_KW * ports.size());
            for (int row = 0; row < out.volts.length; row++) {
                float[] volts = out.volts[row];
                perKw.volts()[row] += factor * (float) Math.hypot(volts[1] - volts[0], volts[2] - volts[0]);
            }
            for (int row = 0; row < out.loading.length; row++) {
                perKw.loading()[row] += factor * (out.loading[row][1] + out.loading[row][0]);
            }
            for (int row = 0; row < out.unbalance.length; row++) {
                perKw.unbalance()[row] += factor * (out.unbalance[row][1] + out.unbalance[row][0]) / (1 - MOST_SAG);
            }
        }
        return perKw;
    }

    /** The r.m.s. change in each interval, which is never below its mean. */
    private void measure(Change change, Block block, Simulation with, Simulation without) {
        double[] withKw = with.households().get(change.place()).gridKw;
        double[] withoutKw = without.households().get(change.place()).gridKw;
        float[] differenceKw = new float[block.steps()];
        for (int t = 0; t < differenceKw.length; t++) {
            differenceKw[t] = (float) (withKw[t] - withoutKw[t]);
        }
        new IntervalAggregator(grid.windows().period().stepS()).rms(differenceKw, differenceKw.length, change.kw(), 0);
    }

    /** The worst that each 10-minute value of a block could be. It serves one thread at a time. */
    private final class WorstCase {
        private final IntervalValues worst;
        private final ComplianceChecker checker = evaluator.newChecker(evaluator.baselineHouseholds(), null);
        private final float[] maxChange;
        private @Nullable IntervalValues selected;

        WorstCase(int columns) {
            IntervalValues.Shape shape = grid.shape();
            worst = new IntervalValues(
                    new IntervalValues.Shape(
                            shape.ports(), shape.elements(), shape.threePhaseBuses(), true, shape.rise()),
                    columns);
            maxChange = new float[columns];
        }

        void mark(Baseline without, List<Change> changes, BitSet windowsToSolve) {
            IntervalValues baseline = without.existing();
            int count = baseline.count;
            worst.count = count;
            System.arraycopy(baseline.number, 0, worst.number, 0, count);
            for (Port port : grid.feeder().ports()) {
                int row = port.index();
                sum(Response::volts, row, changes);
                shift(baseline.highV[row], 1, worst.highV[row]);
                shift(baseline.lowV[row], -1, worst.lowV[row]);
                if (worst.riseV.length > 0) {
                    shift(baseline.riseV[row], 1, worst.riseV[row]);
                }
                float lowestV = (float) port.noLoadV() * (1 - MOST_SAG);
                for (int i = 0; i < count; i++) {
                    if (!(worst.lowV[row][i] >= lowestV)) {
                        windowsToSolve.set(grid.windows().ofInterval(baseline.number[i]));
                    }
                }
            }
            for (int row = 0; row < worst.loading.length; row++) {
                sum(Response::loading, row, changes);
                shift(baseline.loading[row], 1, worst.loading[row]);
            }
            for (int row = 0; row < worst.unbalance.length; row++) {
                sum(Response::unbalance, row, changes);
                shift(baseline.unbalance[row], 1, worst.unbalance[row]);
            }
            checker.reportExcess(worst, without, (limit, intervals, excess, tolerance) -> {
                for (int i = 0; i < count; i++) {
                    if (!(excess[i] <= 0)) {
                        windowsToSolve.set(grid.windows().ofInterval(intervals.number[i]));
                    }
                }
            });
        }

        /** The baseline in the intervals that were solved. It lasts until the next call. */
        Baseline select(Baseline all, IntervalValues solved) {
            if (selected == null) {
                selected = new IntervalValues(grid.shape(), maxChange.length);
            }
            selected.select(all.existing(), solved);
            return new Baseline(selected, all.demandAlone());
        }

        private void sum(Function<Response, float[]> rows, int row, List<Change> changes) {
            Arrays.fill(maxChange, 0);
            for (Change change : changes) {
                addScaled(change.kw(), rows.apply(change.perKw())[row], maxChange, worst.count);
            }
        }

        private void shift(float[] from, float sign, float[] into) {
            System.arraycopy(from, 0, into, 0, worst.count);
            addScaled(maxChange, sign, into, worst.count);
        }
    }

    private static void addScaled(float[] values, float factor, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += factor * values[i];
        }
    }
}
