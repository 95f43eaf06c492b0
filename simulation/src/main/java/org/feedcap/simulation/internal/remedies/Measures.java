package org.feedcap.simulation.internal.remedies;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.internal.NumberText;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.RemedySpec;
import org.feedcap.simulation.internal.hosting.HostingProblem;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.ResultSentences;

/** The settings that each kind of remedy has on one feeder. */
final class Measures {
    /** An off-load tap has two positions of 2.5 % on either side of the script's own. */
    private static final List<Double> TAP_RATIOS = List.of(0.95, 0.975, 1.0, 1.025, 1.05);

    private static final List<Double> TARGETS_PU = List.of(1.0, 0.98, 1.02, 0.96, 1.04);

    private final Feeder feeder;
    private final FeederSpec spec;
    private final SupplyPaths paths;
    private final Compliance asConfigured;
    private final RemedySpec.Costs costs;
    private final List<Household> withNewPv;

    /**
     * The settings to try, the least first.
     *
     * @param rising whether each does more than the one before, so that they can be bisected
     * @param whyNone a sentence, for where there are no settings
     */
    record Settings(List<Measure> measures, boolean rising, String whyNone) {
        static Settings none(String why) {
            return new Settings(List.of(), false, why);
        }

        Settings after(Measure first) {
            return new Settings(measures.stream().map(first::and).toList(), rising, whyNone);
        }
    }

    Measures(HostingProblem problem, Compliance asConfigured, RemedySpec.Costs costs) {
        this.asConfigured = asConfigured;
        this.costs = costs;
        feeder = Objects.requireNonNull(problem.setup().grid()).feeder();
        spec = Objects.requireNonNull(problem.setup().scenario().feeder());
        paths = new SupplyPaths(feeder);
        List<Household> households = problem.population().asConfigured();
        withNewPv = problem.population().newPvOwners().stream()
                .map(households::get)
                .filter(each -> each.pvKwp() > 0)
                .toList();
    }

    /** Takes the breaches to cure, and a quick judge of what a measure leaves of them. */
    Settings of(RemedySpec.Kind kind, List<LimitValue> breaches, Function<Measure, List<LimitValue>> likelyBreaches) {
        return switch (kind) {
            case CAP ->
                ofNewPv(IntStream.rangeClosed(0, 100)
                        .mapToObj(lost -> cap(100 - lost))
                        .toList());
            case FLEXIBLE_CAP -> ofNewPv(List.of(flexibleCap()));
            case VOLT_VAR -> ofNewPv(List.of(voltVar()));
            case TAP -> taps(breaches);
            case TAP_CHANGER -> tapChangers(breaches);
            case TRANSFORMER ->
                new Settings(
                        inSteps(each -> new TransformerPlan(paths, each, costs), breaches, likelyBreaches),
                        true,
                        "No transformer that could be larger bears on " + worst(breaches) + ".");
            case CABLE ->
                new Settings(
                        inSteps(
                                each -> new CablePlan(feeder, paths, asConfigured, each, costs),
                                breaches,
                                likelyBreaches),
                        true,
                        "No low-voltage line bears on " + worst(breaches) + ".");
        };
    }

    /**
     * The plan also covers the places that its own steps push over a limit. Where even all steps leave one clearly
     * broken, that is the only setting worth opening a feeder for.
     */
    private static List<Measure> inSteps(
            Function<List<LimitValue>, ReinforcementPlan> planning,
            List<LimitValue> breaches,
            Function<Measure, List<LimitValue>> likelyBreaches) {
        ReinforcementPlan own = planning.apply(breaches);
        if (own.steps().length == 0) {
            return List.of();
        }
        List<LimitValue> caused = likelyBreaches.apply(own.measure(own.steps())).stream()
                .filter(left -> breaches.stream()
                        .noneMatch(old -> old.limit() == left.limit()
                                && old.place().name().equals(left.place().name())))
                .filter(left -> left.limit() != Limit.LINES)
                .toList();
        ReinforcementPlan plan = caused.isEmpty()
                ? own
                : planning.apply(
                        Stream.concat(breaches.stream(), caused.stream()).toList());
        if (plan.steps().length == 0) {
            return List.of(own.measure(own.steps()));
        }
        Measure all = plan.measure(plan.steps());
        boolean hopeless =
                likelyBreaches.apply(all).stream().anyMatch(breach -> breach.excess() > RemedySearch.CLEAR_EXCESS);
        return hopeless ? List.of(all) : plan.inSteps(likelyBreaches);
    }

    /** The settings with which a remedy may be the first of a pair. Reinforcement then cures only its own overload. */
    List<Measure> partial(
            RemedySpec.Kind kind, List<LimitValue> breaches, Function<Measure, List<LimitValue>> likelyBreaches) {
        Function<Measure, List<LimitValue>> overloads = likelyBreaches.andThen(Measures::overloads);
        ReinforcementPlan plan =
                switch (kind) {
                    case TRANSFORMER -> new TransformerPlan(paths, overloads(breaches), costs);
                    case CABLE ->
                        overloads(breaches).isEmpty()
                                ? null
                                : new CablePlan(feeder, paths, asConfigured, overloads(breaches), costs);
                    default -> null;
                };
        if (plan != null) {
            return plan.steps().length == 0 ? List.of() : List.of(plan.measure(plan.needed(overloads)));
        }
        return switch (kind) {
            case TAP, VOLT_VAR -> of(kind, breaches, likelyBreaches).measures();
            case TAP_CHANGER ->
                tapChangers(breaches).measures().stream().limit(1).toList();
            default -> List.of();
        };
    }

