package org.feedcap.profiles.internal.generated;

/** Straight lines through values at even distances from {@code firstX} on, level beyond both ends. */
final class EvenCurve {
    private final double firstX;
    private final double spacing;
    private final double[] values;

    EvenCurve(double firstX, double spacing, double... values) {
        this.firstX = firstX;
        this.spacing = spacing;
        this.values = values.clone();
    }

    double at(double x) {
        double place = Math.max(0, Math.min(values.length - 1, (x - firstX) / spacing));
        int left = Math.min(values.length - 2, (int) place);
        return values[left] + (place - left) * (values[left + 1] - values[left]);
    }
}
