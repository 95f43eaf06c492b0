package org.feedcap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.feedcap.report.internal.files.ConnectionFields;
import org.feedcap.report.internal.files.JsonFiles;
import org.feedcap.report.internal.text.ConnectionText;
import org.feedcap.report.internal.text.TextTable;
import org.feedcap.scenario.internal.model.ConnectionRequest;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.scenario.internal.reader.RequestReader;
import org.feedcap.simulation.internal.results.ConnectionResult;
import org.feedcap.study.internal.run.ConnectionJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "connect",
        description = "Says whether a PV plant may connect and, if not, under which conditions it fits.")
@SuppressWarnings("NullAway.Init")
final class ConnectCommand implements Callable<Integer> {
    private static final int MOST_NAME_LETTERS = 60;

    private final boolean terminal;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE.yaml", description = "The case file. All its PV counts as built.")
    private Path file;

    @Option(names = "--at", paramLabel = "LOAD_OR_BUS", description = "The customer, or the bus of a new connection.")
    private @Nullable String at;

    @Option(names = "--kwp", paramLabel = "N", description = "The PV to add.")
    private @Nullable String kwp;

    @Option(
            names = "--phase",
            paramLabel = "P",
            description = "1, 2, 3 or all. Default: the phases that the place has.")
    private @Nullable String phase;

    @Option(
            names = "--requests",
            paramLabel = "FILE",
            description = "A table with the columns at, kwp, phase and id, taken in order.")
    private @Nullable Path table;

    @Option(names = "--json", description = "Prints JSON in place of text.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the pages. Default: results/CASE-PLACE or results/CASE-FILE.")
    private @Nullable Path out;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes the case, such as hosting.basis=nameplate.")
    private List<String> sets = new ArrayList<>();

    @Option(names = "--scenario", paramLabel = "ID", description = "Which of the compared ones. Default: the first.")
    private @Nullable String scenarioId;

    @Mixin
    private ThreadsOption threads;

    ConnectCommand(boolean terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<String> notes = new ArrayList<>();
        List<ConnectionRequest> requests = requests(notes);
        String about = table == null ? requests.get(0).at() : CaseReader.stem(table);
        ConnectionJob.Options options = new ConnectionJob.Options(
                file,
                List.copyOf(sets),
                scenarioId,
                table,
                notes,
                out == null ? folderFor(about) : out,
                threads.count());
        PrintWriter err = spec.commandLine().getErr();
        ConnectionResult result;
        try (ProgressBar bar = terminal ? new ProgressBar(err, System::nanoTime) : null) {
            result = ConnectionJob.run(requests, options, bar == null ? ProgressBar.withoutBar(err) : bar);
        }
        result.warnings().forEach(warning -> err.println("note: " + TextTable.printable(warning)));
        if (json) {
            spec.commandLine()
                    .getOut()
                    .print(JsonFiles.indented(
                            table == null ? ConnectionFields.single(result) : ConnectionFields.all(result)));
        } else {
            ConnectionText.print(result, spec.commandLine().getOut());
        }
        return ExitStatus.DONE;
    }

    private List<ConnectionRequest> requests(List<String> notes) {
        if (table != null && at == null && kwp == null && phase == null) {
            return RequestReader.read(table, notes::add);
        }
        if (table != null || at == null || kwp == null) {
            throw new ParameterException(
                    spec.commandLine(), "Give --at and --kwp for one request, or --requests alone for a table.");
        }
        String typed = "--at " + at + " --kwp " + kwp + (phase == null ? "" : " --phase " + phase);
        return List.of(RequestReader.of("", at, kwp, Objects.requireNonNullElse(phase, ""), new Location(typed, 0)));
    }

    private Path folderFor(String about) {
        String safe = about.replaceAll("[^A-Za-z0-9_-]", "_");
        return Path.of(
                "results", CaseReader.stem(file) + "-" + safe.substring(0, Math.min(MOST_NAME_LETTERS, safe.length())));
    }
}
