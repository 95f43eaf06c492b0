package org.feedcap.powerflow.internal.network;

/** Complex values, with real and imaginary parts alternating. */
public record Phasors(double[] parts) {
    public double re(int index) {
        return parts[2 * index];
    }

    public double im(int index) {
        return parts[2 * index + 1];
    }

    public double magnitude(int index) {
        return Math.sqrt(re(index) * re(index) + im(index) * im(index));
    }

    /** The magnitude of the difference. */
    public double between(int first, int second) {
        double re = re(first) - re(second);
        double im = im(first) - im(second);
        return Math.sqrt(re * re + im * im);
    }
}
