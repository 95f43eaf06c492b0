package org.feedcap.study.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feedcap.profiles.internal.supply.Profiles;
import org.feedcap.report.internal.ResultFiles;
import org.feedcap.report.internal.files.ResultFolder;
import org.feedcap.report.internal.page.ReportPage;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.parallel.ProgressShare;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.results.InputFile;
import org.feedcap.simulation.internal.results.PairedComparison;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.SeriesBlock;
import org.feedcap.simulation.internal.results.StudyResult;
import org.jspecify.annotations.Nullable;

/** Runs all that a case asks for and writes its results. */
public final class Study {
    private final Case studied;
    private final RunOptions options;
    private final Progress progress;
    private volatile String stage = "Reading";

    private Study(Case studied, RunOptions options, Progress progress) {
        this.studied = studied;
        this.options = options;
        this.progress = progress;
    }

    /**
     * Earlier results in the folder are replaced only when the new ones are complete.
     *
     * @throws org.feedcap.input.BadInputException if a feeder or a series cannot be used
     * @throws java.io.UncheckedIOException if the results cannot be written
     */
    public static StudyResult run(Case studied, RunOptions options, Progress progress) {
        return new Study(studied, options, progress).run();
    }

    private StudyResult run() {
        ProgressShare progressShare = ProgressShare.reportingTo(share -> progress.update(stage, share));
        progressShare.advance(0);
        try (StudyInputs studyInputs = new StudyInputs();
                Workers workers = new Workers(options.threads())) {
            if (options.fmuLog() != null) {
                studyInputs.showFmuLog(options.fmuLog());
            }
            List<ScenarioRun> scenarioRuns = studyInputs.prepare(studied.scenarios());
            progress.beforeStart(() -> OpenDssTime.of(scenarioRuns));
            List<InputFile> inputs = InputFile.all(studied.file(), studyInputs.files());
            try (ResultFolder folder = ResultFolder.open(options.out())) {
                Function<ScenarioRun, @Nullable Consumer<SeriesBlock>> seriesWriters =
                        scenarioRun -> options.series() && scenarioRun.run() == 0
                                ? options.seriesFormat()
                                        .writer(folder, scenarioRun.scenario().id())
                                : null;
                Set<String> detailed = ReportPage.detailed(
                        studied.scenarios(), scenarioRuns.get(0).population().size());
                List<RunResult> runs = new RunEvaluator(
                                studyInputs, workers, seriesWriters, detailed, name -> stage = name)
                        .evaluate(scenarioRuns, progressShare.part(0.99));
                stage = "Writing";
                StudyResult result = assemble(runs, inputs, studyInputs.notes());
                ResultFiles.write(result, folder);
                folder.publish();
                progressShare.finish();
                return result;
            }
        }
    }

    private StudyResult assemble(List<RunResult> runs, List<InputFile> inputs, List<String> notes) {
        List<ScenarioResult> scenarios = new ArrayList<>();
        int first = 0;
        for (Scenario scenario : studied.scenarios()) {
            scenarios.add(new ScenarioResult(scenario, runs.subList(first, first + scenario.runs())));
            first += scenario.runs();
        }
        List<String> warnings = Stream.of(Caveats.warnings(scenarios), studied.notes(), notes)
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new StudyResult(
                studied,
                options.sets(),
                inputs,
                warnings,
                generatedInput(warnings),
                scenarios,
                PairedComparison.all(scenarios),
                options.out().resolve(ResultFolder.REPORT));
    }

    /** Those of the warnings that say which input is generated. */
    static List<String> generatedInput(List<String> warnings) {
        return Stream.of(Profiles.GENERATED_DEMAND, Profiles.GENERATED_WEATHER, Profiles.GENERATED_TO_YIELD)
                .filter(warnings::contains)
                .toList();
    }
}
