package org.feedcap.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.exporter.HouseholdExporter;
import org.feedcap.report.internal.text.TextTable;
import org.feedcap.study.internal.export.CaseExport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "fmu",
        description = "Writes a household, or a case's feeder, as a co-simulation FMU that needs no Java.")
@SuppressWarnings("NullAway.Init")
final class FmuCommand implements Runnable {

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "STRATEGY", description = "A name from 'feedcap strategies'.")
    private @Nullable String strategy;

    @Option(names = "--feeder", paramLabel = "CASE.yaml", description = "Writes this case's feeder instead.")
    private @Nullable Path caseFile;

    @Option(names = "--out", required = true, paramLabel = "FILE.fmu", description = "The file to write.")
    private Path file;

    @Option(names = "--fmi", paramLabel = "2|3", description = "The version of the FMI standard. Default: 2.")
    private String version = "2";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes a start value, such as battery_kwh=10; with --feeder, the case.")
    private List<String> sets = new ArrayList<>();

    @Option(names = "--scenario", paramLabel = "ID", description = "With --feeder: whose feeder. Default: the first.")
    private @Nullable String scenarioId;

    @Override
    public void run() {
        export().forEach(note -> spec.commandLine().getErr().println("note: " + TextTable.printable(note)));
        spec.commandLine().getOut().println("FMU: " + file);
    }

    private List<String> export() {
        if (caseFile != null && strategy == null) {
            return CaseExport.feederFmu(
                    new CaseExport.Request(caseFile, sets, scenarioId, file), FmiVersion.parse(version));
        }
        if (caseFile != null || strategy == null) {
            throw new ParameterException(spec.commandLine(), "Give either a STRATEGY or --feeder CASE.yaml.");
        }
        if (scenarioId != null) {
            throw new ParameterException(spec.commandLine(), "--scenario goes only with --feeder.");
        }
        return HouseholdExporter.export(strategy.toLowerCase(Locale.ROOT), FmiVersion.parse(version), sets, file);
    }
}
