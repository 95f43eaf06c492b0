package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.persistence.Persistence.QUARTER_S;

import org.feedcap.controllers.Situation;
import org.feedcap.controllers.internal.household.PlantRatings;
import org.feedcap.controllers.internal.persistence.UsualLoad;

/**
 * The next 24 hours of clear-sky PV and usual load, and what they ask of the battery now. Each answer is worked out
 * backwards from the end, so the night's discharge and tomorrow morning count too. Room is AC energy, as elsewhere.
 */
final class DayAhead {
    private static final int QUARTERS = 96;
    private static final double QUARTER_H = 0.25;

    /** Load comes in bursts, so only part of its mean can be relied on to take the top off the PV. */
    static final double STEADY_LOAD_SHARE = 0.65;

    /** Nights differ from the usual, and one that runs short costs more than one with energy left. */
    private static final double DEFICIT_MARGIN = 1.35;

    private final ClearSkyAhead clearSky;
    private final UsualLoad load;
    private final double maxKw;
    private final double fullKwh;
    private final double freedPerDeficitKw;
    private final double[] loadKw = new double[QUARTERS];
    private final double[] clearKw;

    /** Where the day ahead starts in {@link #clearKw}. */
    private int first;

    DayAhead(PlantRatings battery, ClearSky clearSky, UsualLoad load) {
        this.clearSky = new ClearSkyAhead(clearSky, QUARTERS);
        clearKw = this.clearSky.kw;
        this.load = load;
        maxKw = battery.maxKw();
        fullKwh = battery.capacityKwh() / battery.storedPerCharged();
        freedPerDeficitKw = DEFICIT_MARGIN * QUARTER_H / (battery.storedPerCharged() * battery.deliveredPerTaken());
    }

    /** Starts with the first whole quarter hour after the step. */
    void startAfter(Situation now) {
        long quarter = (long) Math.ceil(now.epochS() / QUARTER_S + now.stepH() / QUARTER_H - 1e-6);
        first = clearSky.from(quarter);
        load.fillQuarters(quarter, QUARTERS, loadKw);
    }

    /** The least room with which the cap cuts nothing, if the sky is clear for the given share of the time. */
    double roomNeededKwh(double capKw, double sunshineShare) {
        double roomKwh = 0;
        for (int i = QUARTERS - 1; i >= 0; i--) {
            double pvKw = clearKw[first + i];
            double excessKw = pvKw - STEADY_LOAD_SHARE * loadKw[i] - capKw;
            if (excessKw > 0) {
                roomKwh = bounded(roomKwh + (excessKw < maxKw ? excessKw : maxKw) * (sunshineShare * QUARTER_H));
            } else if (pvKw < loadKw[i] && roomKwh > 0) {
                roomKwh = bounded(roomKwh - (loadKw[i] - pvKw) * freedPerDeficitKw);
            }
        }
        return roomKwh;
    }

    /** The most room that adds nothing to the imports, if the PV is the given share of a clear sky's. */
    double roomHarmlessKwh(double clearShare) {
        double roomKwh = fullKwh;
        for (int i = QUARTERS - 1; i >= 0; i--) {
            double surplusKw = clearShare * clearKw[first + i] - loadKw[i];
            roomKwh = bounded(roomKwh
                    + (surplusKw > 0
                            ? (surplusKw < maxKw ? surplusKw : maxKw) * QUARTER_H
                            : surplusKw * freedPerDeficitKw));
        }
        return roomKwh;
    }

    private double bounded(double roomKwh) {
        return roomKwh < 0 ? 0 : roomKwh > fullKwh ? fullKwh : roomKwh;
    }
}
