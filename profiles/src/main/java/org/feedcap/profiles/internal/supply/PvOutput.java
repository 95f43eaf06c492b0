package org.feedcap.profiles.internal.supply;

import java.util.function.DoubleSupplier;

/** What PV offers before any clipping at the inverter. It is never negative. */
public final class PvOutput {
    private final Profile profile;
    private final boolean perKwp;
    private final DoubleSupplier yearlySum;
    private double annualKwh = Double.NaN;

    PvOutput(Profile profile, boolean perKwp, DoubleSupplier yearlySum) {
        this.profile = profile;
        this.perKwp = perKwp;
        this.yearlySum = yearlySum;
    }

    /** In kW per kWp if {@link #perKwp()}, else in kW of the plant that was measured. */
    public Profile profile() {
        return profile;
    }

    public boolean perKwp() {
        return perKwp;
    }

    /** The profile's energy in a whole year. The first call may have to generate that year. */
    public synchronized double annualKwh() {
        if (Double.isNaN(annualKwh)) {
            annualKwh = yearlySum.getAsDouble();
        }
        return annualKwh;
    }
}