    private static List<LimitValue> overloads(List<LimitValue> breaches) {
        return breaches.stream().filter(SupplyPaths::isOverload).toList();
    }

    private Settings ofNewPv(List<Measure> measures) {
        return withNewPv.isEmpty()
                ? Settings.none("No household has new PV, and existing plants keep their cap and their inverter.")
                : new Settings(measures, true, "");
    }

    private static Measure cap(int percent) {
        return Measure.of(
                RemedySpec.Kind.CAP, percent + "%", "a cap of " + percent + " %", "feed_in_cap", percent + "%");
    }

    private Measure flexibleCap() {
        long households =
                withNewPv.stream().filter(each -> each.flexibleCap() == null).count();
        return Measure.of(
                        RemedySpec.Kind.FLEXIBLE_CAP,
                        "on-demand",
                        "a flexible cap",
                        "feed_in_cap",
                        Map.of("flexible", "on-demand"))
                .controlling(households * costs.controlPerYear());
    }

    private Measure voltVar() {
        String preset = costs.voltVarPreset().name().toLowerCase(Locale.ROOT).replace('_', '-');
        return Measure.of(RemedySpec.Kind.VOLT_VAR, preset, "volt-var (" + preset + ")", "inverter", preset);
    }

    /** Down where a voltage is too high. Else up, which also lowers the currents a little. */
    private Settings taps(List<LimitValue> breaches) {
        List<Topology.Link> transformers = transformers(breaches);
        if (transformers.isEmpty()) {
            return noTransformer(breaches);
        }
        List<String> names = transformers.stream().map(SupplyPaths::shortName).toList();
        FeederSpec.Tap present = spec.tap();
        if (present != null && !present.transformers().isEmpty()) {
            List<String> tapped = present.transformers().stream()
                    .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("^transformer\\.", ""))
                    .toList();
            if (!tapped.containsAll(names)) {
                return Settings.none("feeder.tap already sets other transformers, and it has one ratio for all.");
            }
            names = tapped;
        }
        double from = present == null ? 1 : present.ratio();
        int sign = breaches.stream().anyMatch(Measures::isTooHigh) ? -1 : 1;
        Map<String, Measure.Purchase> visits = new LinkedHashMap<>();
        names.forEach(
                name -> visits.put("tap of " + name, new Measure.Purchase(costs.tap(), costs.transformerYears())));
        List<String> moved = names;
        return new Settings(
                TAP_RATIOS.stream()
                        .filter(ratio -> sign * (ratio - from) > 1e-9)
                        .sorted(Comparator.comparingDouble(ratio -> sign * ratio))
                        .map(ratio -> Measure.of(
                                        RemedySpec.Kind.TAP,
                                        NumberText.plain(ratio),
                                        (moved.size() == 1 ? "the tap" : moved.size() + " taps") + " at "
                                                + NumberText.plain(ratio),
                                        "feeder.tap",
                                        Map.of("transformer", moved, "ratio", ratio))
                                .buying(visits))
                        .toList(),
                false,
                "The tap is at the end of its range already.");
    }

    private static boolean isTooHigh(LimitValue breach) {
        return breach.limit() == Limit.OVERVOLTAGE
                || (breach.limit() == Limit.WEEKLY_VOLTAGE && breach.value() > breach.bound());
    }

    /** A regulated transformer takes the place of the present one. */
    private Settings tapChangers(List<LimitValue> breaches) {
        List<Topology.Link> transformers = transformers(breaches);
        if (transformers.isEmpty()) {
            return noTransformer(breaches);
        }
        if (spec.tapChanger() != null) {
            return Settings.none("The case has a tap changer already.");
        }
        Map<String, Measure.Purchase> purchases = new LinkedHashMap<>();
        for (Topology.Link transformer : transformers) {
            purchases.put(transformer.name(), TransformerPlan.purchase(transformer.kva(), costs));
            purchases.put(
                    "changer of " + transformer.name(),
                    new Measure.Purchase(costs.tapChanger(), costs.transformerYears()));
        }
        List<String> names = transformers.stream().map(SupplyPaths::shortName).toList();
        String what = names.size() == 1 ? "a tap changer" : names.size() + " tap changers";
        return new Settings(
                TARGETS_PU.stream()
                        .map(pu -> Measure.of(
                                        RemedySpec.Kind.TAP_CHANGER,
                                        NumberText.plain(pu) + " pu",
                                        what + " set to " + NumberText.plain(pu) + " pu",
                                        "feeder.tap_changer",
                                        Map.of("transformer", names, "target_pu", pu, "enabled", true))
                                .buying(purchases))
                        .toList(),
                false,
                "");
    }

    private List<Topology.Link> transformers(List<LimitValue> breaches) {
        return breaches.stream()
                .flatMap(breach -> paths.transformers(breach).stream())
                .distinct()
                .toList();
    }

    private static Settings noTransformer(List<LimitValue> breaches) {
        return Settings.none("No transformer of the feeder bears on " + worst(breaches) + ".");
    }

    private static String worst(List<LimitValue> breaches) {
        return ResultSentences.breach(Collections.max(breaches, Comparator.comparingDouble(LimitValue::excess)));
    }
}
