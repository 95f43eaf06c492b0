package org.feedcap.simulation.internal.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One household and what its meter read.
 *
 * @param fmuCheck null unless it is an imported FMU
 */
public record HouseholdResult(
        HouseholdFacts household, Energy energy, @Nullable FmuCheckResult fmuCheck, CapHours capHours) {
    /** Of the sum of these households' PV; 0 if they have none. */
    public static double curtailedShare(List<HouseholdResult> households) {
        double pvKwh = households.stream()
                .mapToDouble(household -> household.energy.pvKwh())
                .sum();
        return pvKwh > 0
                ? households.stream()
                                .mapToDouble(household -> household.energy.curtailedKwh())
                                .sum()
                        / pvKwh
                : 0;
    }
}
