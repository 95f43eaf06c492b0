package org.feedcap.study.internal.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.feedcap.study.internal.generated.Years.MINUTES;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.feedcap.study.internal.Studies;
import org.feedcap.study.internal.casefile.DemandSpec.Type;
import org.feedcap.study.internal.casefile.Site;
import org.feedcap.study.internal.metrics.Energy;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /**
     * With the PV of HTW Berlin's year, NumPy gives the measured homes a self-sufficiency of 33.8 % with a standard
     * deviation of 6.8 points.
     */
    @ParameterizedTest
    @ValueSource(strings = {"load%d", "bus%d_1", "house %d a"})
    void homesDifferAndAddUpWhateverTheirNames(String pattern) {
        Site site = Years.site(52.21, 14.12, "Europe/Berlin");
        double[] kwPerKwp = Years.pv(site, 2, 35, 180);
        double[] shares = IntStream.rangeClosed(1, 40)
                .mapToObj(home -> Years.demand(site, 2, pattern.formatted(home), Type.STANDARD, 4500))
                .mapToDouble(kw -> IntStream.range(0, MINUTES / 15)
                                .mapToDouble(quarter -> Math.min(sum(kw, quarter), 5 * sum(kwPerKwp, quarter)))
                                .sum()
                        / 60
                        / 4500)
                .toArray();

        assertThat(mean(shares)).isCloseTo(0.338, within(0.025));
        assertThat(deviation(shares)).isBetween(0.04, 0.08);
    }

    private List<Energy> homes(int count, String file) {
        return Studies.only(Studies.run(folder, CASE.formatted(count, file))).runs().get(0).homes().stream()
                .map(HomeEnergy::energy)
                .toList();
    }

    private static double sum(double[] minutes, int quarter) {
        double sum = 0;
        for (int minute = 15 * quarter; minute < 15 * quarter + 15; minute++) {
            sum += minutes[minute];
        }
        return sum;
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
