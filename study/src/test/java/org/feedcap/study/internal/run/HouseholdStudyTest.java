package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a household's plan, coupling, heating and forecast do to a case's figures. */
class HouseholdStudyTest {
    private static final String MUNICH =
            "format: 1\nsite: {latitude: 48.14, longitude: 11.58, timezone: Europe/Berlin}\n";
    private static final String PERFECT_PLAN = "{name: cost-optimal, pv_forecast: perfect, load_forecast: perfect}";

    @TempDir
    Path folder;

    @Test
    void costOptimalCostsWhatSelfConsumptionDoesAtFlatPricesWithoutACap() {
        List<Energy> year = energies(MUNICH
                + """
                period: {step: 15min}
                households: [{demand: {annual_kwh: 5000}, pv: {kwp: 8}, battery: {kwh: 10}}]
                compare: {strategy: [self-consumption, cost-optimal, %s]}
                """
                        .formatted(PERFECT_PLAN));

        assertThat(year).allSatisfy(energy -> assertThat(energy.cost())
                .isCloseTo(year.get(0).cost(), within(1e-6)));
    }

    /** By hand: the battery holds one of two surpluses of 2 kWh, and the other is best sold at -0.001. */
    @Test
    void costOptimalStoresTheSurplusWithTheMostNegativePrice() {
        writeHours("day.csv", "pv_kw,load_kw,sell", "2024-05-12", 24, hour -> switch (hour) {
            case 11 -> "2,0,-0.135";
            case 14 -> "2,0,-0.001";
            case 20 -> "0,2,0";
            default -> "0,0,0";
        });

        List<Energy> day = energies(
                """
                format: 1
                site: {latitude: 51, longitude: 10.5, timezone: "+01:00"}
                period: {start: 2024-05-12, days: 1, step: 1h}
                tariff: {buy: 0.30, sell: {file: day.csv, column: sell, unit: per kWh}}
                households:
                  - demand: {file: day.csv, column: load_kw}
                    pv: {kwp: 2, file: day.csv, column: pv_kw}
                    battery: {kwh: 2, kw: 2, charge_efficiency: 1, discharge_efficiency: 1}
                    strategy: %s
                """
                        .formatted(PERFECT_PLAN));

        assertThat(day.get(0).cost()).isCloseTo(0.002, within(1e-9));
    }

