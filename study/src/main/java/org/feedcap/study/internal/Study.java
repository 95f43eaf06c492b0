package org.feedcap.study.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feedcap.study.internal.casefile.Case;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.output.ResultFiles;
import org.feedcap.study.internal.output.ResultFolder;
import org.feedcap.study.internal.parallel.Effort;
import org.feedcap.study.internal.parallel.Workers;
import org.feedcap.study.internal.profiles.Profiles;
import org.feedcap.study.internal.report.Report;
import org.feedcap.study.internal.results.Comparison;
import org.feedcap.study.internal.results.InputFile;
import org.feedcap.study.internal.results.RunResult;
import org.feedcap.study.internal.results.ScenarioResult;
import org.feedcap.study.internal.results.StudyResult;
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
     * @throws BadInputException if a feeder or a series cannot be used
     * @throws UncheckedIOException if the results cannot be written
     */
    public static StudyResult run(Case studied, RunOptions options, Progress progress) {
        return new Study(studied, options, progress).run();
    }

    private StudyResult run() {
        Effort effort = Effort.reportingTo(share -> progress.update(stage, share));
        effort.advance(0);
        try (Resources resources = new Resources();
                Workers workers = new Workers(options.threads())) {
            List<Variant> variants = resources.prepare(studied.scenarios());
            List<InputFile> inputs = InputFile.all(studied.file(), resources.files());
            try (ResultFolder folder = ResultFolder.open(options.out())) {
                Function<Variant, @Nullable Path> seriesFiles = variant -> options.series() && variant.run() == 0
                        ? folder.draft(
                                ResultFolder.seriesFile(variant.scenario().id()))
                        : null;
                Set<String> detailed = Report.detailed(
                        studied.scenarios(), variants.get(0).settlement().size());
                List<RunResult> runs = new Evaluation(resources, workers, seriesFiles, detailed, name -> stage = name)
                        .evaluate(variants, effort.part(0.99));
                stage = "Writing";
                StudyResult result = assemble(runs, inputs, resources.notes());
                ResultFiles.write(result, folder);
                folder.publish();
                effort.finish();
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
                Stream.of(Profiles.GENERATED_DEMAND, Profiles.GENERATED_WEATHER, Profiles.GENERATED_TO_YIELD)
                        .filter(warnings::contains)
                        .toList(),
                scenarios,
                Comparison.all(scenarios),
                options.out().resolve(ResultFolder.REPORT));
    }
}
