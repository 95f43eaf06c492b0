package org.feedcap.controllers.internal.persistence;

import org.feedcap.controllers.internal.household.StateExchange;

/** PVprog's load forecast: the last quarter hour, fading into the same time yesterday. */
public final class FadingLoad extends Persistence {
    /** {@code exp(-0.1 k)} for two days, as powers of one constant: C's exp and Java's may differ in the last digit. */
    private static final double[] WEIGHTS = powers(0.9048374180359595, 2 * QUARTERS_PER_DAY + 2);

    private double lastQuarterKw = Double.NaN;

    public FadingLoad() {
        super(FirstGuess.MEAN_SO_FAR);
    }

    private static double[] powers(double base, int count) {
        double[] powers = new double[count];
        for (int k = 0; k < count; k++) {
            powers[k] = k == 0 ? 1 : powers[k - 1] * base;
        }
        return powers;
    }

    @Override
    void learn(long quarter, double mean) {
        lastQuarterKw = mean;
    }

    @Override
    double expected(long quarter, int lead) {
        double weight = WEIGHTS[Math.min(lead, WEIGHTS.length - 1)];
        double yesterdayKw = super.expected(quarter, lead);
        return Double.isNaN(lastQuarterKw) ? yesterdayKw : weight * lastQuarterKw + (1 - weight) * yesterdayKw;
    }

    @Override
    public void exchange(StateExchange state) {
        super.exchange(state);
        lastQuarterKw = state.keep(lastQuarterKw);
    }
}
