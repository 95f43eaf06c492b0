package org.feedcap.controllers.internal.household;

import org.feedcap.controllers.internal.settings.Settings;

/**
 * A converter or an inverter. Its loss is a fixed part plus a share of the input, which gives the stated efficiencies
 * at 10 % and 100 % of the rated input. It never gives more than it takes, and it loses nothing while idle.
 */
public final class ConverterLosses {
    private final double ratedKw;
    private final double slope;
    private final double perSlope;
    private final double fixedLossKw;

    ConverterLosses(double ratedKw, double efficiency10, double efficiency100) {
        this.ratedKw = ratedKw;
        double fixedShare = (efficiency100 - efficiency10) / 9;
        slope = efficiency100 + fixedShare;
        perSlope = 1 / slope;
        fixedLossKw = fixedShare * ratedKw;
    }

    /** The inverter of a DC-coupled plant. */
    public static ConverterLosses ofInverter(Settings settings) {
        double ratedKw = settings.get(HouseholdParameters.INVERTER_KW);
        return new ConverterLosses(
                ratedKw < 0 ? settings.get(HouseholdParameters.PV_KWP) : ratedKw,
                settings.get(HouseholdParameters.INVERTER_EFFICIENCY_10),
                settings.get(HouseholdParameters.INVERTER_EFFICIENCY_100));
    }

    /** The highest input. */
    public double ratedKw() {
        return ratedKw;
    }

    public double outputKw(double inputKw) {
        double kw = slope * inputKw - fixedLossKw;
        return kw > 0 && inputKw > 0 ? Battery.least(kw, inputKw) : 0;
    }

    double inputKw(double outputKw) {
        if (outputKw <= 0) {
            return 0;
        }
        double kw = (outputKw + fixedLossKw) * perSlope;
        return kw > outputKw ? kw : outputKw;
    }
}
