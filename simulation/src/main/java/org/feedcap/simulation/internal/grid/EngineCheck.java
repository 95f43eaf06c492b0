package org.feedcap.simulation.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.simulation.internal.intervals.IntervalAggregator;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.results.EngineAgreement;
import org.jspecify.annotations.Nullable;

/**
 * Checks the reduced engine against OpenDSS in every run. It keeps the windows with the highest and the lowest voltage
 * and the highest loading, and a seeded sample of others, and has OpenDSS solve them again at the run's positions of
 * taps and capacitors.
 */
public final class EngineCheck {

    private static final int SAMPLED_STEPS = 20;

    /** {@code volts} holds, by port, the run's value for one interval of the operating point. */
    private record KeptWindow(OperatingPoint point, int intervalInWindow, float[] volts) {}

    private static final class Extreme {
        float signedValue = Float.NEGATIVE_INFINITY;

        @Nullable
        KeptWindow kept;
    }

    private final Windows windows;
    private final Feeder feeder;
    private final BitSet sampledWindows = new BitSet();
    private final List<KeptWindow> sample = new ArrayList<>();
    private final Extreme highestVoltage = new Extreme();
    private final Extreme lowestVoltage = new Extreme();
    private final Extreme highestLoading = new Extreme();
    private final ControlCheck controls = new ControlCheck();
    private final float[] perNominalV;
    private float[] worst = new float[0];

    public EngineCheck(Grid grid, long seed) {
        windows = grid.windows();
        feeder = grid.feeder();
        int count = Math.max(2, SAMPLED_STEPS / windows.stepsPerWindow());
        new SplittableRandom(seed).ints(count, 0, windows.count()).forEach(sampledWindows::set);
        perNominalV = new float[feeder.ports().size()];
        for (Port port : feeder.ports()) {
            perNominalV[port.index()] =
                    (float) (1 / feeder.customers().get(port.customer()).nominalV(port));
        }
    }

    /** Looks at the block just solved. */
    public void watch(GridRun run, int blockStartStep) {
        IntervalValues intervals = run.intervals();
        worst = worst.length < intervals.count ? new float[intervals.count] : worst;
        controls.watch(run, blockStartStep);
        follow(highestVoltage, intervals.highV, row -> perNominalV[row], run, blockStartStep);
        follow(lowestVoltage, intervals.highV, row -> -perNominalV[row], run, blockStartStep);
        follow(highestLoading, intervals.loading, row -> 1, run, blockStartStep);
        for (int column = 0; column < intervals.count; column += windows.intervalsPerWindow()) {
            if (sampledWindows.get(windows.ofInterval(intervals.number[column]))) {
                sample.add(keep(run, blockStartStep, column));
            }
        }
    }

    private void follow(Extreme extreme, float[][] rows, IntToDoubleFunction factors, GridRun run, int blockStartStep) {
        int count = run.intervals().count;
        Arrays.fill(worst, Float.NEGATIVE_INFINITY);
        for (int row = 0; row < rows.length; row++) {
            raise(worst, rows[row], (float) factors.applyAsDouble(row), count);
        }
        int column = -1;
        for (int i = 0; i < count; i++) {
            if (worst[i] > extreme.signedValue) {
                extreme.signedValue = worst[i];
                column = i;
            }
        }
        if (column >= 0) {
            extreme.kept = keep(run, blockStartStep, column);
        }
    }

    private static void raise(float[] highest, float[] values, float factor, int count) {
        for (int i = 0; i < count; i++) {
            highest[i] = Math.max(highest[i], factor * values[i]);
        }
    }

    private KeptWindow keep(GridRun run, int blockStartStep, int column) {
        IntervalValues intervals = run.intervals();
        int interval = intervals.number[column];
        float[] volts = new float[intervals.highV.length];
        for (int port = 0; port < volts.length; port++) {
            volts[port] = intervals.highV[port][column];
        }
        OperatingPoint point = OperatingPoint.of(run, blockStartStep, windows.ofInterval(interval));
        return new KeptWindow(point, interval % windows.intervalsPerWindow(), volts);
    }

    /** Solves what was kept. Steps that either engine cannot solve are left out: the run counts those itself. */
    public EngineAgreement compare(Grid reduced, Grid openDss) {
        if (!controls.sawMoves()) {
            return compareWindows(reduced, openDss::solve);
        }
        // The controls need a circuit of their own. It then serves for the windows too, since building one takes long.
        try (PowerFlow theirs = openDss.newPowerFlow()) {
            return new EngineAgreement(0, controls.errorPu(reduced, theirs, perNominalV))
                    .and(compareWindows(
                            reduced, (point, into) -> theirs.solve(point.injections(), point.steps(), into)));
        }
    }

    private EngineAgreement compareWindows(Grid reduced, BiConsumer<OperatingPoint, PowerFlowResult> openDss) {
        Map<Integer, KeptWindow> byWindow = new TreeMap<>();
        Stream.concat(
                        sample.stream(),
                        Stream.of(highestVoltage, lowestVoltage, highestLoading)
                                .flatMap(extreme -> Stream.ofNullable(extreme.kept)))
                .forEach(kept -> byWindow.put(kept.point().window(), kept));
        EngineAgreement outcome = new EngineAgreement(0, 0);
        for (KeptWindow kept : byWindow.values()) {
            // Asking OpenDSS for every current would take as long as its solution.
            PowerFlowResult voltsAlone =
                    new PowerFlowResult(perNominalV.length, 0, 0, kept.point().steps());
            openDss.accept(kept.point(), voltsAlone);
            outcome = outcome.and(compare(kept, reduced.solve(kept.point()), voltsAlone));
        }
        return outcome;
    }

    private EngineAgreement compare(KeptWindow kept, PowerFlowResult reduced, PowerFlowResult reference) {
        int steps = kept.point().steps();
        IntervalAggregator aggregator = new IntervalAggregator(windows.period().stepS());
        float[] aggregated = new float[windows.intervalsPerWindow()];
        double errorPu = 0;
        for (int port = 0; port < perNominalV.length; port++) {
            aggregator.rms(reference.volts[port], steps, aggregated, 0);
            errorPu = larger(errorPu, (kept.volts()[port] - aggregated[kept.intervalInWindow()]) * perNominalV[port]);
            for (int step = 0; step < steps; step++) {
                errorPu =
                        larger(errorPu, (reduced.volts[port][step] - reference.volts[port][step]) * perNominalV[port]);
            }
        }
        long compared = IntStream.range(0, steps)
                .filter(step -> reduced.converged[step] && reference.converged[step])
                .count();
        return new EngineAgreement((int) compared, errorPu);
    }

    /** Skips NaN. */
    static double larger(double errorPu, double differencePu) {
        return Math.abs(differencePu) > errorPu ? Math.abs(differencePu) : errorPu;
    }
}
