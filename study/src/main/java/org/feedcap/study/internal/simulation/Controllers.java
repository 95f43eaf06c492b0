package org.feedcap.study.internal.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.controllers.internal.household.ControlledHousehold;
import org.feedcap.controllers.internal.household.Household;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.household.Surroundings;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.dss.internal.control.GridCoupling;
import org.feedcap.fmu.internal.FmuHouseholds;
import org.feedcap.input.internal.Problems;
import org.feedcap.study.internal.casefile.Coordination;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.casefile.StrategySpec;
import org.feedcap.study.internal.forecasts.Forecasts;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.homes.Pools;
import org.jspecify.annotations.Nullable;

/** Makes the household that decides for a home: in this process, or as an FMU, ours or not. One serves a study. */
public final class Controllers implements HouseholdControl, AutoCloseable {
    private final Forecasts forecasts;
    private final ForeignControllers foreign;
    private @Nullable FmuHouseholds fmus;

    public Controllers(Forecasts forecasts, Consumer<String> notes) {
        this.forecasts = forecasts;
        foreign = new ForeignControllers(notes);
    }

    @Override
    public Household create(Home home, Setup setup) {
        if (home.strategy() instanceof StrategySpec.ForeignFmu fmu) {
            return foreign.create(home, fmu, setup);
        }
        Scenario scenario = setup.scenario();
        StrategySpec.BuiltIn strategy = (StrategySpec.BuiltIn) home.strategy();
        StrategyType type = Strategies.named(strategy.name()).orElseThrow();
        Settings settings = HomeSettings.of(home, strategy.parameters(), scenario);
        Surroundings surroundings = surroundings(home, strategy, setup);
        return scenario.controllers() == Scenario.Controllers.FMU
                ? fmus().create(home.name(), type, settings, surroundings)
                : new ControlledHousehold(type, settings, surroundings);
    }

    /** Finds now what would keep these homes from being made: a bad forecast file or FMU, or a bad pool. */
    public void check(List<Home> homes, Setup setup) {
        Coordination coordination = setup.scenario().coordination();
        Problems problems = new Problems();
        for (Home home :
                coordination.mode() == Coordination.Mode.INDIVIDUAL ? homes : List.of(Pools.sum(homes, coordination))) {
            if (home.strategy() instanceof StrategySpec.ForeignFmu fmu) {
                problems.attempt(() -> foreign.check(home, fmu, setup));
            } else if (home.strategy() instanceof StrategySpec.BuiltIn strategy) {
                problems.attempt(() -> surroundings(home, strategy, setup));
                if (setup.scenario().controllers() == Scenario.Controllers.FMU
                        && !Strategies.isBuiltIn(strategy.name())) {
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

    private Surroundings surroundings(Home home, StrategySpec.BuiltIn strategy, Setup setup) {
        return forecasts.surroundings(
                strategy,
                setup.scenario().period(),
                setup.scenario().seed(),
                new Forecasts.Home(
                        home.name(), home.pvKwp(), home.pvKw(), home.load().kw(), setup.buyPrice(), setup.sellPrice()));
    }

    /** Only a foreign FMU with a voltage input sees the grid. */
    @Override
    public GridCoupling coupling(Home home) {
        return home.strategy() instanceof StrategySpec.ForeignFmu fmu
                        && foreign.wiring(fmu).readsVoltage()
                ? GridCoupling.PREVIOUS_STEP
                : GridCoupling.INDEPENDENT;
    }

    /** The foreign FMUs that were opened. */
    public List<Path> files() {
        return foreign.files();
    }

    private synchronized FmuHouseholds fmus() {
        if (fmus == null) {
            fmus = new FmuHouseholds();
        }
        return fmus;
    }

    @Override
    public synchronized void close() {
        try (foreign) {
            if (fmus != null) {
                fmus.close();
            }
        }
    }
}
