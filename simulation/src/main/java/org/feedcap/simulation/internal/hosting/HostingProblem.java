package org.feedcap.simulation.internal.hosting;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.profiles.internal.supply.ConstantProfile;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.compliance.ComplianceChecker;
import org.feedcap.simulation.internal.compliance.LimitRules;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.population.Nameplate;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.feedcap.simulation.internal.results.HouseholdResult;

/**
 * One run of a scenario, as a search sees it.
 *
 * @param hints where its own simulation came nearest to the limits
 */
public record HostingProblem(
        SimulationSetup setup,
        Population population,
        HostingSpec spec,
        LimitRules rules,
        ComplianceChecker.Ambient ambient,
        CriticalWindows hints) {
    Grid grid() {
        return Objects.requireNonNull(setup.grid());
    }

    Windows windows() {
        return grid().windows();
    }

    HostingProblem withMethod(HostingSpec.Method method, Population households) {
        return new HostingProblem(setup, households, spec.with(method, spec.basis()), rules, ambient, hints);
    }

    HostingProblem with(Population households, CriticalWindows otherHints) {
        return new HostingProblem(setup, households, spec, rules, ambient, otherHints);
    }

    /** Whether the households with new PV keep the curtailment budget. */
    boolean withinBudget(List<HouseholdResult> energies) {
        List<HouseholdResult> withNewPv = newPvOwners(energies);
        Stream<List<HouseholdResult>> groups = spec.budgetFor() == HostingSpec.BudgetFor.FEEDER
                ? Stream.of(withNewPv)
                : withNewPv.stream().map(List::of);
        return groups.allMatch(group -> HouseholdResult.curtailedShare(group) <= spec.curtailmentBudget());
    }

    List<HouseholdResult> newPvOwners(List<HouseholdResult> energies) {
        return population.newPvOwners().stream().map(energies::get).toList();
    }

    boolean isNameplate() {
        return spec.basis() == HostingSpec.Basis.NAMEPLATE;
    }

    /** The same question for one window of full sun, in the hottest air and at the highest source voltage. */
    HostingProblem nameplate() {
        Grid moment = grid().firstWindow();
        Profile sourcePu = setup.sourcePu();
        SimulationSetup fullSun = setup.on(moment)
                .with(
                        sourcePu == null
                                ? null
                                : new ConstantProfile(highest(
                                        sourcePu::fill, windows().period().steps())),
                        setup.sunKwPerKwp() == null ? null : Nameplate.FULL_SUN);
        Profile airC = new ConstantProfile(
                rules.limits().hotSpotC().isEmpty()
                        ? 0
                        : highest(ambient, windows().intervalCount()));
        CriticalWindows only = new CriticalWindows(moment.windows());
        only.rank("sun", Nameplate.FULL_SUN);
        return new HostingProblem(
                fullSun,
                Nameplate.of(population, moment.feeder()),
                spec.with(spec.method(), HostingSpec.Basis.NAMEPLATE),
                rules,
                airC::fill,
                only);
    }

    private static double highest(ComplianceChecker.Ambient series, int count) {
        double[] values = new double[count];
        series.fill(0, count, values);
        return Arrays.stream(values).max().orElseThrow();
    }

    /** A connection that was added for a request is judged only on the phases that a plant uses. */
    LimitRules rulesFor(List<Household> households) {
        List<Customer> customers = grid().feeder().customers();
        int first = population.size() - population.addedConnections();
        Set<Integer> ports = new HashSet<>();
        Set<String> buses = new HashSet<>();
        for (int place = first; place < population.size(); place++) {
            Household.Pv pv = households.get(place).pv();
            customers.get(place).ports().stream()
                    .filter(port -> pv == null || (pv.phase() > 0 && port.phaseNumber() != pv.phase()))
                    .forEach(port -> ports.add(port.index()));
            buses.add(customers.get(place).bus());
        }
        for (int place = 0; !buses.isEmpty() && place < customers.size(); place++) {
            if (place < first
                    || place >= population.size()
                    || households.get(place).pv() != null) {
                customers.get(place).loads().forEach(load -> buses.remove(load.bus()));
            }
        }
        return ports.isEmpty() ? rules : rules.without(ports, buses);
    }

    /** Equal for two problems if the same households would give the same results in both. */
    List<Object> circumstances() {
        Scenario scenario = setup.scenario();
        return Arrays.asList(
                grid(),
                setup.sourcePu(),
                setup.controls(),
                scenario.site(),
                scenario.weather(),
                scenario.weatherYield(),
                scenario.seed(),
                scenario.limits(),
                scenario.tariff(),
                scenario.coordination(),
                scenario.controllers());
    }
}
