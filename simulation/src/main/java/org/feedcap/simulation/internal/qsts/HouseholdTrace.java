package org.feedcap.simulation.internal.qsts;

import java.util.Arrays;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.PlantSums;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StepRows;

/** What happened inside one household in each step of the block under way. */
public final class HouseholdTrace {
    public final double[] pvKw;
    public final double[] batteryKw;
    public final double[] curtailedKw;
    public final double[] lossKw;

    /** At the end of the step. */
    public final double[] storedKwh;

    HouseholdTrace(InputRows rows) {
        pvKw = rows.newRow();
        batteryKw = rows.newRow();
        curtailedKw = rows.newRow();
        lossKw = rows.newRow();
        storedKwh = rows.newRow();
    }

    InputRows.Scratch rows() {
        return new InputRows.Scratch(batteryKw, curtailedKw, storedKwh);
    }

    /** Has the controller take steps whose outputs lie in {@link #rows}. Such a plant has no losses. */
    void recordRows(PlantController controller, StepRows steps) {
        System.arraycopy(steps.pvKw(), 0, pvKw, 0, steps.count());
        double lastKwh = controller.storedKwh();
        Arrays.fill(storedKwh, Double.NaN);
        controller.advance(steps, new PlantSums());
        for (int t = 0; t < steps.count(); t++) {
            lastKwh = Double.isNaN(storedKwh[t]) ? lastKwh : storedKwh[t];
            storedKwh[t] = lastKwh;
        }
    }

    void record(int t, Step step) {
        pvKw[t] = step.pvKw;
        batteryKw[t] = step.batteryKw;
        curtailedKw[t] = step.curtailedKw;
        lossKw[t] = step.lossKw;
        storedKwh[t] = step.storedKwh;
    }

    void recall(int t, Step step) {
        step.pvKw = pvKw[t];
        step.batteryKw = batteryKw[t];
        step.curtailedKw = curtailedKw[t];
        step.lossKw = lossKw[t];
        step.storedKwh = storedKwh[t];
    }
}
