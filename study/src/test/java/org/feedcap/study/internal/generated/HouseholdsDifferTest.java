package org.feedcap.study.internal.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The yardstick is TU Munich's 29 lemlab households of 2021, each scaled to 4,500 kWh and given 5 kWp. */
class HouseholdsDifferTest {
    private static final String CASE =
            """
            period: {start: 2021-01-01, days: 365, step: 15min}
            households:
              - {count: %d, demand: {annual_kwh: 4500%s}, pv: {kwp: 5}}
            """;

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void generatedHouseholdsSpreadAsMeasuredOnesDoUnderTheSameSky() {
        Path meters = ReferenceData.file("profiles/lemlab-households/hh");
        List<Energy> measured = households(29, ", file: '" + meters + "/*.csv.gz', column: power, unit: W");
        List<Energy> generated = households(60, "");

        double[] measuredShares = sorted(measured, Energy::selfSufficiency);
        double[] generatedShares = sorted(generated, Energy::selfSufficiency);
        assertThat(mean(generatedShares)).isCloseTo(mean(measuredShares), within(0.015));
        assertThat(deviation(generatedShares)).isCloseTo(deviation(measuredShares), withinPercentage(25));

        double[] measuredKw = sorted(measured, Energy::peakImportKw);
        double[] generatedKw = sorted(generated, Energy::peakImportKw);
        assertThat(deviation(generatedKw)).isCloseTo(deviation(measuredKw), withinPercentage(30));
        assertThat(generatedKw[59]).isCloseTo(measuredKw[28], withinPercentage(25));
    }

    private List<Energy> households(int count, String file) {
        return Studies.only(Studies.run(folder, CASE.formatted(count, file))).runs().get(0).households().stream()
                .map(HouseholdResult::energy)
                .toList();
    }

    private static double[] sorted(List<Energy> households, ToDoubleFunction<Energy> figure) {
        return households.stream().mapToDouble(figure).sorted().toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double deviation(double[] values) {
        double mean = mean(values);
        return Math.sqrt(
                mean(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).toArray()));
    }
}
