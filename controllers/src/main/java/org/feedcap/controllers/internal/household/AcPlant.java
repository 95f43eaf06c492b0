package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.Battery.least;

import java.util.Arrays;

/** A battery with its own inverter, whose losses are part of the battery's efficiencies. */
final class AcPlant implements Plant {
    private final Battery battery;

    AcPlant(Battery battery) {
        this.battery = battery;
    }

    @Override
    public double acPvKw(double pvKw) {
        return pvKw;
    }

    @Override
    public void grant(double requestKw, double stepH, Step step) {
        double capKw = step.capKw;
        double surplusKw = step.pvKw - step.loadKw;
        step.batteryKw = canAct(surplusKw) ? batteryKw(requestKw, surplusKw, stepH) : 0;
        double spareKw = surplusKw - step.batteryKw;
        step.curtailedKw = spareKw > capKw ? curtailedKw(spareKw, step.pvKw, capKw) : 0;
        step.gridKw = spareKw > capKw ? cappedGridKw(spareKw, step.curtailedKw, capKw) : 0 - spareKw;
        step.lossKw = 0;
        step.gridKvar = step.loadKvar;
        step.storedKwh = battery.storedKwh();
    }

    /** Whether there is room for a surplus, or energy for a deficit. */
    boolean canAct(double surplusKw) {
        return surplusKw > 0 ? battery.freeKwh() > 0 : surplusKw < 0 && battery.storedKwh() > 0;
    }

    /** The first step from {@code from} on in which the battery, as it stands, can act; else the number of steps. */
    int firstChance(StepRows steps, int from) {
        double[] pvKw = steps.pvKw();
        double[] loadKw = steps.loadKw();
        int count = steps.count();
        for (int t = from; t < count; t++) {
            if (canAct(pvKw[t] - loadKw[t])) {
                return t;
            }
        }
        return count;
    }

    /** Moves the battery, which {@link #canAct}, and returns its power. */
    double batteryKw(double requestKw, double surplusKw, double stepH) {
        if (surplusKw > 0) {
            return requestKw > 0 ? battery.charge(least(requestKw, surplusKw), stepH) : 0;
        }
        return requestKw < 0 ? -battery.discharge(least(-requestKw, -surplusKw), stepH) : 0;
    }

    /** Writes the grid power and the curtailment of steps whose battery powers are known. */
    static void export(StepRows steps) {
        double[] capKw = steps.capKw();
        double[] pvKw = steps.pvKw();
        double[] loadKw = steps.loadKw();
        double[] batteryKw = steps.batteryKw();
        double[] curtailedKw = steps.curtailedKw();
        double[] gridKw = steps.gridKw();
        int count = steps.count();
        // On its own, this loop becomes vector instructions.
        for (int t = 0; t < count; t++) {
            gridKw[t] = 0 - (pvKw[t] - loadKw[t] - batteryKw[t]);
        }
        Arrays.fill(curtailedKw, 0, count, 0);

        for (int t = 0; t < count; t++) {
            if (gridKw[t] < -capKw[t]) {
                curtailedKw[t] = curtailedKw(-gridKw[t], pvKw[t], capKw[t]);
                gridKw[t] = cappedGridKw(-gridKw[t], curtailedKw[t], capKw[t]);
            }
        }
    }

    /** A negative load is somebody else's generation, which this plant cannot curtail. */
    private static double curtailedKw(double spareKw, double pvKw, double capKw) {
        return least(spareKw - capKw, pvKw > 0 ? pvKw : 0);
    }

    /** Rounding must not leave the export above the cap. */
    private static double cappedGridKw(double spareKw, double curtailedKw, double capKw) {
        return 0 - (curtailedKw == spareKw - capKw ? capKw : spareKw - curtailedKw);
    }
}
