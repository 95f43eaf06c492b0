package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.concurrent.CompletionException;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.junit.jupiter.api.Test;

class FailuresTest {
    private final StringWriter err = new StringWriter();

    @Test
    void badInputFromAnotherThreadIsStillBadInput() {
        Problem problem = new Problem("meter.csv", 12, "The time is missing.", "Add it.");

        assertThat(report(new CompletionException(new BadInputException(problem))))
                .isEqualTo(2);
        assertThat(err.toString()).isEqualToIgnoringNewLines("meter.csv:12: The time is missing.  Add it.");
    }

    @Test
    void runningOutOfMemorySaysHowToAllowMore() {
        assertThat(report(new CompletionException(new OutOfMemoryError()))).isEqualTo(1);
        assertThat(err.toString()).contains("Out of memory", "JAVA_OPTS=-Xmx");
    }

    @Test
    void aFileThatCannotBeWrittenIsNamedWithTheReason() {
        assertThat(report(new UncheckedIOException(new AccessDeniedException("out/summary.json"))))
                .isEqualTo(1);
        assertThat(report(new UncheckedIOException("Could not write out", new IOException("No space left on device"))))
                .isEqualTo(1);
        assertThat(err.toString())
                .contains("out/summary.json (permission denied)", "Could not write out: No space left on device");
    }

    private int report(Throwable failure) {
        return Failures.report(failure, new PrintWriter(err, true));
    }
}
