package org.feedcap.simulation.internal.hosting;

import java.util.BitSet;
import java.util.List;
import org.feedcap.simulation.internal.population.Household;
import org.jspecify.annotations.Nullable;

/**
 * Households for a {@link CandidateEvaluator} to try.
 *
 * @param windows in which to solve the feeder; null for all
 * @param screened whether to leave out the windows that {@link SensitivityScreen} shows safe, where it is valid
 */
record Attempt(List<Household> households, @Nullable BitSet windows, Metered metered, boolean screened) {
    /** Whose energies are wanted. For any, the households are stepped to the period's end. */
    enum Metered {
        NONE,
        /** Those that are not the baseline's own. */
        CHANGED,
        ALL
    }

    static Attempt screened(List<Household> households, Metered metered) {
        return new Attempt(households, null, metered, true);
    }

    static Attempt whole(List<Household> households, Metered metered) {
        return new Attempt(households, null, metered, false);
    }

    static Attempt whole(List<Household> households) {
        return whole(households, Metered.ALL);
    }

    static Attempt within(List<Household> households, @Nullable BitSet windows) {
        return new Attempt(households, windows, Metered.NONE, false);
    }
}
