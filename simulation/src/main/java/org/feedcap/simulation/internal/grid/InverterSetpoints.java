package org.feedcap.simulation.internal.grid;

import org.feedcap.controllers.internal.inverter.Inverter;

/**
 * One household's inverter functions, with their rows for the block under way. The household writes its output, and the
 * power flow writes the curtailment and reactive power that the curves ask for.
 */
public final class InverterSetpoints {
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
}
