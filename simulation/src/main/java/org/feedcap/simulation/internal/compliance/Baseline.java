package org.feedcap.simulation.internal.compliance;

import org.feedcap.simulation.internal.intervals.IntervalValues;

/**
 * The 10-minute values that a candidate is held against where a limit is already broken.
 *
 * @param existing without the new PV
 * @param demandAlone without any generation; the same object if the feeder has none
 */
public record Baseline(IntervalValues existing, IntervalValues demandAlone) {
    /** Both, with the temperatures that follow from them. */
    record Samples(LimitRule.Sample existing, LimitRule.Sample demandAlone) {}
}
