package org.feedcap.study.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Problems;
import org.feedcap.study.internal.casefile.FeederSpec;
import org.feedcap.study.internal.casefile.HostingSpec;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.forecasts.Forecasts;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.grid.Grids;
import org.feedcap.study.internal.grid.OwnPvSun;
import org.feedcap.study.internal.homes.Plots;
import org.feedcap.study.internal.homes.Settlement;
import org.feedcap.study.internal.limits.Rules;
import org.feedcap.study.internal.profiles.Profile;
import org.feedcap.study.internal.profiles.Profiles;
import org.feedcap.study.internal.results.PowerFlowEngine;
import org.feedcap.study.internal.simulation.Control;
import org.feedcap.study.internal.simulation.Controllers;
import org.feedcap.study.internal.simulation.Inverters;
import org.feedcap.study.internal.simulation.Setup;
import org.jspecify.annotations.Nullable;

/** What a study's scenarios share: profiles, feeders and controllers, and the notes made while opening them. */
final class Resources implements AutoCloseable {
    private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Profiles profiles = new Profiles();
    private final Forecasts forecasts = new Forecasts(notes::add);
    private final Plots plots = new Plots(profiles, notes::add);
    private final Controllers controllers = new Controllers(forecasts, notes::add);
    private final Grids grids = new Grids();
    private final List<Control> controls;

    /** With FeedCap's own controls. */
    Resources() {
        this(List.of(Inverters.CONTROL));
    }

    Resources(List<Control> controls) {
        this.controls = controls;
    }

    /** Opens all that the scenarios need, so that every mistake in the input is heard of before the first step. */
    List<Variant> prepare(List<Scenario> scenarios) {
        Problems problems = new Problems();
        List<Variant> variants = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            problems.attempt(() -> variants.addAll(runsOf(scenario)));
        }
        problems.throwIfAny();
        return variants;
    }

    private List<Variant> runsOf(Scenario scenario) {
        FeederSpec spec = scenario.feeder();
        Feeder feeder = spec == null ? null : grids.feeder(spec, scenario.coordination());
        Problems problems = new Problems();
        Optional<Setup> setup = problems.attempt(() -> setup(scenario, feeder));
        List<Settlement> settlements = new ArrayList<>();
        for (int run = 0; run < scenario.runs() && (run == 0 || problems.isEmpty()); run++) {
            int round = run;
            problems.attempt(() ->
                    settlements.add(plots.settle(scenario, round, feeder == null ? List.of() : feeder.customers())));
        }
        problems.throwIfAny();
        List<Variant> variants = new ArrayList<>();
        Variant.OnFeeder onFeeder = spec == null || feeder == null ? null : onFeeder(scenario, spec, feeder);
        for (Settlement settlement : settlements) {
            requireSomethingToSearch(scenario, settlement);
            Inverters.assumption(settlement.asConfigured()).ifPresent(notes::add);
            controllers.check(settlement.asConfigured(), setup.orElseThrow());
            variants.add(new Variant(setup.orElseThrow(), variants.size(), settlement, onFeeder));
        }
        return variants;
    }

    private Setup setup(Scenario scenario, @Nullable Feeder feeder) {
        FeederSpec spec = scenario.feeder();
        Profile sourcePu = spec != null && spec.source() instanceof FeederSpec.Source.Measured measured
                ? profiles.sourceVoltagePu(scenario, measured.series())
                : null;
        return new Setup(
                scenario,
                profiles.price(scenario, scenario.tariff().buy()),
                profiles.price(scenario, scenario.tariff().sell()),
                sourcePu,
                feeder == null ? null : OwnPvSun.of(feeder, scenario, profiles, notes::add),
                spec == null || feeder == null ? null : grids.grid(spec, scenario, engine(scenario, spec, feeder)),
                controllers,
                controls);
    }

    private static PowerFlowEngine engine(Scenario scenario, FeederSpec spec, Feeder feeder) {
        if (scenario.engine() == Scenario.Engine.OPENDSS) {
            return PowerFlowEngine.OPENDSS;
        }
        Optional<String> obstacle = feeder.whyNotReducible();
        if (obstacle.isPresent() && scenario.engine() == Scenario.Engine.REDUCED) {
            throw new BadInputException(new Problem(
                    spec.location().file(),
                    spec.location().line(),
                    "The reduced engine cannot solve this feeder: " + obstacle.get() + ".",
                    "Use 'engine: auto' or 'engine: opendss'."));
        }
        return obstacle.isPresent() ? PowerFlowEngine.OPENDSS : PowerFlowEngine.REDUCED;
    }

    private Variant.OnFeeder onFeeder(Scenario scenario, FeederSpec spec, Feeder feeder) {
        OptionalDouble statedC = scenario.limits().transformerHeat().ambientC();
        Profile ambientC = statedC.isPresent() ? profiles.constant(statedC.getAsDouble()) : profiles.airC(scenario);
        return new Variant.OnFeeder(
                spec,
                new Rules(scenario.limits(), Rules.Places.of(feeder)),
                ambientC::fill,
                scenario.engine() == Scenario.Engine.AUTO
                        ? feeder.whyNotReducible().orElse(null)
                        : null);
    }

    private static void requireSomethingToSearch(Scenario scenario, Settlement settlement) {
        HostingSpec hosting = scenario.hosting();
        if (hosting != null && settlement.underTrial().isEmpty()) {
            throw new BadInputException(new Problem(
                    hosting.location().file(),
                    hosting.location().line(),
                    "There is no PV to search a hosting capacity for: no household has any, or all of it is existing.",
                    "Give households a 'pv' block, or leave 'hosting' out."));
        }
    }

    /** The variant's feeder, solved by OpenDSS itself. */
    Grid openDss(Variant variant) {
        return grids.grid(Objects.requireNonNull(variant.feeder()).spec(), variant.scenario(), PowerFlowEngine.OPENDSS);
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
        all.addAll(profiles.files());
        all.addAll(forecasts.files());
        all.addAll(controllers.files());
        return all;
    }

    @Override
    public void close() {
        try (grids) {
            controllers.close();
        }
    }
}
