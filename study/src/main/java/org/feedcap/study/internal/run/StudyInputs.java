package org.feedcap.study.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Problems;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.profiles.internal.forecasts.Forecasts;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.profiles.internal.supply.Profiles;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.compliance.LimitRules;
import org.feedcap.simulation.internal.flexible.FlexibleLimits;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.grid.ScriptPvProfile;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.population.PopulationBuilder;
import org.feedcap.simulation.internal.qsts.Control;
import org.feedcap.simulation.internal.qsts.InverterControl;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
import org.feedcap.study.internal.wiring.Grids;
import org.feedcap.study.internal.wiring.HouseholdControllers;
import org.jspecify.annotations.Nullable;

/** What a study's scenarios share: profiles, feeders and controllers, and the notes made while opening them. */
final class StudyInputs implements AutoCloseable {
    private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Profiles profiles;
    private final Forecasts forecasts;
    private final PopulationBuilder populations;
    private final HouseholdControllers controllers;
    private final Grids grids;
    private final @Nullable StudyInputs lender;
    private final Set<Path> tables = new LinkedHashSet<>();
    private final List<Control> controls;

    /** With FeedCap's own controls. */
    StudyInputs() {
        this(List.of(FlexibleLimits.CONTROL, InverterControl.CONTROL));
    }

    StudyInputs(List<Control> controls) {
        this.controls = controls;
        lender = null;
        grids = new Grids();
        profiles = new Profiles();
        forecasts = new Forecasts(notes::add);
        populations = new PopulationBuilder(profiles, notes::add);
        controllers = new HouseholdControllers(forecasts, notes::add);
    }

    private StudyInputs(StudyInputs lender) {
        this.lender = lender;
        grids = new Grids(true);
        controls = lender.controls;
        profiles = lender.profiles;
        forecasts = lender.forecasts;
        populations = new PopulationBuilder(profiles, notes::add);
        controllers = lender.controllers;
    }

    /** Shares the profiles and the controllers. Its feeders are its own, and end with it, as their notes do. */
    StudyInputs forVariants() {
        return new StudyInputs(this);
    }

    /** The one run of a variant. Other threads may be opening theirs with the same profiles. */
    ScenarioRun prepareVariant(Scenario scenario) {
        grids.feeder(Objects.requireNonNull(scenario.feeder()), scenario);
        synchronized (profiles) {
            return prepare(List.of(scenario)).get(0);
        }
    }

