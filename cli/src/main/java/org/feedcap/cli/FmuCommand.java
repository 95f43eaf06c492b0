package org.feedcap.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.feedcap.fmu.internal.FmiVersion;
import org.feedcap.fmu.internal.HouseholdExporter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "fmu", description = "Writes a household with one strategy as a co-simulation FMU that needs no Java.")
@SuppressWarnings("NullAway.Init")
final class FmuCommand implements Runnable {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "STRATEGY", description = "A name from 'feedcap strategies'.")
    private String strategy;

    @Option(names = "--out", required = true, paramLabel = "FILE.fmu", description = "The file to write.")
    private Path file;

    @Option(names = "--fmi", paramLabel = "2|3", description = "The version of the FMI standard. Default: 2.")
    private String version = "2";

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a start value, such as battery_kwh=10.")
    private List<String> sets = new ArrayList<>();

    @Override
    public void run() {
        List<String> notes =
                HouseholdExporter.export(strategy.toLowerCase(Locale.ROOT), FmiVersion.parse(version), sets, file);
        notes.forEach(note -> spec.commandLine().getErr().println("note: " + note));
        spec.commandLine().getOut().println("FMU: " + file);
    }
}
