package org.feedcap.controllers.internal.forecast;

/** All that will happen to one household in a study's period, step by step. No real controller has it. */
public interface Foresight {
    double startEpochS();

    int steps();

    /** Writes the value of every step. */
    void fill(ForecastQuantity quantity, double[] byStep);

    /** Writes the cap of every step; infinite where there is none. */
    void fillCapKw(double[] byStep);

    /** Is told if the least cost may lie below that of the plan made, and by how much at most. */
    void leastCostMayBeLower(double byAtMost);
}
