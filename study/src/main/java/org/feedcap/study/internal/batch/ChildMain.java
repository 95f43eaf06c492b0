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
import org.feedcap.study.internal.Progress;
import org.feedcap.study.internal.RunOptions;
import org.feedcap.study.internal.Study;
import org.feedcap.study.internal.casefile.Case;
import org.feedcap.study.internal.casefile.CaseReader;

/** A child process. It answers one request after another, and ends with its input: so it never outlives its parent. */
final class ChildMain {
    private ChildMain() {}

    /** Takes the number of threads, and the temporary folder that is this process's own. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int threads = Integer.parseInt(arguments[0]);
        BlockingQueue<String> requests = new LinkedBlockingQueue<>();
        Scratch scratch = new Scratch(Path.of(arguments[1]));
        // Ctrl-C reaches the children too, and the parent then has no time to tidy up.
        Runtime.getRuntime().addShutdownHook(new Thread(scratch::close));
        Thread listener = new Thread(() -> listen(requests, scratch));
        listener.setDaemon(true);
        listener.start();
        Reply reply = Reply.DONE;
        while (true) {
            String line = "\n" + Child.MARK + Child.JSON.writeValueAsString(reply) + "\n";
            System.out.write(line.getBytes(StandardCharsets.UTF_8));
            System.out.flush();
            reply = answer(Child.JSON.readValue(requests.take(), Request.class), threads);
        }
    }

    private static void listen(BlockingQueue<String> requests, Scratch scratch) {
        try (scratch) {
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(requests::add);
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    static Reply answer(Request request, int threads) {
        try {
            return request.task() == Request.Task.RUN_PARCEL
                    ? Mirror.run(request, threads)
                    : runOrPack(request, threads);
        } catch (IOException e) {
            return Reply.of(new UncheckedIOException("A file could not be read or written", e));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            return Reply.of(e);
        }
    }

    private static Reply runOrPack(Request request, int threads) throws IOException {
        Case studied = CaseReader.read(Path.of(request.file()), request.sets());
        List<Path> inputs = Inputs.of(studied);
        Path out = Path.of(request.target());
        Receipt receipt = Receipt.of(request, inputs);
        if (receipt.holdsFor(out)) {
            return new Reply(Status.UNCHANGED, "");
        }
        if (request.task() == Request.Task.PACK) {
            Mirror.pack(inputs, Path.of(request.parcel()));
            return new Reply(Status.DONE, receipt.fingerprint());
        }
        Study.run(studied, new RunOptions(out, false, threads, request.sets()), Progress.NONE);
        receipt.leaveIn(out);
        return Reply.DONE;
    }
}
