package org.feedcap.controllers.internal.persistence;

import org.feedcap.controllers.internal.household.StateExchange;

/**
 * PVprog's PV forecast: the highest PV of the last ten days at each time of day, scaled by the share of it that the
 * last three hours of daylight delivered.
 */
public final class ScaledEnvelope extends Persistence {
    private static final int DAYS = 10;
    private static final int DAYLIGHT_QUARTERS = 12;

    /** Real meters show a few watts at night. */
    private static final double NIGHT_KW_PER_KWP = 0.001;

    private final double pvKwp;
    private final double[] pastKw = new double[QUARTERS_PER_DAY * DAYS];
    private final double[] envelopeKw = unseen(QUARTERS_PER_DAY);
    private final double[] recentKw = new double[DAYLIGHT_QUARTERS];
    private final double[] recentEnvelopeKw = new double[DAYLIGHT_QUARTERS];
    private int oldestRecent;
    private double clearness = 1;

    public ScaledEnvelope(FirstGuess firstGuess, double pvKwp) {
        super(firstGuess);
        this.pvKwp = pvKwp;
    }

    @Override
    void learn(long quarter, double mean) {
        if (mean > NIGHT_KW_PER_KWP * pvKwp) {
            updateClearness(mean, envelopeKw(quarter));
        }
        int ofDay = Math.floorMod(quarter, QUARTERS_PER_DAY);
        pastKw[ofDay * DAYS + Math.floorMod(quarter, pastKw.length) / QUARTERS_PER_DAY] = mean;
        double highestKw = 0;
        for (int i = ofDay * DAYS; i < (ofDay + 1) * DAYS; i++) {
            highestKw = pastKw[i] > highestKw ? pastKw[i] : highestKw;
        }
        envelopeKw[ofDay] = highestKw;
    }

    private void updateClearness(double pvKw, double highestKw) {
        recentKw[oldestRecent] = pvKw;
        recentEnvelopeKw[oldestRecent] = highestKw;
        oldestRecent = (oldestRecent + 1) % DAYLIGHT_QUARTERS;
        double delivered = 0;
        double possible = 0;
        for (int i = 0; i < DAYLIGHT_QUARTERS; i++) {
            delivered += recentKw[i];
            possible += recentEnvelopeKw[i];
        }
        clearness = possible > 0 ? delivered / possible : 1;
    }

    private double envelopeKw(long quarter) {
        double kw = envelopeKw[Math.floorMod(quarter, QUARTERS_PER_DAY)];
        return Double.isNaN(kw) ? super.expected(quarter, 0) : kw;
    }

    @Override
    double expected(long quarter, int lead) {
        double kw = clearness * envelopeKw(quarter);
        return kw < pvKwp ? kw : pvKwp;
    }

    @Override
    public void exchange(StateExchange state) {
        super.exchange(state);
        state.keep(pastKw);
        state.keep(envelopeKw);
        state.keep(recentKw);
        state.keep(recentEnvelopeKw);
        oldestRecent = (int) state.keep(oldestRecent);
        clearness = state.keep(clearness);
    }
}
