package org.feedcap.controllers.internal.forecast;

/** The expected course of one {@link ForecastQuantity} at one household: a strategy's only way to the future. */
@FunctionalInterface
public interface Forecast {
    /**
     * Writes the mean of each slot, as it is expected now. The first slot starts now. Asking changes no later answer.
     *
     * @param nowEpochS the start of the step under way
     */
    void fill(double nowEpochS, double slotS, double[] means);
}
