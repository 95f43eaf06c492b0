package org.feedcap.dss.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.opendss.FeederOptions.LoadModel;
import org.feedcap.dss.internal.script.CrashGuard;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ScriptDemand;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * FeedCap against dss-python on the untouched script. {@code -Dscripts=N -DfirstSeed=S} runs other and more scripts.
 */
class ScriptDifferentialTest {
    private static final int SCRIPTS = Integer.getInteger("scripts", 300);
    private static final int FIRST_SEED = Integer.getInteger("firstSeed", 0);
    private static final int SCRIPTS_SHOWN = 5;
    private static final double MOST_ERROR_PU = 1e-5;

    /** A conductor that is cut off still gets a part of its voltage through the Loads on the others. */
    private static final double DEAD_BELOW_PU = 0.8;

    @TempDir
    Path folder;

    private final Map<String, Integer> counts = new TreeMap<>();
    private final List<String> failures = new ArrayList<>();
    private int reducedWithPlants;
    private int reducedWithCurves;

    @Test
    @Tag("slow")
    void voltagesAreThoseOfTheUntouchedScript() throws IOException {
        String refused =
                compare(IntStream.range(FIRST_SEED, FIRST_SEED + SCRIPTS).toArray());
        System.out.println("Of " + SCRIPTS + " scripts: " + counts + "; on the reduced engine " + reducedWithPlants
                + " with plants and " + reducedWithCurves + " with curves");
        assertThat(failures).isEmpty();
        assertThat(counts.get("same")).as("%s%n%s", counts, refused).isGreaterThan(SCRIPTS * 8 / 10);
        assertThat(reducedWithPlants).isGreaterThan(SCRIPTS / 10);
        assertThat(reducedWithCurves).isPositive();
    }

    /** About one script in a thousand is of one of these kinds. */
    @Test
    void lateTripsIslandsAndSecondSolutionsAreRecognised() throws IOException {
        compare(1560, 3938, 2614, 2961);
        assertThat(counts)
                .as("%s", failures)
                .isEqualTo(Map.of(
                        "same with protection blocked", 2,
                        "refused for a dead customer", 1,
                        "same from a start without load", 1));
    }

    /** Counts the outcomes, and returns what dss-python refused. */
    private String compare(int... seeds) throws IOException {
        StringBuilder cases = new StringBuilder();
        for (int seed : seeds) {
            RandomScript script = new RandomScript(seed);
            Path master = script.write(folder.resolve("" + seed));
            cases.append(master + "\t" + script.stepS + "\t" + script.firstStep + "\t" + script.steps + "\n");
        }
        String refused = Python.with("opendss")
                .run(
                        Checkout.file("dss-bridge/src/test/python/solve_untouched.py"),
                        Files.writeString(folder.resolve("cases.tsv"), cases));
        for (int seed : seeds) {
            counts.merge(outcome(seed), 1, Integer::sum);
        }
        return refused;
    }

    private String outcome(int seed) throws IOException {
        Path answer = folder.resolve(seed + "/master.volts");
        if (!Files.exists(answer)) {
            return "not solved by dss-python";
        }
        List<String> rows = Files.readAllLines(answer);
        List<Map<String, Double>> expected = expected(answer);
        RandomScript script = new RandomScript(seed);
        FeederOptions options =
                FeederOptions.DEFAULTS.with(script.ownLoadModels ? LoadModel.SCRIPT : LoadModel.CONSTANT_POWER);
        // The referee has survived this script, so it needs no crash probe in a process of its own.
        try (Feeder feeder =
                FeederLoader.open(answer.resolveSibling("master.dss"), options, unused -> new CrashGuard() {})) {
            String difference = difference(feeder, script, feeder.openDss(), expected);
            if (difference.isEmpty() && feeder.whyNotReducible().isEmpty()) {
                difference = difference(feeder, script, feeder.reduced(), expected);
                reducedWithPlants += feeder.generates() ? 1 : 0;
                reducedWithCurves += feeder.coupling() == GridCoupling.WITHIN_STEP ? 1 : 0;
            }
            if (difference.isEmpty()) {
                return Files.exists(answer.resolveSibling("master.blocked")) ? "same with protection blocked" : "same";
            }
            Path restarted = answer.resolveSibling("master.restarted");
            boolean otherSolution = Files.exists(restarted)
                    && difference(feeder, script, feeder.openDss(), expected(restarted))
                            .isEmpty();
            return otherSolution ? "same from a start without load" : failure(seed, difference);
        } catch (BadInputException refusal) {
            if (refusal.getMessage().contains("This line switches generator.g")) {
                return "refused for a switched Generator";
            }
            boolean dead = Double.parseDouble(rows.get(0)) < DEAD_BELOW_PU;
            return dead && refusal.getMessage().contains("has no voltage")
                    ? "refused for a dead customer"
                    : failure(seed, refusal.getMessage());
        }
    }

    private String failure(int seed, String what) {
        failures.add(
                "Seed " + seed + ": " + what + (failures.size() < SCRIPTS_SHOWN ? "\n" + new RandomScript(seed) : ""));
        return "different";
    }

    private static String difference(
            Feeder feeder, RandomScript script, PowerFlow flow, List<Map<String, Double>> expected) {
        PowerFlowResult out = feeder.newReadings(expected.size());
        try (flow) {
            flow.solve(demand(feeder, script), expected.size(), out);
        }
        if (expected.get(0).size() != feeder.ports().size()) {
            return feeder.ports().size() + " ports for " + expected.get(0).keySet();
        }
        for (int step = 0; step < expected.size(); step++) {
            for (Customer customer : feeder.customers()) {
                for (int phase = 0; phase < customer.ports().size(); phase++) {
                    double ours = out.volts[customer.ports().get(phase).index()][step];
                    double theirs = expected.get(step).getOrDefault(customer.name() + "." + phase, Double.NaN);
                    if (!(Math.abs(ours - theirs) <= MOST_ERROR_PU * customer.nominalV())) {
                        return customer.name() + " has " + ours + " V for " + theirs + " V in step " + step;
                    }
                }
            }
        }
        return "";
    }

    /** As a study gives it, whose period starts at the first step. */
    private static Injections demand(Feeder feeder, RandomScript script) {
        Injections in = feeder.newInjections(Math.max(1, script.steps));
        in.snapshot = script.steps == 0;
        in.stepS = script.stepS;
        in.sinceNewYearS = (double) script.firstStep * script.stepS;
        for (int step = 0; step < in.timeS.length; step++) {
            in.timeS[step] = step * in.stepS;
            in.sunKwPerKwp[step] = (float) RandomScript.SUN_KW_PER_KWP;
            for (Port port : feeder.ports()) {
                Customer customer = feeder.customers().get(port.customer());
                ScriptDemand demand = customer.demand();
                int point = script.firstStep + step;
                int phases = customer.ports().size();
                in.kw[port.index()][step] = (float) (in.snapshot ? demand.kw() : demand.kwAt(point)) / phases;
                in.kvar[port.index()][step] = (float) (in.snapshot ? demand.kvar() : demand.kvarAt(point)) / phases;
            }
        }
        return in;
    }

    private static List<Map<String, Double>> expected(Path answer) throws IOException {
        return Files.readAllLines(answer).stream()
                .skip(1)
                .map(ScriptDifferentialTest::volts)
                .toList();
    }

    private static Map<String, Double> volts(String row) {
        Map<String, Double> volts = new HashMap<>();
        for (String entry : row.split(" ")) {
            int at = entry.indexOf('=');
            volts.put(entry.substring(0, at), Double.valueOf(entry.substring(at + 1)));
        }
        return volts;
    }
}
