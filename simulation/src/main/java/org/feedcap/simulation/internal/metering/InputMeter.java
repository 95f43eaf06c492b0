package org.feedcap.simulation.internal.metering;

/** Adds up the PV and the demand, which no strategy changes. So one serves a household in all scenarios of a time loop. */
public final class InputMeter {
    // Sums of powers.
    double pv;
    double load;
    double directUse;

    public void add(double pvKw, double loadKw) {
        load += loadKw;
        if (pvKw != 0) {
            pv += pvKw;
            directUse += pvKw < loadKw ? pvKw : loadKw > 0 ? loadKw : 0;
        }
    }
}
