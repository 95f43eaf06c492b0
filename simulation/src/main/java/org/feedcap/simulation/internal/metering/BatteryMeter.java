package org.feedcap.simulation.internal.metering;

import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StepRows;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.results.BatteryUse;
import org.jspecify.annotations.Nullable;

/**
 * Follows the battery behind one connection point. PV serves the demand first, so the battery charges from the grid as
 * far as the household imports, and exports as far as the household does. In the store, energy from the grid and from PV
 * mixes, and each discharge carries the mix of that moment.
 */
final class BatteryMeter {
    private final Household.@Nullable Battery battery;
    private final double nearlyFullKwh;
    private final boolean trades;
    private final boolean mayTrade;
    private long nearlyFullSteps;
    private double storedKwh;
    private double storedFromGridKwh;

    // Sums of powers.
    private double gridCharge;
    private double exported;
    private double gridToLoad;
    private double notUsed;

    /** An imported FMU may trade unasked. That is counted, but only what the case allows changes the shares. */
    BatteryMeter(Household.@Nullable Battery battery, boolean importedFmu) {
        this.battery = battery;
        nearlyFullKwh = battery == null ? Double.POSITIVE_INFINITY : HouseholdParameters.NEARLY_FULL * battery.kwh();
        storedKwh = battery == null ? 0 : battery.initialSoc() * battery.kwh();
        trades = battery != null && battery.trades();
        mayTrade = trades || importedFmu;
    }

    void add(Step step) {
        if (step.storedKwh > nearlyFullKwh) {
            nearlyFullSteps++;
        }
        if (mayTrade && step.batteryKw != 0) {
            // Conversion losses arise where the power flows through.
            double flowKw = Math.abs(step.batteryKw);
            double lossKw = step.lossKw * flowKw / (Math.max(0, step.pvKw) + flowKw);
            follow(step.batteryKw, lossKw, step.gridKw, step.storedKwh);
        }
    }

    void add(StepRows steps, int nearlyFull) {
        nearlyFullSteps += nearlyFull;
        for (int t = 0; mayTrade && t < steps.count(); t++) {
            if (steps.batteryKw()[t] != 0) {
                follow(steps.batteryKw()[t], 0, steps.gridKw()[t], steps.storedKwh()[t]);
            }
        }
    }

    private void follow(double batteryKw, double lossKw, double gridKw, double afterKwh) {
        if (batteryKw > 0) {
            double acKw = batteryKw + lossKw;
            double fromGridKw = Math.max(0, Math.min(acKw, gridKw));
            gridCharge += fromGridKw;
            notUsed += fromGridKw / acKw * batteryKw;
            storedFromGridKwh += fromGridKw / acKw * (afterKwh - storedKwh);
        } else {
            double acKw = Math.max(0, -batteryKw - lossKw);
            double toGridKw = Math.max(0, Math.min(acKw, -gridKw));
            double gridShare = storedKwh > 0 ? Math.max(0, Math.min(1, storedFromGridKwh / storedKwh)) : 0;
            exported += toGridKw;
            gridToLoad += gridShare * (acKw - toGridKw);
            notUsed += (1 - gridShare) * toGridKw;
            storedFromGridKwh = gridShare * afterKwh;
        }
        storedKwh = afterKwh;
    }

    BatteryUse read(double stepH, double dischargeKwh) {
        double capacityKwh = battery == null ? 0 : battery.kwh();
        return new BatteryUse(
                capacityKwh,
                battery == null ? 0 : dischargeKwh / battery.dischargeEfficiency(),
                capacityKwh * nearlyFullSteps * stepH,
                gridCharge * stepH,
                exported * stepH,
                trades ? (gridCharge - gridToLoad) * stepH : 0,
                trades ? notUsed * stepH : 0,
                battery == null ? 0 : dischargeKwh * battery.wearPerKwh());
    }
}
