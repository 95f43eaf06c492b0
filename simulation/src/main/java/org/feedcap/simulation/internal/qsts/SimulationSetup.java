package org.feedcap.simulation.internal.qsts;

import java.util.List;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.profiles.internal.forecasts.Forecasts;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.population.Household;
import org.jspecify.annotations.Nullable;

/**
 * All that a simulation needs of its scenario, apart from the households.
 *
 * @param sourcePu null unless the source voltage is a series
 * @param sunKwPerKwp null unless the feeder has PV of its own
 * @param grid null in an energy-only study
 * @param controls those beside the households' own, with outer loops from the innermost on
 */
public record SimulationSetup(
        Scenario scenario,
        Profile buyPrice,
        Profile sellPrice,
        @Nullable Profile sourcePu,
        @Nullable Profile sunKwPerKwp,
        @Nullable Grid grid,
        HouseholdControl householdControl,
        List<Control> controls) {

    public SimulationSetup on(@Nullable Grid other) {
        return new SimulationSetup(
                scenario, buyPrice, sellPrice, sourcePu, sunKwPerKwp, other, householdControl, controls);
    }

    public SimulationSetup with(@Nullable Profile otherSourcePu, @Nullable Profile otherSun) {
        return new SimulationSetup(
                scenario, buyPrice, sellPrice, otherSourcePu, otherSun, grid, householdControl, controls);
    }

    /** What a household's strategy is told, in process and in an exported FMU alike. */
    public StrategyContext strategyContext(Household household, StrategySpec.BuiltIn strategy, Forecasts forecasts) {
        return forecasts.context(strategy, scenario.period(), scenario.seed(), forecastSubject(household));
    }

    /** What will really happen to the household, which its forecasts are made from. */
    public Forecasts.Household forecastSubject(Household household) {
        return new Forecasts.Household(
                household.name(),
                household.pvKwp(),
                household.pvKw(),
                household.load().kw(),
                buyPrice,
                sellPrice);
    }

    /** The same households by themselves, under these controls. */
    public SimulationSetup withoutFeeder(List<Control> others) {
        return new SimulationSetup(scenario, buyPrice, sellPrice, null, null, null, householdControl, others);
    }

    /** Of all that decides for this household. */
    public GridCoupling coupling(Household household) {
        GridCoupling coupling = householdControl
                .coupling(household)
                .and(
                        scenario.coordination().mode() == Coordination.Mode.INDIVIDUAL
                                ? GridCoupling.INDEPENDENT
                                : Pool.COUPLING);
        for (Control control : controls) {
            coupling = coupling.and(control.coupling(household));
        }
        return coupling;
    }

    /** Of all that decides for these households. */
    public GridCoupling coupling(List<Household> households) {
        return households.stream().map(this::coupling).reduce(GridCoupling.INDEPENDENT, GridCoupling::and);
    }

    /** Of these households and the feeder's own controls together. */
    public GridCoupling couplingOnFeeder(List<Household> households) {
        return grid == null
                ? coupling(households)
                : coupling(households).and(grid.feeder().coupling());
    }

    /** With the script's own generation off. */
    public SimulationSetup withoutGeneration() {
        Grid plain = grid == null ? null : grid.withoutGeneration();
        return new SimulationSetup(scenario, buyPrice, sellPrice, sourcePu, null, plain, householdControl, controls);
    }
}
