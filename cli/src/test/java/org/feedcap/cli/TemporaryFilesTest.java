package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in a process of its own, where the temporary folder or the cache may be a real noexec mount. */
@EnabledOnOs(OS.LINUX)
class TemporaryFilesTest {
    private static final String ONE_DAY = "compare=none hosting=none period.days=1 period.step=1h";

    @TempDir
    Path folder;

    private Path temporary;
    private Path cache;
    private Path log;

    @BeforeEach
    void makeFolders() throws IOException {
        temporary = Files.createDirectory(folder.resolve("tmp"));
        cache = Files.createDirectory(folder.resolve("cache"));
        log = folder.resolve("log.txt");
    }

    @Test
    void theTemporaryFolderStandsInForANoexecCacheAndIsLeftEmpty() throws Exception {
        assertThat(start(noexec(cache), ONE_DAY).waitFor()).as(this::said).isZero();
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    @Tag("slow")
    void theCacheStandsInForANoexecTemporaryFolder() throws Exception {
        Process run = start(noexec(temporary), ONE_DAY + " controllers=fmu");
        assertThat(run.waitFor()).as(this::said).isZero();
        assertThat(cache.resolve("feedcap/temporary")).isEmptyDirectory();
    }

    @Test
    void bothAreNamedIfNeitherRunsPrograms() throws Exception {
        assertThat(start(noexec(temporary, cache), ONE_DAY).waitFor())
                .as(this::said)
                .isEqualTo(1);
        assertThat(log)
                .content()
                .contains(temporary + " forbids running programs", cache.toString(), "Set TMPDIR or FEEDCAP_CACHE")
                .doesNotContain("Exception");
    }

    /** Java ends on this signal as on Ctrl-C, which a process started in the background would ignore. */
    @Test
    void aRunThatIsStoppedLeavesNothing() throws Exception {
        Process run = start(List.of(), "engine=opendss");
        try {
            while (!feederIsOpen()) {
                assertThat(run.isAlive()).as(this::said).isTrue();
                Thread.sleep(20);
            }
        } finally {
            run.destroy();
        }
        assertThat(run.waitFor()).as(this::said).isEqualTo(143);
        assertThat(temporary).isEmptyDirectory();
    }

    private boolean feederIsOpen() throws IOException {
        try (Stream<Path> entries = Files.list(temporary)) {
            return entries.anyMatch(entry -> entry.getFileName().toString().startsWith("feedcap-feeder"));
        }
    }

    /** The start of a command that alone sees these folders as noexec mounts. */
    private static List<String> noexec(Path... folders) throws Exception {
        StringBuilder script = new StringBuilder();
        for (Path each : folders) {
            script.append("mount -t tmpfs -o noexec none '").append(each).append("' && ");
        }
        List<String> prefix = List.of("unshare", "--mount", "--map-root-user", "sh", "-c", script + "exec \"$@\"", "-");
        List<String> trial = new ArrayList<>(List.of("env"));
        trial.addAll(prefix);
        trial.add("true");
        assumeTrue(new ProcessBuilder(trial).start().waitFor() == 0, "This machine allows no private mounts.");
        return prefix;
    }

    private Process start(List<String> prefix, String sets) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                Checkout.file("cases/village.yaml").toString(),
                "--out=" + folder.resolve("results")));
        Stream.of(sets.split(" ")).forEach(set -> command.add("--set=" + set));
        ProcessBuilder process =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        process.environment().remove("FEEDCAP_CACHE");
        process.environment().put("XDG_CACHE_HOME", cache.toString());
        process.environment().put("TMPDIR", temporary.toString());
        return process.start();
    }

    private String said() {
        return contentOf(log.toFile());
    }
}
