package org.feedcap.study.internal.batch;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.feedcap.input.internal.ChildJvm;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.study.internal.run.Progress;
import org.feedcap.study.internal.run.RunOptions;
import org.feedcap.study.internal.run.Study;

/** A worker process. It answers one request after another, and ends with its input: so it never outlives its parent. */
final class WorkerMain {
    private WorkerMain() {}

    /** Takes the number of threads. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int threads = Integer.parseInt(arguments[0]);
        BlockingQueue<String> requests = new LinkedBlockingQueue<>();
        ChildJvm.endWithParent();
        // Ctrl-C reaches the workers too, and the parent then has no time to tidy up.
        TemporaryFolder.adopt(TemporaryFolder.parent());
        Thread listener = new Thread(() -> listen(requests));
        listener.setDaemon(true);
        listener.start();
        WorkerReply reply = WorkerReply.DONE;
        while (true) {
            String line = "\n" + WorkerProcess.MARK + WorkerProcess.JSON.writeValueAsString(reply) + "\n";
            System.out.write(line.getBytes(StandardCharsets.UTF_8));
            System.out.flush();
            reply = answer(WorkerProcess.JSON.readValue(requests.take(), WorkerRequest.class), threads);
        }
    }

    private static void listen(BlockingQueue<String> requests) {
        try {
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(requests::add);
        } finally {
            ChildJvm.end();
        }
    }

    static WorkerReply answer(WorkerRequest request, int threads) {
        try {
            return request.task() == WorkerRequest.Task.RUN_BUNDLE
                    ? RemoteRunner.run(request, threads)
                    : runOrPack(request, threads);
        } catch (IOException e) {
            return WorkerReply.of(new UncheckedIOException("A file could not be read or written", e));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            return WorkerReply.of(e);
        }
    }

    private static WorkerReply runOrPack(WorkerRequest request, int threads) throws IOException {
        Case studied = CaseReader.read(Path.of(request.file()), request.sets());
        List<Path> inputs = CaseInputs.of(studied);
        Path out = Path.of(request.target());
        RunManifest manifest = RunManifest.of(request, inputs);
        if (manifest.holdsFor(out)) {
            return new WorkerReply(CaseStatus.UNCHANGED, "");
        }
        if (request.task() == WorkerRequest.Task.PACK) {
            RemoteRunner.pack(inputs, Path.of(request.inputArchive()));
            return new WorkerReply(CaseStatus.DONE, manifest.fingerprint());
        }
        Study.run(studied, new RunOptions(out, false, threads, request.sets()), Progress.NONE);
        manifest.leaveIn(out);
        return WorkerReply.DONE;
    }
}
