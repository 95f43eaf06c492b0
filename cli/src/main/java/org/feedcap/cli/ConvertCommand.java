package org.feedcap.cli;

import java.nio.file.Path;
import org.feedcap.report.internal.text.TextTable;
import org.feedcap.study.internal.export.ConvertedGrid;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "convert", description = "Writes a pandapower grid as the OpenDSS model that FeedCap solves.")
@SuppressWarnings("NullAway.Init")
final class ConvertCommand implements Runnable {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "GRID", description = "The file that pandapower's to_json wrote.")
    private Path grid;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for master.dss.")
    private Path folder;

    @Option(names = "--force", description = "Replaces a model that is there.")
    private boolean force;

    @Override
    public void run() {
        ConvertedGrid converted = ConvertedGrid.write(grid, folder, force);
        converted.notes().forEach(note -> spec.commandLine().getErr().println("note: " + TextTable.printable(note)));
        spec.commandLine().getOut().println("Model: " + converted.master());
    }
}
