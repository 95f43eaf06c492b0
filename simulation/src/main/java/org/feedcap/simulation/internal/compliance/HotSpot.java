package org.feedcap.simulation.internal.compliance;

import org.feedcap.scenario.internal.model.LimitsSpec;
import org.feedcap.simulation.internal.intervals.Windows;

/**
 * The winding temperature and ageing of one oil-immersed transformer, by the differential equations of IEC 60076-7.
 * Load and air temperature hold over each 10-minute interval, so each lag is solved exactly. It starts in the steady
 * state of its first interval.
 */
final class HotSpot {
    private static final double INTERVAL_MIN = Windows.INTERVAL_S / 60.0;
    private static final double NORMAL_AGEING_C = 98;
    private static final double DOUBLING_K = 6;

    private final LimitsSpec.TransformerHeat constants;
    private final double oilKept;
    private final double windingKept;
    private final double oilFlowKept;
    private double topOilC = Double.NaN;
    private double windingK;
    private double oilFlowK;
    private double agedMin;

    HotSpot(LimitsSpec.TransformerHeat constants) {
        this.constants = constants;
        oilKept = Math.exp(-INTERVAL_MIN / (constants.k11() * constants.oilTimeConstantMin()));
        windingKept = Math.exp(-INTERVAL_MIN / (constants.k22() * constants.windingTimeConstantMin()));
        oilFlowKept = Math.exp(-INTERVAL_MIN * constants.k22() / constants.oilTimeConstantMin());
    }

    /** Returns the hot-spot temperature at the interval's end. An interval with no solution changes nothing. */
    double advanceC(double loading, double ambientC) {
        if (Double.isNaN(loading)) {
            return Double.NaN;
        }
        double losses = (1 + constants.lossRatio() * loading * loading) / (1 + constants.lossRatio());
        double steadyOilC = ambientC + constants.topOilRiseK() * Math.pow(losses, constants.oilExponent());
        double gradientK = constants.hotSpotGradientK() * Math.pow(loading, constants.windingExponent());
        boolean first = Double.isNaN(topOilC);
        topOilC = first ? steadyOilC : lag(topOilC, steadyOilC, oilKept);
        windingK = lag(windingK, constants.k21() * gradientK, first ? 0 : windingKept);
        oilFlowK = lag(oilFlowK, (constants.k21() - 1) * gradientK, first ? 0 : oilFlowKept);
        double hotSpotC = topOilC + windingK - oilFlowK;
        agedMin += INTERVAL_MIN * Math.exp((hotSpotC - NORMAL_AGEING_C) * (Math.log(2) / DOUBLING_K));
        return hotSpotC;
    }

    /** The insulation's life used so far, in hours at 98 degrees Celsius. */
    double agedH() {
        return agedMin / 60;
    }

    private static double lag(double value, double target, double kept) {
        return target + (value - target) * kept;
    }
}
