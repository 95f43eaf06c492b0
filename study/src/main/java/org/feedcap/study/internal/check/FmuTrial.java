package org.feedcap.study.internal.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.scenario.internal.model.StrategySpec;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.QstsLoop;
import org.feedcap.simulation.internal.qsts.Simulation;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.feedcap.study.internal.run.PreparedCase.FirstRun;

/** Runs each imported FMU through the first day of one household, without the feeder, to see whether it fails. */
final class FmuTrial {
    private FmuTrial() {}

    /**
     * The failures, as sentences.
     *
     * @param tried is told of each FMU with its settings, so that none is tried twice
     */
    static List<String> failures(FirstRun firstRun, Set<Object> tried) {
        SimulationSetup alone = firstRun.setup().withoutFeeder(List.of());
        Windows windows = new Windows(firstRun.scenario().period());
        List<Household> largestFirst = firstRun.population().asConfigured().stream()
                .sorted(Comparator.comparingDouble(Household::pvKwp).reversed())
                .toList();
        List<String> failures = new ArrayList<>();
        for (Household household : largestFirst) {
            if (household.strategy() instanceof StrategySpec.ImportedFmu fmu
                    && tried.add(List.of(fmu, windows.period()))) {
                try (Workers workers = new Workers(1);
                        QstsLoop loop = new QstsLoop(windows, 1, workers)) {
                    loop.add(alone, List.of(household), Simulation.Scope.WHOLE);
                    loop.run(0, Math.min(windows.perDay(), windows.count()), share -> {});
                } catch (FmuFailure failure) {
                    failures.add("A run would stop. " + ("" + failure.getMessage()).replace("\n  ", " "));
                }
            }
        }
        return failures;
    }
}
