package org.feedcap.study.internal.run;

import static org.feedcap.input.internal.NumberText.significant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.results.PowerFlowEngine;

/** How long OpenDSS is expected to take. The figure is measured, so it goes into no stored result. */
public final class OpenDssTime {
    /** The sun of the steps that are timed: half of them are at night. */
    private static final float[] SUN_KW_PER_KWP = {0, 0, 0.3f, 0.6f, 0.7f, 0.4f, 0, 0};

    private static final int MOST_ROUNDS = 25;
    private static final long ENOUGH_NS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final int STEPS_OF_A_YEAR = 365 * 144;

    private OpenDssTime() {}

    /** Why and for how long OpenDSS solves some of these runs; empty if it solves none. */
    static Optional<String> of(List<ScenarioRun> runs) {
        Map<Grid, List<ScenarioRun>> byGrid = new LinkedHashMap<>();
        Set<String> reasons = new LinkedHashSet<>();
        for (ScenarioRun run : runs) {
            Grid grid = run.setup().grid();
            ScenarioRun.OnFeeder onFeeder = run.feeder();
            if (grid != null && onFeeder != null && grid.engine() == PowerFlowEngine.OPENDSS) {
                reasons.add(onFeeder.whyOpenDss() == null ? "the case asks for it" : onFeeder.whyOpenDss());
                byGrid.computeIfAbsent(grid, unused -> new ArrayList<>()).add(run);
            }
        }
        double solutions = 0;
        double seconds = 0;
        for (Map.Entry<Grid, List<ScenarioRun>> each : byGrid.entrySet()) {
            double count = ExpectedSolutions.of(each.getValue(), each.getKey());
            solutions += count;
            seconds += count * measure(each.getKey().feeder());
        }
        return reasons.isEmpty()
                ? Optional.empty()
                : Optional.of("OpenDSS solves every step, because " + String.join(", or ", reasons) + ". Expect about "
                        + duration(seconds) + " on one core, for about " + significant(solutions, 2) + " solutions of "
                        + significant(1000 * seconds / solutions, 2) + " ms each.");
    }

    /** For a feeder without a case. */
    public static String ofAYear(Feeder feeder) {
        return "Expect about " + duration(STEPS_OF_A_YEAR * measure(feeder))
                + " for a year in steps of 10 min, and several times that with a search.";
    }

    /** Seconds for each solution, in the fastest of a few rounds: the first ones wait for Java to warm up. */
    private static double measure(Feeder feeder) {
        int steps = SUN_KW_PER_KWP.length;
        Injections in = feeder.newInjections(steps);
        for (int step = 0; step < steps; step++) {
            in.sunKwPerKwp[step] = SUN_KW_PER_KWP[step];
            in.timeS[step] = step * in.stepS;
            draw(feeder, 0.3 + 0.02 * step, in, step);
        }
        PowerFlowResult out = feeder.newReadings(steps);
        long fastestNs = Long.MAX_VALUE;
        try (PowerFlow flow = feeder.openDssOnTrial()) {
            flow.solve(in, 1, out);
            long spentNs = 0;
            for (int round = 0; round < MOST_ROUNDS && spentNs < ENOUGH_NS; round++) {
                long startNs = System.nanoTime();
                flow.solve(in, steps, out);
                long tookNs = System.nanoTime() - startNs;
                fastestNs = Math.min(fastestNs, tookNs);
                spentNs += tookNs;
            }
        }
        return fastestNs / 1e9 / steps;
    }

    private static void draw(Feeder feeder, double shareOfScript, Injections in, int step) {
        for (Customer customer : feeder.customers()) {
            for (Port port : customer.ports()) {
                in.kw[port.index()][step] = (float) (shareOfScript
                        * customer.demand().kw()
                        / customer.ports().size());
            }
        }
    }

    private static String duration(double seconds) {
        if (seconds < 100) {
            return significant(Math.ceil(seconds), 2) + " s";
        } else if (seconds < 100 * 60) {
            return significant(Math.rint(seconds / 60), 2) + " min";
        }
        return seconds < 72 * 3600 ? significant(seconds / 3600, 2) + " h" : significant(seconds / 86_400, 2) + " days";
    }
}
