package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;

import org.feedcap.controllers.internal.settings.Settings;

/**
 * PV and an AC-coupled battery behind one connection point. The battery never trades with the grid, and in every step
 * {@code pv + discharge + import = load + charge + export + curtailed}.
 */
final class Plant implements Stateful {
    private final double capacityKwh;
    private final double maxKw;
    private final double storedPerCharged;
    private final double chargedPerStored;
    private final double deliveredPerTaken;
    private final double takenPerDelivered;
    private double storedKwh;

    Plant(Settings settings) {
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

    double roomKwh() {
        return (capacityKwh - storedKwh) * chargedPerStored;
    }

    /** Grants as much of the request as is allowed and writes the step's outputs. */
    void grant(double requestKw, double capKw, double stepH, Step step) {
        double surplusKw = step.pvKw - step.loadKw;
        double batteryKw = 0;
        if (requestKw > 0 && surplusKw > 0 && storedKwh < capacityKwh) {
            batteryKw = charge(least(requestKw, surplusKw), stepH);
        } else if (requestKw < 0 && surplusKw < 0 && storedKwh > 0) {
            batteryKw = -discharge(least(-requestKw, -surplusKw), stepH);
        }
        double exportKw = surplusKw - batteryKw;
        double curtailedKw = 0;
        if (exportKw > capKw) {
            // A negative load is somebody else's generation, which this plant cannot curtail.
            curtailedKw = Math.min(exportKw - capKw, Math.max(0, step.pvKw));
            exportKw = curtailedKw == exportKw - capKw ? capKw : exportKw - curtailedKw;
        }
        step.batteryKw = batteryKw;
        step.curtailedKw = curtailedKw;
        step.gridKw = 0 - exportKw;
        step.gridKvar = step.loadKvar;
        step.storedKwh = storedKwh;
    }

    private double charge(double wantedKw, double stepH) {
        double kw = least(wantedKw, maxKw);
        double afterKwh = storedKwh + kw * (stepH * storedPerCharged);
        if (afterKwh >= capacityKwh) {
            kw = least(kw, roomKwh() / stepH);
            afterKwh = capacityKwh;
        }
        storedKwh = afterKwh;
        return kw;
    }

    private double discharge(double wantedKw, double stepH) {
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
    private static double least(double a, double b) {
        return a < b ? a : b;
    }

    @Override
    public void exchange(Memory memory) {
        storedKwh = memory.keep(storedKwh);
    }
}
