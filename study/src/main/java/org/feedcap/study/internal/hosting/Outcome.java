package org.feedcap.study.internal.hosting;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.feedcap.study.internal.grid.EngineCheck;
import org.feedcap.study.internal.limits.Limit;
import org.feedcap.study.internal.limits.Reading;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.jspecify.annotations.Nullable;

/**
 * How some homes fared in a trial.
 *
 * @param breaches the worst at each place that breaks a limit; empty if they pass
 * @param energies empty unless the homes were stepped through the whole period
 * @param check null unless the reduced engine solved the whole period
 */
record Outcome(List<Reading> breaches, CriticalBeats critical, List<HomeEnergy> energies, @Nullable EngineCheck check) {
    boolean passes() {
        return breaches.isEmpty();
    }

    /** The breach that goes furthest beyond its limit. A missing solution is named only if nothing else is broken. */
    Reading binding() {
        return Collections.max(
                breaches,
                Comparator.comparing((Reading breach) -> breach.limit() != Limit.CONVERGENCE)
                        .thenComparingDouble(Reading::excess));
    }

    /** Whether it takes many intervals to fail as this did, so that a few critical ones cannot show it. */
    boolean failsByAccumulation() {
        return breaches.stream().allMatch(breach -> Set.of(Limit.HOT_SPOT, Limit.WEEKLY_VOLTAGE, Limit.UNBALANCE)
                .contains(breach.limit()));
    }
}
