package org.feedcap.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.report.internal.text.TextTable;
import org.feedcap.study.internal.export.CaseExport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "ssp", description = "Writes a case's feeder, households and profiles as one wired system of FMUs.")
@SuppressWarnings("NullAway.Init")
final class SspCommand implements Runnable {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE.yaml", description = "The case file.")
    private Path caseFile;

    @Option(names = "--out", required = true, paramLabel = "FILE.ssp", description = "The file to write.")
    private Path file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes the case, such as period.days=1.")
    private List<String> sets = new ArrayList<>();

    @Option(names = "--scenario", paramLabel = "ID", description = "Which of the compared ones. Default: the first.")
    private @Nullable String scenarioId;

    @Override
    public void run() {
        List<String> notes = CaseExport.ssp(new CaseExport.Request(caseFile, sets, scenarioId, file));
        notes.forEach(note -> spec.commandLine().getErr().println("note: " + TextTable.printable(note)));
        spec.commandLine().getOut().println("SSP: " + file);
    }
}
