package org.feedcap.controllers.internal.household;

/**
 * The usual value of a cap that changes: its mean over the steps with a surplus, weighted by the square of the surplus,
 * since the sunniest hours are those that a plan is for. Steps without a cap do not count.
 */
final class CapMemory implements Stateful {
    private static final double HOUR_S = 3600;
    private static final double LEAST_SURPLUS_KW = 1e-6;

    private final double memoryS;
    private double weight;
    private double meanKw;
    private double expectedKw = Double.POSITIVE_INFINITY;
    private double updatedAtS = Double.NEGATIVE_INFINITY;

    CapMemory(double memoryH) {
        memoryS = memoryH * HOUR_S;
    }

    void observe(double epochS, double surplusKw, double capKw) {
        if (capKw == Double.POSITIVE_INFINITY) {
            return;
        }
        if (surplusKw > LEAST_SURPLUS_KW) {
            weight += surplusKw * surplusKw;
            meanKw += (capKw - meanKw) * (surplusKw * surplusKw / weight);
        } else if (weight == 0) {
            meanKw = capKw;
        }
        // Strategies plan anew whenever the value changes, so it is held for an hour.
        if (epochS >= updatedAtS + HOUR_S) {
            weight *= memoryS / (memoryS + epochS - updatedAtS);
            expectedKw = meanKw;
            updatedAtS = epochS;
        }
    }

    /** Infinite until there has been a cap. */
    double expectedKw() {
        return expectedKw;
    }

    @Override
    public void exchange(StateExchange state) {
        weight = state.keep(weight);
        meanKw = state.keep(meanKw);
        expectedKw = state.keep(expectedKw);
        updatedAtS = state.keep(updatedAtS);
    }
}
