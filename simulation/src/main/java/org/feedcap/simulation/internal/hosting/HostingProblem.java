package org.feedcap.simulation.internal.hosting;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.compliance.ComplianceChecker;
import org.feedcap.simulation.internal.compliance.LimitRules;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.qsts.SimulationSetup;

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
        HostingSpec other = new HostingSpec(
                method,
                spec.resolutionKwp(),
                spec.maxKwp(),
                spec.draws(),
                spec.curtailmentBudget(),
                spec.budgetFor(),
                spec.location());
        return new HostingProblem(setup, households, other, rules, ambient, hints);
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
