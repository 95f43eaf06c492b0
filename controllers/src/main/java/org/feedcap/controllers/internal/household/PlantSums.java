package org.feedcap.controllers.internal.household;

/**
 * Sums of a plant's powers that are zero in most steps. In rows, the plant adds only the others, which gives exactly what
 * adding every step does.
 */
public final class PlantSums {
    /** An export this near to the cap is at the cap. */
    static final double AT_CAP_KW = 1e-6;

    public double charge;
    public double discharge;
    public double curtailed;
    public int atCapSteps;

    public void add(Step step) {
        addBattery(step.batteryKw);
        addExport(step.pvKw, step.curtailedKw, step.gridKw, step.capKw);
    }

    void addBattery(double batteryKw) {
        if (batteryKw > 0) {
            charge += batteryKw;
        } else {
            discharge -= batteryKw;
        }
    }

    void addExport(double pvKw, double curtailedKw, double gridKw, double capKw) {
        curtailed += curtailedKw;
        if (pvKw > 0 && gridKw + capKw <= AT_CAP_KW) {
            atCapSteps++;
        }
    }
}
