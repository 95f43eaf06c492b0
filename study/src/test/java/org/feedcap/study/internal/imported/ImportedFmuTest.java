package org.feedcap.study.internal.imported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.study.internal.imported.TestFmus.DAY;
import static org.feedcap.study.internal.imported.TestFmus.UNRULY;
import static org.feedcap.study.internal.imported.TestFmus.with;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.exporter.HouseholdExporter;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.InputFile;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are worked out by hand from {@link TestFmus#DAY}. */
@EnabledIf("org.feedcap.study.internal.imported.TestFmus#runHere")
@Tag("slow")
class ImportedFmuTest {
    /** The value reference whose value unruly.c logs as a warning. */
    private static final int ECHO = 6;

    @TempDir
    Path folder;

    @BeforeEach
    void writeDay() {
        TestFmus.writeDay(folder);
    }

    private StudyResult run(String description, String strategy, String... sets) {
        TestFmus.pack(folder.resolve("mine.fmu"), TestFmus.unruly(description));
        return Studies.runWithSeries(folder, DAY + "    strategy: {fmu: mine.fmu, " + strategy + "}\n", sets);
    }

    /** What the FMU was given for a variable of this type and causality. */
    private double echo(String causality, String type, String strategy, String... sets) throws IOException {
        String description = with(UNRULY, "Some.X", ECHO, causality, type);
        TestFmus.pack(folder.resolve("mine.fmu"), TestFmus.unruly(description, "-DECHO=" + ECHO));
        Studies.run(
                folder,
                DAY.replace("count: 2", "count: 1") + "    strategy: {fmu: mine.fmu, " + strategy + "}\n",
                sets);
        return Double.parseDouble(Studies.summary(folder)
                .at("/scenarios/0/fmu_check/warnings/message")
                .asText());
    }

    @ParameterizedTest
    @CsvSource({
        "self-consumption, ac",
        "clear-sky-reserve, ac",
        "clear-sky-reserve, dc",
        "scheduled, ac",
        "adaptive-persistence, ac",
        "cost-optimal, ac"
    })
    void anExportedFmuGivesTheInProcessFigures(String strategy, String coupling) throws IOException {
        HouseholdExporter.export(strategy, FmiVersion.FMI_2, List.of("pv_kwp=1", "tilt=5"), folder.resolve("own.fmu"));
        Studies.writeStreet(folder, 3, 100, 100, 100);
        String yaml =
                """
                period: {start: 2023-06-01, days: 3, step: 5min}
                feeder: street.dss
                households:
                  - {match: "*", demand: {annual_kwh: 4000}}
                  - {match: h1, pv: {kwp: 9, azimuth: 200}, battery: {kwh: 7, coupling: %s}, feed_in_cap: 40%%}
                  - {match: h2, pv: {kwp: 6}, battery: {kwh: 3, initial_soc: 50%%}}
                compare: {strategy: [%s, {fmu: own.fmu}]}
                """;
        StudyResult result = Studies.runWithSeries(folder, yaml.formatted(coupling, strategy));
        Map<String, double[]> imported = Studies.series(result, 1);

        Studies.series(result, 0)
                .forEach((column, values) ->
                        assertThat(imported.get(column)).as(column).containsExactly(values, within(1e-9)));
        assertThat(result.scenarios().get(1).energy().chargeKwh()).isGreaterThan(5);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("The FMU"));
        assertThat(result.inputs()).extracting(InputFile::path).contains("own.fmu");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    parameter | Real unit='W'           | pv_kwp: Some.X                          | 8000
                    parameter | Real unit='W'           | inverter_kw: Some.X                     | 8000
                    parameter | Real unit='hp'          | battery_kw_max: Some.X                  | 4
                    parameter | Real unit='J'           | battery_kwh: Some.X                     | 21600000
                    parameter | Real unit='kWh'         | initial_soc: Some.X                     | 1.5
                    parameter | Real unit='%'           | feed_in_cap: Some.X                     | 50
                    parameter | Real unit='W'           | feed_in_cap: {name: Some.X, sign: -1}   | -4000
                    parameter | Real unit='rad'         | azimuth: Some.X                         | 3.14159265359
                    parameter | Real unit='kW'          | pv_kwp: {name: Some.X, unit: MW}        | 0.008
                    parameter | Integer                 | start_epoch_s: Some.X                   | 1673305200
                    input     | Real                    | latitude: Some.X                        | 48.4
                    input     | Real unit='EUR/MWh'     | buy_price: Some.X                       | 280
                    input     | Real unit='kV'          | voltage_pu: Some.X                      | 0.23
                    """)
    void theHouseholdReachesTheFmuInItsUnits(String causality, String type, String variables, double expected)
            throws IOException {
        String[] sets = {"battery.kwh=6", "battery.initial_soc=25%", "feed_in_cap=50%"};

        assertThat(echo(causality, type, "variables: {battery_kw: Pbat, " + variables + "}", sets))
                .isCloseTo(expected, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    Real                                | "0,5"   | 0.5
                    Real                                | 4%      | 0.04
                    Real unit='%'                       | 4%      | 4
                    Real unit='W'                       | 1.5 kW  | 1500
                    Integer                             | -3      | -3
                    Boolean                             | true    | 1
                    String                              | a text  | 6
                    Enumeration declaredType='Fault'    | warning | 5
                    """)
    void parametersAreReadByTheirDeclaredType(String type, String typed, double expected) throws IOException {
        assertThat(echo("parameter", type, "parameters: {Some.X: " + typed + "}"))
                .isCloseTo(expected, within(1e-9));
    }

    @Test
    void aHouseholdWithoutACapGetsOneThatNeverBinds() throws IOException {
        assertThat(echo("parameter", "Real unit='W'", "variables: {feed_in_cap: Some.X}"))
                .isEqualTo(80_000);
    }

    @Test
    void whatHadToBeAssumedIsSaid() {
        String description = with(with(UNRULY, "Size", 11, "parameter", "Real"), "Ugrid", 12, "input", "Real");

        assertThat(String.join(
                        "\n",
                        run(description, "variables: {pv_kwp: Size}", "battery={kwh: 5, grid_export: true}")
                                .warnings()))
                .contains(
                        "'Size' declares no unit, so it is taken in kW",
                        "keep their start values: Ugrid",
                        "no parameter battery_kwh",
                        "not told the case's grid_export",
                        "no output curtailed_kw");
    }

    /** It charges 2 kW for four hours in each of two households, and keeps 80 % of that. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            battery_kw: Pbat
            soc_kwh: Ebat
            curtailed_kw: Plost
            """)
    void outputsThatItLacksFollowFromTheOthers(String variables) throws IOException {
        StudyResult result = run(
                with(UNRULY, "battery_kwh", 11, "parameter", "Real"),
                "parameters: {charge: 2}, variables: {" + variables + "}",
                "battery.kwh=10",
                "battery.charge_efficiency=0.8");
        Energy energy = Studies.only(result).energy();

        assertThat(energy.chargeKwh()).isCloseTo(16, within(1e-9));
        assertThat(energy.curtailedKwh()).isCloseTo(0, within(1e-9));
        assertThat(Studies.series(result, 0).get("h2.soc_kwh")[23]).isCloseTo(6.4, within(1e-9));
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("breaks"));
    }

    /** It exports 5 kW for four hours against a cap of 4 kW, and from 13:00 half a kilowatt from nowhere. */
    @Test
    void aBrokenCapAndBalanceAreKeptAndReported() throws IOException {
        StudyResult result = run(UNRULY, "parameters: {invented: 500 W, from: 13 h}", "feed_in_cap=50%");
        JsonNode check = Studies.summary(folder).at("/scenarios/0/fmu_check");

        assertThat(Studies.only(result).energy().exportKwh()).isEqualTo(2 * (4 * 5 + 0.5));
        assertThat(check.get("cap").toString())
                .isEqualTo("{\"steps\":8,\"households\":2,\"where\":\"h1\",\"when\":\"2023-01-10T13:00:00+01:00\","
                        + "\"worst_kw\":1.5}");
        assertThat(check.at("/balance/steps").asInt()).isEqualTo(22);
        assertThat(check.at("/balance/worst_kw").asDouble()).isEqualTo(0.5);
        assertThat(Files.readString(folder.resolve("out/households.csv")))
                .contains("cap_broken_steps,cap_worst_kw,cap_worst_at", ",4,1.5,2023-01-10T13:00:00+01:00,11,0.5,");
        assertThat(String.join("\n", result.warnings()))
                .contains(
                        "more than the feed-in cap in 8 steps of 2 households, by up to 1.500 kW at h1 on 2023-01-10 13:00",
                        "breaks the energy balance in 22 steps");
    }

    @Test
    void itsOwnWarningsAreCounted() {
        assertThat(String.join(
                        "\n",
                        run(UNRULY, "parameters: {fault: warning, from: 21 h}").warnings()))
                .contains("warns in 6 steps of 2 households, first at h1 on 2023-01-10 21:00:"
                        + " \"warm in cell 7 at 75600.0 s of the run\"");
    }

    @ParameterizedTest
    @CsvSource({
        "error, 'fmi2DoStep with the status Error. It logged: \"overheated in cell 7 at 43200.0 s of the run\"'",
        "fatal, with the status Fatal",
        "nan, returned NaN for 'grid_kw'",
        "long, xxxxxxxx"
    })
    void aFailureNamesHouseholdAndTime(String fault, String cause) {
        assertThatThrownBy(() -> run(UNRULY, "parameters: {fault: " + fault + ", from: 12 h}"))
                .isInstanceOf(FmuFailure.class)
                .hasMessageContainingAll("mine.fmu", "of h1", "2023-01-10T12:00+01:00", cause);
        assertThat(folder.resolve("out/summary.json")).doesNotExist();
    }

    /** unruly.c fails when two threads are inside it. */
    @Test
    void isNeverCalledFromTwoThreadsAtOnce() {
        StudyResult result = run(UNRULY, "parameters: {charge: 0}", "count=8", "period.step=30s");

        assertThat(Studies.only(result).energy().exportKwh()).isCloseTo(8 * 20, within(1e-6));
    }
}
