package org.feedcap.simulation.internal.compliance;

import java.util.Arrays;
import org.feedcap.simulation.internal.intervals.IntervalValues;

/**
 * The 10-minute values that a candidate is held against where a limit is already broken.
 *
 * @param existing without the new PV, in the candidate's intervals
 * @param demandAlone without any generation, at least in those in which {@code existing} comes within the tolerance of a
 *     limit; the same object if the feeder has no generation
 */
public record Baseline(IntervalValues existing, IntervalValues demandAlone) {
    /** Both, with the temperatures that follow from them. */
    record Samples(LimitRule.Sample existing, LimitRule.Sample demandAlone) {
        /** The column of the demand alone for one of {@code existing}; negative if that interval was not solved. */
        int demandColumn(int column) {
            IntervalValues demand = demandAlone.intervals();
            int interval = existing.intervals().number[column];
            return column < demand.count && demand.number[column] == interval
                    ? column
                    : Arrays.binarySearch(demand.number, 0, demand.count, interval);
        }
    }
}
