package org.feedcap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.feedcap.report.internal.files.JsonFiles;
import org.feedcap.report.internal.text.TextTable;
import org.feedcap.study.internal.check.FileCheck;
import org.feedcap.study.internal.check.Findings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Says what it understood of a file, what it assumed, and what looks wrong.")
@SuppressWarnings("NullAway.Init")
final class CheckCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A case, a feeder's master script, a profile or a weather file.")
    private Path file;

    @Option(names = "--json", description = "Prints JSON in place of text.")
    private boolean json;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "Changes a case, or says of another file what a case would, such as unit=kW or nominal_v=230.")
    private List<String> sets = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        Findings findings = FileCheck.check(file, sets);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.print(JsonFiles.indented(findings.json()));
        } else {
            print(findings, out);
        }
        return ExitStatus.DONE;
    }

    private static void print(Findings findings, PrintWriter out) {
        out.println(
                TextTable.printable(findings.file()) + " (" + findings.kind().word() + ")");
        print("Understood", findings.understood(), out);
        print("Assumed", findings.assumptions(), out);
        print("Looks wrong", findings.looksWrong(), out);
        for (Findings input : findings.inputs()) {
            out.println();
            print(input, out);
        }
    }

    private static void print(String heading, List<String> sentences, PrintWriter out) {
        out.println("  " + heading + (sentences.isEmpty() ? ": nothing." : ":"));
        sentences.forEach(sentence -> out.println("  - " + TextTable.printable(sentence)));
    }
}
