package org.feedcap.study.internal.imported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.study.internal.imported.TestFmus.DAY;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.exporter.HouseholdExporter;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.qsts.Control;
import org.feedcap.simulation.internal.qsts.HouseholdRun;
import org.feedcap.simulation.internal.qsts.QstsLoop;
import org.feedcap.simulation.internal.qsts.Simulation;
import org.feedcap.simulation.internal.qsts.StepController;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.study.internal.run.PreparedCase;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** An operator allows 1 kW from 11:00 to 13:00. By hand, 4 kW of the surplus of 5 kW are then too much. */
@EnabledIf("org.feedcap.study.internal.imported.TestFmus#runHere")
class ChangingCapTest {
    private static final Control OPERATOR = new Control() {
        @Override
        public Optional<StepController> stepController(List<HouseholdRun> households) {
            double[] capKw = households.get(0).controlledCapKw();
            return Optional.of((block, from, to) -> Arrays.fill(capKw, 11, 13, 1));
        }
    };

    @TempDir
    Path folder;

    @Test
    void reachesAnFmuWhoseCapIsTunable() {
        HouseholdExporter.export("self-consumption", FmiVersion.FMI_2, List.of(), folder.resolve("mine.fmu"));
        HouseholdResult result = run();

        assertThat(result.energy().curtailedKwh()).isCloseTo(2 * 4, within(1e-9));
        assertThat(result.fmuCheck().cap()).isNull();
    }

    @Test
    void isReportedAsBrokenWhereTheCapIsFixed() {
        String description = TestFmus.with(TestFmus.UNRULY, "feed_in_cap", 11, "parameter", "Real");
        TestFmus.pack(folder.resolve("mine.fmu"), TestFmus.unruly(description));
        HouseholdResult result = run();

        assertThat(result.fmuCheck().cap().steps()).isEqualTo(2);
        assertThat(result.fmuCheck().cap().worstKw()).isCloseTo(4, within(1e-9));
    }

    private HouseholdResult run() {
        TestFmus.writeDay(folder);
        Path file = Studies.write(folder, "case.yaml", Studies.SITE + DAY + "    strategy: {fmu: mine.fmu}\n");
        try (PreparedCase prepared = new PreparedCase(CaseReader.read(file, List.of()));
                Workers workers = new Workers(1)) {
            PreparedCase.FirstRun firstRun = prepared.firstRuns().get(0);
            Windows windows = new Windows(firstRun.scenario().period());
            try (QstsLoop loop = new QstsLoop(windows, 2, workers)) {
                Simulation simulation = loop.add(
                        firstRun.setup().withoutFeeder(List.of(OPERATOR)),
                        firstRun.population().asConfigured(),
                        Simulation.Scope.WHOLE);
                loop.run(0, windows.count(), share -> {});
                return simulation.energies().get(0);
            }
        }
    }
}
