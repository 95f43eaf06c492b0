package org.feedcap.controllers.internal.persistence;

import org.feedcap.controllers.internal.household.StateExchange;

/** Weniger's load forecast: the mean of the same weekday over the last three weeks. */
public final class WeekdayMean extends Persistence {
    private static final int QUARTERS_PER_WEEK = 7 * QUARTERS_PER_DAY;
    private static final int WEEKS = 3;

    private final double[] past = unseen(WEEKS * QUARTERS_PER_WEEK);
    private final double[] means = unseen(QUARTERS_PER_WEEK);

    public WeekdayMean() {
        super(FirstGuess.MEAN_SO_FAR);
    }

    @Override
    void learn(long quarter, double mean) {
        int ofWeek = Math.floorMod(quarter, QUARTERS_PER_WEEK);
        past[ofWeek * WEEKS + Math.floorMod(quarter, past.length) / QUARTERS_PER_WEEK] = mean;
        double sum = 0;
        int seen = 0;
        for (int i = ofWeek * WEEKS; i < (ofWeek + 1) * WEEKS; i++) {
            if (!Double.isNaN(past[i])) {
                sum += past[i];
                seen++;
            }
        }
        means[ofWeek] = sum / seen;
    }

    @Override
    double expected(long quarter, int lead) {
        double mean = means[Math.floorMod(quarter, QUARTERS_PER_WEEK)];
        return Double.isNaN(mean) ? super.expected(quarter, lead) : mean;
    }

    @Override
    public void exchange(StateExchange state) {
        super.exchange(state);
        state.keep(past);
        state.keep(means);
    }
}
