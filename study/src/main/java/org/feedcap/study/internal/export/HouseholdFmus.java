package org.feedcap.study.internal.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.household.Surroundings;
import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.FmiVersion;
import org.feedcap.fmu.internal.HouseholdExporter;
import org.feedcap.fmu.internal.archive.FmuArchive;
import org.feedcap.fmu.internal.guest.HouseholdVariables;
import org.feedcap.fmu.internal.guest.Variable;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.casefile.StrategySpec;
import org.feedcap.study.internal.forecasts.Forecasts;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.simulation.HomeSettings;
import org.feedcap.study.internal.simulation.Inverters;
import org.feedcap.study.internal.simulation.Setup;

/** Gives the homes of a system their FMUs: one file for each strategy, and parameter values where its homes differ. */
final class HouseholdFmus {
    private final Setup setup;
    private final Forecasts forecasts = new Forecasts(unused -> {});

    /** A home's FMU, and its own values of the variables in which the homes of that FMU differ. */
    record Share(FmuArchive fmu, List<Variable> parameters) {}

    private record Member(int place, Settings settings, List<Variable> variables) {}

    private record Kind(StrategyType strategy, List<String> variables) {}

    HouseholdFmus(Setup setup) {
        this.setup = setup;
    }

    Surroundings surroundings(Home home, StrategySpec.BuiltIn strategy) {
        return forecasts.surroundings(
                strategy,
                setup.scenario().period(),
                setup.scenario().seed(),
                new Forecasts.Home(
                        home.name(), home.pvKwp(), home.pvKw(), home.load().kw(), setup.buyPrice(), setup.sellPrice()));
    }

    /** Empty unless the home, at this place among the feeder's customers, has an inverter with functions. */
    Optional<Inverter> inverter(Home home, int place) {
        Grid grid = setup.grid();
        return grid == null || !Inverters.supports(home)
                ? Optional.empty()
                : Optional.of(
                        Inverters.of(home, grid.feeder().customers().get(place).nominalV()));
    }

    /** In the order of the homes. {@code fixedInputs} become start values. */
    List<Share> share(List<Home> homes, Map<String, Double> fixedInputs) {
        Map<Kind, List<Member>> byKind = new LinkedHashMap<>();
        for (int place = 0; place < homes.size(); place++) {
            StrategySpec.BuiltIn strategy =
                    (StrategySpec.BuiltIn) homes.get(place).strategy();
            StrategyType type = Strategies.named(strategy.name()).orElseThrow();
            Settings settings = settings(homes.get(place), place, strategy, fixedInputs);
            List<Variable> variables =
                    HouseholdVariables.blueprint(type, settings).variables();
            byKind.computeIfAbsent(
                            new Kind(
                                    type, variables.stream().map(Variable::name).toList()),
                            unused -> new ArrayList<>())
                    .add(new Member(place, settings, variables));
        }
        Share[] shares = new Share[homes.size()];
        byKind.forEach((kind, members) -> {
            FmuArchive fmu =
                    HouseholdExporter.archive(kind.strategy(), members.get(0).settings(), FmiVersion.FMI_2);
            List<Integer> differing = differing(members);
            for (Member member : members) {
                shares[member.place()] = new Share(
                        fmu, differing.stream().map(member.variables()::get).toList());
            }
        });
        return List.of(shares);
    }

    private static List<Integer> differing(List<Member> members) {
        List<Variable> first = members.get(0).variables();
        return IntStream.range(0, first.size())
                .filter(i -> members.stream()
                        .anyMatch(member -> !Objects.equals(member.variables().get(i), first.get(i))))
                .boxed()
                .toList();
    }

    private Settings settings(Home home, int place, StrategySpec.BuiltIn strategy, Map<String, Double> fixedInputs) {
        Scenario scenario = setup.scenario();
        Settings own = HomeSettings.of(home, strategy.parameters(), scenario);
        Map<String, Double> values = new HashMap<>(
                surroundings(home, strategy).holidays(own).addTo(own).values());
        values.putAll(fixedInputs);
        inverter(home, place)
                .ifPresent(inverter -> values.putAll(
                        InverterValues.of(inverter, scenario.period().stepS())));
        return new Settings(values).with(HouseholdVariables.START_EPOCH_S, (double)
                scenario.period().startEpochS());
    }
}
