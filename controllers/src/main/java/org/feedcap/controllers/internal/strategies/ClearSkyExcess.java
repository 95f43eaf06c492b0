package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.AZIMUTH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LATITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LONGITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.TILT;
import static org.feedcap.controllers.internal.sun.ClearSkyPv.SLOTS_PER_DAY;
import static org.feedcap.controllers.internal.sun.ClearSkyPv.SLOT_S;

import org.feedcap.controllers.internal.household.Surroundings;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.sun.ClearSkyPv;
import org.feedcap.controllers.internal.sun.Direction;
import org.feedcap.controllers.internal.sun.Sun;

/** The energy that one home's PV would deliver above a limit under a clear sky, over a fixed time ahead. */
final class ClearSkyExcess {
    static final Parameter TURBIDITY = Parameter.number("turbidity", "", 3, 1, 10, "Linke turbidity of the clear sky.");
    static final Parameter PERFORMANCE_RATIO =
            Parameter.share("performance_ratio", 0.85, 0, 2, "AC power per kWp at 1,000 W/m² on the modules.");

    private final ClearSkyPv clearSky;
    private final double fullKw;
    private final double horizonSlots;

    // Running totals from midnight UTC. They depend only on the day and the limit, so they are no state to save.
    private final double[] totalKwh;
    private double totalsFromS = Double.NaN;
    private double totalsLimitKw = Double.NaN;

    ClearSkyExcess(Settings settings, Surroundings surroundings, double horizonH) {
        clearSky = surroundings.clearSky(new ClearSkyPv.Roof(
                new Sun(settings.get(LATITUDE), settings.get(LONGITUDE)),
                Direction.facing(settings.get(TILT), settings.get(AZIMUTH)),
                settings.get(TURBIDITY)));
        fullKw = settings.get(PV_KWP) * settings.get(PERFORMANCE_RATIO);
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
        int filled = 0;
        for (long day = epochDay; filled < totalKwh.length - 1; day++) {
            double[] kwPerKwp = clearSky.dayKwPerKwp(day);
            for (int slot = 0; slot < SLOTS_PER_DAY && filled < totalKwh.length - 1; slot++, filled++) {
                double excessKw = kwPerKwp[slot] * fullKw - limitKw;
                totalKwh[filled + 1] = totalKwh[filled] + (excessKw > 0 ? excessKw * (SLOT_S / 3600.0) : 0);
            }
        }
        totalsFromS = epochDay * 86_400.0;
        totalsLimitKw = limitKw;
    }
}
