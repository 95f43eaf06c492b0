package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final StringWriter terminal = new StringWriter();
    private final AtomicLong nowNs = new AtomicLong();
    private final ProgressBar bar = new ProgressBar(new PrintWriter(terminal), nowNs::get);

    @Test
    void timeLeftFollowsThePaceSoFar() {
        assertThat(after(Duration.ofSeconds(1), 0.1)).isEqualTo("[###---------------------------]  10%  Hosting");
        assertThat(after(Duration.ofSeconds(10), 0.25)).endsWith(" 25%  Hosting, about 30 s left");
        assertThat(after(Duration.ofMinutes(5), 0.5)).endsWith(" 50%  Hosting, about 5 min left");
        assertThat(after(Duration.ofMinutes(130), 0.4)).endsWith(" 50%  Hosting, about 2 h 10 min left");
    }

    @Test
    void itIsWipedAtTheEnd() {
        String drawn = after(Duration.ofSeconds(10), 0.25);
        bar.close();

        assertThat(terminal.toString()).endsWith("\r" + " ".repeat(drawn.length()) + "\r");
    }

    private String after(Duration elapsed, double share) {
        nowNs.set(elapsed.toNanos());
        bar.update("Hosting", share);
        return terminal.toString()
                .substring(terminal.toString().lastIndexOf('\r') + 1)
                .stripTrailing();
    }
}
