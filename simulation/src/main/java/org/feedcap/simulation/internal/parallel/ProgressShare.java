package org.feedcap.simulation.internal.parallel;

import java.util.function.DoubleConsumer;

/** A part of a study's work, which reports how far it has come as a share of the whole. Any thread may use it. */
public final class ProgressShare {
    private final DoubleConsumer whole;
    private final double size;
    private double done;

    /** {@code progress} is given the share done so far, from one thread at a time and never less than before. */
    public static ProgressShare reportingTo(DoubleConsumer progress) {
        double[] sum = new double[1];
        return new ProgressShare(
                share -> {
                    synchronized (sum) {
                        sum[0] = Math.min(1, sum[0] + share);
                        progress.accept(sum[0]);
                    }
                },
                1);
    }

    private ProgressShare(DoubleConsumer whole, double size) {
        this.whole = whole;
        this.size = size;
    }

    public ProgressShare part(double share) {
        return new ProgressShare(whole, size * share);
    }

    public synchronized void advance(double share) {
        double step = Math.min(share, 1 - done);
        done += step;
        whole.accept(size * step);
    }

    /** For work of unknown length: the further it goes past what was expected, the slower it moves. */
    public DoubleConsumer openEnded(double expectedUnits) {
        return units -> {
            synchronized (this) {
                advance(units / expectedUnits * Math.min(1, 4 * (1 - done)));
            }
        };
    }

    public void finish() {
        advance(1);
    }
}
