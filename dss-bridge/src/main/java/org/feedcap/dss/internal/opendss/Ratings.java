package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.feedcap.dss.internal.FeederOptions;
import org.feedcap.dss.internal.WatchedElement;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.network.Branch;
import org.feedcap.dss.internal.network.Gauge;
import org.feedcap.dss.internal.network.Sections;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;

/** What current the lines and transformers may carry. */
final class Ratings {
    private static final double ASSUMED_A = 400;

    private Ratings() {}

    static List<Sections.Line> lines(Script script, List<Branch> branches, FeederOptions options) {
        DssContext engine = script.engine();
        Map<String, Double> supplied = checked(script, options);
        List<Sections.Line> lines = new ArrayList<>();
        for (Branch branch : branches) {
            if (branch.is("line")) {
                engine.select(branch.element());
                Double suppliedA = supplied.isEmpty() ? null : supplied.get(engine.property("linecode"));
                double scriptA = engine.normalAmps();
                boolean rated = scriptA > 0 && scriptA != ASSUMED_A;
                double ratingA = rated && scriptA != Script.STATED_400_A ? scriptA : ASSUMED_A;
                lines.add(
                        suppliedA == null
                                ? new Sections.Line(branch, ratingA, rated)
                                : new Sections.Line(branch, suppliedA, true));
            }
        }
        return lines;
    }

    /** Every winding's phases are watched, each against the current that its nameplate kVA gives at its tap. */
    static Gauge transformer(DssContext engine, Branch branch) {
        engine.select(branch.element());
        double[] kva = numbers(engine.property("kvas"));
        double[] kv = numbers(engine.property("kvs"));
        double[] taps = numbers(engine.property("taps"));
        double[] ratedA = new double[branch.nodes().length];
        int lowest = 0;
        for (int winding = 0; winding < kv.length; winding++) {
            double phaseKv = kv[winding] * taps[winding] / (branch.phases() == 1 ? 1 : Math.sqrt(3));
            int first = winding * branch.conductors();
            Arrays.fill(ratedA, first, first + branch.phases(), kva[winding] / branch.phases() / phaseKv);
            lowest = kv[winding] <= kv[lowest] ? winding : lowest;
        }
        double ratingA = ratedA[lowest * branch.conductors()];
        return new Gauge(
                new WatchedElement(branch.name(), WatchedElement.Kind.TRANSFORMER, ratingA, true), branch, ratedA);
    }

    private static Map<String, Double> checked(Script script, FeederOptions options) {
        Map<String, Double> byLineCode = options.ratingsA();
        Map<String, Double> supplied = new HashMap<>();
        Problems problems = new Problems();
        List<String> known = script.engine().objects("linecode");
        for (String code : byLineCode.keySet().stream().sorted().toList()) {
            String name = code.toLowerCase(Locale.ROOT);
            supplied.put(name, byLineCode.get(code));
            if (!known.contains(name)) {
                problems.add(options.origins()
                        .lineCodes()
                        .getOrDefault(code, script.whole()::problem)
                        .problem(
                                "feeder.ratings_a names the line code '" + code + "', which this feeder does not have.",
                                Suggestions.remedy(code, known)));
            }
        }
        problems.throwIfAny();
        return supplied;
    }

    static double[] numbers(String array) {
        return Argument.split(Argument.split(array).get(0).value()).stream()
                .mapToDouble(each -> Double.parseDouble(each.value()))
                .toArray();
    }
}
