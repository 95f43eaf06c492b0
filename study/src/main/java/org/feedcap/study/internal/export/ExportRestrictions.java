package org.feedcap.study.internal.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.exporter.FeederExporter;
import org.feedcap.input.internal.NumberText;
import org.feedcap.input.internal.Problems;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.study.internal.run.PreparedCase;

/** Finds all in a scenario that connected FMUs would not compute as a study does. */
final class ExportRestrictions {
    private static final int NAMES_SHOWN = 3;

    /** Households that have the same restriction from the same line are named in one problem. */
    private final Map<Restriction, List<String>> householdsByRestriction = new LinkedHashMap<>();

    private record Restriction(String file, int line, String cause, String remedy) {}

    private ExportRestrictions() {}

    static void requireReducible(Feeder feeder, FeederSpec spec) {
        Optional<String> reason = FeederExporter.whyNotExportable(feeder);
        if (reason.isPresent()) {
            throw spec.location()
                    .badInput(
                            "This feeder cannot become an FMU: " + reason.get() + ".",
                            "The FMU holds loads of constant power, and at most one tap changer whose delay is shorter"
                                    + " than period.step. Fix other taps and switches in the script, set"
                                    + " feeder.generation: \"off\" and leave feeder.load_model out; or use 'feedcap run'.");
        }
    }

    /** Throws a {@link org.feedcap.input.BadInputException} that names every one. */
    static void requireNone(PreparedCase.FirstRun firstRun, List<Household> households, HouseholdFmus fmus) {
        Problems problems = new Problems();
        Feeder feeder = firstRun.feeder();
        FeederSpec spec = firstRun.scenario().feeder();
        if (feeder != null && spec != null) {
            problems.attempt(() -> {
                requireReducible(feeder, spec);
                return feeder;
            });
        }
        Coordination coordination = firstRun.scenario().coordination();
        if (coordination.mode() != Coordination.Mode.INDIVIDUAL) {
            problems.add(coordination
                    .location()
                    .problem(
                            "An SSP cannot wire a pool ('coordination: "
                                    + coordination.mode().name().toLowerCase(Locale.ROOT) + "').",
                            "Use 'coordination: individual', or feed one household FMU with the sums."));
        }
        ExportRestrictions found = new ExportRestrictions();
        List<HouseholdSpec> specs = firstRun.population().specs();
        for (int i = 0; i < households.size(); i++) {
            int phases =
                    feeder == null ? 1 : feeder.customers().get(i).plantPorts().size();
            found.inPlant(households.get(i), specs.get(i), phases, fmus.inverter(households.get(i), i));
            found.inStrategy(households.get(i), fmus);
        }
        found.householdsByRestriction.forEach((restriction, names) -> problems.add(
                restriction.file(),
                restriction.line(),
                "An SSP cannot wire " + restriction.cause() + " (" + listed(names) + ").",
                restriction.remedy()));
        problems.throwIfAny();
    }

    private void inPlant(Household household, HouseholdSpec spec, int phases, Optional<Inverter> inverter) {
        Household.Pv pv = household.pv();
        Location where = spec.pv() == null ? spec.location() : spec.pv().location();
        if (pv != null && pv.phase() > 0 && phases > 1) {
            add(
                    household,
                    where,
                    "pv.phase",
                    "Use 'phase: all': the feeder's FMU spreads a household's power over its phases.");
        }
        if (household.flexibleCap() != null) {
            add(
                    household,
                    spec.location(),
                    "a flexible feed_in_cap",
                    "Use a fixed cap or one from a file, or 'feedcap run' with 'controllers: fmu'.");
        }
        if (inverter.isPresent() && !InverterValues.fits(inverter.get())) {
            add(
                    household,
                    spec.location(),
                    "an inverter curve of so many points",
                    "Use at most six for volt_var, and four for the others.");
        }
    }

    private void inStrategy(Household household, HouseholdFmus fmus) {
        Location where = household.strategy().location();
        if (Strategies.isOptimum(household.strategy().name())) {
            add(
                    household,
                    where,
                    "the strategy 'optimum', a bound that needs the whole period in advance",
                    "Use a controller, such as adaptive-plan.");
            return;
        }
        if (!(household.strategy() instanceof StrategySpec.BuiltIn strategy)
                || !Strategies.isBuiltIn(strategy.name())) {
            add(
                    household,
                    where,
                    "the strategy '" + household.strategy().name() + "'",
                    "Use one from 'feedcap strategies'.");
            return;
        }
        StrategyContext context = fmus.context(household, strategy);
        for (ForecastQuantity quantity : ForecastQuantity.values()) {
            if (context.forecast(quantity).isPresent()) {
                add(
                        household,
                        where,
                        "the " + quantity.key() + " that " + strategy.name() + " takes from outside",
                        "Give the strategy '" + quantity.key() + ": persistence', which its FMU works out itself.");
            }
        }
    }

    private void add(Household household, Location where, String cause, String remedy) {
        List<String> names = householdsByRestriction.computeIfAbsent(
                new Restriction(where.file(), where.line(), cause, remedy), unused -> new ArrayList<>());
        // Both prices share one key.
        if (names.isEmpty() || !names.get(names.size() - 1).equals(household.name())) {
            names.add(household.name());
        }
    }

    static String listed(List<String> names) {
        return NumberText.listed(names, NAMES_SHOWN, ", ");
    }
}
