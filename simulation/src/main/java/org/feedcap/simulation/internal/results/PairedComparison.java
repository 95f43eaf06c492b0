package org.feedcap.simulation.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;
import org.feedcap.scenario.internal.model.Scenario;

/**
 * Two scenarios that differ in one compared key, set against each other run by run. Their runs share their random
 * ownership, so the differences are paired.
 *
 * @param meanDifference of {@code second} minus {@code first}
 * @param pValue of the two-sided Wilcoxon signed-rank test
 */
public record PairedComparison(
        String first, String second, String metric, int runs, double meanDifference, double pValue) {
    private static final List<EnergyField> METRICS = List.of(
            EnergyField.SELF_SUFFICIENCY,
            EnergyField.SELF_CONSUMPTION,
            EnergyField.PV_UTILISATION,
            EnergyField.CURTAILED_SHARE,
            EnergyField.IMPORT_KWH,
            EnergyField.EXPORT_KWH,
            EnergyField.COST,
            EnergyField.PEAK_IMPORT_KW,
            EnergyField.PEAK_EXPORT_KW);

    /** Differences below this share of the values are rounding, and count as none. */
    private static final double ROUNDING = 1e-9;

    public static List<PairedComparison> all(List<ScenarioResult> scenarios) {
        List<ScenarioResult> repeated = scenarios.stream()
                .filter(scenario -> scenario.runs().size() > 1)
                .toList();
        List<PairedComparison> all = new ArrayList<>();
        for (int i = 0; i < repeated.size(); i++) {
            for (ScenarioResult second : repeated.subList(i + 1, repeated.size())) {
                ScenarioResult first = repeated.get(i);
                if (differInOneKey(first.scenario(), second.scenario())) {
                    METRICS.forEach(metric -> of(first, second, metric).ifPresent(all::add));
                }
            }
        }
        return all;
    }

    private static boolean differInOneKey(Scenario a, Scenario b) {
        return IntStream.range(0, a.settings().size())
                        .filter(i -> !a.settings().get(i).equals(b.settings().get(i)))
                        .count()
                == 1;
    }

    private static Optional<PairedComparison> of(ScenarioResult first, ScenarioResult second, EnergyField metric) {
        double[] differences =
                new double[Math.min(first.runs().size(), second.runs().size())];
        for (int run = 0; run < differences.length; run++) {
            double before = metric.of(first.runs().get(run).energy());
            double difference = metric.of(second.runs().get(run).energy()) - before;
            differences[run] = Math.abs(difference) <= ROUNDING * Math.abs(before) ? 0 : difference;
        }
        double mean = Arrays.stream(differences).average().orElseThrow();
        return Double.isNaN(mean)
                ? Optional.empty()
                : Optional.of(new PairedComparison(
                        first.scenario().id(),
                        second.scenario().id(),
                        metric.key(),
                        differences.length,
                        mean,
                        pValue(differences)));
    }

    /** Pairs without a difference are left out, as Wilcoxon did. */
    static double pValue(double[] differences) {
        double[] nonZero =
                Arrays.stream(differences).filter(difference -> difference != 0).toArray();
        return nonZero.length == 0
                ? 1
                : WilcoxonSignedRankTest.withDefaults().test(nonZero).getPValue();
    }
}
