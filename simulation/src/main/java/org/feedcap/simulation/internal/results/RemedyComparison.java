package org.feedcap.simulation.internal.results;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The remedies of one scenario.
 *
 * @param remedies the sufficient ones from the cheapest on, then the others; empty if the scenario keeps its limits
 * @param hostingWithout null if none is needed, or no household has new PV
 * @param caveats what some of the remedies rest on beyond what the scenario does, as sentences
 */
public record RemedyComparison(
        List<Remedy> remedies, Remedy.@Nullable HostingEstimate hostingWithout, List<String> caveats) {
    /** The factors on the unit costs at which the answer is tested. */
    public static final double HALVED = 0.5;

    public static final double DOUBLED = 2;

    public boolean needed() {
        return !remedies.isEmpty();
    }

    public List<Remedy> sufficient() {
        return remedies.stream().filter(Remedy::sufficient).toList();
    }

    /** With all unit costs times a factor. Empty if none is sufficient. */
    public Optional<Remedy> cheapest(double factor) {
        return sufficient().stream()
                .min(Comparator.comparingDouble(remedy -> remedy.cost().yearly(factor)));
    }
}
