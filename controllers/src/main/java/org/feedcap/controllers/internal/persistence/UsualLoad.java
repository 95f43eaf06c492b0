package org.feedcap.controllers.internal.persistence;

import org.feedcap.controllers.internal.household.StateExchange;

/** The load at each time of day, averaged over about the last ten days. */
public final class UsualLoad extends Persistence {
    private static final double WEIGHT_OF_TODAY = 0.1;
    private static final double KEPT_PER_QUARTER = 0.85;
    private static final double HIGHEST_RATIO = 3;

    private final double[] usualKw = unseen(QUARTERS_PER_DAY);
    private double recentKw;
    private double recentlyUsualKw;

    public UsualLoad() {
        super(FirstGuess.MEAN_SO_FAR);
    }

    /** Writes the usual load of so many quarter hours. It is much faster than {@link #fill}. */
    public void fillQuarters(long firstQuarter, int count, double[] kw) {
        int ofDay = Math.floorMod(firstQuarter, QUARTERS_PER_DAY);
        double unseenKw = meanSoFar();
        for (int i = 0; i < count; i++) {
            kw[i] = Double.isNaN(usualKw[ofDay]) ? unseenKw : usualKw[ofDay];
            ofDay = ofDay == QUARTERS_PER_DAY - 1 ? 0 : ofDay + 1;
        }
    }

    @Override
    void learn(long quarter, double mean) {
        int ofDay = Math.floorMod(quarter, QUARTERS_PER_DAY);
        double beforeKw = usualKw[ofDay];
        usualKw[ofDay] = Double.isNaN(beforeKw) ? mean : beforeKw + WEIGHT_OF_TODAY * (mean - beforeKw);
        if (!Double.isNaN(beforeKw)) {
            recentKw = KEPT_PER_QUARTER * recentKw + mean;
            recentlyUsualKw = KEPT_PER_QUARTER * recentlyUsualKw + beforeKw;
        }
    }

    /** The load of about the last hour and a half, over what is usual then. */
    public double recentOverUsual() {
        return recentlyUsualKw > 0 ? Math.max(0, Math.min(HIGHEST_RATIO, recentKw / recentlyUsualKw)) : 1;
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
        recentKw = state.keep(recentKw);
        recentlyUsualKw = state.keep(recentlyUsualKw);
    }
}
