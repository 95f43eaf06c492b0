package org.feedcap.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.feedcap.report.internal.text.TextTable;
import org.feedcap.study.internal.check.Findings;
import org.feedcap.study.internal.check.FirstCase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Writes a commented case for a feeder, which runs as it is.")
@SuppressWarnings("NullAway.Init")
final class InitCommand implements Runnable {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FEEDER", description = "The feeder's master script, or its pandapower JSON file.")
    private Path master;

    @Option(names = "--out", paramLabel = "CASE.yaml", description = "The file to write. Default: case.yaml.")
    private Path file = Path.of("case.yaml");

    @Option(
            names = "--site",
            paramLabel = "LAT,LON,ZONE",
            description = "Where the feeder is, such as 48.4,10.5,Europe/Berlin. Default: a placeholder.")
    private @Nullable String site;

    @Option(
            names = "--customers",
            paramLabel = "FILE.csv",
            description = "Also writes a customer table to fill in, which the case uses.")
    private @Nullable Path customers;

    @Option(names = "--force", description = "Replaces the files if they exist.")
    private boolean force;

    @Override
    public void run() {
        Findings findings = FirstCase.write(master, file, site, customers, force);
        PrintWriter err = spec.commandLine().getErr();
        findings.assumptions().forEach(note -> err.println("note: " + TextTable.printable(note)));
        findings.looksWrong().forEach(doubt -> err.println("looks wrong: " + TextTable.printable(doubt)));
        PrintWriter out = spec.commandLine().getOut();
        out.println("Case: " + file);
        if (customers != null) {
            out.println("Customer table: " + customers);
        }
        out.println((site == null ? "Fill in its site, then run" : "Run") + " it with 'feedcap run'.");
    }
}
