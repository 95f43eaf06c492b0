package org.feedcap.simulation.internal.metering;

/** Adds up the PV and the demand, which no strategy changes. So one serves a household in all scenarios of a time loop. */
public final class InputMeter {
    // Sums of powers.
    double pv;
    double load;
    double directUse;

    /** Gives exactly the sums that adding each step would. Local sums stay in the processor's registers. */
    public void add(double[] pvKw, double[] loadKw, int steps) {
        double pv = this.pv;
        double load = this.load;
        double directUse = this.directUse;
        for (int t = 0; t < steps; t++) {
            load += loadKw[t];
            if (pvKw[t] != 0) {
                pv += pvKw[t];
                directUse += directUseKw(pvKw[t], loadKw[t]);
            }
        }
        this.pv = pv;
        this.load = load;
        this.directUse = directUse;
    }

    public void add(double pvKw, double loadKw) {
        load += loadKw;
        pv += pvKw;
        directUse += pvKw == 0 ? 0 : directUseKw(pvKw, loadKw);
    }

    private static double directUseKw(double pvKw, double loadKw) {
        return pvKw < loadKw ? pvKw : loadKw > 0 ? loadKw : 0;
    }
}
