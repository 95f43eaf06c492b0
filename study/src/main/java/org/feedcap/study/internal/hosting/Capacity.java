package org.feedcap.study.internal.hosting;

import java.util.List;
import java.util.OptionalDouble;
import org.feedcap.study.internal.limits.Reading;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.feedcap.study.internal.results.HouseholdFacts;
import org.jspecify.annotations.Nullable;

/**
 * What one search found.
 *
 * @param homes all households at that size, with their energies over the whole period
 * @param cap the share of kWp that {@code best-cap} or {@code safe-cap} found; empty for the others, or if none will do
 * @param binding what one step more would break; null unless the end is {@link End#LIMIT}
 * @param draws every draw of {@code adoption}, from the lowest to the highest; the rest describes the median one
 * @param caps the caps that {@code best-cap} tried, from the highest down
 */
public record Capacity(
        List<HomeEnergy> homes,
        End end,
        @Nullable Reading binding,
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
    public record Draw(int number, int adopters, double additionalKwp, @Nullable Reading binding) {}

    /** What a cap would host by the critical intervals alone, and what it curtails at that size. */
    public record CapTried(double cap, double additionalKwp, double curtailedShare, boolean withinBudget) {}

    static Capacity of(List<HomeEnergy> homes, @Nullable Reading binding, OptionalDouble cap) {
        return new Capacity(homes, binding == null ? End.SEARCH_BOUND : End.LIMIT, binding, cap, List.of(), List.of());
    }

    public boolean atLeast() {
        return end == End.SEARCH_BOUND;
    }

    /** The households with PV under trial. */
    public List<HomeEnergy> additional() {
        return homes.stream().filter(home -> home.home().newPv()).toList();
    }

    public double additionalKwp() {
        return HouseholdFacts.newKwp(homes.stream().map(HomeEnergy::home).toList());
    }

    /** The draw that this share of the draws stay at or below, by nearest rank. */
    public Draw percentile(double share) {
        return percentile(draws, share);
    }

    static Draw percentile(List<Draw> sorted, double share) {
        return sorted.get(Math.max(0, (int) Math.ceil(share * sorted.size() - 1e-9) - 1));
    }
}