    /** Opens all that the scenarios need, so that every mistake in the input is reported before the first step. */
    List<ScenarioRun> prepare(List<Scenario> scenarios) {
        Problems problems = new Problems();
        List<ScenarioRun> scenarioRuns = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            problems.attempt(() -> scenarioRuns.addAll(runsOf(scenario)));
        }
        problems.throwIfAny();
        return scenarioRuns;
    }

    private List<ScenarioRun> runsOf(Scenario scenario) {
        FeederSpec spec = scenario.feeder();
        Feeder feeder = spec == null ? null : grids.feeder(spec, scenario);
        tables.addAll(scenario.householdRules().files());
        Problems problems = new Problems();
        Optional<SimulationSetup> setup = problems.attempt(() -> setup(scenario, feeder));
        List<Population> populationByRun = new ArrayList<>();
        for (int run = 0; run < scenario.runs() && (run == 0 || problems.isEmpty()); run++) {
            int round = run;
            problems.attempt(
                    () -> populationByRun.add(populations.build(scenario, round, feeder, grids.addedConnections())));
        }
        problems.throwIfAny();
        List<ScenarioRun> scenarioRuns = new ArrayList<>();
        ScenarioRun.OnFeeder onFeeder = spec == null || feeder == null ? null : onFeeder(scenario, spec, feeder);
        for (Population population : populationByRun) {
            requireSomethingToSearch(scenario, population);
            InverterControl.assumption(population.asConfigured()).ifPresent(notes::add);
            controllers.check(population.asConfigured(), setup.orElseThrow());
            FreedomChecks.check(population, setup.orElseThrow(), notes::add);
            FlexibleLimits.check(
                    scenario.hosting() == null ? population.asConfigured() : population.eachWithPv(),
                    setup.orElseThrow(),
                    notes::add);
            scenarioRuns.add(new ScenarioRun(setup.orElseThrow(), scenarioRuns.size(), population, onFeeder));
        }
        return scenarioRuns;
    }

    private SimulationSetup setup(Scenario scenario, @Nullable Feeder feeder) {
        FeederSpec spec = scenario.feeder();
        Profile sourcePu = spec != null && spec.source() instanceof FeederSpec.Source.Measured measured
                ? profiles.sourceVoltagePu(scenario, measured.series())
                : null;
        return new SimulationSetup(
                scenario,
                profiles.price(scenario, scenario.tariff().buy()),
                profiles.sellPrice(scenario),
                sourcePu,
                feeder == null ? null : ScriptPvProfile.of(feeder, scenario, profiles, notes::add),
                spec == null || feeder == null ? null : grids.grid(spec, scenario, engine(scenario, spec, feeder)),
                controllers,
                controls);
    }

    private static PowerFlowEngine engine(Scenario scenario, FeederSpec spec, Feeder feeder) {
        if (scenario.engine() == Scenario.Engine.OPENDSS) {
            return PowerFlowEngine.OPENDSS;
        }
        Optional<String> reason = feeder.whyNotReducible();
        if (reason.isPresent() && scenario.engine() == Scenario.Engine.REDUCED) {
            throw new BadInputException(new Problem(
                    spec.location().file(),
                    spec.location().line(),
                    "The reduced engine cannot solve this feeder: " + reason.get() + ".",
                    "Use 'engine: auto' or 'engine: opendss'."));
        }
        return reason.isPresent() ? PowerFlowEngine.OPENDSS : PowerFlowEngine.REDUCED;
    }

    private ScenarioRun.OnFeeder onFeeder(Scenario scenario, FeederSpec spec, Feeder feeder) {
        OptionalDouble statedC = scenario.limits().transformerHeat().ambientC();
        Profile ambientC = statedC.isPresent() ? profiles.constant(statedC.getAsDouble()) : profiles.airC(scenario);
        return new ScenarioRun.OnFeeder(
                spec,
                new LimitRules(scenario.limits(), LimitRules.Places.of(feeder)),
                ambientC::fill,
                scenario.engine() == Scenario.Engine.AUTO
                        ? feeder.whyNotReducible().orElse(null)
                        : null);
    }

    private static void requireSomethingToSearch(Scenario scenario, Population population) {
        HostingSpec hosting = scenario.hosting();
        if (hosting != null
                && hosting.method() != HostingSpec.Method.HEADROOM
                && population.newPvOwners().isEmpty()) {
            throw new BadInputException(new Problem(
                    hosting.location().file(),
                    hosting.location().line(),
                    "There is no PV to search a hosting capacity for: no household has any, or all of it is existing.",
                    "Give households a 'pv' block, use 'hosting: headroom', or leave 'hosting' out."));
        }
    }

    /** The run's feeder, solved by OpenDSS itself. */
    Grid openDss(ScenarioRun scenarioRun) {
        return grids.grid(
                Objects.requireNonNull(scenarioRun.feeder()).spec(), scenarioRun.scenario(), PowerFlowEngine.OPENDSS);
    }

    void showFmuLog(Consumer<String> lines) {
        controllers.showFmuLog(lines);
    }

    Grids grids() {
        return grids;
    }

    Profiles profiles() {
        return profiles;
    }

    List<String> notes() {
        Set<String> all = new LinkedHashSet<>(profiles.notes());
        grids.feeders().forEach(feeder -> all.addAll(feeder.notes()));
        all.addAll(notes);
        return List.copyOf(all);
    }

    List<Path> files() {
        List<Path> all = new ArrayList<>();
        grids.feeders().forEach(feeder -> all.addAll(feeder.files()));
        all.addAll(tables);
        all.addAll(profiles.files());
        all.addAll(forecasts.files());
        all.addAll(controllers.files());
        return all;
    }

    @Override
    public void close() {
        try (grids) {
            if (lender == null) {
                controllers.close();
            }
        }
    }
}
