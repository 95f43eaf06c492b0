package org.feedcap.study.internal.wiring;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.exporter.ExportedControllers;
import org.feedcap.input.internal.Problems;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.profiles.internal.forecasts.Forecasts;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.population.Pools;
import org.feedcap.simulation.internal.qsts.HouseholdControl;
import org.feedcap.simulation.internal.qsts.HouseholdSettings;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.jspecify.annotations.Nullable;

/** Makes each household's controller: in this process, or as an FMU, ours or not. One serves a study. */
public final class HouseholdControllers implements HouseholdControl, AutoCloseable {
    private final Forecasts forecasts;
    private final Consumer<String> notes;
    private final ImportedFmus imported;
    private @Nullable ExportedControllers fmus;

    public HouseholdControllers(Forecasts forecasts, Consumer<String> notes) {
        this.forecasts = forecasts;
        this.notes = notes;
        imported = new ImportedFmus(notes);
    }

    @Override
    public HouseholdController create(Household household, SimulationSetup setup) {
        if (household.strategy() instanceof StrategySpec.ImportedFmu fmu) {
            return imported.create(household, fmu, setup, context(household, fmu, setup));
        }
        Scenario scenario = setup.scenario();
        StrategySpec.BuiltIn strategy = (StrategySpec.BuiltIn) household.strategy();
        StrategyType type = Strategies.named(strategy.name()).orElseThrow();
        Settings settings = HouseholdSettings.of(household, strategy.parameters(), scenario);
        if (type.equals(Strategies.OPTIMUM)) {
            // A search may give a battery to a household that had none when it was checked.
            OptimumRestrictions.requireNone(List.of(household), scenario);
            return new PlantController(type, settings, new PeriodForesight(household, setup, notes));
        }
        StrategyContext context = setup.strategyContext(household, strategy, forecasts);
        return scenario.controllers() == Scenario.Controllers.FMU
                ? fmus().create(household.name(), type, settings, context)
                : new PlantController(type, settings, context);
    }

    /** Finds now what would keep these households from being made: a bad forecast file or FMU, or a bad pool. */
    public void check(List<Household> households, SimulationSetup setup) {
        Coordination coordination = setup.scenario().coordination();
        OptimumRestrictions.requireNone(households, setup.scenario());
        if (households.stream().anyMatch(Household::followsOptimum)) {
            notes.accept(ScenarioResult.BOUND);
        }
        Problems problems = new Problems();
        for (Household household : coordination.mode() == Coordination.Mode.INDIVIDUAL
                ? households
                : List.of(Pools.sum(households, coordination))) {
            if (household.strategy() instanceof StrategySpec.ImportedFmu fmu) {
                problems.attempt(() -> {
                    imported.check(household, fmu, setup);
                    return context(household, fmu, setup);
                });
            } else if (household.strategy() instanceof StrategySpec.BuiltIn strategy) {
                problems.attempt(() -> setup.strategyContext(household, strategy, forecasts));
                if (setup.scenario().controllers() == Scenario.Controllers.FMU && !Strategies.isOwn(strategy.name())) {
                    problems.add(
                            strategy.location().file(),
                            strategy.location().line(),
                            "The strategy '" + strategy.name() + "' was added in Java, so it has no FMU.",
                            "Use 'controllers: in-process'.");
                }
            }
        }
        problems.throwIfAny();
    }

    private StrategyContext context(Household household, StrategySpec.ImportedFmu fmu, SimulationSetup setup) {
        Scenario scenario = setup.scenario();
        return forecasts.context(
                fmu,
                imported.link(fmu).forecastHorizonsS(),
                scenario.period(),
                scenario.seed(),
                setup.forecastSubject(household));
    }

    /** Hands on each line that imported FMUs log or print, from any thread. Call it before any is opened. */
    public void showFmuLog(Consumer<String> lines) {
        imported.showLog(lines);
    }

    /** Only an imported FMU with a voltage input sees the grid. */
    @Override
    public GridCoupling coupling(Household household) {
        return household.strategy() instanceof StrategySpec.ImportedFmu fmu
                        && imported.link(fmu).readsVoltage()
                ? GridCoupling.PREVIOUS_STEP
                : GridCoupling.INDEPENDENT;
    }

    /** The imported FMUs that were opened. */
    public List<Path> files() {
        return imported.files();
    }

    private synchronized ExportedControllers fmus() {
        if (fmus == null) {
            fmus = new ExportedControllers();
        }
        return fmus;
    }

    @Override
    public synchronized void close() {
        try (imported) {
            if (fmus != null) {
                fmus.close();
            }
        }
    }
}
