package org.feedcap.fmu.internal.runtime;

/**
 * Rounds halves as the JVM does; TeaVM's class library takes them away from zero. The build points every call of the
 * methods of the same name in {@link Math} here.
 */
public final class Rounding {
    /** From here on, every double is a whole number. */
    private static final double WHOLE_FROM = 0x1p52;

    private Rounding() {}

    /** Halves go to the even neighbour. */
    public static double rint(double value) {
        double size = Math.abs(value);
        return size < WHOLE_FROM ? Math.copySign(size + WHOLE_FROM - WHOLE_FROM, value) : value;
    }

    /** Halves go up. */
    public static long round(double value) {
        double below = Math.floor(value);
        return (long) (value - below >= 0.5 ? below + 1 : below);
    }
}
