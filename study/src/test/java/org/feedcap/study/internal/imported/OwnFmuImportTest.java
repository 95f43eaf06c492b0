package org.feedcap.study.internal.imported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.exporter.HouseholdExporter;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each strategy is exported with forecast inputs and imported again. The same strategy in process is the referee. */
@EnabledIf("org.feedcap.study.internal.imported.TestFmus#runHere")
@Tag("slow")
class OwnFmuImportTest {
    private static final String CASE =
            """
            period: {start: 2023-06-01, days: 3, step: 15min}
            tariff: {buy: {file: price.csv, unit: per kWh}}
            households:
              - {demand: {annual_kwh: 4000}, pv: {kwp: 9, azimuth: 200}, battery: {kwh: 7}, feed_in_cap: 40%%}
            compare: {strategy: [{name: %s%s}, {fmu: own.fmu%2$s}]}
            """;

    @TempDir
    Path folder;

    static Stream<Arguments> exports() {
        return Stream.concat(
                Strategies.all().stream().map(type -> Arguments.of(type.name(), FmiVersion.FMI_3, "perfect")),
                Stream.of(
                        Arguments.of("cost-optimal", FmiVersion.FMI_2, "perfect"),
                        Arguments.of("dynamic-limit", FmiVersion.FMI_3, "persistence")));
    }

    /** It was exported without any of them, so they reach it from the case. */
    @Test
    void takesItsFreedomsFromTheCaseAsTheBuiltInFmusDo() throws IOException {
        HouseholdExporter.export(
                "cost-optimal",
                FmiVersion.FMI_2,
                List.of("price_forecast=input", "forecast_step_s=900", "forecast_points=200"),
                folder.resolve("own.fmu"));
        Studies.writeKw(
                folder, "price.csv", "2023-06-01", 60, 24 * 6, hour -> hour % 24 < 4 ? -0.05 : 0.02 * (hour % 24));
        StudyResult result = Studies.runWithSeries(
                folder,
                CASE.formatted("cost-optimal", ", price_forecast: perfect"),
                "controllers=fmu",
                "tariff.sell={file: price.csv, unit: per kWh, plus: -0.05}",
                "pv.curtail_below_price=0.1",
                "battery={grid_charge: true, grid_charge_kw: 1, grid_export: true, wear_per_kwh: 0.01, standby_w: 9}");
        Map<String, double[]> imported = Studies.series(result, 1);
        Energy energy = result.scenarios().get(1).energy();

        Studies.series(result, 0)
                .forEach((column, values) ->
                        assertThat(imported.get(column)).as(column).containsExactly(values, within(1e-6)));
        assertThat(energy.battery().gridChargeKwh()).isBetween(5.0, 3 * 24.0);
        assertThat(energy.battery().exportKwh()).isGreaterThan(5);
        assertThat(energy.conversionLossKwh()).isPositive();
        assertThat(result.warnings()).noneMatch(warning -> warning.matches(".*(The FMU|not told).*"));
    }

    @ParameterizedTest
    @MethodSource("exports")
    void givesTheInProcessFigures(String strategy, FmiVersion version, String forecast) throws IOException {
        StrategyType type = Strategies.named(strategy).orElseThrow();
        List<String> keys = type.forecasts().quantities().stream()
                .map(ForecastQuantity::key)
                .distinct()
                .toList();
        List<String> sets = new ArrayList<>();
        keys.forEach(key -> sets.add(key + "=input"));
        if (!keys.isEmpty()) {
            sets.addAll(List.of("forecast_step_s=900", "forecast_points=200"));
        }
        HouseholdExporter.export(strategy, version, sets, folder.resolve("own.fmu"));
        Studies.writeKw(folder, "price.csv", "2023-06-01", 60, 24 * 6, hour -> 0.2 + 0.01 * (hour % 24));
        String forecasts = String.join(
                "", keys.stream().map(key -> ", " + key + ": " + forecast).toList());
        StudyResult result = Studies.runWithSeries(folder, CASE.formatted(strategy, forecasts));
        Map<String, double[]> imported = Studies.series(result, 1);

        Studies.series(result, 0)
                .forEach((column, values) ->
                        assertThat(imported.get(column)).as(column).containsExactly(values, within(1e-6)));
        assertThat(result.scenarios().get(1).energy().exportKwh()).isGreaterThan(5);
        assertThat(result.warnings()).noneMatch(warning -> warning.matches(".*(The FMU|Nothing feeds|no inputs).*"));
    }
}
