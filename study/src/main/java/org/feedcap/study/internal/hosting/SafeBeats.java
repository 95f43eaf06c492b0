package org.feedcap.study.internal.hosting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.dss.internal.Injections;
import org.feedcap.dss.internal.Port;
import org.feedcap.dss.internal.Readings;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.grid.Connection;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.grid.Moment;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.intervals.Fold;
import org.feedcap.study.internal.intervals.Intervals;
import org.feedcap.study.internal.limits.Baseline;
import org.feedcap.study.internal.limits.Judge;
import org.feedcap.study.internal.parallel.Shelf;
import org.feedcap.study.internal.simulation.Block;
import org.feedcap.study.internal.simulation.Pass;
import org.feedcap.study.internal.simulation.Simulation;

/**
 * Shows most of the period to be safe without solving it for every draw.
 *
 * <p>The network is linear in its currents. So, by the triangle inequality, no voltage or current moves from its value
 * without the new PV by more than the sum over the adopters of (the magnitude of its response to their current) times
 * (the change in their power). Constant-power customers enlarge that response as the voltage sags: at 12 % below the
 * no-load voltage by 1 / (0.88 x (1 - 0.12 / 0.88)) = 1.32. A margin covers this, and a beat in which a voltage could
 * stray further is never called safe.
 */
final class SafeBeats {
    private static final float MARGIN = 1.5f;
    private static final float MOST_SAG = 0.12f;
    private static final float PROBE_KW = 1;

    private final Trials trials;
    private final List<Home> adopting;
    private final Grid grid;

    // By home, then by row: the most that the row moves for each kW of that home, with the margin.
    private final float[][] voltsPerKw;
    private final float[][] loadingPerKw;
    private final float[][] unbalancePerKw;

    /** Empty where homes affect each other by more than their currents, or where a limit has a memory. */
    static Optional<SafeBeats> of(Trials trials, List<Home> adopting) {
        Subject subject = trials.subject();
        Scenario scenario = subject.setup().scenario();
        boolean linear = subject.grid().feeder().whyNotReducible().isEmpty()
                && subject.setup().couplingOnFeeder(adopting).isIndependent()
                && scenario.limits().hotSpotC().isEmpty();
        return linear ? Optional.of(new SafeBeats(trials, adopting)) : Optional.empty();
    }

    private SafeBeats(Trials trials, List<Home> adopting) {
        this.trials = trials;
        this.adopting = adopting;
        grid = trials.subject().grid();
        Feeder feeder = grid.feeder();
        voltsPerKw = new float[adopting.size()][feeder.ports().size()];
        loadingPerKw = new float[adopting.size()][feeder.elements().size()];
        unbalancePerKw = new float[adopting.size()][feeder.threePhaseBuses().size()];
    }

    /** For each set of adopters, the beats that are not shown safe for it and for all its subsets. */
    List<BitSet> doubtful(List<List<Integer>> adopterSets) {
        Subject subject = trials.subject();
        List<BitSet> doubtful = adopterSets.stream().map(set -> new BitSet()).toList();
        try (Pass pass = trials.newPass()) {
            Simulation without = pass.add(subject.setup(), trials.baselineHomes(), Simulation.Scope.WHOLE);
            Supplier<Baseline> baseline = trials.baseline(pass, without, null);
            Simulation with = pass.add(subject.setup(), adopting, Simulation.Scope.only(new BitSet()));
            List<Connection> connections =
                    Objects.requireNonNull(with.gridRun()).flows().connections();
            subject.settlement().underTrial().forEach(place -> probe(place, connections.get(place)));
            int columns = without.intervals().number.length;
            float[][] changeKw = new float[adopting.size()][columns];
            Shelf<Bounds> shelf = new Shelf<>(() -> new Bounds(columns));
            without.observe(block -> {
                for (int place : subject.settlement().underTrial()) {
                    change(
                            block,
                            with.homes().get(place).gridKw,
                            without.homes().get(place).gridKw,
                            changeKw[place]);
                }
                trials.workers()
                        .forEach(
                                adopterSets.size(),
                                i -> shelf.lend(bounds ->
                                        bounds.mark(baseline.get(), adopterSets.get(i), changeKw, doubtful.get(i))));
            });
            pass.run(0, subject.beats().count(), share -> {});
        }
        return doubtful;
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
            Readings out = grid.solve(new Moment(0, 3, in));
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
        new Fold(grid.beats().period().stepS()).rms(differenceKw, differenceKw.length, into, 0);
    }

    /** The worst that each 10-minute value of a block could be. It serves one thread at a time. */
    private final class Bounds {
        private final Intervals worst;
        private final Judge judge = trials.newJudge(null);
        private final float[] reach;

        Bounds(int columns) {
            Intervals.Shape shape = grid.shape();
            worst = new Intervals(
                    new Intervals.Shape(shape.ports(), shape.elements(), shape.threePhaseBuses(), true, shape.rise()),
                    columns);
            reach = new float[columns];
        }

        void mark(Baseline without, List<Integer> adopters, float[][] changeKw, BitSet doubtful) {
            Intervals baseline = without.existing();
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
                        doubtful.set(grid.beats().ofInterval(baseline.number[i]));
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
            judge.weigh(worst, without, (limit, intervals, excess) -> {
                for (int i = 0; i < count; i++) {
                    if (!(excess[i] <= 0)) {
                        doubtful.set(grid.beats().ofInterval(intervals.number[i]));
                    }
                }
            });
        }

        private void sum(float[][] perKw, int row, List<Integer> adopters, float[][] changeKw) {
            Arrays.fill(reach, 0);
            for (int place : adopters) {
                addScaled(changeKw[place], perKw[place][row], reach, worst.count);
            }
        }

        private void shift(float[] from, float sign, float[] into) {
            System.arraycopy(from, 0, into, 0, worst.count);
            addScaled(reach, sign, into, worst.count);
        }
    }

    private static void addScaled(float[] values, float factor, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += factor * values[i];
        }
    }
}
