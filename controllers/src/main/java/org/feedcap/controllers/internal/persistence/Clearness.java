package org.feedcap.controllers.internal.persistence;

import org.feedcap.controllers.internal.household.StateExchange;

/** Measured PV over clear-sky PV, with one or more memories that fade in daylight only. It starts at 1. */
public final class Clearness extends Persistence {
    /** Of each quarter hour: a time constant of 75 minutes. */
    public static final double RECENT = 0.82;

    /** At dawn, or on a roof that is not as described, the ratio can be anything. */
    private static final double HIGHEST = 1.25;

    /** The sun is high above this share of the strongest clear sky of late, which fades by a percent a day. */
    private static final double HIGH_SUN = 0.7;

    private static final double STRONGEST_KEPT = 0.9999;
    private static final double BRIGHTEST_LOST_PER_QUARTER = 0.0003;

    private final FirstGuess clearSky;
    private final double[] keptPerQuarter;
    private final double[] measuredKw;
    private final double[] clearKw;
    private double strongestKw = Double.NaN;
    private double brightest = 1;

    /** Each memory is given by the share of it that outlasts a quarter hour, and is then known by its place. */
    public Clearness(FirstGuess clearSky, double... keptPerQuarter) {
        super(clearSky);
        this.clearSky = clearSky;
        this.keptPerQuarter = keptPerQuarter;
        measuredKw = new double[keptPerQuarter.length];
        clearKw = new double[keptPerQuarter.length];
    }

    public double value(int memory) {
        return valueWith(memory, 0, 0);
    }

    /** With a measurement that has not been learnt yet. Both powers are weighted by their length in quarter hours. */
    public double valueWith(int memory, double pvKw, double possibleKw) {
        double sumKw = clearKw[memory] + possibleKw;
        return sumKw > 0 ? Math.max(0, Math.min(HIGHEST, (measuredKw[memory] + pvKw) / sumKw)) : 1;
    }

    @Override
    void learn(long quarter, double mean) {
        double possibleKw = clearSky.mean(quarter, 0);
        for (int i = 0; possibleKw > 0 && i < keptPerQuarter.length; i++) {
            measuredKw[i] = keptPerQuarter[i] * measuredKw[i] + mean;
            clearKw[i] = keptPerQuarter[i] * clearKw[i] + possibleKw;
        }
        if (Double.isNaN(strongestKw)) {
            // Or the first dawn would pass for a high sun.
            strongestKw = 0;
            for (int ahead = 0; ahead < QUARTERS_PER_DAY; ahead++) {
                strongestKw = Math.max(strongestKw, clearSky.mean(quarter + ahead, 0));
            }
        }
        strongestKw = Math.max(possibleKw, STRONGEST_KEPT * strongestKw);
        if (possibleKw > HIGH_SUN * strongestKw) {
            brightest = Math.max(value(0), brightest - BRIGHTEST_LOST_PER_QUARTER);
        }
    }

    /** The highest value of the first memory under a high sun in the last weeks: what this roof makes of a clear sky. */
    public double brightest() {
        return brightest;
    }

    @Override
    public void exchange(StateExchange state) {
        super.exchange(state);
        state.keep(measuredKw);
        state.keep(clearKw);
        strongestKw = state.keep(strongestKw);
        brightest = state.keep(brightest);
    }
}
