package org.feedcap.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.feedcap.report.internal.text.TextTable;
import org.feedcap.study.internal.run.Progress;

/** One line on a terminal that is drawn over and over, and wiped at the end. Any thread may report to it. */
final class ProgressBar implements Progress, AutoCloseable {
    private static final int CELLS = 30;
    private static final long REDRAW_NS = TimeUnit.MILLISECONDS.toNanos(100);

    /** Before that, Java is still warming up and the pace says little. */
    private static final long FIRST_ESTIMATE_NS = TimeUnit.SECONDS.toNanos(2);

    private final PrintWriter terminal;
    private final LongSupplier clockNs;
    private final long startNs;
    private long drawnNs;
    private int drawnLength;
    private double done;
    private String stage = "";

    ProgressBar(PrintWriter terminal, LongSupplier clockNs) {
        this.terminal = terminal;
        this.clockNs = clockNs;
        this.startNs = clockNs.getAsLong();
        draw(startNs);
    }

    @Override
    public synchronized void update(String newStage, double share) {
        stage = newStage;
        done = Math.max(done, Math.min(share, 1));
        long nowNs = clockNs.getAsLong();
        if (nowNs - drawnNs >= REDRAW_NS) {
            draw(nowNs);
        }
    }

    @Override
    public synchronized void beforeStart(Supplier<Optional<String>> openDssTime) {
        openDssTime.get().ifPresent(sentence -> {
            close();
            terminal.println(TextTable.printable(sentence));
            draw(clockNs.getAsLong());
        });
    }

    /** For output that is no terminal: only the expected time. */
    static Progress withoutBar(PrintWriter log) {
        return new Progress() {
            @Override
            public void update(String stage, double share) {
                // A log would keep every state of the bar.
            }

            @Override
            public void beforeStart(Supplier<Optional<String>> openDssTime) {
                openDssTime.get().map(TextTable::printable).ifPresent(log::println);
                log.flush();
            }
        };
    }

    private void draw(long nowNs) {
        int filled = (int) (done * CELLS);
        String bar = "#".repeat(filled) + "-".repeat(CELLS - filled);
        String line = String.format(
                Locale.ROOT, "[%s] %3d%%  %s%s", bar, (int) (done * 100), stage, timeLeft(nowNs - startNs));
        terminal.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
        terminal.flush();
        drawnLength = line.length();
        drawnNs = nowNs;
    }

    private String timeLeft(long elapsedNs) {
        if (elapsedNs < FIRST_ESTIMATE_NS || done <= 0) {
            return "";
        }
        long seconds = (long) Math.ceil(elapsedNs / 1e9 * (1 - done) / done);
        if (seconds < 100) {
            return ", about " + seconds + " s left";
        }
        long minutes = Math.round(seconds / 60.0);
        return ", about " + (minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min") + " left";
    }

    @Override
    public synchronized void close() {
        terminal.print("\r" + " ".repeat(drawnLength) + "\r");
        terminal.flush();
    }
}
