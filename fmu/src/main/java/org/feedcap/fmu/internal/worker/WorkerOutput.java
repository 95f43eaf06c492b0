package org.feedcap.fmu.internal.worker;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.input.internal.ChildJvm;

/** What a worker and its FMU print. The bytes that wake the parent come through the same pipe. */
final class WorkerOutput {
    private static final int LINES_KEPT = 40;
    private static final int LINES_QUOTED = 3;
    private static final int MOST_LINE_BYTES = 4000;
    private static final int MOST_QUOTED_CHARACTERS = 600;

    private final InputStream pipe;
    private final Consumer<String> shown;
    private final byte[] bytes = new byte[8192];
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final Deque<String> lastLines = new ArrayDeque<>();

    WorkerOutput(InputStream pipe, Consumer<String> shown) {
        this.pipe = pipe;
        this.shown = shown;
    }

    /** Blocks until there is something. */
    void read() throws IOException {
        int count = pipe.read(bytes);
        if (count < 0) {
            throw new EOFException();
        }
        for (int i = 0; i < count; i++) {
            if (bytes[i] == '\n' || line.size() == MOST_LINE_BYTES) {
                endLine();
            }
            if (bytes[i] != SharedMemory.WAKE && bytes[i] != '\n') {
                line.write(bytes[i]);
            }
        }
    }

    /** Takes what is there without waiting. */
    void drain() {
        try {
            while (pipe.available() > 0) {
                read();
            }
        } catch (IOException ended) {
            // There is no more.
        }
    }

    private void endLine() {
        String text =
                line.toString(StandardCharsets.UTF_8).replaceAll("\\p{Cc}", " ").strip();
        line.reset();
        if (!text.isEmpty() && !text.matches("(NOTE: )?Picked up \\w*JAVA\\w*OPTIONS.*")) {
            shown.accept(text);
            lastLines.addLast(text);
            if (lastLines.size() > LINES_KEPT) {
                lastLines.removeFirst();
            }
        }
    }

    /** Such as "crashed with SIGSEGV in ...", of a process that has ended with this status. */
    String ending(int status) {
        drain();
        return ChildJvm.crash(List.copyOf(lastLines))
                .map(crash -> "crashed with " + crash + ".")
                .orElse(
                        switch (status) {
                            case 128 + 6 -> "aborted its process.";
                            case 128 + 9 -> "was killed, as a system does when memory runs out.";
                            case 128 + 11 -> "crashed with SIGSEGV.";
                            default -> "ended its process with the status " + status + ".";
                        });
    }

    /** The last lines as a sentence to append, if there are any. Java's report of a crash is left out. */
    String quote() {
        drain();
        endLine();
        List<String> lines =
                lastLines.stream().takeWhile(text -> !text.equals("#")).toList();
        String text = String.join(" | ", lines.subList(Math.max(0, lines.size() - LINES_QUOTED), lines.size()));
        return text.isEmpty()
                ? ""
                : " It last printed: \"" + text.substring(Math.max(0, text.length() - MOST_QUOTED_CHARACTERS)) + "\"";
    }
}
