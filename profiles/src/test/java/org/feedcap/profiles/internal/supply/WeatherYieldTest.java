package org.feedcap.profiles.internal.supply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feedcap.profiles.internal.weather.PvArray;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.junit.jupiter.api.Test;

/** The expected yields are those that the cases state. */
class WeatherYieldTest {
    private static final String DENVER = "site: {latitude: 39.72, longitude: -104.75, timezone: America/Denver}\n";
    private static final String DUNEDIN = "site: {latitude: -45.87, longitude: 170.5, timezone: Pacific/Auckland}\n";
    private static final String YEAR = "period: {start: 2023-01-01, days: 365, step: 1h}\n";
    private static final String JUNE_DAY = "period: {start: 2023-06-01, days: 1, step: 1h}\n";

    private final List<String> notes = new ArrayList<>();

    @Test
    void theNoteGivesTheErrorAndTheKeyThatRemovesIt() {
        kwPerKwp(DENVER + JUNE_DAY, 180);

        assertThat(notes).singleElement().asString().contains("-17 to +20 %", "weather.yield_kwh_per_kwp");
    }

    @Test
    void aSunnySiteGetsItsYieldAndEachDayIsTheSameInAnyPeriod() {
        String sunny = DENVER + "weather: {yield_kwh_per_kwp: 1583}\n";
        double[] year = kwPerKwp(sunny + YEAR, 180);

        assertThat(Arrays.stream(year).sum()).isCloseTo(1583, withinPercentage(0.15));
        assertThat(notes).containsOnly(Profiles.GENERATED_TO_YIELD);
        // 151 days have passed by 1 June, less the hour that the clocks skipped.
        assertThat(kwPerKwp(sunny + JUNE_DAY, 180)).containsExactly(Arrays.copyOfRange(year, 3623, 3647));
    }

    @Test
    void aDullSouthernSiteGetsItsYieldOnARoofThatFacesNorth() {
        double[] year = kwPerKwp(DUNEDIN + YEAR + "seed: 5\nweather: {yield_kwh_per_kwp: 900}\n", 0);

        assertThat(Arrays.stream(year).sum()).isCloseTo(900, withinPercentage(0.15));
    }

    @Test
    void refusesAYieldBeyondACloudlessSkyOrBesideAFile() {
        assertThatThrownBy(() -> kwPerKwp(DUNEDIN + JUNE_DAY + "weather: {yield_kwh_per_kwp: 2400}\n", 0))
                .hasMessageContainingAll(":4:", "cannot yield 2400 kWh/kWp");
        assertThatThrownBy(() -> kwPerKwp(DENVER + "weather: {file: pom.xml, yield_kwh_per_kwp: 1500}\n", 0))
                .hasMessageContaining("exclude each other");
    }

    private double[] kwPerKwp(String keys, int azimuthDeg) {
        String text = "format: 1\n" + keys + "households: [{pv: {kwp: 1}}]";
        Scenario scenario = CaseReader.parse(text, Path.of("case.yaml"), List.of())
                .scenarios()
                .get(0);
        double[] values = new double[scenario.period().steps()];
        new WeatherProvider(notes::add)
                .pv(scenario, 30, azimuthDeg, PvArray.Side.AC)
                .profile()
                .fill(0, values.length, values);
        return values;
    }
}
