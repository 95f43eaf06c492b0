package org.feedcap.profiles.internal.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.feedcap.profiles.internal.generated.Years.LINDENBERG;
import static org.feedcap.profiles.internal.generated.Years.SYDNEY;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.profiles.internal.weather.ClearDay;
import org.feedcap.profiles.internal.weather.WeatherDay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratedWeatherTest {
    private static final long NEW_YEAR_2023 = 19_358;

    /** The DWD's station 5705 in 2020, IWEC's Amsterdam and TMY3's Greensboro. Latitude alone explains no more. */
    @ParameterizedTest
    @CsvSource({"49.77, 9.96, 1212", "52.30, 4.77, 982", "36.10, -79.95, 1566"})
    void aYearsSunlightIsNearThatOfMeasuredSites(double latitudeDeg, double longitudeDeg, double kwhPerM2) {
        GeneratedWeather weather = new GeneratedWeather(Years.site(latitudeDeg, longitudeDeg, "Z"), 1);
        double generated = IntStream.range(0, 365)
                .mapToDouble(day -> Years.kwh(weather.day(NEW_YEAR_2023 + day).globalWm2()) / 1000)
                .sum();

        assertThat(generated).isCloseTo(kwhPerM2, withinPercentage(15));
    }

    @Test
    void lightIsPhysicalEverywhereOnEarth() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            double latitudeDeg = trial < 2 ? 90 - 180 * trial : random.nextDouble(-90, 90);
            Sun sun = new Sun(latitudeDeg, random.nextDouble(-180, 180));
            WeatherDay day = new GeneratedWeather(Years.site(latitudeDeg, sun.longitudeDeg(), "Z"), trial)
                    .day(random.nextInt(-3000, 40_000));
            for (int minute = 0; minute < 1440; minute += 7) {
                double up = sun.direction((day.clear().firstEpochMinute() + minute + 0.5) * 60)
                        .up();
                double globalWm2 = day.globalWm2()[minute];

                assertThat(globalWm2).isBetween(up > 0.02 ? 1e-3 : 0, up < -0.01 ? 0 : 1600 * (Math.max(0, up) + 0.01));
                assertThat(day.directNormalWm2()[minute] * Math.max(0, up)).isBetween(0.0, globalWm2 + 1);
                assertThat(day.airC()[minute]).isBetween(-60.0, 48.0);
            }
        }
    }

    @Test
    void thePolarNightIsDarkAndTheMidnightSunShines() {
        double[] kwPerKwp = Years.pv(Years.site(78.2, 15.6, "+01:00"), 1, 0, 180);

        assertThat(Years.kwh(kwPerKwp, 0, 31)).isZero();
        assertThat(Years.share(Arrays.copyOfRange(kwPerKwp, 151 * 1440, 181 * 1440), 0, 1))
                .isGreaterThan(0.005);
    }

    @Test
    void southOfTheEquatorSummerIsInJanuaryAndRoofsFaceNorth() {
        double[] flat = Years.pv(SYDNEY, 1, 0, 0);
        Climate climate = new Climate(SYDNEY, 1);

        assertThat(Years.kwh(flat, 0, 31)).isGreaterThan(1.5 * Years.kwh(flat, 181, 31));
        assertThat(Years.kwh(Years.pv(SYDNEY, 1, 30, 0))).isGreaterThan(1.4 * Years.kwh(Years.pv(SYDNEY, 1, 30, 180)));
        assertThat(meanC(climate, 0)).isGreaterThan(meanC(climate, 181) + 6);
    }

    /** The measured sites above correlate by 0.12 to 0.32 from one day to the next. */
    @Test
    void fairDaysTendToFollowFairDays() {
        Climate climate = new Climate(Years.site(0, 0, "Z"), 1);
        double[] daily = new double[2001];
        Arrays.setAll(daily, day -> IntStream.range(7, 17)
                .mapToDouble(hour -> climate.clearSkyIndex(24L * day + hour, 0))
                .sum());

        assertThat(Years.correlation(Arrays.copyOfRange(daily, 0, 2000), Arrays.copyOfRange(daily, 1, 2001)))
                .isBetween(0.12, 0.45);
    }

    @Test
    void cloudsKeepEachHoursEnergyAndPeakAboveAClearSky() {
        SplittableRandom random = new SplittableRandom(2);
        ClearDay clear =
                new GeneratedWeather(LINDENBERG, 1).day(NEW_YEAR_2023 + 170).clear();
        double[] clearWm2 =
                IntStream.range(0, 1440).mapToDouble(clear::globalWm2).toArray();
        double highestOverBrokenSkies = 0;
        for (int seed = 0; seed < 20; seed++) {
            double[] index = random.doubles(24, 0, 1.2).toArray();
            index[seed] = 0;
            double[] globalWm2 = new double[1440];
            new Clouds(seed).downscale(clear, index, globalWm2, new double[1440]);
            for (int hour = 0; hour < 24; hour++) {
                assertThat(sumOfHour(globalWm2, hour)).isCloseTo(index[hour] * sumOfHour(clearWm2, hour), within(1e-6));
            }
            if (index[12] < 0.9) {
                highestOverBrokenSkies = Math.max(highestOverBrokenSkies, globalWm2[750] / clearWm2[750]);
            }
        }

        assertThat(highestOverBrokenSkies).isBetween(1.05, 1.5);
    }

    private static double sumOfHour(double[] minutes, int hour) {
        return Arrays.stream(minutes, 60 * hour, 60 * hour + 60).sum();
    }

    private static double meanC(Climate climate, int firstDay) {
        return IntStream.range(0, 24 * 31)
                .mapToDouble(hour -> climate.airC(24 * (NEW_YEAR_2023 + firstDay) + hour))
                .average()
                .orElseThrow();
    }
}
