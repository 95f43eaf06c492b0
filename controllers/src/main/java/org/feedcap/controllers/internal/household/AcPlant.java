package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.Battery.least;

import java.util.Arrays;

/** A battery with its own inverter, whose losses are part of the battery's efficiencies, but for its standby draw. */
final class AcPlant implements Plant {
    private final Battery battery;
    private final Freedoms freedoms;
    private final boolean trades;
    private final double standbyKw;

    AcPlant(Battery battery, Freedoms freedoms, double standbyKw) {
        this.battery = battery;
        this.freedoms = freedoms;
        this.standbyKw = standbyKw;
        trades = freedoms.trades();
    }

    @Override
    public double acPvKw(double pvKw) {
        return pvKw;
    }

    @Override
    public void grant(double requestKw, double stepH, Step step) {
        double capKw = freedoms.exportLimitKw(step.capKw, step.sellPrice);
        double surplusKw = step.pvKw - step.loadKw;
        step.batteryKw = canAct(surplusKw) ? batteryKw(requestKw, surplusKw, stepH, step) : 0;
        step.lossKw = step.batteryKw == 0 ? standbyKw : 0;
        double spareKw = spareKw(surplusKw, step.batteryKw, capKw) - step.lossKw;
        step.curtailedKw = spareKw > capKw ? curtailedKw(spareKw, step.pvKw, capKw) : 0;
        step.gridKw = spareKw > capKw ? cappedGridKw(spareKw, step.curtailedKw, capKw) : 0 - spareKw;
        step.gridKvar = step.loadKvar;
        step.storedKwh = battery.storedKwh();
    }

    /** A battery that exports up to the cap must not pass it by rounding, which would count as curtailed PV. */
    private static double spareKw(double surplusKw, double batteryKw, double capKw) {
        return batteryKw < 0 ? least(surplusKw - batteryKw, capKw) : surplusKw - batteryKw;
    }

    /** Rows have no place for a loss. */
    boolean takesRows() {
        return standbyKw == 0;
    }

    boolean trades() {
        return trades;
    }

    /** Whether there is room for a surplus, or energy for a deficit. A battery that trades always may act. */
    boolean canAct(double surplusKw) {
        return (surplusKw > 0 ? battery.freeKwh() > 0 : surplusKw < 0 && battery.storedKwh() > 0) || trades;
    }

    /** The first step from {@code from} on in which a battery that does not trade can act; else the number of steps. */
    int firstChance(StepRows steps, int from) {
        double[] pvKw = steps.pvKw();
        double[] loadKw = steps.loadKw();
        int count = steps.count();
        double mostKw = battery.freeKwh() > 0 ? 0 : Double.POSITIVE_INFINITY;
        double leastKw = battery.storedKwh() > 0 ? 0 : Double.NEGATIVE_INFINITY;
        for (int t = from; t < count; t++) {
            double surplusKw = pvKw[t] - loadKw[t];
            if (surplusKw > mostKw || surplusKw < leastKw) {
                return t;
            }
        }
        return count;
    }

    /** Moves the battery, which {@link #canAct}, and returns its power. */
    double batteryKw(double requestKw, double surplusKw, double stepH, Step step) {
        if (trades) {
            return tradedKw(requestKw, surplusKw, stepH, step);
        }
        if (surplusKw > 0) {
            return requestKw > 0 ? battery.charge(least(requestKw, surplusKw), stepH) : 0;
        }
        return requestKw < 0 ? -battery.discharge(least(-requestKw, -surplusKw), stepH) : 0;
    }

    private double tradedKw(double requestKw, double surplusKw, double stepH, Step step) {
        if (requestKw > 0) {
            return battery.freeKwh() > 0
                    ? battery.charge(least(requestKw, freedoms.mostChargeKw(surplusKw)), stepH)
                    : 0;
        }
        double mostKw = freedoms.mostDischargeKw(surplusKw, freedoms.exportLimitKw(step.capKw, step.sellPrice));
        return requestKw < 0 && mostKw > 0 ? 0 - battery.discharge(least(-requestKw, mostKw), stepH) : 0;
    }

    /** Writes the grid power and the curtailment of steps whose battery powers are known. */
    void export(StepRows steps, PlantSums sums) {
        double[] gridKw = steps.gridKw();
        double[] curtailedKw = steps.curtailedKw();
        balance(steps.pvKw(), steps.loadKw(), steps.batteryKw(), gridKw, steps.count());
        Arrays.fill(curtailedKw, 0, steps.count(), 0);
        boolean byPrice = freedoms.curtailsByPrice();
        for (int t = nextAtLimit(steps, byPrice, 0); t < steps.count(); t = nextAtLimit(steps, byPrice, t + 1)) {
            double limitKw = freedoms.exportLimitKw(steps.capKw()[t], steps.sellPrice()[t]);
            double pvKw = steps.pvKw()[t];
            if (gridKw[t] < -limitKw) {
                double spareKw = spareKw(pvKw - steps.loadKw()[t], steps.batteryKw()[t], limitKw);
                curtailedKw[t] = curtailedKw(spareKw, pvKw, limitKw);
                gridKw[t] = cappedGridKw(spareKw, curtailedKw[t], limitKw);
            }
            sums.addExport(pvKw, curtailedKw[t], gridKw[t], steps.capKw()[t]);
        }
    }

    /** On its own, this loop becomes vector instructions. */
    private static void balance(double[] pvKw, double[] loadKw, double[] batteryKw, double[] gridKw, int count) {
        for (int t = 0; t < count; t++) {
            gridKw[t] = 0 - (pvKw[t] - loadKw[t] - batteryKw[t]);
        }
    }

    /** The first step from {@code from} on that exports as much as it may, or more; else the number of steps. */
    private int nextAtLimit(StepRows steps, boolean byPrice, int from) {
        double[] gridKw = steps.gridKw();
        double[] capKw = steps.capKw();
        int count = steps.count();
        for (int t = from; t < count; t++) {
            double limitKw = byPrice ? freedoms.exportLimitKw(capKw[t], steps.sellPrice()[t]) : capKw[t];
            if (gridKw[t] + limitKw <= PlantSums.AT_CAP_KW) {
                return t;
            }
        }
        return count;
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
