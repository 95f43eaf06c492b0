package org.feedcap.study.internal.results;

import java.util.List;
import org.feedcap.study.internal.hosting.Hosting;
import org.feedcap.study.internal.metrics.Energy;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.jspecify.annotations.Nullable;

/**
 * One run of a scenario.
 *
 * @param run counted from 1
 * @param energy of all households together, or of their pool
 * @param grid null in an energy-only study
 * @param hosting null if none was asked for
 * @param detail null unless the report draws this run
 */
public record RunResult(
        int run,
        Energy energy,
        List<HomeEnergy> homes,
        @Nullable GridResult grid,
        @Nullable Hosting hosting,
        @Nullable Detail detail) {
    /** Whether the reduced engine was further from OpenDSS than is allowed. */
    public boolean failedCheck() {
        return grid != null && grid.check() != null && grid.check().maxErrorPu() > EngineAgreement.MOST_ERROR_PU;
    }
}
