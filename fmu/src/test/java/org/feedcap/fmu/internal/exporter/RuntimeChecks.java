package org.feedcap.fmu.internal.exporter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.forecast.Holidays;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.Platform;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the binary behaves inside someone else's process, here that of master.c. A subclass chooses the platform. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class RuntimeChecks {
    /** Far more than any task takes, even in an emulator. */
    private static final int HANG_MINUTES = 5;

    private final Platform platform;
    private final String zigTarget;
    private final List<String> command;
    private Path folder;

    /** The launcher is the command that runs the platform's programs here; empty for this machine's own. */
    RuntimeChecks(Platform platform, String zigTarget, String launcher) {
        this.platform = platform;
        this.zigTarget = zigTarget;
        command = new ArrayList<>(launcher.isEmpty() ? List.of() : List.of(launcher.split(" ")));
    }

    /** An absolute path as the platform's programs spell it, with forward slashes. */
    String spelled(Path path) {
        return path.toString();
    }

    @BeforeAll
    void compileTheMaster(@TempDir Path temporary) throws IOException {
        assertThat(Platform.built()).as("other platforms need -Prelease").contains(platform);
        folder = Files.createDirectory(temporary.resolve("100% my FMUs"));
        Path script = Checkout.file("fmu/src/test/python/compile_master.py");
        command.add(Python.with("fmpy").run(script, zigTarget).strip());
    }

    @Test
    void everyStrategyGivesTheInProcessFigures() throws Exception {
        for (MasterScript trial :
                MasterScript.ofAllStrategies(folder, FmiVersion.FMI_2, JuneHousehold.steps(3, 2.6, 300, 1800))) {
            trial.assertRepeatedBy(run("replay", trial));
        }
    }

    /** This strategy allocates as it goes, so the shared garbage collector moves instances between their steps. */
    @Test
    void aHundredInstancesOnFiveThreadsGiveWhatEachGivesAlone() throws Exception {
        assertThat(run("threads", scriptOf("clear-sky-reserve", 6)).strip()).isEqualTo("100");
    }

    /**
     * The holidays set an instance's size. They are cloned as ints, which TeaVM alone does past the end of the copy.
     */
    @ParameterizedTest
    @ValueSource(ints = {20, 55, 150, 400})
    void instancesOfAnySizeMayComeAndGo(int holidays) throws Exception {
        int[] dates = IntStream.range(0, holidays)
                .map(year -> 20001225 + 10000 * year)
                .toArray();
        MasterScript trial = new MasterScript(
                Files.createTempDirectory(folder, "trial"),
                Strategies.named("cost-optimal").orElseThrow(),
                new Holidays(dates).addTo(JuneHousehold.SETTINGS),
                FmiVersion.FMI_2,
                false,
                JuneHousehold.steps(4, 0.1, 3600));
        assertThat(run("turnover", trial).strip()).isEqualTo("300");
    }

    @Test
    void aThousandCyclesOfLoadingAndUnloadingLeaveMemoryFlat() throws Exception {
        double[] kb = MasterScript.numbersIn(run("cycles", scriptOf("self-consumption", 0.1)));
        assertThat(kb[2] - kb[0]).as("growth of the address space, kB").isLessThan(200);
        assertThat(kb[3] - kb[1]).as("growth of resident memory, kB").isLessThan(200);
    }

    @Test
    void neitherChangesNorHeedsTheHostsSignalsLocaleAndFloatingPointState() throws Exception {
        MasterScript trial = scriptOf("clear-sky-reserve", 1);
        assertThat(run("fussy", trial)).isEqualTo(run("replay", trial));
    }

    /** The binary is moved out of the FMU, so that only the location can lead to the resources. */
    @Test
    void findsItsResourcesByEverySpellingOfTheLocation() throws Exception {
        MasterScript trial = scriptOf("self-consumption", 0.1);
        Path alone = Files.move(unpack(trial), folder.resolve("moved-library.bin"));
        String path = spelled(trial.beside("").resolve("resources"));
        String rooted = path.startsWith("/") ? path : "/" + path;
        String escaped = rooted.replace("%", "%25").replace(" ", "%20");
        for (String location : List.of(
                "file:" + escaped,
                "file://" + escaped,
                "file://" + escaped + "/",
                "file://localhost" + escaped,
                "file:///" + path,
                "file://" + path,
                path)) {
            trial.assertRepeatedBy(run("replay", trial, alone, trial.token(), location));
        }
        assertThat(run("replay", trial, alone, trial.token(), "null")).contains("unpack the whole FMU");
    }

    @Test
    void withoutALocationItLooksBesideItsBinary() throws Exception {
        MasterScript trial = scriptOf("self-consumption", 0.1);
        trial.assertRepeatedBy(run("replay", trial, unpack(trial), trial.token(), "null"));
    }

    @Test
    void refusesAnotherFmusGuidAndADamagedDefinition() throws Exception {
        MasterScript trial = scriptOf("self-consumption", 0.1);
        Path library = unpack(trial);
        assertThat(run("replay", trial, library, "{other}", "null")).contains(trial.token() + ", not '{other}'");
        Files.writeString(trial.beside("").resolve("resources/model.bin"), "");
        assertThat(run("replay", trial, library, trial.token(), "null")).contains("model.bin is damaged");
    }

    private MasterScript scriptOf(String strategy, double days) throws IOException {
        Path own = Files.createTempDirectory(folder, "trial");
        return new MasterScript(
                own,
                Strategies.named(strategy).orElseThrow(),
                FmiVersion.FMI_2,
                false,
                JuneHousehold.steps(4, days, 900));
    }

    /** Returns the binary. */
    private Path unpack(MasterScript trial) throws IOException {
        String identifier =
                "feedcap_" + trial.toString().replaceAll("-fmi2.*", "").replace('-', '_');
        String library = platform.paths(FmiVersion.FMI_2, identifier).get(0);
        try (FileSystem zip = FileSystems.newFileSystem(trial.fmu())) {
            for (String entry : List.of(library, "resources/model.bin")) {
                Path file = trial.beside("").resolve(entry);
                Files.createDirectories(file.getParent());
                Files.write(file, Files.readAllBytes(zip.getPath(entry)));
            }
        }
        return trial.beside("").resolve(library);
    }

    private String run(String task, MasterScript trial) throws Exception {
        return run(
                task,
                trial,
                unpack(trial),
                trial.token(),
                spelled(trial.beside("").resolve("resources")));
    }

    /** Returns what the master prints. It ends with status 1 after a refusal; any other status is a crash. */
    private String run(String task, MasterScript trial, Path library, String guid, String location) throws Exception {
        List<String> line = new ArrayList<>(command);
        line.addAll(List.of(task, spelled(library), guid, location, spelled(trial.beside(".txt"))));
        Path errors = trial.beside(".errors");
        Path printed = trial.beside(".output");
        ProcessBuilder builder =
                new ProcessBuilder(line).redirectOutput(printed.toFile()).redirectError(errors.toFile());
        // An FMU runtime that called setlocale would switch the master from "C" to this.
        builder.environment().put("LC_ALL", "C.UTF-8");
        Process process = builder.start();
        try {
            assertThat(process.waitFor(HANG_MINUTES, TimeUnit.MINUTES))
                    .as("the master ends")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        String output = new String(Files.readAllBytes(printed), UTF_8);
        assertThat(process.exitValue()).as(Files.readString(errors)).isEqualTo(output.contains("failed: ") ? 1 : 0);
        return output;
    }
}
