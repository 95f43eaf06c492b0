package org.feedcap.study.internal.run;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.compliance.ComplianceChecker;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.grid.GridRun;
import org.feedcap.simulation.internal.hosting.CriticalWindows;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.Block;
import org.feedcap.simulation.internal.qsts.QstsLoop;
import org.feedcap.simulation.internal.qsts.Simulation;
import org.feedcap.simulation.internal.qsts.TotalPower;
import org.feedcap.simulation.internal.recording.ChartRecorder;
import org.feedcap.simulation.internal.recording.SeriesRecorder;
import org.feedcap.simulation.internal.results.ChartData;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.SeriesBlock;
import org.jspecify.annotations.Nullable;

/** Follows one run through the time loop, as configured, and keeps what its results are made of. */
final class RunObserver {
    private final ScenarioRun scenarioRun;
    private final Simulation simulation;
    private final TotalPower total;
    private final CriticalWindows hints;
    private final @Nullable ComplianceChecker checker;
    private final @Nullable EngineCheck check;
    private final @Nullable ChartRecorder recorder;
    private double lossesKwh;
    private long unconvergedSteps;

    /**
     * What is left of a run once its time loop is over.
     *
     * @param compliance null in an energy-only study
     * @param check null unless the reduced engine solved it
     * @param chartData null unless the report draws this run
     */
    record Finished(
            ScenarioRun scenarioRun,
            Energy energy,
            List<HouseholdResult> households,
            @Nullable Compliance compliance,
            double lossesKwh,
            long unconvergedSteps,
            long tapChanges,
            @Nullable EngineCheck check,
            CriticalWindows hints,
            @Nullable ChartData chartData) {}

    RunObserver(
            ScenarioRun scenarioRun, QstsLoop loop, @Nullable Consumer<SeriesBlock> seriesWriter, boolean detailed) {
        this.scenarioRun = scenarioRun;
        Scenario scenario = scenarioRun.scenario();
        Windows windows = new Windows(scenario.period());
        List<Household> households = scenarioRun.population().asConfigured();
        simulation = loop.add(
                scenarioRun.setup(),
                households,
                new Simulation.Scope(
                        null,
                        household -> true,
                        seriesWriter != null,
                        detailed ? ChartRecorder.traced(households) : Set.of()));
        total = new TotalPower(simulation);
        simulation.observeSideBySide(total);
        hints = new CriticalWindows(windows);
        check = simulation.checkEngine(scenario.seed());
        ScenarioRun.OnFeeder feeder = scenarioRun.feeder();
        checker = feeder == null ? null : ComplianceChecker.inFull(feeder.rules(), windows, feeder.ambient());
        if (checker != null) {
            simulation.observeSideBySide(block -> checkLimits());
        }
        if (checker != null && isSearched()) {
            simulation.observe(this::rankHints);
        }
        recorder = detailed ? new ChartRecorder(scenario, simulation, total) : null;
        if (recorder != null) {
            simulation.observe(recorder);
        }
        if (seriesWriter != null) {
            simulation.observe(new SeriesRecorder(simulation, scenario.period(), seriesWriter));
        }
    }

    private boolean isSearched() {
        return scenarioRun.scenario().hosting() != null
                || scenarioRun.scenario().remedies() != null;
    }

    private void checkLimits() {
        IntervalValues intervals = simulation.intervals();

        Objects.requireNonNull(checker).add(intervals, null, isSearched() ? hints : null);
        for (int i = 0; i < intervals.count; i++) {
            lossesKwh += intervals.lossesKw[i] * (Windows.INTERVAL_S / 3600.0);
            unconvergedSteps += (long) intervals.unconvergedSteps[i];
        }
    }

    private void rankHints(Block block) {
        hints.rank("export", block, total.gridKw(), -1);
        List<Integer> owners = scenarioRun.population().newPvOwners();
        if (!owners.isEmpty()) {
            hints.rank("sun", block, simulation.households().get(owners.get(0)).pvPerUnit, 1);
        }
    }

    Finished finish() {
        GridRun gridRun = simulation.gridRun();
        return new Finished(
                scenarioRun,
                total.energy(),
                simulation.withoutLamps(simulation.energies()),
                checker == null ? null : checker.compliance(),
                lossesKwh,
                unconvergedSteps,
                gridRun == null ? 0 : gridRun.positions().tapChanges(),
                check,
                hints,
                recorder == null ? null : recorder.finish());
    }
}
