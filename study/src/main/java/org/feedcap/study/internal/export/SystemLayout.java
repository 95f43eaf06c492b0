package org.feedcap.study.internal.export;

import static org.feedcap.fmu.internal.runtime.FeederLayout.GRID_KVAR;
import static org.feedcap.fmu.internal.runtime.FeederLayout.GRID_KW;
import static org.feedcap.fmu.internal.runtime.FeederLayout.SOURCE_PU;
import static org.feedcap.fmu.internal.runtime.FeederLayout.VOLTAGE_PU;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.SystemArchive;
import org.feedcap.fmu.internal.archive.SystemArchive.Component;
import org.feedcap.fmu.internal.archive.VariableNames;
import org.feedcap.fmu.internal.exporter.FeederExporter;
import org.feedcap.fmu.internal.runtime.FeederLayout;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.feedcap.study.internal.run.PreparedCase;

/**
 * Lays a scenario out as a system: the profiles feed each household, which trades power for voltage with the feeder.
 */
final class SystemLayout {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    private static final String CAP = HouseholdParameters.FEED_IN_CAP.name();

    private final Case studied;
    private final PreparedCase.FirstRun firstRun;
    private final Consumer<String> notes;
    private final List<Household> households;
    private final List<String> prefixes;
    private final ProfileExport profileExport;
    private final SystemArchive system;
    private final Map<String, Double> fixedPrices = new HashMap<>();
    private final List<String> changingPrices = new ArrayList<>();

    SystemLayout(Case studied, PreparedCase.FirstRun firstRun, Consumer<String> notes) {
        this.studied = studied;
        this.firstRun = firstRun;
        this.notes = notes;
        households = firstRun.population().asConfigured();
        prefixes = households.stream()
                .map(Household::name)
                .map(VariableNames.flat()::claim)
                .toList();
        Period period = firstRun.scenario().period();
        profileExport = new ProfileExport(studied.file(), period);
        String summary = "Scenario " + firstRun.scenario().id() + ". Time zero is " + period.time(0) + ".";
        system = new SystemArchive(studied.name(), summary, period.stepS(), (period.steps() + 1L) * period.stepS());
    }

    SystemArchive system() {
        HouseholdFmus fmus = new HouseholdFmus(firstRun.setup());
        ExportRestrictions.requireNone(firstRun, households, fmus);
        noteLag(fmus);
        Component profiles = system.add("profiles", record().finish(studied.name()), List.of());
        Feeder feeder = firstRun.feeder();
        Component grid = feeder == null
                ? null
                : system.add("feeder", FeederExporter.archive(feeder, studied.name(), FmiVersion.FMI_2), List.of());
        if (grid != null && firstRun.setup().sourcePu() != null) {
            system.connect(profiles, SOURCE_PU, grid, SOURCE_PU);
        }
        List<Component> controllers = addHouseholds(fmus.assign(households, fixedPrices));
        for (int i = 0; i < households.size(); i++) {
            Component household = controllers.get(i);
            String prefix = prefixes.get(i) + ".";
            for (String input : List.of("pv_kw", "load_kw", "load_kvar")) {
                system.connect(profiles, prefix + input, household, input);
            }
            changingPrices.forEach(price -> system.connect(profiles, price, household, price));
            if (households.get(i).changingCap() != null) {
                system.connect(profiles, prefix + CAP, household, CAP);
            }
            if (grid != null) {
                system.connect(household, GRID_KW, grid, prefix + GRID_KW);
                system.connect(household, GRID_KVAR, grid, prefix + GRID_KVAR);
                system.connect(grid, prefix + VOLTAGE_PU, household, VOLTAGE_PU);
            }
            if (grid != null && hasSeveralLoads(i)) {
                system.connect(profiles, prefix + "earlier_load_kw", grid, prefix + FeederLayout.LOAD_KW);
                system.connect(profiles, prefix + "earlier_load_kvar", grid, prefix + FeederLayout.LOAD_KVAR);
            }
        }
        return system;
    }

