package org.feedcap.study.internal.wiring;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.input.internal.Problems;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.JoinedFeeder;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.LoadGroup;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.population.Pools;
import org.feedcap.simulation.internal.population.PopulationBuilder;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
import org.jspecify.annotations.Nullable;

/** Opens each feeder of a study once, however many scenarios use it, and closes all at the end. */
public final class Grids implements AutoCloseable {
    private record FeederKey(
            Path file,
            FeederOptions options,
            FeederSpec.@Nullable Tap tap,
            FeederSpec.@Nullable TapChanger tapChanger,
            List<FeederSpec.TransformerSize> transformerSizes,
            List<FeederSpec.Cable> cables) {}

    private record GridKey(Feeder feeder, PowerFlowEngine engine, Grid.Extras extras, Period period) {}

    private final Map<FeederKey, Feeder> feeders = new LinkedHashMap<>();
    private final Map<GridKey, Grid> grids = new HashMap<>();
    private final Map<List<Object>, Feeder> joined = new HashMap<>();
    private final Map<FeederOptions.Addition, Location> connections = new LinkedHashMap<>();

    private final boolean forVariants;

    public Grids() {
        this(false);
    }

    /** With {@code forVariants}, it is only for scripts that the study has opened already. */
    public Grids(boolean forVariants) {
        this.forVariants = forVariants;
    }

    /** Gives every feeder that is opened from here on a vacant connection, after the script's customers. */
    public synchronized void addConnection(String name, String bus, Location location) {
        connections.put(new FeederOptions.Addition(name, bus), location);
    }

    public synchronized int addedConnections() {
        return connections.size();
    }

    /** With the scenario's households as its customers. */
    public synchronized Feeder feeder(FeederSpec spec, Scenario scenario) {
        Feeder feeder = ofLoads(spec, scenario);
        Map<String, String> busByLoad = new LinkedHashMap<>();
        feeder.customers().forEach(load -> busByLoad.put(load.name(), load.bus()));
        boolean central = scenario.coordination().bus() != null && busByLoad.remove(Pools.CENTRAL_BATTERY) != null;
        connections.keySet().forEach(added -> busByLoad.remove(added.name()));
        List<LoadGroup> groups = new ArrayList<>(scenario.householdRules().customers(busByLoad));
        connections.keySet().forEach(added -> groups.add(new LoadGroup(added.name(), List.of(added.name()), false)));
        if (groups.stream().allMatch(group -> group.household() && group.loads().equals(List.of(group.name())))) {
            return feeder;
        }
        return joined.computeIfAbsent(List.of(feeder, groups), key -> {
            Map<String, List<String>> loads = new LinkedHashMap<>();
            Stream.concat(
                            groups.stream(),
                            central
                                    ? Stream.of(
                                            new LoadGroup(Pools.CENTRAL_BATTERY, List.of(Pools.CENTRAL_BATTERY), true))
                                    : Stream.of())
                    .forEach(group -> {
                        if (loads.put(group.name(), group.loads()) != null) {
                            throw spec.location()
                                    .badInput(
                                            "'" + group.name()
                                                    + "' names both a customer and a Load that is no household.",
                                            "Give the customer another name.");
                        }
                    });
            return new JoinedFeeder(
                    feeder,
                    loads,
                    groups.stream()
                            .filter(group -> !group.household())
                            .map(LoadGroup::name)
                            .collect(Collectors.toSet()));
        });
    }

    /**
     * As {@link #feeder(FeederSpec, Scenario)}, for those who make no households: mistakes in them are refused here.
     */
    public Feeder checkedFeeder(FeederSpec spec, Scenario scenario) {
        Feeder feeder = feeder(spec, scenario);
        if (feeder instanceof JoinedFeeder || !scenario.householdRules().files().isEmpty()) {
            Problems problems = new Problems();
            PopulationBuilder.households(scenario, feeder, problems, note -> {});
            problems.throwIfAny();
        }
        return feeder;
    }

    /** With each Load as a customer. */
    private Feeder ofLoads(FeederSpec spec, Scenario scenario) {
        Coordination coordination = scenario.coordination();
        return feeders.computeIfAbsent(key(spec, coordination, scenario.engine()), key -> {
            FeederOptions options = key.options()
                    .with(origins(spec, coordination))
                    .with(taps(spec))
                    .with(reinforcement(spec));
            return forVariants ? FeederLoader.openAgain(key.file(), options) : FeederLoader.open(key.file(), options);
        });
    }

