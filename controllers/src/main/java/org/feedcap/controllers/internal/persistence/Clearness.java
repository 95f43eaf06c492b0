package org.feedcap.controllers.internal.persistence;

import org.feedcap.controllers.internal.household.StateExchange;

/** Measured PV over clear-sky PV, forgetting with a time constant of 75 minutes of daylight. It starts at 1. */
public final class Clearness extends Persistence {
    private static final double KEPT_PER_QUARTER = 0.82;

    /** At dawn, or on a roof that is not as described, the ratio can be anything. */
    private static final double HIGHEST = 1.25;

    private final FirstGuess clearSky;
    private double measuredKw;
    private double clearKw;

    public Clearness(FirstGuess clearSky) {
        super(clearSky);
        this.clearSky = clearSky;
    }

    public double value() {
        return clearKw > 0 ? Math.max(0, Math.min(HIGHEST, measuredKw / clearKw)) : 1;
    }

    @Override
    void learn(long quarter, double mean) {
        double possibleKw = clearSky.mean(quarter, 0);
        if (possibleKw > 0) {
            measuredKw = KEPT_PER_QUARTER * measuredKw + mean;
            clearKw = KEPT_PER_QUARTER * clearKw + possibleKw;
        }
    }

    @Override
    public void exchange(StateExchange state) {
        super.exchange(state);
        measuredKw = state.keep(measuredKw);
        clearKw = state.keep(clearKw);
    }
}
