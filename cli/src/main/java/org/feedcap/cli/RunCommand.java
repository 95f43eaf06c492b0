package org.feedcap.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.feedcap.report.internal.files.SeriesFormat;
import org.feedcap.report.internal.text.ResultText;
import org.feedcap.report.internal.text.TextTable;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.RunOptions;
import org.feedcap.study.internal.run.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Runs all that a case asks for, and writes a report and tables.")
@SuppressWarnings("NullAway.Init")
final class RunCommand implements Callable<Integer> {
    private final boolean terminal;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE.yaml", description = "The case file.")
    private Path file;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Default: results/CASE.")
    private @Nullable Path out;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes the case, such as period.days=7, pv.kwp=10 or compare=none.")
    private List<String> sets = new ArrayList<>();

    @Option(names = "--series", description = "Also writes every step of every household.")
    private boolean series;

    @Option(
            names = "--series-format",
            paramLabel = "FORMAT",
            description = "Writes the steps as csv, the default, or as parquet, which is far smaller.")
    private @Nullable SeriesFormat seriesFormat;

    @Mixin
    private ThreadsOption threads;

    @Option(names = "--fmu-log", description = "Shows all that imported FMUs log and print.")
    private boolean fmuLog;

    @Option(names = "--fail-on-violation", description = "Ends with status 3 if a scenario breaks a limit.")
    private boolean failOnViolation;

    RunCommand(boolean terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        int threadCount = threads.count();
        StudyResult result = run(CaseReader.read(file, sets), threadCount, err);
        result.warnings().forEach(warning -> err.println("note: " + TextTable.printable(warning)));
        new ResultText(result).print(spec.commandLine().getOut());
        return failOnViolation && result.breaksLimits() ? ExitStatus.LIMITS_BROKEN : ExitStatus.DONE;
    }

    private StudyResult run(Case studied, int threadCount, PrintWriter err) {
        Path folder = out == null ? Path.of("results", CaseReader.stem(file)) : out;
        RunOptions options = new RunOptions(
                folder,
                series || seriesFormat != null,
                Objects.requireNonNullElse(seriesFormat, SeriesFormat.CSV),
                threadCount,
                List.copyOf(sets),
                fmuLog ? line -> err.println(TextTable.printable(line)) : null);
        if (!terminal) {
            return Study.run(studied, options, ProgressBar.withoutBar(err));
        }
        try (ProgressBar bar = new ProgressBar(err, System::nanoTime)) {
            return Study.run(studied, options, bar);
        }
    }
}
