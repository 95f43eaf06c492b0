package org.feedcap.simulation.internal.metering;

import org.feedcap.simulation.internal.results.CapHours;

/** Counts the steps in which one household's export limit acts. */
public final class CapMeter {
    private static final double TOLERANCE_KW = 1e-6;

    private int atCap;
    private int floorTooHigh;
    private int brokenAnyway;

    public void add(double[] gridKw, double[] capKw, double[] pvPerUnit, int steps) {
        for (int t = 0; t < steps; t++) {
            if (gridKw[t] + capKw[t] <= TOLERANCE_KW && pvPerUnit[t] > 0) {
                atCap++;
            }
        }
    }

    /** The steps of a block that a flexible limit could not put right. */
    public void addUnresolved(int floorTooHighSteps, int brokenAnywaySteps) {
        floorTooHigh += floorTooHighSteps;
        brokenAnyway += brokenAnywaySteps;
    }

    public CapHours read(double stepH, boolean ownLimit, boolean changing, boolean flexible) {
        return new CapHours(
                ownLimit ? atCap * stepH : Double.NaN,
                changing,
                flexible ? new CapHours.Flexible(floorTooHigh * stepH, brokenAnyway * stepH) : null);
    }
}
