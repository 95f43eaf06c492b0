package org.feedcap.study.internal.batch;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.feedcap.input.internal.ChildJvm;
import org.feedcap.input.internal.TemporaryFolder;

/** One worker process, seen from its parent. Requests and replies are lines of JSON; see {@link WorkerMain}. */
final class WorkerProcess implements AutoCloseable {
    /** Starts a reply, since the engine and FMUs may print to the same stream. */
    static final String MARK = "@feedcap-reply ";

    static final ObjectMapper JSON = new ObjectMapper();

    private static final String VECTOR_MODULE = "jdk.incubator.vector";
    private static final long START_LIMIT_S = 300;
    private static final int HEAP_PERCENT_OF_MACHINE = 70;
    private static final int LINES_KEPT = 40;
    private static final int KILLED = 128 + 9;

    private final ResourceLimits resourceLimits;
    private final TemporaryFolder scratch = TemporaryFolder.create("feedcap-batch");
    private final Process process;
    private final Deque<String> lastLines = new ConcurrentLinkedDeque<>();

    /** Empty once the output has ended. */
    private final BlockingQueue<Optional<String>> replies = new LinkedBlockingQueue<>();

    private int served;

    WorkerProcess(ProgramJars program, ResourceLimits resourceLimits) {
        this.resourceLimits = resourceLimits;
        try {
            process = builder(program, resourceLimits, scratch)
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            scratch.close();
            throw new UncheckedIOException("No worker process can be started", e);
        }
        Thread listener = new Thread(this::listen, "feedcap-worker-" + process.pid());
        listener.setDaemon(true);
        listener.start();
    }

    private static ProcessBuilder builder(ProgramJars program, ResourceLimits resourceLimits, TemporaryFolder scratch) {
        double share = Math.min(
                1, resourceLimits.threads() / (double) Runtime.getRuntime().availableProcessors());
        List<String> options = new ArrayList<>(List.of(
                resourceLimits.heapMb() > 0
                        ? "-Xmx" + resourceLimits.heapMb() + "m"
                        : "-XX:MaxRAMPercentage=" + HEAP_PERCENT_OF_MACHINE * share,
                "-XX:+ExitOnOutOfMemoryError"));
        if (ModuleFinder.ofSystem().find(VECTOR_MODULE).isPresent()) {
            options.add("--add-modules=" + VECTOR_MODULE);
        }
        return ChildJvm.builder(
                WorkerMain.class,
                program.joined(),
                scratch.path(),
                options,
                List.of(String.valueOf(resourceLimits.threads())));
    }

    private void listen() {
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.startsWith(MARK)) {
                    replies.add(Optional.of(line.substring(MARK.length())));
                } else if (!line.isBlank() && !line.contains("incubator modules")) {
                    lastLines.add(line.strip());
                    if (lastLines.size() > LINES_KEPT) {
                        lastLines.poll();
                    }
                }
            }
        } catch (IOException e) {
            lastLines.add(String.valueOf(e.getMessage()));
        } finally {
            replies.add(Optional.empty());
        }
    }

    /** Starting the process does not count towards the time limit. */
    WorkerReply ask(WorkerRequest request) throws InterruptedException {
        try {
            WorkerReply ready = served++ == 0 ? await(START_LIMIT_S) : WorkerReply.DONE;
            if (ready.status() != CaseStatus.DONE) {
                return ready;
            }
            lastLines.clear();
            OutputStream input = process.getOutputStream();
            input.write((JSON.writeValueAsString(request) + "\n").getBytes(StandardCharsets.UTF_8));
            input.flush();
            return await(resourceLimits.timeLimitS());
        } catch (IOException e) {
            return failureAfterExit();
        }
    }

    private WorkerReply await(long limitS) throws InterruptedException, IOException {
        Optional<String> line = replies.poll(limitS, TimeUnit.SECONDS);
        if (line == null) {
            return new WorkerReply(
                    CaseStatus.TIMED_OUT, "It was stopped after " + limitS + " s.\n  Allow more with --time-limit.");
        }
        return line.isPresent() ? JSON.readValue(line.get(), WorkerReply.class) : failureAfterExit();
    }

    private WorkerReply failureAfterExit() throws InterruptedException {
        int status = process.waitFor(10, TimeUnit.SECONDS) ? process.exitValue() : -1;
        List<String> lines = List.copyOf(lastLines);
        if (lines.stream().anyMatch(line -> line.contains("OutOfMemoryError"))) {
            return new WorkerReply(CaseStatus.FAILED, "Out of memory.\n  Allow each case more with --memory.");
        }
        if (status == KILLED) {
            return new WorkerReply(
                    CaseStatus.CRASHED,
                    "Its process was killed, as a system does when memory runs out.\n  Try fewer --jobs.");
        }
        String lastOutput = String.join(" ", lines.subList(Math.max(0, lines.size() - 3), lines.size()));
        return new WorkerReply(
                CaseStatus.CRASHED,
                ChildJvm.crash(lines)
                                .map(crash -> "Its process crashed with " + crash + ".")
                                .orElse(("Its process ended with status " + status + ". " + lastOutput).strip())
                        + "\n  Try the case alone, with 'feedcap run'.");
    }

    int served() {
        return served;
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Returns once the process is gone, and its lock on a folder of results with it. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        scratch.close();
    }
}
