package org.feedcap.study.internal.batch;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feedcap.input.internal.TemporaryFolder;

/** One case on its way to another machine. Its inputs travel beside it, as bytes. */
public final class CaseBundle implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final String[] sets;

    CaseBundle(String file, List<String> sets) {
        this.file = file;
        this.sets = sets.toArray(String[]::new);
    }

    /** What comes back: the archive of the results, or the cause of there being none. */
    public record Returned(CaseStatus status, String cause, byte[] results) implements Serializable {
        public static Returned lost(String cause) {
            return new Returned(CaseStatus.FAILED, cause, new byte[0]);
        }
    }

    /** Runs the case on this machine. */
    public Returned run(byte[] inputs, WorkerProcesses workers) throws IOException, InterruptedException {
        try (TemporaryFolder scratch = TemporaryFolder.create("feedcap-batch")) {
            Path inputArchive = Files.write(scratch.path().resolve("inputs.zip"), inputs);
            Path results = scratch.path().resolve("results.zip");
            WorkerReply reply = workers.ask(new WorkerRequest(
                    WorkerRequest.Task.RUN_BUNDLE,
                    file,
                    List.of(sets),
                    results.toString(),
                    inputArchive.toString(),
                    ""));
            return new Returned(
                    reply.status(),
                    reply.text(),
                    reply.status() == CaseStatus.DONE ? Files.readAllBytes(results) : new byte[0]);
        }
    }

    @Override
    public String toString() {
        return file;
    }
}
