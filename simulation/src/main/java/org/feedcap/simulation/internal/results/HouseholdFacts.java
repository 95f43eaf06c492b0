package org.feedcap.simulation.internal.results;

import java.util.List;

/**
 * What results say of a household itself.
 *
 * @param newPv whether it has PV that is not existing, which is the PV that a search sizes
 * @param existingKwp the part of its PV that is already there
 * @param capKw infinite if there is none
 * @param pvSeries empty without PV
 */
public record HouseholdFacts(
        String name,
        double pvKwp,
        boolean newPv,
        double existingKwp,
        double batteryKwh,
        double capKw,
        String demandSeries,
        String pvSeries,
        boolean followsOptimum,
        boolean curtailsByPrice) {
    /** The kWp of all PV that is not existing. */
    public static double newKwp(List<HouseholdFacts> households) {
        double kwp = households.stream()
                .filter(HouseholdFacts::newPv)
                .mapToDouble(household -> household.pvKwp - household.existingKwp)
                .sum();
        // A sum of tenths should not print as 412.49999999999994.
        return Math.rint(kwp * 1e9) / 1e9;
    }
}
