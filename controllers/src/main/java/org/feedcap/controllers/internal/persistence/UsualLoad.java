package org.feedcap.controllers.internal.persistence;

import org.feedcap.controllers.internal.household.StateExchange;

/** The load at each time of day, averaged over about the last ten days. */
public final class UsualLoad extends Persistence {
    private static final double WEIGHT_OF_TODAY = 0.1;

    private final double[] usualKw = unseen(QUARTERS_PER_DAY);

    public UsualLoad() {
        super(FirstGuess.MEAN_SO_FAR);
    }

    @Override
    void learn(long quarter, double mean) {
        int ofDay = Math.floorMod(quarter, QUARTERS_PER_DAY);
        double beforeKw = usualKw[ofDay];
        usualKw[ofDay] = Double.isNaN(beforeKw) ? mean : beforeKw + WEIGHT_OF_TODAY * (mean - beforeKw);
    }

    @Override
    double expected(long quarter, int lead) {
        double kw = usualKw[Math.floorMod(quarter, QUARTERS_PER_DAY)];
        return Double.isNaN(kw) ? meanSoFar() : kw;
    }

    @Override
    public void exchange(StateExchange state) {
        super.exchange(state);
        state.keep(usualKw);
    }
}
