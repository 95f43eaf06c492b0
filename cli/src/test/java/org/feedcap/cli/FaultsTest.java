package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.feedcap.cli.Runs.await;
import static org.feedcap.cli.Runs.command;
import static org.feedcap.cli.Runs.contents;
import static org.feedcap.cli.Runs.feedcap;
import static org.feedcap.cli.Runs.village;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.feedcap.cli.Runs.Outcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real faults in real processes. Earlier results stay whole, the message names the cause, and a second try finishes.
 */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class FaultsTest {
    private static final String DAY = "feeder: {file: VILLAGE}";

    /** Far longer than any of these tests waits. */
    private static final String ENDLESS =
            DAY + "\nperiod: {start: 2023-01-01, days: 1500, step: 1min}\nengine: opendss";

    @TempDir
    Path folder;

    private Path out;
    private Path victim;
    private Path bystander;
    private final List<Process> started = new ArrayList<>();

    @BeforeEach
    void writeCases() throws IOException {
        out = folder.resolve("out");
        victim = village(folder.resolve("victim.yaml"), DAY);
        bystander = village(folder.resolve("bystander.yaml"), DAY);
    }

    @AfterEach
    void endProcesses() {
        started.forEach(Process::destroyForcibly);
    }

    @Test
    void aRunHoldsItsFolderAgainstASecondAndIsKilledWhileItWrites() throws Exception {
        assertThat(feedcap("run", victim, "--out", out, "--series").status()).isZero();
        Map<String, String> earlier = contents(out);
        village(victim, ENDLESS);
        Process run = start(command("run", victim, "--out", out, "--series", "--threads", 1));
        File drafts = out.resolve(".feedcap/draft/series").toFile();
        await(
                "a series is being written",
                () -> Stream.ofNullable(drafts.listFiles()).flatMap(Stream::of).anyMatch(file -> file.length() > 0));

        for (String second : List.of("run", "batch")) {
            Outcome refused = feedcap(second, bystander, "--out", out);
            assertThat(refused.status()).isEqualTo(1);
            assertThat(refused.err()).contains(out.toString(), "another run is writing there");
        }
        run.destroyForcibly().waitFor();

        assertThat(contents(out)).isEqualTo(earlier);
        assertThat(feedcap("run", bystander, "--out", out).status()).isZero();
        assertThat(contents(out).get("summary.json")).contains("bystander");
        assertThat(contents(out).keySet()).noneMatch(name -> name.startsWith("series"));
        assertThat(drafts).doesNotExist();
    }

    /** A file system of 32 MB that only the script's processes see. It is left with room for a part of the results. */
    @Test
    void theDiskFills() throws Exception {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        List<String> unshare = List.of("unshare", "--map-root-user", "--mount", "sh", "-c");
        String mount = "mount -t tmpfs -o size=32m tmpfs disk";
        assumeTrue(run(List.of("env"), unshare, List.of(mount)) == 0, "this user may not mount a file system");
        String script =
                """
                %s
                "$@" run victim.yaml --out disk/run
                "$@" batch victim.yaml --out disk/batch
                cp -r disk before
                head -c 8192 /dev/zero > disk/spare
                cat /dev/zero > disk/filler
                rm disk/spare
                "$@" run victim.yaml --out disk/run --set seed=2 2> run.txt; echo "status $?" >> run.txt
                "$@" batch victim.yaml --out disk/batch --set seed=2 2> batch.txt; echo "status $?" >> batch.txt
                rm disk/filler
                cp -r disk after
                "$@" run victim.yaml --out disk/run --set seed=2 &&
                "$@" batch victim.yaml --out disk/batch --set seed=2 && cp -r disk again
                """
                        .formatted(mount);

        assertThat(run(unshare, List.of(script, "sh"), command())).as(log()).isZero();

        assertThat(folder.resolve("run.txt"))
                .content()
                .contains(disk.toRealPath().toString(), "No space left on device", "status 1");
        assertThat(folder.resolve("batch.txt"))
                .content()
                .contains("victim: failed", "No space left on device", "status 1");
        for (String results : List.of("run", "batch/victim")) {
            Map<String, String> before = contents(folder.resolve("before").resolve(results));
            assertThat(contents(folder.resolve("after").resolve(results)))
                    .isNotEmpty()
                    .isEqualTo(before);
            assertThat(contents(folder.resolve("again").resolve(results)))
                    .containsOnlyKeys(before.keySet())
                    .isNotEqualTo(before);
        }
    }

    @Test
    void aWorkerCrashes() throws Exception {
        assertThat(feedcap("run", victim, "--out", out.resolve("victim")).status())
                .isZero();
        Map<String, String> earlier = contents(out.resolve("victim"));
        village(victim, ENDLESS);
        Process batch = start(command("batch", victim, bystander, "--out", out, "--jobs", 1));

        // The first try, and the second in a new process.
        for (int attempt = 0; attempt < 2; attempt++) {
            ProcessHandle worker = busyWorker(batch);
            run(List.of("sh", "-c", "kill -SEGV " + worker.pid()));
            worker.onExit().get(1, TimeUnit.MINUTES);
        }

        assertThat(batch.waitFor(3, TimeUnit.MINUTES)).isTrue();
        assertThat(batch.exitValue()).isEqualTo(1);
        assertThat(log()).contains("victim: crashed", "crashed with SIGSEGV", "bystander: done");
        assertThat(out.resolve("fleet.csv")).content().contains("victim,,crashed", "bystander,bystander,done");
        assertThat(contents(out.resolve("victim"))).isEqualTo(earlier);
        village(victim, DAY + "\nseed: 2");
        assertThat(feedcap("batch", victim, "--out", out).status()).isZero();
    }

    @Test
    void aKilledBatchLeavesNoWorkerBehindAndIsTakenUpAgain() throws Exception {
        village(victim, ENDLESS);
        Process batch = start(command("batch", bystander, victim, "--out", out, "--jobs", 1));
        await("the first case ends", () -> log().contains("bystander: done"));
        ProcessHandle first = batch.children().findFirst().orElseThrow();
        assertThat(busyWorker(batch)).as("the worker is reused").isEqualTo(first);

        batch.destroyForcibly().waitFor();

        await("the worker ends", () -> !holdsLock(first));
        village(victim, DAY);
        assertThat(start(command("batch", bystander, victim, "--out", out, "--jobs", 1))
                        .waitFor())
                .isZero();
        assertThat(log()).contains("1 done, 1 unchanged, 0 failed");
    }

    @Test
    void aCaseExceedsItsTimeLimit() throws IOException {
        village(victim, ENDLESS);

        Outcome outcome = feedcap("batch", victim, "--out", out, "--time-limit", "1s");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("victim: timed out", "after 1 s", "--time-limit");
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void aCaseRunsOutOfMemory() throws IOException {
        Files.writeString(
                victim, Files.readString(village(victim, "period: {days: 7}")).replace("{pv:", "{count: 20000, pv:"));

        Outcome outcome = feedcap("batch", victim, "--out", out, "--memory", "16m");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("Out of memory", "--memory");
    }

    private ProcessHandle busyWorker(Process batch) throws Exception {
        await("a worker is at work", () -> batch.children().anyMatch(this::holdsLock));
        return batch.children().filter(this::holdsLock).findFirst().orElseThrow();
    }

    /** Whether the process has the victim's folder open. */
    private boolean holdsLock(ProcessHandle process) {
        Path lock = out.resolve("victim/.feedcap/lock");
        return Stream.ofNullable(new File("/proc/" + process.pid() + "/fd").listFiles())
                .flatMap(Stream::of)
                .anyMatch(descriptor -> isSameFile(descriptor.toPath(), lock));
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException closedOrNotYetThere) {
            return false;
        }
    }

    @SafeVarargs
    private int run(List<String>... parts) throws IOException, InterruptedException {
        return start(Stream.of(parts).flatMap(List::stream).toList()).waitFor();
    }

    private Process start(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("log.txt").toFile()));
        builder.environment().put("LC_ALL", "C.UTF-8");
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    private String log() throws IOException {
        return Files.readString(folder.resolve("log.txt"));
    }
}
