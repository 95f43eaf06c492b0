package org.feedcap.profiles.internal.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.feedcap.profiles.internal.generated.Years.LINDENBERG;
import static org.feedcap.profiles.internal.generated.Years.MINUTES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.DemandSpec.Type;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Generated input against measurements: HTW Berlin's year for one household at Lindenberg (1,004 kWh/kWp, 29.9 %
 * covered directly, 8.4 % lost to the cap), and the 29 lemlab households (0.27 kW per MWh together).
 */
class LikeMeasuredTest {
    private static final int HOUSEHOLDS = 29;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void aHouseholdWithPvYieldsCoversAndLosesAsTheMeasuredOneDoes(long seed) {
        double[] kwPerKwp = Years.pv(LINDENBERG, seed, 35, 180);
        double[] loadKw = Years.demand(LINDENBERG, seed, "h1", Type.STANDARD, 5000);
        double directKwh = 0;
        double curtailedKwh = 0;
        for (int minute = 0; minute < MINUTES; minute++) {
            directKwh += Math.min(loadKw[minute], 5 * kwPerKwp[minute]) / 60;
            curtailedKwh += Math.max(0, 5 * kwPerKwp[minute] - loadKw[minute] - 2.5) / 60;
        }

        assertThat(Years.kwh(kwPerKwp)).isBetween(900.0, 1150.0);
        assertThat(directKwh / 5000).isBetween(0.26, 0.36);
        assertThat(curtailedKwh / (5 * Years.kwh(kwPerKwp))).isBetween(0.06, 0.11);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void householdsPeakAloneAndTogetherAsMeteredOnesDo(long seed) {
        double[] togetherKw = new double[MINUTES];
        double[] peaksKwPerMwh = new double[HOUSEHOLDS];
        for (int household = 0; household < HOUSEHOLDS; household++) {
            // The metered households use from 2,500 to 5,000 kWh.
            double annualKwh = 2500 + 2500.0 * household / (HOUSEHOLDS - 1);
            double[] kw = Years.demand(LINDENBERG, seed, "h" + (household + 1), Type.STANDARD, annualKwh);
            peaksKwPerMwh[household] = quarterHourPeakKwPerMwh(kw);
            Arrays.setAll(togetherKw, minute -> togetherKw[minute] + kw[minute]);
        }
        Arrays.sort(peaksKwPerMwh);

        assertThat(peaksKwPerMwh[HOUSEHOLDS / 10]).isGreaterThan(0.7);
        assertThat(peaksKwPerMwh[HOUSEHOLDS - 1 - HOUSEHOLDS / 10]).isLessThan(2.5);
        assertThat(quarterHourPeakKwPerMwh(togetherKw)).isBetween(0.25, 0.45);
    }

    /** The measured year spends 28 h above 0.9 kW/kWp, and changes by over 0.3 kW/kWp in 2,450 minutes. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void cloudEdgesGivePeaksAndRampsWithinAFactorOfTwoOfTheMeasuredOnes(long seed) {
        double[] kwPerKwp = Years.pv(LINDENBERG, seed, 35, 180);

        assertThat(Arrays.stream(kwPerKwp).filter(kw -> kw > 0.9).count() / 60.0)
                .isBetween(14.0, 56.0);
        assertThat(IntStream.range(1, MINUTES)
                        .filter(minute -> Math.abs(kwPerKwp[minute] - kwPerKwp[minute - 1]) > 0.3)
                        .count())
                .isBetween(1225L, 4900L);
    }

    private static double quarterHourPeakKwPerMwh(double[] kw) {
        double peakKw = 0;
        for (int start = 0; start < MINUTES; start += 15) {
            double sum = 0;
            for (int minute = start; minute < start + 15; minute++) {
                sum += kw[minute];
            }
            peakKw = Math.max(peakKw, sum / 15);
        }
        return peakKw / (Years.kwh(kw) / 1000);
    }
}
