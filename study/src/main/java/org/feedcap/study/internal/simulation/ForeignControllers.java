package org.feedcap.study.internal.simulation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.feedcap.dss.internal.Customer;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.fmu.internal.foreign.ForeignFmu;
import org.feedcap.fmu.internal.foreign.ForeignHousehold;
import org.feedcap.fmu.internal.foreign.Mapping;
import org.feedcap.fmu.internal.foreign.Premises;
import org.feedcap.fmu.internal.foreign.Wiring;
import org.feedcap.input.BadInputException;
import org.feedcap.study.internal.casefile.Location;
import org.feedcap.study.internal.casefile.Period;
import org.feedcap.study.internal.casefile.StrategySpec;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.homes.Home;

/** The foreign FMUs of a study. Each file is opened once, however many households and scenarios name it. */
final class ForeignControllers implements AutoCloseable {
    private static final double NOMINAL_V_WITHOUT_FEEDER = 230;

    private final Consumer<String> notes;
    private final Map<Path, ForeignFmu> fmus = new LinkedHashMap<>();
    private final Map<StrategySpec.ForeignFmu, Wiring> wirings = new HashMap<>();
    private final Map<StrategySpec.ForeignFmu, BadInputException> refused = new HashMap<>();
    private final Map<Feeder, Map<String, Double>> nominalVolts = new IdentityHashMap<>();

    ForeignControllers(Consumer<String> notes) {
        this.notes = notes;
    }

    synchronized Wiring wiring(StrategySpec.ForeignFmu spec) {
        if (refused.containsKey(spec)) {
            throw refused.get(spec);
        }
        try {
            return wirings.computeIfAbsent(spec, unused -> fmus.computeIfAbsent(
                            spec.file().toAbsolutePath().normalize(), path -> ForeignFmu.open(spec.file()))
                    .wire(mapping(spec), notes));
        } catch (BadInputException e) {
            refused.put(spec, e);
            throw e;
        }
    }

    Wiring check(Home home, StrategySpec.ForeignFmu spec, Setup setup) {
        Wiring wiring = wiring(spec);
        Period period = setup.scenario().period();
        wiring.check(premises(home, setup), (double) period.startEpochS(), period.stepS());
        if (wiring.readsVoltage() && setup.grid() == null) {
            notes.accept(spec.name() + ": There is no feeder, so its voltage input stays at 1 pu, or 230 V.");
        }
        return wiring;
    }

    ForeignHousehold create(Home home, StrategySpec.ForeignFmu spec, Setup setup) {
        return wiring(spec).create(premises(home, setup));
    }

    private Premises premises(Home home, Setup setup) {
        Grid grid = setup.grid();
        return new Premises(
                home.name(),
                HomeSettings.of(home, Map.of(), setup.scenario()),
                grid == null ? NOMINAL_V_WITHOUT_FEEDER : nominalV(grid.feeder(), home),
                setup.scenario().period().zone());
    }

    private synchronized double nominalV(Feeder feeder, Home home) {
        Map<String, Double> byName = nominalVolts.computeIfAbsent(feeder, unused -> feeder.customers().stream()
                .collect(Collectors.toMap(Customer::name, Customer::nominalV)));
        return Objects.requireNonNull(byName.get(home.name()));
    }

    private static Mapping mapping(StrategySpec.ForeignFmu spec) {
        Map<String, Mapping.Entry> variables = new LinkedHashMap<>();
        spec.variables()
                .forEach((ours, theirs) -> variables.put(
                        ours,
                        new Mapping.Entry(theirs.name(), theirs.unit(), theirs.sign(), place(theirs.location()))));
        return new Mapping(variables, spec.parameters(), place(spec.location()));
    }

    private static Mapping.Place place(Location location) {
        return new Mapping.Place(location.file(), location.line());
    }

    synchronized List<Path> files() {
        return List.copyOf(fmus.keySet());
    }

    @Override
    public synchronized void close() {
        fmus.values().forEach(ForeignFmu::close);
    }
}
