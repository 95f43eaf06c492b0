package org.feedcap.powerflow.internal.plants;

import java.util.stream.IntStream;

/** OpenDSS's curve: straight between its points, and continued beyond them along its first and its last piece. */
public record XyCurve(double[] x, double[] y) {
    /** Whether x rises and y never does. Only such a curve gives an inverter a single steady state. */
    public boolean falls() {
        return x.length > 0
                && x.length == y.length
                && IntStream.range(1, x.length).allMatch(i -> x[i] > x[i - 1] && y[i] <= y[i - 1]);
    }

    /** Within -1 and 1, as an InvControl takes it. */
    double shareAt(double pu) {
        int i = 1;
        while (i < x.length - 1 && pu > x[i]) {
            i++;
        }
        double value = x.length == 1 ? y[0] : y[i - 1] + (y[i] - y[i - 1]) * (pu - x[i - 1]) / (x[i] - x[i - 1]);
        return Math.max(-1, Math.min(1, value));
    }
}
