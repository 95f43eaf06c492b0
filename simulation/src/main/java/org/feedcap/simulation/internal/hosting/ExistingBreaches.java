package org.feedcap.simulation.internal.hosting;

import java.util.BitSet;
import java.util.List;
import org.feedcap.simulation.internal.results.LimitValue;
import org.jspecify.annotations.Nullable;

/**
 * The limits that a feeder breaks without the new PV.
 *
 * @param nearLimit the windows in which some value then lies within the tolerance of a limit, or beyond; null if unknown
 */
record ExistingBreaches(List<LimitValue> all, @Nullable BitSet nearLimit) {
    static final ExistingBreaches NONE = new ExistingBreaches(List.of(), null);

    /** The baseline must have been solved in every window. */
    static ExistingBreaches of(CandidateOutcome baseline) {
        return new ExistingBreaches(baseline.breaches(), baseline.critical().nearLimit());
    }

    boolean isEmpty() {
        return all.isEmpty();
    }
}
