package org.feedcap.simulation.internal.results;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How a feeder did against all its limits.
 *
 * @param mergedWithinMin events of one place at most this far apart were merged into one violation; 0 if none were
 * @param transformerAgedH life used by the transformer that aged most, in hours at its normal rate; NaN if unknown
 */
public record Compliance(
        List<Verdict> verdicts, List<Violation> violations, long mergedWithinMin, double transformerAgedH) {
    public boolean compliant() {
        return verdicts.stream().allMatch(verdict -> !verdict.decides() || verdict.passed());
    }

    /** The worst breach of each place and deciding limit. */
    public List<LimitValue> breaches() {
        return verdicts.stream()
                .filter(Verdict::decides)
                .flatMap(Verdict::breaches)
                .toList();
    }

    /** The breach that goes furthest beyond its limit. */
    public Optional<LimitValue> worstBreach() {
        return breaches().stream().max(Comparator.comparingDouble(LimitValue::excess));
    }

    /** Empty if the feeder has no place for this limit, or no interval had a solution. */
    public Optional<LimitValue> worst(Limit limit) {
        return verdicts.stream()
                .filter(verdict -> verdict.limit() == limit)
                .findFirst()
                .map(Verdict::worst);
    }

    /** As {@link #worst}, in the limit's unit; NaN if there is none. */
    public double worstValue(Limit limit) {
        return worst(limit).map(limitValue -> limit.inUnit(limitValue.value())).orElse(Double.NaN);
    }
}
