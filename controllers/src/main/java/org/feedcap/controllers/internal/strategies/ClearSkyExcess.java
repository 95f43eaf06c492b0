package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.sun.ClearSkyPv.SLOTS_PER_DAY;
import static org.feedcap.controllers.internal.sun.ClearSkyPv.SLOT_S;

import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;

/** The energy that one household's PV would deliver above a limit under a clear sky, over a fixed time ahead. */
final class ClearSkyExcess {
    private final ClearSky clearSky;
    private final double horizonSlots;

    // Running totals from midnight UTC. They depend only on the day and the limit, so they are no state to save.
    private final double[] totalKwh;
    private double totalsFromS = Double.NaN;
    private double totalsLimitKw = Double.NaN;

    ClearSkyExcess(Settings settings, StrategyContext context, double horizonH) {
        clearSky = new ClearSky(settings, context);
        horizonSlots = horizonH * 3600 / SLOT_S;
        totalKwh = new double[SLOTS_PER_DAY + (int) horizonSlots + 3];
    }

    double aheadKwh(double fromEpochS, double limitKw) {
        boolean sameDay = fromEpochS >= totalsFromS && fromEpochS < totalsFromS + 86_400;
        if (!sameDay || limitKw != totalsLimitKw) {
            total((long) Math.floor(fromEpochS / 86_400), limitKw);
        }
        double fromSlot = (fromEpochS - totalsFromS) * (1.0 / SLOT_S);
        return totalAtKwh(fromSlot + horizonSlots) - totalAtKwh(fromSlot);
    }

    private double totalAtKwh(double slot) {
        int whole = (int) slot;
        return totalKwh[whole] + (slot - whole) * (totalKwh[whole + 1] - totalKwh[whole]);
    }

    private void total(long epochDay, double limitKw) {
        clearSky.fillKw(epochDay, totalKwh);
        double sumKwh = 0;
        for (int slot = 0; slot < totalKwh.length; slot++) {
            double excessKw = totalKwh[slot] - limitKw;
            totalKwh[slot] = sumKwh;
            if (excessKw > 0) {
                sumKwh += excessKw * (SLOT_S / 3600.0);
            }
        }
        totalsFromS = epochDay * 86_400.0;
        totalsLimitKw = limitKw;
    }
}
