package org.feedcap.simulation.internal.grid;

import java.util.Arrays;
import org.feedcap.controllers.internal.household.InverterLoad;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StepRows;
import org.feedcap.controllers.internal.inverter.Inverter;

/**
 * One household's inverter functions, with their rows for the block under way. The household writes its output, and the
 * power flow writes the curtailment and reactive power that the curves ask for.
 */
public final class InverterSetpoints {
    private static final double OFF = -1;

    public final Inverter inverter;

    /** The active power before the curves act; negative while the inverter is off. */
    public final double[] outputKw;

    /** The most of that which the curves may take away. */
    public final double[] spareKw;

    public final double[] givenUpKw;
    public final double[] drawnKvar;

    public InverterSetpoints(Inverter inverter, int steps) {
        this.inverter = inverter;
        outputKw = new double[steps];
        spareKw = new double[steps];
        givenUpKw = new double[steps];
        drawnKvar = new double[steps];
    }

    /** Takes the finished step {@code t}, on which the curves have not acted yet. */
    public void takeOutput(int t, Step step, boolean dcCoupled) {
        outputKw[t] = InverterLoad.isOn(step, dcCoupled) ? InverterLoad.outputKw(step, dcCoupled) : OFF;
        spareKw[t] = InverterLoad.spareKw(step, dcCoupled);
        givenUpKw[t] = 0;
        drawnKvar[t] = 0;
    }

    /** The same for a whole block. An AC-coupled plant's inverter is off without PV. */
    public void takeOutputs(StepRows steps) {
        Arrays.fill(outputKw, OFF);
        Arrays.fill(spareKw, 0);
        Arrays.fill(givenUpKw, 0);
        Arrays.fill(drawnKvar, 0);
        Step step = new Step();
        for (int t = 0; t < steps.count(); t++) {
            step.pvKw = steps.pvKw()[t];
            if (step.pvKw > 0) {
                step.batteryKw = steps.batteryKw()[t];
                step.curtailedKw = steps.curtailedKw()[t];
                step.gridKw = steps.gridKw()[t];
                outputKw[t] = InverterLoad.outputKw(step, false);
                spareKw[t] = InverterLoad.spareKw(step, false);
            }
        }
    }
}
