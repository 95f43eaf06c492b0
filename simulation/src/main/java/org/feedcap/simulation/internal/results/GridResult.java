package org.feedcap.simulation.internal.results;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The feeder's results in one run, as configured.
 *
 * @param whyOpenDss why {@code auto} did not take the reduced engine; null if it did, or was not asked
 * @param whyIndicative clauses; none if every limit was assessed in full
 * @param qualifications of the verdict, and of the run's hosting capacity
 * @param check null unless the reduced engine solved it
 */
public record GridResult(
        PowerFlowEngine engine,
        @Nullable String whyOpenDss,
        Compliance compliance,
        List<String> whyIndicative,
        List<Qualification> qualifications,
        FeederFacts feeder,
        double lossesKwh,
        long unconvergedSteps,
        long tapChanges,
        @Nullable EngineAgreement check) {

    public boolean compliant() {
        return compliance.compliant();
    }

    public boolean indicative() {
        return !whyIndicative.isEmpty();
    }

    /** How near the worst value comes to its limit; above 0 it is beyond. */
    double worstExcess() {
        return compliance.verdicts().stream()
                .filter(verdict -> verdict.decides() && verdict.limit() != Limit.CONVERGENCE)
                .flatMap(verdict -> Stream.ofNullable(verdict.worstAssessed()))
                .mapToDouble(LimitValue::excess)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }
}
