package org.feedcap.controllers.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LATITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LONGITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.TILT;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * HTW Berlin's example year for PVprog: 5 kWp, 5 kWh, 2.5 kW, a 50 % cap. The first three rows are what the authors'
 * program gives; the others come from a separate script written from the same rules, with pvlib's clear sky and
 * SciPy's LP solver.
 */
class MeasuredYearTest {
    private static final String START = "2013-01-01T00:00+01:00";
    private static final Settings HOUSEHOLD = Settings.DEFAULTS
            .with(LATITUDE, 52.21)
            .with(LONGITUDE, 14.12)
            .with(TILT, 35)
            .with(FEED_IN_CAP, 0.5);

    private static Map<ForecastQuantity, double[]> year;

    private record Totals(double selfSufficiencyPct, double curtailedPct, double cost) {}

    @ParameterizedTest
    @CsvSource({
        "no-battery,           false, 29.892, 8.449, 0.005",
        "self-consumption,     false, 53.576, 6.774, 0.005",
        "adaptive-persistence, false, 52.566, 0.918, 0.2",
        "min-curtailment,      false, 36.829, 0.202, 0.005",
        "scheduled,            false, 50.578, 1.638, 0.02",
        "feed-in-damping,      false, 49.54,  0.52,  0.2",
        "clear-sky-reserve,    false, 52.02,  0.36,  0.3",
        "cost-optimal,         true,  52.27,  0.20,  0.3",
        "forecast-reserve,     true,  53.573, 0.270, 0.1"
    })
    void givesTheReferenceFigures(
            String strategy, boolean perfectForecasts, double selfSufficiencyPct, double curtailedPct, double tolerance)
            throws IOException {
        Totals totals = run(strategy, perfectForecasts);
        assertThat(totals.selfSufficiencyPct()).isCloseTo(selfSufficiencyPct, within(tolerance));
        assertThat(totals.curtailedPct()).isCloseTo(curtailedPct, within(tolerance));
    }

    /** This year played no part in choosing its constants. */
    @Test
    void adaptiveReserveCostsLittleMoreThanPerfectForesight() throws IOException {
        assertThat(run("adaptive-reserve", false).cost()
                        - run("forecast-reserve", true).cost())
                .isBetween(0.0, 7.0);
    }

    private static Totals run(String strategy, boolean perfectForecasts) throws IOException {
        double[] pvKw = year().get(ForecastQuantity.PV);
        double[] loadKw = year().get(ForecastQuantity.LOAD);
        TestHousehold household = new TestHousehold(
                strategy,
                HOUSEHOLD,
                perfectForecasts ? TestHousehold.knowing(START, 60, year()) : StrategyContext.ALONE,
                START);
        double imported = 0;
        double exported = 0;
        double curtailed = 0;
        for (int minute = 0; minute < pvKw.length; minute++) {
            Step step = household.advance(60, pvKw[minute], loadKw[minute]);
            imported += Math.max(0, step.gridKw);
            exported += Math.max(0, -step.gridKw);
            curtailed += step.curtailedKw;
        }
        return new Totals(
                100 * (1 - imported / Arrays.stream(loadKw).sum()),
                100 * curtailed / Arrays.stream(pvKw).sum(),
                (0.28 * imported - 0.12 * exported) / 60);
    }

    static Map<ForecastQuantity, double[]> year() throws IOException {
        if (year == null) {
            var bytes = Files.newInputStream(ReferenceData.file("profiles/htw-pvprog/pvprog_input.csv.gz"));
            try (var text =
                    new BufferedReader(new InputStreamReader(new GZIPInputStream(bytes), StandardCharsets.UTF_8))) {
                List<String[]> rows =
                        text.lines().skip(1).map(line -> line.split(",")).toList();
                year = Map.of(
                        ForecastQuantity.LOAD,
                                rows.stream()
                                        .mapToDouble(cells -> Double.parseDouble(cells[1]) / 1000)
                                        .toArray(),
                        ForecastQuantity.PV,
                                rows.stream()
                                        .mapToDouble(cells -> 5 * Double.parseDouble(cells[2]))
                                        .toArray());
            }
        }
        return year;
    }
}
