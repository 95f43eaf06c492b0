package org.feedcap.study.internal.batch;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.report.internal.files.ResultFolder;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.jspecify.annotations.Nullable;

/** Runs many cases, each into a folder of its own, and writes the table and the page that they share. */
public final class Batch {
    private static final long CAPACITY_CHECK_MS = 200;

    private final BatchOptions options;
    private final String build;
    private final WorkerProcesses workers;
    private final Semaphore localJobs;
    private final @Nullable Cluster cluster;

    private Batch(BatchOptions options, String build, WorkerProcesses workers, @Nullable Cluster cluster) {
        this.options = options;
        this.build = build;
        this.workers = workers;
        this.localJobs = new Semaphore(options.jobs(), true);
        this.cluster = cluster;
    }

    /**
     * No case can keep the others from finishing.
     *
     * @param cases as {@link CaseFiles#of} gives them
     * @param connect gives the cluster, or null to run all on this machine
     * @param listener hears of each case as it ends, on the calling thread
     * @return the outcomes in the order of the cases
     */
    public static List<CaseOutcome> run(
            List<Path> cases,
            BatchOptions options,
            ProgramJars program,
            Supplier<@Nullable Cluster> connect,
            Consumer<CaseOutcome> listener)
            throws InterruptedException {
        try (ResultFolder folder = ResultFolder.open(options.out())) {
            List<CaseOutcome> outcomes;
            try (WorkerProcesses workers = new WorkerProcesses(program, options.resourceLimits());
                    Cluster cluster = connect.get()) {
                outcomes = new Batch(options, program.build(), workers, cluster).runAll(cases, listener);
            }
            Fleet.write(outcomes, options.out(), folder);
            folder.publish();
            return outcomes;
        }
    }

    private List<CaseOutcome> runAll(List<Path> cases, Consumer<CaseOutcome> listener) throws InterruptedException {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            CompletionService<CaseOutcome> ending = new ExecutorCompletionService<>(threads);
            List<Future<CaseOutcome>> started = new ArrayList<>();
            for (int ended = 0; ended < cases.size(); ) {
                int capacity = cluster == null ? options.jobs() : cluster.capacity();
                while (started.size() < Math.min(cases.size(), ended + capacity)) {
                    Path file = cases.get(started.size());
                    started.add(ending.submit(() -> runOne(file)));
                }
                Future<CaseOutcome> next = ending.poll(CAPACITY_CHECK_MS, TimeUnit.MILLISECONDS);
                if (next != null) {
                    listener.accept(outcome(next));
                    ended++;
                }
            }
            List<CaseOutcome> outcomes = new ArrayList<>();
            for (Future<CaseOutcome> each : started) {
                outcomes.add(outcome(each));
            }
            return outcomes;
        } finally {
            threads.shutdownNow();
        }
    }

    private static CaseOutcome outcome(Future<CaseOutcome> ended) throws InterruptedException {
        try {
            return ended.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        }
    }

    private CaseOutcome runOne(Path file) throws InterruptedException {
        String stem = CaseReader.stem(file);
        Path out = options.out().resolve(stem).toAbsolutePath();
        WorkerReply reply;
        try {
            reply = cluster == null ? ask(WorkerRequest.Task.RUN, file, out, "") : runOn(cluster, file, out);
        } catch (IOException e) {
            reply = WorkerReply.of(new UncheckedIOException("Could not write results to " + out, e));
        } catch (RuntimeException e) {
            reply = WorkerReply.of(e);
        }
        return new CaseOutcome(stem, reply.status(), reply.text());
    }

    private WorkerReply ask(WorkerRequest.Task task, Path file, Path out, String inputArchive)
            throws InterruptedException {
        localJobs.acquire();
        try {
            return workers.ask(
                    new WorkerRequest(task, file.toString(), options.sets(), out.toString(), inputArchive, build));
        } finally {
            localJobs.release();
        }
    }

    private WorkerReply runOn(Cluster machines, Path file, Path out) throws IOException, InterruptedException {
        try (TemporaryFolder scratch = TemporaryFolder.create("feedcap-batch")) {
            Path inputs = scratch.path().resolve("inputs.zip");
            WorkerReply packed = ask(WorkerRequest.Task.PACK, file, out, inputs.toString());
            if (packed.status() != CaseStatus.DONE) {
                return packed;
            }
            CaseBundle.Returned returned =
                    machines.run(new CaseBundle(file.toString(), options.sets()), Files.readAllBytes(inputs));
            if (returned.status() == CaseStatus.DONE) {
                publish(returned.results(), out);
                new RunManifest(packed.text()).leaveIn(out);
            }
            return new WorkerReply(returned.status(), returned.cause());
        }
    }

    private static void publish(byte[] results, Path out) throws IOException {
        try (ResultFolder folder = ResultFolder.open(out);
                ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(results))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, folder.draft(Archives.checkedName(entry)));
            }
            folder.publish();
        }
    }
}