    public synchronized Grid grid(FeederSpec spec, Scenario scenario, PowerFlowEngine engine) {
        Grid.Extras extras = new Grid.Extras(
                spec.source() instanceof FeederSpec.Source.Range range
                        ? OptionalDouble.of(range.minPu())
                        : OptionalDouble.empty(),
                scenario.limits().voltageRise().isPresent());
        Feeder feeder = feeder(spec, scenario);
        return grids.computeIfAbsent(
                new GridKey(feeder, engine, extras, scenario.period()),
                key -> new Grid(feeder, engine, extras, new Windows(key.period())));
    }

    /** In the order of opening. */
    public synchronized List<Feeder> feeders() {
        return List.copyOf(feeders.values());
    }

    private FeederKey key(FeederSpec spec, Coordination coordination, Scenario.Engine engine) {
        Map<String, Double> ratingsA = new HashMap<>();
        spec.ratings().forEach(rating -> ratingsA.put(rating.lineCode(), rating.currentA()));
        FeederOptions options = FeederOptions.DEFAULTS
                .with(FeederOptions.LoadModel.valueOf(spec.loadModel().name()))
                .with(generation(spec, engine))
                .withRatingsA(ratingsA)
                .with(new FeederOptions.Fallbacks(
                        spec.siteHz().isPresent() ? spec.siteHz().getAsDouble() : null,
                        spec.unsupplied() == FeederSpec.Unsupplied.DROP,
                        spec.unratedLines() == FeederSpec.UnratedLines.ESTIMATE));
        if (spec.frequencyHz().isPresent()) {
            options = options.withFrequencyHz(spec.frequencyHz().getAsDouble());
        }
        if (spec.nominalV().isPresent()) {
            options = options.withNominalV(spec.nominalV().getAsDouble());
        }
        if (spec.source() instanceof FeederSpec.Source.Fixed fixed) {
            options = options.withSourcePu(fixed.pu());
        } else if (spec.source() instanceof FeederSpec.Source.Range range) {
            options = options.withSourcePu(range.maxPu());
        }
        for (FeederOptions.Addition added : connections.keySet()) {
            options = options.with(added);
        }
        if (coordination.bus() != null) {
            options = options.with(new FeederOptions.Addition(Pools.CENTRAL_BATTERY, coordination.bus()));
        }
        return new FeederKey(
                spec.file(), options, spec.tap(), spec.tapChanger(), spec.transformerSizes(), spec.cables());
    }

    private static FeederOptions.Generation generation(FeederSpec spec, Scenario.Engine engine) {
        if (!spec.generation()) {
            return FeederOptions.Generation.OFF;
        }
        return engine == Scenario.Engine.OPENDSS
                ? FeederOptions.Generation.IN_OPENDSS
                : FeederOptions.Generation.SCRIPT;
    }

    private static FeederOptions.Taps taps(FeederSpec spec) {
        FeederSpec.Tap tap = spec.tap();
        FeederSpec.TapChanger changer = spec.tapChanger();
        return new FeederOptions.Taps(
                tap == null
                        ? null
                        : new FeederOptions.OffLoadTap(tap.transformers(), tap.ratio(), tap.location()::problem),
                changer == null
                        ? null
                        : new FeederOptions.TapChanger(
                                changer.transformers(),
                                changer.positions(),
                                changer.step(),
                                changer.targetPu(),
                                changer.band(),
                                changer.delayS(),
                                changer.outlastsStep(),
                                changer.location()::problem));
    }

    private static FeederOptions.Reinforcement reinforcement(FeederSpec spec) {
        return new FeederOptions.Reinforcement(
                spec.transformerSizes().stream()
                        .map(size -> new FeederOptions.TransformerSize(
                                size.transformer(), size.kva(), size.location()::problem))
                        .toList(),
                spec.cables().stream()
                        .map(cable -> new FeederOptions.Cable(
                                cable.along(),
                                cable.replace(),
                                cable.type().name().toLowerCase(Locale.ROOT),
                                cable.type().ohmsPerKm(),
                                cable.type().henriesPerKm(),
                                cable.type().ratingA(),
                                cable.location()::problem))
                        .toList());
    }

    private FeederOptions.Origins origins(FeederSpec spec, Coordination coordination) {
        Map<String, FeederOptions.Origin> lineCodes = new HashMap<>();
        spec.ratings().forEach(rating -> lineCodes.put(rating.lineCode(), rating.location()::problem));
        Map<String, FeederOptions.Origin> additions = new HashMap<>();
        additions.put(Pools.CENTRAL_BATTERY, coordination.location()::problem);
        connections.forEach((added, location) -> additions.put(added.name(), location::problem));
        return new FeederOptions.Origins(lineCodes, additions);
    }

    @Override
    public synchronized void close() {
        grids.values().forEach(Grid::close);
        feeders.values().forEach(Feeder::close);
    }
}