    /** An idle battery's coupling cannot matter, and a working one differs only by its converter's curve. */
    @Test
    void dcCouplingLosesInTheInverterOnce() {
        List<Energy> year = energies(
                MUNICH
                        + """
                period: {step: 15min}
                households: [{demand: {annual_kwh: 5000}, pv: {kwp: 5}, battery: {kwh: 5}, feed_in_cap: 50%}]
                compare: {battery.coupling: [ac, dc], strategy: [no-battery, self-consumption]}
                """);

        assertThat(year.get(2).cost()).isCloseTo(year.get(0).cost(), within(3.0));
        assertThat(year.get(3).cost()).isCloseTo(year.get(1).cost(), within(20.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"individual", "pooled", "central"})
    void pvFromAWeatherFileReachesTheGridAlikeWhoeverOwnsADcBattery(String coordination) {
        writeHours(
                "sun.csv",
                "ghi,temp_air",
                "2023-06-01",
                48,
                hour -> (hour % 24 > 7 && hour % 24 < 18 ? 550 : 0) + ",18");

        List<Energy> days = energies(
                """
                period: {start: 2023-06-01, days: 2, step: 10min}
                weather: {file: sun.csv}
                coordination: %s
                households: [{count: 4, pv: {kwp: 8}, battery: {kwh: 5, share: 50%%}, strategy: no-battery}]
                compare: {battery.coupling: [ac, dc]}
                """
                        .formatted(coordination));

        assertThat(days.get(1).exportKwh()).isCloseTo(days.get(0).exportKwh(), withinPercentage(0.3));
        assertThat(days.get(1).pvKwh()).isGreaterThan(1.01 * days.get(0).pvKwh());
    }

    /**
     * By hand, in multiples of the other demand, which is about 1.2 in January and 0.8 in July. Heating takes 0.4 x
     * 31.5 / 1.8 = 7 at -15 degrees and 0.4 x 1.5 / 4.44 = 0.135 at 18. Cooling takes about 0.4 x 16 = 6.4 at 35
     * degrees.
     */
    @ParameterizedTest
    @CsvSource({"heat-pump, 2023-01-09, -15, 6", "air-conditioning, 2023-07-10, 35, 8"})
    void heatingAndCoolingFollowAShortWeatherFile(String type, String start, int harshC, double ratio) {
        writeHours("harsh.csv", "ghi,temp_air", start, 72, hour -> "0," + harshC);
        writeHours("mild.csv", "ghi,temp_air", start, 72, hour -> "0,18");

        List<Energy> days = energies(
                """
                period: {start: %s, days: 3, step: 10min}
                weather: {file: harsh.csv}
                households: [{demand: {annual_kwh: 9000, type: %s}}]
                compare: {weather.file: [harsh.csv, mild.csv]}
                """
                        .formatted(start, type));

        assertThat(days.get(0).loadKwh() / days.get(1).loadKwh()).isCloseTo(ratio, withinPercentage(25));
    }

    @Test
    void aYearOfWeatherKeepsTheStatedEnergyAndMovesItToItsColdDays() throws IOException {
        IntToDoubleFunction airC = hour -> hour / 24 >= 180 && hour / 24 < 210 ? -10 : 18;
        writeHours("year.csv", "ghi,temp_air", "2023-01-01", 8760, hour -> "0," + airC.applyAsDouble(hour));
        String yaml =
                """
                period: {start: 2023-01-01, days: 365, step: 1h}
                weather: {file: year.csv, timezone: "+01:00"}
                households: [{demand: {annual_kwh: 9000, type: heat-pump}}]
                """;

        StudyResult year = Studies.runWithSeries(folder, yaml);
        double[] kw = Studies.series(year, 0).get("h1.load_kw");
        double coldKwh = Arrays.stream(kw, 185 * 24 - 1, 205 * 24 - 1).sum();

        assertThat(Studies.only(year).energy().loadKwh()).isCloseTo(9000, within(1e-3));
        assertThat(coldKwh).isGreaterThan(3 * Arrays.stream(kw, 0, 20 * 24).sum());
        assertThat(energies(yaml, "period.start=2023-07-05", "period.days=20")
                        .get(0)
                        .loadKwh())
                .isCloseTo(coldKwh, withinPercentage(0.01));
    }

    /** In Weniger's paper a bought forecast closes half of the way from persistence to a perfect one. */
    @ParameterizedTest
    @CsvSource({"1, 5300, southeast", "2, 4000, south"})
    void errorsOf45To60PercentStandInForABoughtForecast(int seed, int annualKwh, String azimuth) {
        List<Energy> year = energies(MUNICH
                + """
                seed: %d
                period: {step: 5min}
                households:
                  - demand: {annual_kwh: %d}
                    pv: {kwp: 5, tilt: 35, azimuth: %s}
                    battery: {kwh: 4.5, kw: 5}
                    feed_in_cap: 60%%
                compare:
                  strategy:
                    - {name: dynamic-limit, pv_forecast: persistence}
                    - {name: dynamic-limit, pv_forecast: {kind: noisy, error_now: 45%%, error_at_horizon: 60%%}}
                    - {name: dynamic-limit, pv_forecast: perfect}
                """
                        .formatted(seed, annualKwh, azimuth));

        assertThat((year.get(0).cost() - year.get(1).cost())
                        / (year.get(0).cost() - year.get(2).cost()))
                .isCloseTo(0.5, within(0.2));
    }

    private List<Energy> energies(String yaml, String... sets) {
        return Studies.run(folder, yaml, sets).scenarios().stream()
                .map(ScenarioResult::energy)
                .toList();
    }

    private void writeHours(String name, String columns, String day, int hours, IntFunction<String> cells) {
        StringBuilder text = new StringBuilder("time," + columns + "\n");
        for (int hour = 0; hour < hours; hour++) {
            text.append(LocalDateTime.parse(day + "T00:00").plusHours(hour) + "," + cells.apply(hour) + "\n");
        }
        Studies.write(folder, name, text.toString());
    }
}
