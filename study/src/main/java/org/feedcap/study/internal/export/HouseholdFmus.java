package org.feedcap.study.internal.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.FmuArchive;
import org.feedcap.fmu.internal.exporter.HouseholdExporter;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.feedcap.fmu.internal.runtime.Variable;
import org.feedcap.profiles.internal.forecasts.Forecasts;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.HouseholdSettings;
import org.feedcap.simulation.internal.qsts.InverterControl;
import org.feedcap.simulation.internal.qsts.SimulationSetup;

/**
 * Gives the households of a system their FMUs: one file for each strategy, and parameter values where its households
 * differ.
 */
final class HouseholdFmus {
    private final SimulationSetup setup;
    private final Forecasts forecasts = new Forecasts(unused -> {});

    /** A household's FMU, and its own values of the variables in which the households of that FMU differ. */
    record Assignment(FmuArchive fmu, List<Variable> parameters) {}

    private record Member(int place, Settings settings, List<Variable> variables) {}

    private record Kind(StrategyType strategy, List<String> variables, boolean capIsInput) {}

    HouseholdFmus(SimulationSetup setup) {
        this.setup = setup;
    }

    StrategyContext context(Household household, StrategySpec.BuiltIn strategy) {
        return setup.strategyContext(household, strategy, forecasts);
    }

    /** Empty unless the household, at this place among the feeder's customers, has an inverter with functions. */
    Optional<Inverter> inverter(Household household, int place) {
        Grid grid = setup.grid();
        return grid == null || !InverterControl.hasFunctions(household)
                ? Optional.empty()
                : Optional.of(InverterControl.of(
                        household, grid.feeder().customers().get(place).nominalV()));
    }

    /** In the order of the households. {@code fixedInputs} become start values. */
    List<Assignment> assign(List<Household> households, Map<String, Double> fixedInputs) {
        Map<Kind, List<Member>> byKind = new LinkedHashMap<>();
        for (int place = 0; place < households.size(); place++) {
            StrategySpec.BuiltIn strategy =
                    (StrategySpec.BuiltIn) households.get(place).strategy();
            StrategyType type = Strategies.named(strategy.name()).orElseThrow();
            Settings settings = settings(households.get(place), place, strategy, fixedInputs);
            List<Variable> variables =
                    HouseholdVariables.definition(type, settings).variables();
            byKind.computeIfAbsent(
                            new Kind(
                                    type,
                                    variables.stream().map(Variable::name).toList(),
                                    settings.isOn(HouseholdVariables.CAP_IS_INPUT)),
                            unused -> new ArrayList<>())
                    .add(new Member(place, settings, variables));
        }
        Assignment[] assignments = new Assignment[households.size()];
        byKind.forEach((kind, members) -> {
            FmuArchive fmu =
                    HouseholdExporter.archive(kind.strategy(), members.get(0).settings(), FmiVersion.FMI_2);
            List<Integer> differing = differing(members);
            for (Member member : members) {
                assignments[member.place()] = new Assignment(
                        fmu, differing.stream().map(member.variables()::get).toList());
            }
        });
        return List.of(assignments);
    }

    private static List<Integer> differing(List<Member> members) {
        List<Variable> first = members.get(0).variables();
        return IntStream.range(0, first.size())
                .filter(i -> members.stream()
                        .anyMatch(member -> !Objects.equals(member.variables().get(i), first.get(i))))
                .boxed()
                .toList();
    }

    private Settings settings(
            Household household, int place, StrategySpec.BuiltIn strategy, Map<String, Double> fixedInputs) {
        Scenario scenario = setup.scenario();
        Settings own = HouseholdSettings.of(household, strategy.parameters(), scenario);
        Map<String, Double> values = new HashMap<>(
                context(household, strategy).holidays(own).addTo(own).values());
        values.putAll(fixedInputs);
        if (household.changingCap() != null) {
            values.put(HouseholdVariables.CAP_IS_INPUT.name(), 1.0);
        }
        inverter(household, place)
                .ifPresent(inverter -> values.putAll(
                        InverterValues.of(inverter, scenario.period().stepS())));
        return new Settings(values).with(HouseholdVariables.START_EPOCH_S, (double)
                scenario.period().startEpochS());
    }
}
