package org.feedcap.controllers.internal.household;

import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.controllers.internal.inverter.InverterParameters;
import org.feedcap.controllers.internal.settings.Settings;

/** Inverter curves that act on a smoothed voltage, because a master gives the voltage of the step before. */
final class LaggedInverter implements Stateful {
    private final Inverter inverter;
    private final double lagS;
    private final boolean dcCoupled;

    /** Negative until the first step, which takes its input as it is. */
    private double voltagePu = -1;

    LaggedInverter(Inverter inverter, Settings settings) {
        this.inverter = inverter;
        lagS = settings.get(InverterParameters.LAG);
        dcCoupled = settings.isOn(HouseholdParameters.DC_COUPLED);
    }

    /** Changes the outputs that the plant has written. */
    void actOn(Step step) {
        double kept = voltagePu < 0 || lagS == 0 ? 0 : Math.exp(-step.lengthS / lagS);
        voltagePu = step.voltagePu + kept * (voltagePu - step.voltagePu);
        if (InverterLoad.isOn(step, dcCoupled)) {
            double outputKw = InverterLoad.outputKw(step, dcCoupled);
            double givenUpKw = inverter.givenUpKw(voltagePu, outputKw, InverterLoad.spareKw(step, dcCoupled));
            step.curtailedKw += givenUpKw;
            step.gridKw += givenUpKw;
            step.gridKvar += inverter.drawnKvar(voltagePu, outputKw, givenUpKw);
        }
    }

    @Override
    public void exchange(StateExchange state) {
        voltagePu = state.keep(voltagePu);
    }
}
