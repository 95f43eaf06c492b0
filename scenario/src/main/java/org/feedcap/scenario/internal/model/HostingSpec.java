package org.feedcap.scenario.internal.model;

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
        SAFE_CAP
    }

    /** Whether the curtailment budget holds for each household or for their sum. */
    public enum BudgetFor {
        HOUSEHOLD,
        FEEDER
    }
}
