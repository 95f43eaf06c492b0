package org.feedcap.study.internal.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.feedcap.controllers.internal.forecast.Quantity;
import org.feedcap.controllers.internal.household.Surroundings;
import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.input.internal.Problems;
import org.feedcap.study.internal.Rehearsal;
import org.feedcap.study.internal.casefile.Coordination;
import org.feedcap.study.internal.casefile.FeederSpec;
import org.feedcap.study.internal.casefile.HouseholdSpec;
import org.feedcap.study.internal.casefile.Location;
import org.feedcap.study.internal.casefile.StrategySpec;
import org.feedcap.study.internal.homes.Home;

/** Finds all in a scenario that FMUs and wires would not compute as a study does. */
final class Obstacles {
    private static final int NAMES_SHOWN = 3;

    /** Households that have the same obstacle from the same line are named in one problem. */
    private final Map<Obstacle, List<String>> homesByObstacle = new LinkedHashMap<>();

    private record Obstacle(String file, int line, String cause, String remedy) {}

    private Obstacles() {}

    static void requireReducible(Feeder feeder, FeederSpec spec) {
        Optional<String> reason = feeder.whyNotReducible();
        if (reason.isEmpty() && feeder.reducedNetwork().ports() > feeder.ports().size()) {
            reason = Optional.of("it has PV of its own");
        }
        if (reason.isPresent()) {
            throw spec.location()
                    .badInput(
                            "This feeder cannot become an FMU: " + reason.get() + ".",
                            "The FMU holds a fixed network and loads of constant power. Fix taps and switches in the"
                                    + " script, set feeder.generation: \"off\" and leave feeder.load_model out; or use"
                                    + " 'feedcap run'.");
        }
    }

    /** Throws a {@link org.feedcap.input.BadInputException} that names every one. */
    static void requireNone(Rehearsal.Stage stage, List<Home> homes, HouseholdFmus fmus) {
        Problems problems = new Problems();
        Feeder feeder = stage.feeder();
        FeederSpec spec = stage.scenario().feeder();
        if (feeder != null && spec != null) {
            problems.attempt(() -> {
                requireReducible(feeder, spec);
                return feeder;
            });
        }
        Coordination coordination = stage.scenario().coordination();
        if (coordination.mode() != Coordination.Mode.INDIVIDUAL) {
            problems.add(coordination
                    .location()
                    .problem(
                            "An SSP cannot wire a pool ('coordination: "
                                    + coordination.mode().name().toLowerCase(Locale.ROOT) + "').",
                            "Use 'coordination: individual', or feed one household FMU with the sums."));
        }
        Obstacles found = new Obstacles();
        List<HouseholdSpec> specs = stage.settlement().specs();
        for (int i = 0; i < homes.size(); i++) {
            int phases = feeder == null ? 1 : feeder.customers().get(i).ports().size();
            found.inPlant(homes.get(i), specs.get(i), phases, fmus.inverter(homes.get(i), i));
            found.inStrategy(homes.get(i), fmus);
        }
        found.homesByObstacle.forEach((obstacle, names) -> problems.add(
                obstacle.file(),
                obstacle.line(),
                "An SSP cannot wire " + obstacle.cause() + " (" + listed(names) + ").",
                obstacle.remedy()));
        problems.throwIfAny();
    }

    private void inPlant(Home home, HouseholdSpec spec, int phases, Optional<Inverter> inverter) {
        Home.Pv pv = home.pv();
        Location where = spec.pv() == null ? spec.location() : spec.pv().location();
        if (pv != null && pv.phase() > 0 && phases > 1) {
            add(home, where, "pv.phase", "Use 'phase: all': the feeder's FMU spreads a home's power over its phases.");
        }
        if (inverter.isPresent() && !InverterValues.fits(inverter.get())) {
            add(
                    home,
                    spec.location(),
                    "an inverter curve of so many points",
                    "Use at most six for volt_var, and four for the others.");
        }
    }

    private void inStrategy(Home home, HouseholdFmus fmus) {
        Location where = home.strategy().location();
        if (!(home.strategy() instanceof StrategySpec.BuiltIn strategy) || !Strategies.isBuiltIn(strategy.name())) {
            add(home, where, "the strategy '" + home.strategy().name() + "'", "Use one from 'feedcap strategies'.");
            return;
        }
        Surroundings surroundings = fmus.surroundings(home, strategy);
        for (Quantity quantity : Quantity.values()) {
            if (surroundings.forecast(quantity).isPresent()) {
                add(
                        home,
                        where,
                        "the " + quantity.key() + " that " + strategy.name() + " takes from outside",
                        "Give the strategy '" + quantity.key() + ": persistence', which its FMU works out itself.");
            }
        }
    }

    private void add(Home home, Location where, String cause, String remedy) {
        List<String> names = homesByObstacle.computeIfAbsent(
                new Obstacle(where.file(), where.line(), cause, remedy), unused -> new ArrayList<>());
        // Both prices share one key.
        if (names.isEmpty() || !names.get(names.size() - 1).equals(home.name())) {
            names.add(home.name());
        }
    }

    static String listed(List<String> names) {
        int shown = Math.min(names.size(), NAMES_SHOWN);
        return String.join(", ", names.subList(0, shown))
                + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
    }
}
