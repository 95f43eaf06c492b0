package org.feedcap.simulation.internal.results;

import java.util.List;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's hosting capacity.
 *
 * @param uncapped the same search without a cap; {@code uniform} for the methods that search for a cap, and the
 *     capacity itself for {@code headroom}, which makes no such comparison
 * @param existingKwp the plants that the search left as they are, the script's own among them
 * @param existingViolations the worst value at each place that breaks a limit without the new PV
 * @param headroom null for every other method
 */
public record HostingResult(
        HostingSpec spec,
        SearchResult capacity,
        SearchResult uncapped,
        double existingKwp,
        List<LimitValue> existingViolations,
        @Nullable HeadroomResult headroom) {
    public double kwp() {
        return existingKwp + capacity.additionalKwp();
    }

    /** NaN for {@code headroom}. */
    public double uncappedKwp() {
        return headroom != null ? Double.NaN : existingKwp + uncapped.additionalKwp();
    }

    /** The mean over the households that got PV in the search; 0 if none did. */
    public double kwpPerHousehold() {
        int households = capacity.additional().size();
        return households == 0 ? 0 : Math.rint(1e9 * capacity.additionalKwp() / households) / 1e9;
    }

    /** NaN where the figure without a cap is nothing, or is itself only a lower bound. */
    public double gainOverNoCap() {
        return uncappedKwp() > 0 && !uncapped.atLeast() ? kwp() / uncappedKwp() - 1 : Double.NaN;
    }

    /** Of the new PV, at the size found. */
    public double curtailedShare() {
        return HouseholdResult.curtailedShare(capacity.additional());
    }

    /** Of each household with new PV, from the lowest to the highest. */
    public double[] curtailedShares() {
        return capacity.additional().stream()
                .mapToDouble(household -> HouseholdResult.curtailedShare(List.of(household)))
                .sorted()
                .toArray();
    }

    public boolean aboveBudget(HouseholdResult household) {
        return household.energy().curtailedShare() > spec.curtailmentBudget();
    }

    /** Words for the state in which {@link #existingViolations} occur. */
    public String withoutSearchedPv() {
        return (headroom == null ? "even without the new PV" : "as it is configured")
                + (spec.basis() == HostingSpec.Basis.NAMEPLATE ? ", in the nameplate case" : "");
    }
}
