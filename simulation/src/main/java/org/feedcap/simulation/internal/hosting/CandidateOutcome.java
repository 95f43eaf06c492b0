package org.feedcap.simulation.internal.hosting;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.jspecify.annotations.Nullable;

/**
 * The result of simulating one candidate: a set of sized households.
 *
 * @param breaches the worst at each place that breaks a limit; empty if they pass
 * @param worst the value nearest to each limit, or furthest beyond it; empty unless every window was solved
 * @param energies of the households that the attempt had metered, in the feeder's order
 * @param check null unless the reduced engine solved the whole period
 * @param totals null unless the whole period was solved and all were metered
 */
record CandidateOutcome(
        List<LimitValue> breaches,
        List<LimitValue> worst,
        CriticalWindows critical,
        List<HouseholdResult> energies,
        @Nullable EngineCheck check,
        VariantTrials.@Nullable Totals totals) {

    /** For a candidate that was not solved in every window. */
    CandidateOutcome(List<LimitValue> breaches, CriticalWindows critical, List<HouseholdResult> energies) {
        this(breaches, List.of(), critical, energies, null, null);
    }

    boolean passes() {
        return breaches.isEmpty();
    }

    /** The breach that goes furthest beyond its limit. A missing solution is named only if nothing else is broken. */
    LimitValue binding() {
        return Collections.max(
                breaches,
                Comparator.comparing((LimitValue breach) -> breach.limit() != Limit.CONVERGENCE)
                        .thenComparingDouble(LimitValue::excess));
    }

    /** Whether it takes many intervals to fail as this did, so that a few critical ones cannot show it. */
    boolean failsByAccumulation() {
        return breaches.stream().allMatch(breach -> Set.of(Limit.HOT_SPOT, Limit.WEEKLY_VOLTAGE, Limit.UNBALANCE)
                .contains(breach.limit()));
    }
}
