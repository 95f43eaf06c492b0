package org.feedcap.scenario.internal.model;

import java.math.BigDecimal;

/**
 * The search for hosting capacity.
 *
 * @param resolutionKwp the search's step, per household
 * @param maxKwp where the search gives up and answers "at least", per household
 * @param draws the random orders that {@code ADOPTION} tries
 * @param curtailmentBudget the share of PV energy that {@code BEST_CAP} may curtail
 */
public record HostingSpec(
        Method method,
        Basis basis,
        double resolutionKwp,
        double maxKwp,
        int draws,
        double curtailmentBudget,
        BudgetFor budgetFor,
        Location location) {

    /** What is searched for. */
    public enum Method {
        UNIFORM,
        ADOPTION,
        BEST_CAP,
        SAFE_CAP,
        HEADROOM
    }

    /** What a size is judged on: the whole period, or one moment with every plant at its rating or cap. */
    public enum Basis {
        TIME_SERIES,
        NAMEPLATE
    }

    /** Whether the curtailment budget holds for each household or for their sum. */
    public enum BudgetFor {
        HOUSEHOLD,
        FEEDER
    }

    public HostingSpec with(Method other, Basis otherBasis) {
        return new HostingSpec(other, otherBasis, resolutionKwp, maxKwp, draws, curtailmentBudget, budgetFor, location);
    }

    /** How many steps of the resolution the search may take. */
    public int highestLevel() {
        return (int) Math.floor(maxKwp / resolutionKwp + 1e-9);
    }

    /** Decimal arithmetic, so that 73 steps of 0.1 are the 7.3 that a user would type. */
    public double kwp(int level) {
        return BigDecimal.valueOf(resolutionKwp)
                .multiply(BigDecimal.valueOf(level))
                .doubleValue();
    }
}
