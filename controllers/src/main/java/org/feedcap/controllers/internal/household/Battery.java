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
    private final double nearlyFullKwh;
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
        nearlyFullKwh = HouseholdParameters.NEARLY_FULL * capacityKwh;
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
        return storedKwh > nearlyFullKwh;
    }

    /** Of steps {@code from} to {@code to - 1}, through which the stored energy only rises or only falls. */
    int nearlyFullSteps(double[] afterKwh, int from, int to) {
        boolean none = afterKwh[from] <= nearlyFullKwh && afterKwh[to - 1] <= nearlyFullKwh;
        int steps = 0;
        for (int t = from; !none && t < to; t++) {
            steps += afterKwh[t] > nearlyFullKwh ? 1 : 0;
        }
        return steps;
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
        double afterKwh = storedKwh + gainedKwh(kw, stepH);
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
        double afterKwh = storedKwh - takenKwh(kw, stepH);
        if (afterKwh <= 0) {
            double lastKw = storedKwh * deliveredPerTaken / stepH - dischargeLossKw;
            kw = lastKw > 0 ? least(kw, lastKw) : 0;
            afterKwh = 0;
        }
        storedKwh = afterKwh;
        return kw;
    }

    /**
     * Grants a strategy's requests as {@link #charge} would, step after step, while the sums stay in the processor's
     * registers. Returns the first step that has no surplus or would fill the battery, and leaves that one alone.
     *
     * @param roomPerFree the AC energy that fills one free kWh
     */
    int storeSurpluses(
            Memoryless strategy, double roomPerFree, StepRows steps, int from, double stepH, PlantSums sums) {
        double kwh = storedKwh;
        double charge = sums.charge;
        int t = from;
        for (; t < steps.count(); t++) {
            double surplusKw = steps.pvKw()[t] - steps.loadKw()[t];
            if (surplusKw <= 0) {
                break;
            }
            double capKw = steps.capKw()[t];
            double requestKw = strategy.chargeKw(
                    steps.startEpochS() + t * steps.lengthS(),
                    stepH,
                    surplusKw,
                    capKw,
                    capKw,
                    (capacityKwh - kwh) * roomPerFree);
            double kw = least(least(requestKw, surplusKw), maxKw);
            if (kw > chargeLossKw) {
                double afterKwh = kwh + gainedKwh(kw, stepH);
                if (afterKwh >= capacityKwh) {
                    break;
                }
                kwh = afterKwh;
                charge += kw;
                steps.batteryKw()[t] = kw;
            }
            steps.storedKwh()[t] = kwh;
        }
        storedKwh = kwh;
        sums.charge = charge;
        return t;
    }

    /** The same for {@link #discharge}, up to the first step that has no deficit or would empty the battery. */
    int coverDeficits(StepRows steps, int from, double stepH, PlantSums sums) {
        double kwh = storedKwh;
        double discharge = sums.discharge;
        int t = from;
        for (; t < steps.count(); t++) {
            double kw = least(steps.loadKw()[t] - steps.pvKw()[t], maxKw);
            double afterKwh = kwh - takenKwh(kw, stepH);
            if (kw <= 0 || afterKwh <= 0) {
                break;
            }
            kwh = afterKwh;
            discharge += kw;
            steps.batteryKw()[t] = -kw;
            steps.storedKwh()[t] = kwh;
        }
        storedKwh = kwh;
        sums.discharge = discharge;
        return t;
    }

    private double gainedKwh(double chargeKw, double stepH) {
        return (chargeKw - chargeLossKw) * (stepH * storedPerCharged);
    }

    private double takenKwh(double dischargeKw, double stepH) {
        return (dischargeKw + dischargeLossKw) * (stepH * takenPerDelivered);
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
