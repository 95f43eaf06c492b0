package org.feedcap.controllers.internal.household;

import static org.feedcap.controllers.internal.household.Battery.least;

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
    public void grant(double requestKw, double capKw, double stepH, Step step) {
        double surplusKw = step.pvKw - step.loadKw;
        double batteryKw = 0;
        if (requestKw > 0 && surplusKw > 0 && battery.freeKwh() > 0) {
            batteryKw = battery.charge(least(requestKw, surplusKw), stepH);
        } else if (requestKw < 0 && surplusKw < 0 && battery.storedKwh() > 0) {
            batteryKw = -battery.discharge(least(-requestKw, -surplusKw), stepH);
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
        step.lossKw = 0;
        step.gridKw = 0 - exportKw;
        step.gridKvar = step.loadKvar;
        step.storedKwh = battery.storedKwh();
    }
}
