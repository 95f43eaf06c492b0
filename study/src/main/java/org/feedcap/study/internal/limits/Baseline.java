package org.feedcap.study.internal.limits;

import org.feedcap.study.internal.intervals.Intervals;

/**
 * The 10-minute values that a trial is held against where a limit is already broken.
 *
 * @param existing without the PV under trial
 * @param demandAlone without any generation; the same object if the feeder has none
 */
public record Baseline(Intervals existing, Intervals demandAlone) {
    /** Both, with the temperatures that follow from them. */
    record Samples(Rule.Sample existing, Rule.Sample demandAlone) {}
}
