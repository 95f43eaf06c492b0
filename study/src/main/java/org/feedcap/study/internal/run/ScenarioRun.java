package org.feedcap.study.internal.run;

import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.compliance.ComplianceChecker;
import org.feedcap.simulation.internal.compliance.LimitRules;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.jspecify.annotations.Nullable;

/**
 * One run of one scenario, ready to simulate.
 *
 * @param run counted from 0; runs differ in who owns what
 * @param feeder null in an energy-only study
 */
record ScenarioRun(SimulationSetup setup, int run, Population population, @Nullable OnFeeder feeder) {
    /**
     * What only a run on a feeder has.
     *
     * @param whyOpenDss why {@code auto} did not take the reduced engine; null if it did, or was not asked
     */
    record OnFeeder(
            FeederSpec spec, LimitRules rules, ComplianceChecker.Ambient ambient, @Nullable String whyOpenDss) {}

    Scenario scenario() {
        return setup.scenario();
    }

    ScenarioRun on(Grid other) {
        return new ScenarioRun(setup.on(other), run, population, feeder);
    }
}
