package org.feedcap.controllers.internal.strategies;

import static org.feedcap.controllers.internal.household.HouseholdParameters.AZIMUTH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LATITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LONGITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.TILT;
import static org.feedcap.controllers.internal.sun.ClearSkyPv.SLOTS_PER_DAY;
import static org.feedcap.controllers.internal.sun.ClearSkyPv.SLOT_S;

import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.persistence.Persistence;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.sun.ClearSkyPv;
import org.feedcap.controllers.internal.sun.Direction;
import org.feedcap.controllers.internal.sun.Sun;

/** One household's PV under a clear sky. It also stands in for the PV history of the first day. */
final class ClearSky implements Persistence.FirstGuess {
    static final Parameter TURBIDITY = Parameter.number("turbidity", "", 3, 1, 10, "Linke turbidity of the clear sky.");
    static final Parameter PERFORMANCE_RATIO =
            Parameter.share("performance_ratio", 0.85, 0, 2, "AC power per kWp at 1,000 W/m² on the modules.");

    private static final int SLOTS_PER_QUARTER = Persistence.QUARTER_S / SLOT_S;

    private final ClearSkyPv curve;
    private final double fullKw;
    private double[] dayKwPerKwp = {};
    private long dayFirstSlot;

    ClearSky(Settings settings, StrategyContext context) {
        curve = context.clearSky(new ClearSkyPv.Roof(
                new Sun(settings.get(LATITUDE), settings.get(LONGITUDE)),
                Direction.facing(settings.get(TILT), settings.get(AZIMUTH)),
                settings.get(TURBIDITY)));
        fullKw = settings.get(PV_KWP) * settings.get(PERFORMANCE_RATIO);
    }

    /** The five-minute slot that holds a moment. */
    static long slot(double epochS) {
        return (long) Math.floor(epochS / SLOT_S);
    }

    double kw(long slot) {
        if (slot < dayFirstSlot || slot >= dayFirstSlot + dayKwPerKwp.length) {
            long day = Math.floorDiv(slot, (long) SLOTS_PER_DAY);
            dayKwPerKwp = curve.dayKwPerKwp(day);
            dayFirstSlot = day * SLOTS_PER_DAY;
        }
        return dayKwPerKwp[(int) (slot - dayFirstSlot)] * fullKw;
    }

    /** Writes slot after slot, from the start of a UTC day on. */
    void fillKw(long epochDay, double[] into) {
        for (int at = 0; at < into.length; at += SLOTS_PER_DAY) {
            double[] kwPerKwp = curve.dayKwPerKwp(epochDay + at / SLOTS_PER_DAY);
            System.arraycopy(kwPerKwp, 0, into, at, Math.min(SLOTS_PER_DAY, into.length - at));
        }
        for (int slot = 0; slot < into.length; slot++) {
            into[slot] *= fullKw;
        }
    }

    /** When the PV last exceeds a limit in the 24 hours from a moment; that moment, if it never does. */
    double lastAboveS(double fromEpochS, double limitKw) {
        long first = slot(fromEpochS);
        for (long slot = first + SLOTS_PER_DAY - 1; slot >= first && limitKw < Double.POSITIVE_INFINITY; slot--) {
            if (kw(slot) > limitKw) {
                return (slot + 1.0) * SLOT_S;
            }
        }
        return fromEpochS;
    }

    double quarterKw(long quarter) {
        long first = quarter * SLOTS_PER_QUARTER;
        return (kw(first) + kw(first + 1) + kw(first + 2)) / SLOTS_PER_QUARTER;
    }

    @Override
    public double mean(long quarter, double meanSoFar) {
        return quarterKw(quarter);
    }
}
