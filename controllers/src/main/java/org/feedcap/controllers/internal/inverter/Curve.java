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
        int i = pointFrom(x);
        return i == xs.length ? ys[i - 1] : ys[i] + slopes[i] * (x - xs[i]);
    }

    /** The first point that is not below x, or the number of points. */
    private int pointFrom(double x) {
        int i = 0;
        while (i < xs.length && x > xs[i]) {
            i++;
        }
        return i;
    }

    /** Gives the same values as the curve, and faster while x stays on one straight piece. It serves one thread. */
    public final class Cursor {
        private double aboveX = Double.POSITIVE_INFINITY;
        private double upToX;
        private double pointX;
        private double pointY;
        private double slope;

        public double at(double x) {
            if (x <= aboveX || x > upToX) {
                moveTo(pointFrom(x));
            }
            return pointY + slope * (x - pointX);
        }

        private void moveTo(int i) {
            boolean beyond = i == xs.length;
            aboveX = i == 0 ? Double.NEGATIVE_INFINITY : xs[i - 1];
            upToX = beyond ? Double.POSITIVE_INFINITY : xs[i];
            pointX = xs[beyond ? i - 1 : i];
            pointY = ys[beyond ? i - 1 : i];
            slope = beyond ? 0 : slopes[i];
        }
    }

    public Cursor cursor() {
        return new Cursor();
    }
}
