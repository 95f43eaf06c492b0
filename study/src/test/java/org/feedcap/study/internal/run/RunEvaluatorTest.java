package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.parallel.ProgressShare;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.results.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunEvaluatorTest {
    /** The recorded household is stepped singly and the others in rows, so this also holds the two paths together. */
    @Test
    void recordingChartsChangesNoFigure(@TempDir Path folder) {
        Studies.writeStreet(folder, 6, 90, 250, 400);
        Path file = Studies.write(
                folder,
                "case.yaml",
                Studies.SITE
                        + """
                period: {start: 2023-06-19, days: 3, step: 5min}
                feeder: street.dss
                households: [{pv: {kwp: 9}, battery: {kwh: 3}, feed_in_cap: 60%}]
                """);
        RunResult recorded = evaluate(file, Set.of("base"));
        RunResult plain = evaluate(file, Set.of());

        assertThat(recorded.chartData()).isNotNull();
        assertThat(plain.chartData()).isNull();
        assertThat(recorded.households()).isEqualTo(plain.households());
        assertThat(recorded.grid()).isEqualTo(plain.grid());
    }

    private static RunResult evaluate(Path file, Set<String> detailed) {
        try (StudyInputs studyInputs = new StudyInputs();
                Workers workers = new Workers(1)) {
            return new RunEvaluator(studyInputs, workers, scenarioRun -> null, detailed, stage -> {})
                    .evaluate(
                            studyInputs.prepare(CaseReader.read(file, List.of()).scenarios()),
                            ProgressShare.reportingTo(share -> {}))
                    .get(0);
        }
    }
}
