package org.feedcap.study.internal.imported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.feedcap.study.internal.imported.TestFmus.DAY;
import static org.feedcap.study.internal.imported.TestFmus.UNRULY;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.feedcap.input.internal.ChildJvm;
import org.feedcap.report.internal.files.SeriesFormat;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.study.internal.check.FileCheck;
import org.feedcap.study.internal.run.Progress;
import org.feedcap.study.internal.run.RunOptions;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.study.internal.run.Study;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs each study as a process of its own, for what only its environment, its output or its death can show. */
@Timeout(300)
@EnabledOnOs(OS.LINUX)
@EnabledIf("org.feedcap.study.internal.imported.TestFmus#runHere")
@Tag("slow")
class WorkerLifeTest {
    @TempDir
    Path folder;

    @TempDir
    Path temporary;

    /** Runs a case with the FMUs' log shown, and prints the energy that the first scenario curtails. */
    public static void main(String[] arguments) {
        Path file = Path.of(arguments[0]);
        RunOptions options =
                new RunOptions(file.resolveSibling("out"), false, SeriesFormat.CSV, 2, List.of(), System.out::println);
        System.out.println("curtailed "
                + Study.run(CaseReader.read(file, List.of()), options, Progress.NONE)
                        .scenarios()
                        .get(0)
                        .energy()
                        .curtailedKwh());
    }

    @BeforeEach
    void writeFmu() {
        TestFmus.writeDay(folder);
        TestFmus.pack(folder.resolve("mine.fmu"), TestFmus.unruly(UNRULY));
    }

    private Path writeCase(String rest) {
        return Studies.write(folder, "case.yaml", Studies.SITE + DAY.replace("count: 2", "count: 6") + rest);
    }

    private static String fault(String parameters) {
        return "    strategy: {fmu: mine.fmu, variables: {curtailed_kw: Plost}, parameters: {fault: " + parameters
                + "}}\n";
    }

    private Process start(String rest) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        ChildJvm.java(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        WorkerLifeTest.class.getName(),
                        writeCase(rest).toString())
                .redirectErrorStream(true);
        // The one locale beside C that every machine has.
        builder.environment().put("LC_ALL", "C.UTF-8");
        return builder.start();
    }

    private String outputOf(String rest) throws IOException, InterruptedException {
        Process study = start(rest);
        String output = new String(study.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        study.waitFor();
        return output;
    }

    @Test
    void aHungWorkerEndsAndTidiesUpWhenTheStudyIsKilled() throws Exception {
        Process study = start(fault("hang, from: 12 h"));
        try (BufferedReader output = study.inputReader()) {
            assertThat(output.lines()
                            .filter(line -> line.equals("mine.fmu: waiting"))
                            .findFirst())
                    .isPresent();
            List<ProcessHandle> workers = study.children().toList();
            assertThat(workers).hasSize(2);
            study.destroyForcibly().waitFor();
            // An orphan that nobody reaps counts as alive, but has no command any more.
            while (workers.stream().anyMatch(worker -> worker.info().command().isPresent())) {
                TimeUnit.MILLISECONDS.sleep(100);
            }
        } finally {
            study.destroyForcibly();
        }

        assertThat(temporary).isEmptyDirectory();
    }

    /** unruly.c curtails a kilowatt if its numbers have any locale but C. The last household loads FMI4j in process. */
    @Test
    void numbersHaveTheCLocaleAndNoFileIsLeft() throws Exception {
        String rest = "  - {count: 1}\ncontrollers: fmu\n";

        assertThat(outputOf(fault("locale") + rest)).contains("curtailed 0.0");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void theLogIsShownOnRequest() throws Exception {
        assertThat(outputOf(fault("chatty, from: 23 h")))
                .contains("mine.fmu: h1: fine in cell 7 at 82800.0 s", "mine.fmu: h2: fine", "curtailed 0.0");
    }

    @Test
    void noInstanceIsCalledAfterAFatalStatus() throws Exception {
        assertThat(outputOf(fault("fatal, from: 12 h")))
                .contains("h1: burnt out", "with the status Fatal")
                .doesNotContain("called after fatal");
    }

    @Test
    void checkListsWhatWouldStopTheRun() {
        assertThat(FileCheck.check(writeCase(fault("exit, from: 12 h")), List.of())
                        .looksWrong())
                .anyMatch(text -> text.contains("A run would stop") && text.contains("ended its process"));
        assertThat(FileCheck.check(writeCase(fault("none")), List.of()).looksWrong())
                .noneMatch(text -> text.contains("A run would stop"));
    }
}
