package org.feedcap.study.internal.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.feedcap.study.internal.Studies;
import org.feedcap.study.internal.metrics.Energy;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The yardstick is TU Munich's 29 lemlab households of 2021, each scaled to 4,500 kWh and given 5 kWp. */
class HomesDifferTest {
    private static final String CASE =
            """
            period: {start: 2021-01-01, days: 365, step: 15min}
            households:
              - {count: %d, demand: {annual_kwh: 4500%s}, pv: {kwp: 5}}
            """;

    @TempDir
    Path folder;

    @Test
    void generatedHomesSpreadAsMeasuredOnesDoUnderTheSameSky() {
        Path meters = ReferenceData.file("profiles/lemlab-households/hh");
        List<Energy> measured = homes(29, ", file: '" + meters + "/*.csv.gz', column: power, unit: W");
        List<Energy> generated = homes(60, "");

        double[] measuredShares = sorted(measured, Energy::selfSufficiency);
        double[] generatedShares = sorted(generated, Energy::selfSufficiency);
        assertThat(mean(generatedShares)).isCloseTo(mean(measuredShares), within(0.015));
        assertThat(deviation(generatedShares)).isCloseTo(deviation(measuredShares), withinPercentage(25));

        double[] measuredKw = sorted(measured, Energy::peakImportKw);
        double[] generatedKw = sorted(generated, Energy::peakImportKw);
        assertThat(deviation(generatedKw)).isCloseTo(deviation(measuredKw), withinPercentage(30));
        assertThat(generatedKw[59]).isCloseTo(measuredKw[28], withinPercentage(25));
    }

    private List<Energy> homes(int count, String file) {
        return Studies.only(Studies.run(folder, CASE.formatted(count, file))).runs().get(0).homes().stream()
                .map(HomeEnergy::energy)
                .toList();
    }

    private static double[] sorted(List<Energy> homes, ToDoubleFunction<Energy> figure) {
        return homes.stream().mapToDouble(figure).sorted().toArray();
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
