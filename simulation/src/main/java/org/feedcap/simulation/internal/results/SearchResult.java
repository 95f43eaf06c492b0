package org.feedcap.simulation.internal.results;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What one search found.
 *
 * @param households all households at that size, with their energies over the whole period
 * @param cap the share of kWp that {@code best-cap} or {@code safe-cap} found; empty for the others, or if none will do
 * @param binding what one step more would break; null unless the end is {@link End#LIMIT}
 * @param draws every draw of {@code adoption}, from the lowest to the highest; the rest describes the median one
 * @param caps the caps that {@code best-cap} tried, from the highest down
 */
public record SearchResult(
        List<HouseholdResult> households,
        End end,
        @Nullable LimitValue binding,
        OptionalDouble cap,
        List<Draw> draws,
        List<CapTried> caps) {

    /** Why the search went no further. */
    public enum End {
        LIMIT,
        CURTAILMENT_BUDGET,
        /** Nothing bound, so the feeder hosts at least this. */
        SEARCH_BOUND
    }

    /**
     * One random order of adoption, up to its first failure.
     *
     * @param number counted from 1; the same number is the same order in every scenario
     * @param binding null if it never fails
     */
    public record Draw(int number, int adopters, double additionalKwp, @Nullable LimitValue binding) {}

    /** What a cap would host by the critical intervals alone, and what it curtails at that size. */
    public record CapTried(double cap, double additionalKwp, double curtailedShare, boolean withinBudget) {}

    public static SearchResult of(List<HouseholdResult> households, @Nullable LimitValue binding, OptionalDouble cap) {
        return new SearchResult(
                households, binding == null ? End.SEARCH_BOUND : End.LIMIT, binding, cap, List.of(), List.of());
    }

    public boolean atLeast() {
        return end == End.SEARCH_BOUND;
    }

    /** The households with new PV. */
    public List<HouseholdResult> additional() {
        return households.stream()
                .filter(household -> household.household().newPv())
                .toList();
    }

    public double additionalKwp() {
        return HouseholdFacts.newKwp(
                households.stream().map(HouseholdResult::household).toList());
    }

    /** The draw that this share of the draws stay at or below, by nearest rank. */
    public Draw percentile(double share) {
        return percentile(draws, share);
    }

    public static Draw percentile(List<Draw> sorted, double share) {
        return sorted.get(Math.max(0, (int) Math.ceil(share * sorted.size() - 1e-9) - 1));
    }
}
