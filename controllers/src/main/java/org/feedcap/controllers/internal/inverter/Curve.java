package org.feedcap.controllers.internal.inverter;

import java.util.Arrays;

/** Straight between its points and flat beyond them. Immutable. */
public final class Curve {
    /** A function that is not in use. */
    public static final Curve NONE = of();

    private final double[] xs;
    private final double[] ys;
    private final double[] slopes;

    /** The x must rise. */
    public Curve(double[] xs, double[] ys) {
        this.xs = Arrays.copyOf(xs, xs.length);
        this.ys = Arrays.copyOf(ys, ys.length);
        slopes = new double[xs.length];
        for (int i = 1; i < xs.length; i++) {
            slopes[i] = (ys[i] - ys[i - 1]) / (xs[i] - xs[i - 1]);
        }
    }

    /** Takes x and y by turns. */
    public static Curve of(double... points) {
        double[] xs = new double[points.length / 2];
        double[] ys = new double[xs.length];
        for (int i = 0; i < xs.length; i++) {
            xs[i] = points[2 * i];
            ys[i] = points[2 * i + 1];
        }
        return new Curve(xs, ys);
    }

    public int points() {
        return xs.length;
    }

    public boolean isUsed() {
        return xs.length > 0;
    }

    public double x(int point) {
        return xs[point];
    }

    public double y(int point) {
        return ys[point];
    }

    /** The curve must be in use. */
    public double at(double x) {
        int i = 0;
        while (i < xs.length && x > xs[i]) {
            i++;
        }
        return i == xs.length ? ys[i - 1] : ys[i] + slopes[i] * (x - xs[i]);
    }
}
