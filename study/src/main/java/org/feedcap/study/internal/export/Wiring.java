package org.feedcap.study.internal.export;

import static org.feedcap.fmu.internal.guest.FeederLayout.GRID_KVAR;
import static org.feedcap.fmu.internal.guest.FeederLayout.GRID_KW;
import static org.feedcap.fmu.internal.guest.FeederLayout.SOURCE_PU;
import static org.feedcap.fmu.internal.guest.FeederLayout.VOLTAGE_PU;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.fmu.internal.FeederExporter;
import org.feedcap.fmu.internal.FmiVersion;
import org.feedcap.fmu.internal.archive.Names;
import org.feedcap.fmu.internal.archive.SystemArchive;
import org.feedcap.fmu.internal.archive.SystemArchive.Component;
import org.feedcap.study.internal.Rehearsal;
import org.feedcap.study.internal.casefile.Case;
import org.feedcap.study.internal.casefile.Period;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.profiles.Profile;
import org.feedcap.study.internal.simulation.Setup;

/** Lays a scenario out as a system: the profiles feed each household, which trades power for voltage with the feeder. */
final class Wiring {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private final Case studied;
    private final Rehearsal.Stage stage;
    private final Consumer<String> notes;
    private final List<Home> homes;
    private final List<String> prefixes;
    private final Recording recording;
    private final SystemArchive system;
    private final Map<String, Double> fixedPrices = new HashMap<>();
    private final List<String> changingPrices = new ArrayList<>();

    Wiring(Case studied, Rehearsal.Stage stage, Consumer<String> notes) {
        this.studied = studied;
        this.stage = stage;
        this.notes = notes;
        homes = stage.settlement().asConfigured();
        prefixes = homes.stream().map(Home::name).map(Names.flat()::claim).toList();
        Period period = stage.scenario().period();
        recording = new Recording(studied.file(), period);
        String summary = "Scenario " + stage.scenario().id() + ". Time zero is " + period.time(0) + ".";
        system = new SystemArchive(studied.name(), summary, period.stepS(), (period.steps() + 1L) * period.stepS());
    }

    SystemArchive system() {
        HouseholdFmus fmus = new HouseholdFmus(stage.setup());
        Obstacles.requireNone(stage, homes, fmus);
        noteLag(fmus);
        Component profiles = system.add("profiles", record().finish(studied.name()), List.of());
        Feeder feeder = stage.feeder();
        Component grid = feeder == null
                ? null
                : system.add("feeder", FeederExporter.archive(feeder, studied.name(), FmiVersion.FMI_2), List.of());
        if (grid != null && stage.setup().sourcePu() != null) {
            system.connect(profiles, SOURCE_PU, grid, SOURCE_PU);
        }
        List<Component> controllers = addHouseholds(fmus.share(homes, fixedPrices));
        for (int i = 0; i < homes.size(); i++) {
            Component household = controllers.get(i);
            String prefix = prefixes.get(i) + ".";
            for (String input : List.of("pv_kw", "load_kw", "load_kvar")) {
                system.connect(profiles, prefix + input, household, input);
            }
            changingPrices.forEach(price -> system.connect(profiles, price, household, price));
            if (grid != null) {
                system.connect(household, GRID_KW, grid, prefix + GRID_KW);
                system.connect(household, GRID_KVAR, grid, prefix + GRID_KVAR);
                system.connect(grid, prefix + VOLTAGE_PU, household, VOLTAGE_PU);
            }
        }
        return system;
    }

    private void noteLag(HouseholdFmus fmus) {
        if (IntStream.range(0, homes.size()).anyMatch(i -> fmus.inverter(homes.get(i), i)
                .filter(InverterValues::readsVoltage)
                .isPresent())) {
            notes.accept("The inverters follow their voltage with a lag of " + InverterValues.LAG_STEPS
                    + " steps (voltage_lag_s), while a study settles them within each step. After a quick change"
                    + " the two differ.");
        }
    }

    private List<Component> addHouseholds(List<HouseholdFmus.Share> shares) {
        List<Component> controllers = new ArrayList<>();
        List<String> renamed = new ArrayList<>();
        for (int i = 0; i < homes.size(); i++) {
            String name = homes.get(i).name();
            Component household =
                    system.add(name, shares.get(i).fmu(), shares.get(i).parameters());
            controllers.add(household);
            if (!household.name().equals(name)) {
                renamed.add("'" + name + "' is " + household.name());
            }
        }
        if (!renamed.isEmpty()) {
            notes.accept("Masters want plain names for components, so " + Obstacles.listed(renamed) + ".");
        }
        if (shares.stream().anyMatch(share -> !share.parameters().isEmpty())) {
            notes.accept("Households that differ share an FMU, so the master must apply the system's parameter"
                    + " bindings. libcosim does; FMPy's simulate_ssp does not.");
        }
        return controllers;
    }

    private Recording record() {
        Setup setup = stage.setup();
        for (int i = 0; i < homes.size(); i++) {
            Home.Pv pv = homes.get(i).pv();
            Home.Load load = homes.get(i).load();
            String prefix = prefixes.get(i) + ".";
            recording.add(
                    Recording.output(prefix + "pv_kw", "kW", "PV power available."),
                    pv == null ? load.kw() : pv.profile(),
                    pv == null ? 0 : pv.kwPerUnit(),
                    homes.get(i).pvLimitKw());
            recording.add(Recording.output(prefix + "load_kw", "kW", "Active demand."), load.kw(), 1, NO_LIMIT);
            recording.add(
                    Recording.output(prefix + "load_kvar", "kvar", "Reactive demand."),
                    load.kvar(),
                    load.kvarFactor(),
                    NO_LIMIT);
        }
        recordPrice("buy_price", setup.buyPrice(), "Price of imported energy.");
        recordPrice("sell_price", setup.sellPrice(), "Price of exported energy.");
        Profile sourcePu = setup.sourcePu();
        if (sourcePu != null) {
            recording.addLate(Recording.output(SOURCE_PU, "", "Source voltage of the step before."), sourcePu);
        }
        return recording;
    }

    private void recordPrice(String name, Profile price, String description) {
        if (price.resolutionS() == 0) {
            double[] only = new double[1];
            price.fill(0, 1, only);
            fixedPrices.put(name, only[0]);
        } else {
            recording.add(Recording.output(name, "1/kWh", description), price, 1, NO_LIMIT);
            changingPrices.add(name);
        }
    }
}
