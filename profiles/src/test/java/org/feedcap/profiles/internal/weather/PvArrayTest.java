package org.feedcap.profiles.internal.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.sun.Sun;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PvArrayTest {
    /**
     * From pvlib 0.16.1 with the same models and constants (ineichen, haydavies, iam.ashrae, temperature.ross and
     * pvwatts_dc), but without the cells' seven minutes of warming up.
     */
    @ParameterizedTest
    @CsvSource({
        "52.21, 14.12, 35, 180, 6.389, 725.3",
        "52.21, 14.12, 30, 90, 5.994, 607.8",
        "52.21, 14.12, 90, 270, 3.856, 931.9",
        "-33.9, 18.4, 25, 0, 3.788, 708.2"
    })
    void aClearDayHasPvlibsEnergyAtPvlibsTime(
            double latitudeDeg,
            double longitudeDeg,
            double tiltDeg,
            double azimuthDeg,
            double kwh,
            double middleMinute) {
        PvArray array = new PvArray(new Cloudless(new Sun(latitudeDeg, longitudeDeg)), tiltDeg, azimuthDeg);
        long midnightS = Instant.parse("2023-06-21T00:00:00+01:00").getEpochSecond();
        double[] kw = new double[1440];
        array.fillKwPerKwp(midnightS / 60, kw.length, kw);
        double weighted = IntStream.range(0, kw.length)
                .mapToDouble(i -> kw[i] * (i + 0.5))
                .sum();

        assertThat(array.kwhPerKwp(midnightS, midnightS + 86_400)).isCloseTo(kwh, withinPercentage(0.3));
        assertThat(weighted / Arrays.stream(kw).sum()).isCloseTo(middleMinute, within(1.0));
    }

    /** At 20 degrees Celsius. */
    private record Cloudless(Sun sun) implements Weather {
        @Override
        public SolarDays days() {
            return new SolarDays(sun.longitudeDeg());
        }

        @Override
        public WeatherDay day(long day) {
            ClearDay clear = new ClearDay(sun, days().firstEpochMinute(day));
            return new WeatherDay(
                    clear,
                    IntStream.range(0, 1440).mapToDouble(clear::globalWm2).toArray(),
                    IntStream.range(0, 1440).mapToDouble(clear::directNormalWm2).toArray(),
                    IntStream.range(0, 1440).mapToDouble(minute -> 20).toArray());
        }
    }
}
