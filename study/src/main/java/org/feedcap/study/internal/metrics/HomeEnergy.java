package org.feedcap.study.internal.metrics;

import java.util.List;
import org.feedcap.study.internal.results.HouseholdFacts;
import org.jspecify.annotations.Nullable;

/**
 * One household and what its meter read.
 *
 * @param conduct null unless it is a foreign FMU
 */
public record HomeEnergy(HouseholdFacts home, Energy energy, @Nullable Conduct conduct) {
    /** Of the sum of these households' PV; 0 if they have none. */
    public static double curtailedShare(List<HomeEnergy> homes) {
        double pvKwh = homes.stream().mapToDouble(home -> home.energy.pvKwh()).sum();
        return pvKwh > 0
                ? homes.stream().mapToDouble(home -> home.energy.curtailedKwh()).sum() / pvKwh
                : 0;
    }
}
