package org.feedcap.study.internal.wiring;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.fmu.internal.importer.HouseholdRatings;
import org.feedcap.fmu.internal.importer.ImportOptions;
import org.feedcap.fmu.internal.importer.ImportedFmu;
import org.feedcap.fmu.internal.importer.LinkedFmu;
import org.feedcap.fmu.internal.importer.SimulatedTime;
import org.feedcap.fmu.internal.importer.VariableMapping;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.HouseholdSettings;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.jspecify.annotations.Nullable;

/** The imported FMUs of a study. Each file is opened once, however many households and scenarios name it. */
final class ImportedFmus implements AutoCloseable {
    private static final double NOMINAL_V_WITHOUT_FEEDER = 230;

    private final Consumer<String> notes;
    private @Nullable Consumer<String> log;
    private final Map<Path, ImportedFmu> fmus = new LinkedHashMap<>();
    private final Map<StrategySpec.ImportedFmu, LinkedFmu> linked = new HashMap<>();
    private final Map<StrategySpec.ImportedFmu, BadInputException> refused = new HashMap<>();
    private final Map<Feeder, Map<String, Double>> nominalVolts = new IdentityHashMap<>();

    ImportedFmus(Consumer<String> notes) {
        this.notes = notes;
    }

    /** Counts for the files that are opened from now on. */
    synchronized void showLog(Consumer<String> lines) {
        log = lines;
    }

    synchronized LinkedFmu link(StrategySpec.ImportedFmu spec) {
        if (refused.containsKey(spec)) {
            throw refused.get(spec);
        }
        try {
            return linked.computeIfAbsent(spec, unused -> fmus.computeIfAbsent(
                            spec.file().toAbsolutePath().normalize(), path -> ImportedFmu.open(spec.file(), log))
                    .link(mapping(spec), new ImportOptions(spec.stepS(), spec.timeoutS(), spec.python()), notes));
        } catch (BadInputException e) {
            refused.put(spec, e);
            throw e;
        }
    }

    void check(Household household, StrategySpec.ImportedFmu spec, SimulationSetup setup) {
        LinkedFmu fmu = link(spec);
        fmu.check(ratings(household, setup), time(setup));
        if (household.changingCap() != null && !fmu.followsCap()) {
            notes.accept(
                    spec.name()
                            + ": It has no input or tunable parameter feed_in_cap, so it is not told the cap, which changes. FeedCap checks the cap but does not enforce it.");
        }
        if (fmu.readsVoltage() && setup.grid() == null) {
            notes.accept(spec.name() + ": There is no feeder, so its voltage input stays at 1 pu, or 230 V.");
        }
    }

    HouseholdController create(
            Household household, StrategySpec.ImportedFmu spec, SimulationSetup setup, StrategyContext context) {
        return link(spec).create(ratings(household, setup), time(setup), context);
    }

    private static SimulatedTime time(SimulationSetup setup) {
        Period period = setup.scenario().period();
        return new SimulatedTime(
                (double) period.startEpochS(), (double) period.endEpochS(), period.stepS(), period.zone());
    }

    private HouseholdRatings ratings(Household household, SimulationSetup setup) {
        Grid grid = setup.grid();
        return new HouseholdRatings(
                household.name(),
                HouseholdSettings.of(household, Map.of(), setup.scenario()),
                grid == null ? NOMINAL_V_WITHOUT_FEEDER : nominalV(grid.feeder(), household));
    }

    private synchronized double nominalV(Feeder feeder, Household household) {
        Map<String, Double> byName = nominalVolts.computeIfAbsent(feeder, unused -> feeder.customers().stream()
                .collect(Collectors.toMap(Customer::name, Customer::nominalV)));
        return Objects.requireNonNull(byName.get(household.name()));
    }

    private static VariableMapping mapping(StrategySpec.ImportedFmu spec) {
        Map<String, VariableMapping.Entry> variables = new LinkedHashMap<>();
        spec.variables()
                .forEach((ours, theirs) -> variables.put(
                        ours,
                        new VariableMapping.Entry(
                                theirs.name(), theirs.unit(), theirs.sign(), place(theirs.location()))));
        return new VariableMapping(variables, spec.parameters(), place(spec.location()));
    }

    private static VariableMapping.Place place(Location location) {
        return new VariableMapping.Place(location.file(), location.line());
    }

    synchronized List<Path> files() {
        return List.copyOf(fmus.keySet());
    }

    @Override
    public synchronized void close() {
        fmus.values().forEach(ImportedFmu::close);
    }
}