    private boolean hasSeveralLoads(int household) {
        Feeder feeder = firstRun.feeder();
        return feeder != null && feeder.customers().get(household).loads().size() > 1;
    }

    private void noteLag(HouseholdFmus fmus) {
        if (IntStream.range(0, households.size()).anyMatch(i -> fmus.inverter(households.get(i), i)
                .filter(InverterValues::readsVoltage)
                .isPresent())) {
            notes.accept("The inverters follow their voltage with a lag of " + InverterValues.LAG_STEPS
                    + " steps (voltage_lag_s), while a study settles them within each step. After a quick change"
                    + " the two differ.");
        }
    }

    private List<Component> addHouseholds(List<HouseholdFmus.Assignment> assignments) {
        List<Component> controllers = new ArrayList<>();
        List<String> renamed = new ArrayList<>();
        for (int i = 0; i < households.size(); i++) {
            String name = households.get(i).name();
            Component household = system.add(
                    name, assignments.get(i).fmu(), assignments.get(i).parameters());
            controllers.add(household);
            if (!household.name().equals(name)) {
                renamed.add("'" + name + "' is " + household.name());
            }
        }
        if (!renamed.isEmpty()) {
            notes.accept("Masters want plain names for components, so " + ExportRestrictions.listed(renamed) + ".");
        }
        if (assignments.stream().anyMatch(assignment -> !assignment.parameters().isEmpty())) {
            notes.accept("Households that differ share an FMU, so the master must apply the system's parameter"
                    + " bindings. libcosim does; FMPy's simulate_ssp does not.");
        }
        return controllers;
    }

    private ProfileExport record() {
        SimulationSetup setup = firstRun.setup();
        for (int i = 0; i < households.size(); i++) {
            Household.Pv pv = households.get(i).pv();
            Household.Load load = households.get(i).load();
            String prefix = prefixes.get(i) + ".";
            profileExport.add(
                    ProfileExport.output(prefix + "pv_kw", "kW", "PV power available."),
                    pv == null ? load.kw() : pv.profile(),
                    pv == null ? 0 : pv.kwPerUnit(),
                    households.get(i).pvLimitKw());
            profileExport.add(ProfileExport.output(prefix + "load_kw", "kW", "Active demand."), load.kw(), 1, NO_LIMIT);
            profileExport.add(
                    ProfileExport.output(prefix + "load_kvar", "kvar", "Reactive demand."),
                    load.kvar(),
                    load.kvarFactor(),
                    NO_LIMIT);
            if (pv != null && households.get(i).changingCap() instanceof Household.CapSeries series) {
                profileExport.add(
                        ProfileExport.output(prefix + CAP, "", "Highest net export as a share of the kWp."),
                        series.limit().values(),
                        series.limit().perKwp() ? 1 : 1 / pv.kwp(),
                        NO_LIMIT);
            }
            if (hasSeveralLoads(i)) {
                profileExport.addLate(
                        ProfileExport.output(prefix + "earlier_load_kw", "kW", "Active demand of the step before."),
                        load.kw(),
                        1);
                profileExport.addLate(
                        ProfileExport.output(
                                prefix + "earlier_load_kvar", "kvar", "Reactive demand of the step before."),
                        load.kvar(),
                        load.kvarFactor());
            }
        }
        recordPrice("buy_price", setup.buyPrice(), "Price of imported energy.");
        recordPrice("sell_price", setup.sellPrice(), "Price of exported energy.");
        Profile sourcePu = setup.sourcePu();
        if (sourcePu != null) {
            profileExport.addLate(
                    ProfileExport.output(SOURCE_PU, "", "Source voltage of the step before."), sourcePu, 1);
        }
        return profileExport;
    }

    private void recordPrice(String name, Profile price, String description) {
        if (price.resolutionS() == 0) {
            double[] only = new double[1];
            price.fill(0, 1, only);
            fixedPrices.put(name, only[0]);
        } else {
            profileExport.add(ProfileExport.output(name, "1/kWh", description), price, 1, NO_LIMIT);
            changingPrices.add(name);
        }
    }
}
