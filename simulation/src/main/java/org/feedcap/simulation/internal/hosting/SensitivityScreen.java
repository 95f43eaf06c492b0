package org.feedcap.simulation.internal.hosting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.compliance.Baseline;
import org.feedcap.simulation.internal.compliance.ComplianceChecker;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.grid.OperatingPoint;
import org.feedcap.simulation.internal.intervals.IntervalAggregator;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.parallel.ObjectPool;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.Block;
import org.feedcap.simulation.internal.qsts.QstsLoop;
import org.feedcap.simulation.internal.qsts.Simulation;

/**
 * Shows most of the period to be safe without solving it for every draw.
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
    private final List<Household> adopting;
    private final Grid grid;

    // By household, then by row: the most that the row moves for each kW of that household, with the margin.
    private final float[][] voltsPerKw;
    private final float[][] loadingPerKw;
    private final float[][] unbalancePerKw;

    /** Empty where households affect each other by more than their currents, or where a limit has a memory. */
    static Optional<SensitivityScreen> of(CandidateEvaluator evaluator, List<Household> adopting) {
        HostingProblem problem = evaluator.problem();
        Scenario scenario = problem.setup().scenario();
        boolean linear = problem.grid().feeder().whyNotReducible().isEmpty()
                && problem.setup().couplingOnFeeder(adopting).isIndependent()
                && scenario.limits().hotSpotC().isEmpty();
        return linear ? Optional.of(new SensitivityScreen(evaluator, adopting)) : Optional.empty();
    }

    private SensitivityScreen(CandidateEvaluator evaluator, List<Household> adopting) {
        this.evaluator = evaluator;
        this.adopting = adopting;
        grid = evaluator.problem().grid();
        Feeder feeder = grid.feeder();
        voltsPerKw = new float[adopting.size()][feeder.ports().size()];
        loadingPerKw = new float[adopting.size()][feeder.elements().size()];
        unbalancePerKw = new float[adopting.size()][feeder.threePhaseBuses().size()];
    }

    /** For each set of adopters, the windows that are not shown safe for it and for all its subsets. */
    List<BitSet> windowsToSolve(List<List<Integer>> adopterSets) {
        HostingProblem problem = evaluator.problem();
        List<BitSet> windowsToSolve =
                adopterSets.stream().map(set -> new BitSet()).toList();
        try (QstsLoop loop = evaluator.newLoop()) {
            Simulation without = loop.add(problem.setup(), evaluator.baselineHouseholds(), Simulation.Scope.WHOLE);
            Supplier<Baseline> baseline = evaluator.baseline(loop, without, null);
            Simulation with = loop.add(problem.setup(), adopting, Simulation.Scope.only(new BitSet()));
            List<Connection> connections =
                    Objects.requireNonNull(with.gridRun()).injections().connections();
            problem.population().newPvOwners().forEach(place -> probe(place, connections.get(place)));
            int columns = without.intervals().number.length;
            float[][] changeKw = new float[adopting.size()][columns];
            ObjectPool<WorstCase> pool = new ObjectPool<>(() -> new WorstCase(columns));
            without.observe(block -> {
                for (int place : problem.population().newPvOwners()) {
                    change(
                            block,
                            with.households().get(place).gridKw,
                            without.households().get(place).gridKw,
                            changeKw[place]);
                }
                evaluator
                        .workers()
                        .forEach(
                                adopterSets.size(),
                                i -> pool.lend(bounds -> bounds.mark(
                                        baseline.get(), adopterSets.get(i), changeKw, windowsToSolve.get(i))));
            });
            loop.run(0, problem.windows().count(), share -> {});
        }
        return windowsToSolve;
    }

    /** Active and reactive power give the two parts of one complex response. Column 0 is the feeder without load. */
    private void probe(int place, Connection connection) {
        List<Port> ports = connection.customer().ports().stream()
                .filter(port -> connection.feeds(port))
                .toList();
        for (Port port : ports) {
            Injections in = grid.feeder().newInjections(3);
            in.kw[port.index()][1] = PROBE_KW;
            in.kvar[port.index()][2] = PROBE_KW;
            PowerFlowResult out = grid.solve(new OperatingPoint(0, 3, in));
            float factor = MARGIN / (PROBE_KW * ports.size());
            for (int row = 0; row < out.volts.length; row++) {
                float[] volts = out.volts[row];
                voltsPerKw[place][row] += factor * (float) Math.hypot(volts[1] - volts[0], volts[2] - volts[0]);
            }
            for (int row = 0; row < out.loading.length; row++) {
                loadingPerKw[place][row] += factor * (out.loading[row][1] + out.loading[row][0]);
            }
            for (int row = 0; row < out.unbalance.length; row++) {
                unbalancePerKw[place][row] += factor * (out.unbalance[row][1] + out.unbalance[row][0]) / (1 - MOST_SAG);
            }
        }
    }

    /** The r.m.s. change in each interval, which is never below its mean. */
    private void change(Block block, double[] withKw, double[] withoutKw, float[] into) {
        float[] differenceKw = new float[block.steps()];
        for (int t = 0; t < differenceKw.length; t++) {
            differenceKw[t] = (float) (withKw[t] - withoutKw[t]);
        }
        new IntervalAggregator(grid.windows().period().stepS()).rms(differenceKw, differenceKw.length, into, 0);
    }

    /** The worst that each 10-minute value of a block could be. It serves one thread at a time. */
    private final class WorstCase {
        private final IntervalValues worst;
        private final ComplianceChecker checker = evaluator.newChecker(null);
        private final float[] maxChange;

        WorstCase(int columns) {
            IntervalValues.Shape shape = grid.shape();
            worst = new IntervalValues(
                    new IntervalValues.Shape(
                            shape.ports(), shape.elements(), shape.threePhaseBuses(), true, shape.rise()),
                    columns);
            maxChange = new float[columns];
        }

        void mark(Baseline without, List<Integer> adopters, float[][] changeKw, BitSet windowsToSolve) {
            IntervalValues baseline = without.existing();
            int count = baseline.count;
            worst.count = count;
            System.arraycopy(baseline.number, 0, worst.number, 0, count);
            for (Port port : grid.feeder().ports()) {
                int row = port.index();
                sum(voltsPerKw, row, adopters, changeKw);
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
                sum(loadingPerKw, row, adopters, changeKw);
                shift(baseline.loading[row], 1, worst.loading[row]);
            }
            for (int row = 0; row < worst.unbalance.length; row++) {
                sum(unbalancePerKw, row, adopters, changeKw);
                shift(baseline.unbalance[row], 1, worst.unbalance[row]);
            }
            checker.reportExcess(worst, without, (limit, intervals, excess) -> {
                for (int i = 0; i < count; i++) {
                    if (!(excess[i] <= 0)) {
                        windowsToSolve.set(grid.windows().ofInterval(intervals.number[i]));
                    }
                }
            });
        }

        private void sum(float[][] perKw, int row, List<Integer> adopters, float[][] changeKw) {
            Arrays.fill(maxChange, 0);
            for (int place : adopters) {
                addScaled(changeKw[place], perKw[place][row], maxChange, worst.count);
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
