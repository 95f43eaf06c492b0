package org.feedcap.simulation.internal.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a scenario.
 *
 * @param run counted from 1
 * @param energy of all households together, or of their pool
 * @param grid null in an energy-only study
 * @param hosting null if none was asked for
 * @param remedies null if none were asked for
 * @param chartData null unless the report draws this run
 */
public record RunResult(
        int run,
        Energy energy,
        List<HouseholdResult> households,
        @Nullable GridResult grid,
        @Nullable HostingResult hosting,
        @Nullable RemedyComparison remedies,
        @Nullable ChartData chartData) {
    /** Whether the reduced engine was further from OpenDSS than is allowed. */
    public boolean failedCheck() {
        return grid != null && grid.check() != null && grid.check().failed();
    }
}
