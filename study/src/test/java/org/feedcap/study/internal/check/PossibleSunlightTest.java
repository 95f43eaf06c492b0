package org.feedcap.study.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.scenario.internal.model.WeatherFile.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Days from 1 June at 48 N, 0 E whose light is a sine from 06:00 to 18:00. A peak of 900 W/m2 gives 6.9 kWh/m2, and the
 * top of the atmosphere gets 11.4 (Duffie and Beckman, table 1.10.1).
 */
class PossibleSunlightTest {
    private static final String PLACE = "# Latitude: 48\n# Longitude: 0\n";

    @TempDir
    private Path folder = Path.of("");

    @Test
    void aTenthOfTheLightIsRefusedAndTheRemedyLeadsToTheRightSum() throws IOException {
        Path file = write(PLACE, 3, 900 * 0.0036, 0);

        assertThatThrownBy(() -> kwhPerM2(file)).hasMessageContainingAll("of the possible sunlight", "Set 'unit'");
        assertThat(kwhPerM2(file, "unit=MJ/m2")).isCloseTo(3 * 6.9, withinPercentage(1));
        assertThatThrownBy(() -> kwhPerM2(write(PLACE, 3, 90, 0))).hasMessageContaining("of the possible sunlight");
    }

    @Test
    void oneDarkDayCanBeTrue() throws IOException {
        assertThat(kwhPerM2(write(PLACE, 1, 45, 0))).isCloseTo(0.345, withinPercentage(1));
    }

    @Test
    void moreThanTheSkyCanGiveIsRefused() {
        assertThatThrownBy(() -> kwhPerM2(write(PLACE, 2, 1600, 0)))
                .hasMessageContainingAll(":4:", "more than the sky can give");
        // A summer's day in the southern winter.
        assertThatThrownBy(() -> kwhPerM2(write(PLACE.replace("48", "-48"), 2, 900, 0)))
                .hasMessageContaining("more than the sky can give");
    }

    @Test
    void sunlightAtNightIsRefusedUntilItsZoneIsSet() throws IOException {
        Path file = write(PLACE, 2, 900, 10);

        assertThatThrownBy(() -> kwhPerM2(file)).hasMessageContainingAll("while the sun is down", "Set 'timezone'");
        assertThat(kwhPerM2(file, "timezone=+10:00")).isCloseTo(2 * 6.9, withinPercentage(1));
    }

    @Test
    void aYearIsCheckedEvenWithoutAPlace() {
        assertThatThrownBy(() -> kwhPerM2(write("", 365, 90, 0))).hasMessageContaining("no place on earth");
    }

    @Test
    void aCaseRefusesItWhereItFeedsPv() throws IOException {
        write("", 3, 90, 0);
        Path study = Files.writeString(
                folder.resolve("case.yaml"),
                """
                format: 1
                site: {latitude: 48, longitude: 0, timezone: UTC}
                period: {start: 2023-06-01, days: 1, step: 1h}
                weather: weather.csv
                households: [{pv: {kwp: 1}}]
                """);

        assertThatThrownBy(() -> FileCheck.check(study, List.of()))
                .hasMessageContainingAll("weather.csv", "of the possible sunlight");
    }

    @Test
    void aStatedUnitGivesTheRightSumAndAnUnstatedOneNeverAHundredthOfIt() throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        for (Unit unit : Unit.values()) {
            double peakWm2 = random.nextDouble(400, 1000);
            double peak = peakWm2 / unit.factor();
            Path stated = write(PLACE + "# ghi: global light [" + unit.symbol() + "]\n", 2, peak, 0);
            assertThat(kwhPerM2(stated)).isCloseTo(2 * 6.9 * peakWm2 / 900, withinPercentage(1));
            if (Math.abs(Math.log10(unit.factor())) >= 2) {
                assertThatThrownBy(() -> kwhPerM2(write(PLACE, 2, peak, 0))).isInstanceOf(BadInputException.class);
            }
        }
    }

    private Path write(String preamble, int days, double peak, int lateH) throws IOException {
        LocalDateTime start = LocalDateTime.parse("2023-06-01T00:00");
        return Files.writeString(
                folder.resolve("weather.csv"),
                IntStream.range(0, 24 * days)
                        .mapToObj(hour -> start.plusHours(hour) + ","
                                + peak * Math.max(0, -Math.cos(Math.PI * (hour + 0.5 - lateH) / 12)))
                        .collect(Collectors.joining("\n", preamble + "time,ghi\n", "\n")));
    }

    private static double kwhPerM2(Path file, String... sets) {
        return FileCheck.check(file, List.of(sets)).json().get("ghi_kwh_per_m2").asDouble();
    }
}
