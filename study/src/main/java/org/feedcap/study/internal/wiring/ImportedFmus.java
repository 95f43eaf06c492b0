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
import org.feedcap.fmu.internal.importer.HouseholdRatings;
import org.feedcap.fmu.internal.importer.ImportedController;
import org.feedcap.fmu.internal.importer.ImportedFmu;
import org.feedcap.fmu.internal.importer.LinkedFmu;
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

/** The imported FMUs of a study. Each file is opened once, however many households and scenarios name it. */
final class ImportedFmus implements AutoCloseable {
    private static final double NOMINAL_V_WITHOUT_FEEDER = 230;

    private final Consumer<String> notes;
    private final Map<Path, ImportedFmu> fmus = new LinkedHashMap<>();
    private final Map<StrategySpec.ImportedFmu, LinkedFmu> wirings = new HashMap<>();
    private final Map<StrategySpec.ImportedFmu, BadInputException> refused = new HashMap<>();
    private final Map<Feeder, Map<String, Double>> nominalVolts = new IdentityHashMap<>();

    ImportedFmus(Consumer<String> notes) {
        this.notes = notes;
    }

    synchronized LinkedFmu wiring(StrategySpec.ImportedFmu spec) {
        if (refused.containsKey(spec)) {
            throw refused.get(spec);
        }
        try {
            return wirings.computeIfAbsent(spec, unused -> fmus.computeIfAbsent(
                            spec.file().toAbsolutePath().normalize(), path -> ImportedFmu.open(spec.file()))
                    .wire(mapping(spec), notes));
        } catch (BadInputException e) {
            refused.put(spec, e);
            throw e;
        }
    }

    LinkedFmu check(Household household, StrategySpec.ImportedFmu spec, SimulationSetup setup) {
        LinkedFmu wiring = wiring(spec);
        Period period = setup.scenario().period();
        wiring.check(ratings(household, setup), (double) period.startEpochS(), period.stepS());
        if (wiring.readsVoltage() && setup.grid() == null) {
            notes.accept(spec.name() + ": There is no feeder, so its voltage input stays at 1 pu, or 230 V.");
        }
        return wiring;
    }

    ImportedController create(Household household, StrategySpec.ImportedFmu spec, SimulationSetup setup) {
        return wiring(spec).create(ratings(household, setup));
    }

    private HouseholdRatings ratings(Household household, SimulationSetup setup) {
        Grid grid = setup.grid();
        return new HouseholdRatings(
                household.name(),
                HouseholdSettings.of(household, Map.of(), setup.scenario()),
                grid == null ? NOMINAL_V_WITHOUT_FEEDER : nominalV(grid.feeder(), household),
                setup.scenario().period().zone());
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
