package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DC_COUPLED;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.EFFICIENCY_10;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;

import org.feedcap.controllers.internal.settings.Settings;

/**
 * The store itself. The step that fills or empties it is granted exactly the power that does so. With part-load losses,
 * a fixed power is lost while it runs, and the rest in proportion, which gives the efficiencies at 10 % and full power.
 */
final class Battery implements Stateful {
    private final double capacityKwh;
    private final double maxKw;
    private final double storedPerCharged;
    private final double chargedPerStored;
    private final double deliveredPerTaken;
    private final double takenPerDelivered;
    private final double chargeLossKw;
    private final double dischargeLossKw;
    private double storedKwh;

    Battery(Settings settings) {
        capacityKwh = settings.get(BATTERY_KWH);
        maxKw = settings.get(BATTERY_KW_MAX);
        double efficiency10 = settings.isOn(DC_COUPLED) ? 1 : settings.get(EFFICIENCY_10);
        double charging = settings.get(CHARGE_EFFICIENCY);
        double fixedInShare = (charging - least(efficiency10, charging)) / 9;
        storedPerCharged = charging + fixedInShare;
        chargedPerStored = 1 / storedPerCharged;
        chargeLossKw = fixedInShare * maxKw * chargedPerStored;

        double discharging = settings.get(DISCHARGE_EFFICIENCY);
        double fixedOutShare = (1 / least(efficiency10, discharging) - 1 / discharging) / 9;
        takenPerDelivered = 1 / discharging - fixedOutShare;
        deliveredPerTaken = discharging / (1 - fixedOutShare * discharging);
        dischargeLossKw = fixedOutShare * maxKw * deliveredPerTaken;
        storedKwh = settings.get(INITIAL_SOC) * capacityKwh;
    }

    double storedKwh() {
        return storedKwh;
    }

    boolean isNearlyFull() {
        return storedKwh > HouseholdParameters.NEARLY_FULL * capacityKwh;
    }

    double freeKwh() {
        return capacityKwh - storedKwh;
    }

    /** Returns the power taken in. It stays off where it would store nothing. */
    double charge(double wantedKw, double stepH) {
        double kw = least(wantedKw, maxKw);
        if (kw <= chargeLossKw) {
            return 0;
        }
        double afterKwh = storedKwh + (kw - chargeLossKw) * (stepH * storedPerCharged);
        if (afterKwh >= capacityKwh) {
            kw = least(kw, freeKwh() * chargedPerStored / stepH + chargeLossKw);
            afterKwh = capacityKwh;
        }
        storedKwh = afterKwh;
        return kw;
    }

    /** Returns the power given out. */
    double discharge(double wantedKw, double stepH) {
        double kw = least(wantedKw, maxKw);
        double afterKwh = storedKwh - (kw + dischargeLossKw) * (stepH * takenPerDelivered);
        if (afterKwh <= 0) {
            double lastKw = storedKwh * deliveredPerTaken / stepH - dischargeLossKw;
            kw = lastKw > 0 ? least(kw, lastKw) : 0;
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
