package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;

import org.feedcap.controllers.internal.settings.Settings;

/** The store itself. The step that fills or empties it is granted exactly the power that does so. */
final class Battery implements Stateful {
    private final double capacityKwh;
    private final double maxKw;
    private final double storedPerCharged;
    private final double chargedPerStored;
    private final double deliveredPerTaken;
    private final double takenPerDelivered;
    private double storedKwh;

    Battery(Settings settings) {
        capacityKwh = settings.get(BATTERY_KWH);
        maxKw = settings.get(BATTERY_KW_MAX);
        storedPerCharged = settings.get(CHARGE_EFFICIENCY);
        chargedPerStored = 1 / storedPerCharged;
        deliveredPerTaken = settings.get(DISCHARGE_EFFICIENCY);
        takenPerDelivered = 1 / deliveredPerTaken;
        storedKwh = settings.get(INITIAL_SOC) * capacityKwh;
    }

    double storedKwh() {
        return storedKwh;
    }

    double freeKwh() {
        return capacityKwh - storedKwh;
    }

    /** Returns the power taken in. */
    double charge(double wantedKw, double stepH) {
        double kw = least(wantedKw, maxKw);
        double afterKwh = storedKwh + kw * (stepH * storedPerCharged);
        if (afterKwh >= capacityKwh) {
            kw = least(kw, freeKwh() * chargedPerStored / stepH);
            afterKwh = capacityKwh;
        }
        storedKwh = afterKwh;
        return kw;
    }

    /** Returns the power given out. */
    double discharge(double wantedKw, double stepH) {
        double kw = least(wantedKw, maxKw);
        double afterKwh = storedKwh - kw * (stepH * takenPerDelivered);
        if (afterKwh <= 0) {
            kw = least(kw, storedKwh * deliveredPerTaken / stepH);
            afterKwh = 0;
        }
        storedKwh = afterKwh;
        return kw;
    }

    /** Math.min's care for NaN and signed zeros costs more than the rest of a step. */
    static double least(double a, double b) {
        return a < b ? a : b;
    }

    @Override
    public void exchange(StateExchange state) {
        storedKwh = state.keep(storedKwh);
    }
}
