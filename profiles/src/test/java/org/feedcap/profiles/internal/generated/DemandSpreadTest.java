package org.feedcap.profiles.internal.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.profiles.internal.generated.Years.MINUTES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.DemandSpec.Type;
import org.feedcap.scenario.internal.model.Site;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemandSpreadTest {
    /**
     * With the PV of HTW Berlin's year, NumPy gives the measured households a self-sufficiency of 33.8 % with a
     * standard deviation of 6.8 points.
     */
    @ParameterizedTest
    @ValueSource(strings = {"load%d", "bus%d_1", "house %d a"})
    void householdsDifferAndAddUpWhateverTheirNames(String pattern) {
        Site site = Years.site(52.21, 14.12, "Europe/Berlin");
        double[] kwPerKwp = Years.pv(site, 2, 35, 180);
        double[] shares = IntStream.rangeClosed(1, 40)
                .mapToObj(household -> Years.demand(site, 2, pattern.formatted(household), Type.STANDARD, 4500))
                .mapToDouble(kw -> IntStream.range(0, MINUTES / 15)
                                .mapToDouble(quarter -> Math.min(sum(kw, quarter), 5 * sum(kwPerKwp, quarter)))
                                .sum()
                        / 60
                        / 4500)
                .toArray();

        double mean = Arrays.stream(shares).average().orElseThrow();
        assertThat(mean).isCloseTo(0.338, within(0.025));
        assertThat(Math.sqrt(Arrays.stream(shares)
                        .map(x -> (x - mean) * (x - mean))
                        .average()
                        .orElseThrow()))
                .isBetween(0.04, 0.08);
    }

    private static double sum(double[] minutes, int quarter) {
        double sum = 0;
        for (int minute = 15 * quarter; minute < 15 * quarter + 15; minute++) {
            sum += minutes[minute];
        }
        return sum;
    }
}
