package org.feedcap.study.internal.results;

import java.util.List;
import java.util.stream.Stream;
import org.feedcap.study.internal.limits.Judgement;
import org.feedcap.study.internal.limits.Limit;
import org.feedcap.study.internal.limits.Reading;
import org.jspecify.annotations.Nullable;

/**
 * How the feeder fared in one run, as configured.
 *
 * @param whyOpenDss why {@code auto} did not take the reduced engine; null if it did, or was not asked
 * @param whyIndicative clauses; none if every limit was assessed in full
 * @param qualifications of the verdict, and of the run's hosting capacity
 * @param check null unless the reduced engine solved it
 */
public record GridResult(
        PowerFlowEngine engine,
        @Nullable String whyOpenDss,
        Judgement judgement,
        List<String> whyIndicative,
        List<Qualification> qualifications,
        FeederFacts feeder,
        double lossesKwh,
        long unconvergedSteps,
        @Nullable EngineAgreement check) {

    public boolean compliant() {
        return judgement.compliant();
    }

    public boolean indicative() {
        return !whyIndicative.isEmpty();
    }

    /** How near the worst value comes to its limit; above 0 it is beyond. */
    double worstExcess() {
        return judgement.verdicts().stream()
                .filter(verdict -> verdict.decides() && verdict.limit() != Limit.CONVERGENCE)
                .flatMap(verdict -> Stream.ofNullable(verdict.worstAssessed()))
                .mapToDouble(Reading::excess)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }
}
