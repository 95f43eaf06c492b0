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
import java.time.OffsetDateTime;
import java.util.zip.GZIPInputStream;
import org.feedcap.controllers.internal.household.ControlledHousehold;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.Surroundings;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * HTW Berlin's example year for PVprog: 5 kWp, 5 kWh, 2.5 kW, a 50 % cap. The first two rows are what the authors'
 * program gives; the others come from a separate script written from the same rules, with pvlib's clear sky.
 */
class MeasuredYearTest {
    private static final Settings HOME = Settings.DEFAULTS
            .with(LATITUDE, 52.21)
            .with(LONGITUDE, 14.12)
            .with(TILT, 35)
            .with(FEED_IN_CAP, 0.5);

    private static double[][] loadAndPvKw;

    @ParameterizedTest
    @CsvSource({
        "no-battery,        29.892, 8.449, 0.005",
        "self-consumption,  53.576, 6.774, 0.005",
        "min-curtailment,   36.829, 0.202, 0.005",
        "scheduled,         50.578, 1.638, 0.02",
        "clear-sky-reserve, 52.02,  0.36,  0.3"
    })
    void givesTheReferenceFigures(String strategy, double selfSufficiencyPct, double curtailedPct, double tolerance)
            throws IOException {
        var household = new ControlledHousehold(Strategies.named(strategy).orElseThrow(), HOME, Surroundings.ALONE);
        Step step = new Step();
        step.lengthS = 60;
        step.epochS = OffsetDateTime.parse("2013-01-01T00:00+01:00").toEpochSecond();
        double load = 0;
        double pv = 0;
        double imported = 0;
        double curtailed = 0;
        for (double[] minute : year()) {
            step.loadKw = minute[0];
            step.pvKw = minute[1];
            household.advance(step);
            load += step.loadKw;
            pv += step.pvKw;
            imported += Math.max(0, step.gridKw);
            curtailed += step.curtailedKw;
            step.epochS += 60;
        }
        assertThat(100 * (1 - imported / load)).isCloseTo(selfSufficiencyPct, within(tolerance));
        assertThat(100 * curtailed / pv).isCloseTo(curtailedPct, within(tolerance));
    }

    private static double[][] year() throws IOException {
        if (loadAndPvKw == null) {
            var bytes = Files.newInputStream(ReferenceData.file("profiles/htw-pvprog/pvprog_input.csv.gz"));
            try (var text =
                    new BufferedReader(new InputStreamReader(new GZIPInputStream(bytes), StandardCharsets.UTF_8))) {
                loadAndPvKw = text.lines()
                        .skip(1)
                        .map(line -> line.split(","))
                        .map(cells ->
                                new double[] {Double.parseDouble(cells[1]) / 1000, 5 * Double.parseDouble(cells[2])})
                        .toArray(double[][]::new);
            }
        }
        return loadAndPvKw;
    }
}
