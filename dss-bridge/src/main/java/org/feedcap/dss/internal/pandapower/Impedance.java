package org.feedcap.dss.internal.pandapower;

/** A resistance and a reactance, in ohms or per unit. */
record Impedance(double r, double x) {
    /** From its magnitude and its ratio of R to X. */
    static Impedance ofRatio(double magnitude, double rx) {
        double x = magnitude / Math.hypot(1, rx);
        return new Impedance(rx * x, x);
    }

    /** From its magnitude, whose sign the reactance takes, and its resistance. */
    static Impedance ofResistance(double magnitude, double r) {
        return new Impedance(r, Math.copySign(Math.sqrt(magnitude * magnitude - r * r), magnitude));
    }

    double magnitude() {
        return Math.hypot(r, x);
    }

    Impedance times(double factor) {
        return new Impedance(factor * r, factor * x);
    }

    Impedance plus(Impedance other) {
        return new Impedance(r + other.r, x + other.x);
    }

    Impedance parallelTo(Impedance other) {
        return magnitude() == 0 || other.magnitude() == 0
                ? new Impedance(0, 0)
                : inverse().plus(other.inverse()).inverse();
    }

    private Impedance inverse() {
        return new Impedance(r, -x).times(1 / (r * r + x * x));
    }
}
