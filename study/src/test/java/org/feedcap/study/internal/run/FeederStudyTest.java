package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.feedcap.input.BadInputException;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies on a feeder, from the case file to the results. */
class FeederStudyTest {
    private static final String ON_RESISTOR =
            """
            period: {start: 2023-01-10, days: 1, step: 1min}
            feeder: {file: resistor.dss, nominal_v: 230}
            households: [{match: home, demand: {file: load.csv, unit: kW, power_factor: 1}}]
            """;
    private static final String ON_STREET =
            """
            period: {start: 2023-06-05, days: 7, step: 1min}
            feeder: {file: street.dss, nominal_v: 230}
            households:
              - {match: "*", demand: {annual_kwh: 4000}, pv: {kwp: 9}, battery: {kwh: 5}, strategy: clear-sky-reserve, feed_in_cap: 70%}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeFeeders() {
        Studies.writeResistor(folder);
        Studies.writeStreet(folder, 6, 120, 100, 100);
    }

    /** By hand: a power P behind a resistance R solves V (E - V) = P R. */
    private static double volts(double sourceV, double kw) {
        return (sourceV + Math.sqrt(sourceV * sourceV - 4 * 1000 * kw * 0.5)) / 2;
    }

    private static double amps(double sourceV, double kw) {
        return 1000 * Math.abs(kw) / volts(sourceV, kw);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reduced", "opendss"})
    void tenMinuteValuesLoadingAndLossesAreThoseWorkedByHand(String engine) throws IOException {
        Studies.writeKw(folder, "load.csv", "2023-01-10", 1, 1440, minute -> minute >= 600 && minute < 603 ? 10 : 1);
        Studies.run(folder, ON_RESISTOR, "engine=" + engine);

        JsonNode grid = Studies.summary(folder).at("/scenarios/0/grid");
        double rmsV = Math.sqrt(0.3 * Math.pow(volts(230, 10), 2) + 0.7 * Math.pow(volts(230, 1), 2));
        double lossesKwh = 0.5 * (3 * Math.pow(amps(230, 10), 2) + 1437 * Math.pow(amps(230, 1), 2)) / 60_000;
        assertThat(grid.get("engine").asText()).isEqualTo(engine);
        assertThat(grid.get("v_min_pu").asDouble()).isCloseTo(rmsV / 230, within(5e-6));
        assertThat(grid.get("v_max_pu").asDouble()).isCloseTo(volts(230, 1) / 230, within(5e-6));
        assertThat(grid.get("line_max_pct").asDouble())
                .isCloseTo(5 * (0.3 * amps(230, 10) + 0.7 * amps(230, 1)), within(0.01));
        assertThat(grid.get("losses_kwh").asDouble()).isCloseTo(lossesKwh, withinPercentage(0.1));
        assertThat(grid.get("indicative_reasons").toString()).contains("under seven days");
    }

    @Test
    void aSourceRangeChecksEachSideAtItsOwnEnd() {
        Studies.writeKw(folder, "load.csv", "2023-01-10", 10, 144, step -> 2);
        Compliance judged = Studies.only(Studies.run(folder, ON_RESISTOR, "feeder.source_pu={min: 0.95, max: 1.05}"))
                .grid()
                .compliance();

        assertThat(judged.worstValue(Limit.OVERVOLTAGE)).isCloseTo(volts(241.5, 2) / 230, within(5e-6));
        assertThat(judged.worstValue(Limit.UNDERVOLTAGE)).isCloseTo(volts(218.5, 2) / 230, within(5e-6));
        assertThat(judged.worstValue(Limit.LINES)).isCloseTo(5 * amps(218.5, 2), within(0.01));
    }

    @Test
    void aSourceSeriesMovesTheVoltageStepByStep() throws IOException {
        Studies.writeKw(folder, "load.csv", "2023-01-10", 10, 144, step -> 2);
        Studies.writeKw(folder, "source.csv", "2023-01-10", 10, 144, step -> step == 70 ? 1.08 : 1);
        Studies.write(
                folder,
                "source.csv",
                Files.readString(folder.resolve("source.csv")).replace("kw", "pu"));
        LimitValue highest = Studies.only(Studies.run(folder, ON_RESISTOR, "feeder.source_pu={file: source.csv}"))
                .grid()
                .compliance()
                .worst(Limit.OVERVOLTAGE)
                .orElseThrow();

        assertThat(highest.value()).isCloseTo(volts(248.4, 2) / 230, within(5e-6));
        assertThat(highest.when()).isEqualTo("2023-01-10T11:40+01:00");
    }

    @Test
    void voltageRiseIsTheDifferenceThatGenerationMakes() throws IOException {
        Studies.writeKw(folder, "load.csv", "2023-01-10", 10, 144, step -> 1);
        Studies.writeKw(folder, "pv.csv", "2023-01-10", 10, 144, step -> step == 72 || step == 73 ? 4 : 0);
        StudyResult result =
                Studies.run(folder, ON_RESISTOR, "pv={file: pv.csv, unit: kW, kwp: 4}", "limits.voltage_rise=3%");

        double risePct = 100 * (volts(230, -3) - volts(230, 1)) / 230;
        assertThat(Studies.only(result).grid().compliance().worstValue(Limit.VOLTAGE_RISE))
                .isCloseTo(risePct, within(1e-3));
        assertThat(Files.readAllLines(folder.resolve("out/violations.csv")))
                .hasSize(2)
                .last()
                .asString()
                .contains(",voltage_rise,home,1,2023-01-10T12:00:00+01:00,20,20,");
    }

    /** The resistor passes at most 230 x 230 / (4 x 0.5) W. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "opendss"})
    void aStepWithoutASolutionIsCountedAndNeverCompliant(String engine) {
        Studies.writeKw(folder, "load.csv", "2023-01-10", 1, 1440, minute -> minute == 700 || minute == 701 ? 60 : 1);
        StudyResult result =
                Studies.run(folder, ON_RESISTOR, "engine=" + engine, "limits={voltage: none, lines: none}");

        assertThat(Studies.only(result).grid().unconvergedSteps()).isEqualTo(2);
        for (Limit limit : List.of(Limit.UNDERVOLTAGE, Limit.OVERVOLTAGE)) {
            assertThat(Studies.only(result).grid().compliance().worstValue(limit))
                    .as("their interval has no voltage")
                    .isCloseTo(volts(230, 1) / 230, within(1e-5));
        }
        assertThat(result.breaksLimits()).isTrue();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("2 steps have no power-flow solution"));
    }

    @Test
    void anUnratedLineShowsItsLoadingAndBindsOnlyOnceItIsRated() throws IOException {
        Studies.write(
                folder,
                "street.dss",
                Files.readString(folder.resolve("street.dss")).replace("normamps=100.0", ""));
        String[] sets = {"period.days=1", "limits.lines=1%", "limits.voltage=none"};
        GridResult unrated = Studies.only(Studies.run(folder, ON_STREET, sets)).grid();
        GridResult rated = Studies.only(
                        Studies.run(folder, ON_STREET.replace("230}", "230, ratings_a: {Cable: 200}}"), sets))
                .grid();

        assertThat(unrated.compliant()).isTrue();
        assertThat(unrated.feeder().unratedLines()).isEqualTo(6);
        assertThat(rated.compliant()).isFalse();
        assertThat(rated.compliance().worstValue(Limit.LINES))
                .isCloseTo(2 * unrated.compliance().worstValue(Limit.LINES), withinPercentage(0.01));
    }

    @Test
    void pvOnOnePhaseOfAThreePhaseHouseholdRaisesThatPhase() {
        String village = ON_STREET.replace("street.dss", "'" + Checkout.file("feeders/village/master.dss") + "'");
        StudyResult result =
                Studies.run(folder, village + "compare: {pv.phase: [all, 2]}", "period.days=1", "pv.kwp=3");
        Compliance even = result.scenarios().get(0).grid().compliance();
        Compliance onOne = result.scenarios().get(1).grid().compliance();

        assertThat(onOne.worst(Limit.OVERVOLTAGE).orElseThrow().place().phase()).isEqualTo("2");
        assertThat(onOne.worstValue(Limit.UNBALANCE)).isGreaterThan(100 * even.worstValue(Limit.UNBALANCE));
        assertThat(result.scenarios().get(1).energy())
                .isEqualTo(result.scenarios().get(0).energy());
    }

    @Test
    void everyFileIsTheSameAtAnyThreadCount() throws IOException {
        String yaml = ON_STREET + "compare: {strategy: [no-battery, peak-shaving]}\nhosting: {method: uniform}";
        for (int threads : new int[] {1, 5}) {
            Studies.run(folder, yaml, new RunOptions(folder.resolve("on" + threads), false, threads, List.of()));
        }

        for (String name :
                List.of("summary.json", "scenarios.csv", "households.csv", "violations.csv", "hosting.csv")) {
            assertThat(folder.resolve("on5").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("on1").resolve(name));
        }
        JsonNode check = new ObjectMapper()
                .readTree(folder.resolve("on1/summary.json").toFile())
                .at("/scenarios/0/grid/check");
        assertThat(check.get("steps").asInt()).isGreaterThanOrEqualTo(30);
        assertThat(check.get("max_error_pu").asDouble()).isPositive().isLessThan(1e-5);
    }

    /**
     * Without series, the results are aggregated as they come. At 60 kW the household on the resistor has no solution.
     */
    @ParameterizedTest
    @ValueSource(strings = {ON_STREET, ON_RESISTOR})
    void writingSeriesChangesNoFigure(String yaml) throws IOException {
        Studies.writeKw(folder, "load.csv", "2023-01-10", 1, 1440, minute -> minute == 700 ? 60 : 1 + minute % 7);
        for (boolean series : new boolean[] {false, true}) {
            Studies.run(folder, yaml, new RunOptions(folder.resolve("series-" + series), series, 1, List.of()));
        }

        for (String name : List.of("scenarios.csv", "households.csv", "violations.csv")) {
            assertThat(folder.resolve("series-false").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("series-true").resolve(name));
        }
    }

    /** Scenarios in one run take the slices that they have in common from each other. */
    @Test
    void aScenarioGivesTheSameFiguresAloneAsAmongOthers() throws IOException {
        String yaml = ON_STREET + "limits: {voltage_rise: 3%}\n";
        String range = "feeder.source_pu={min: 0.98, max: 1.03}";
        Studies.run(
                folder, yaml + "compare: {strategy: [no-battery, self-consumption], feed_in_cap: [70%, 50%]}", range);

        for (JsonNode together : Studies.summary(folder).get("scenarios")) {
            JsonNode settings = together.get("settings");
            Studies.run(
                    folder,
                    yaml,
                    range,
                    "strategy=" + settings.get("strategy").asText(),
                    "feed_in_cap=" + settings.get("feed_in_cap").asText());
            assertThat(Studies.summary(folder).at("/scenarios/0/grid")).isEqualTo(together.get("grid"));
        }
    }

    @Test
    void householdsAsFmusGiveTheSamePowersAndVoltages() throws IOException {
        StudyResult result = Studies.runWithSeries(
                folder, ON_STREET + "compare: {controllers: [in-process, fmu]}", "period.days=2", "engine=opendss");

        Map<String, double[]> asFmus = Studies.series(result, 1);
        Studies.series(result, 0)
                .forEach((column, values) ->
                        assertThat(asFmus.get(column)).as(column).containsExactly(values, within(1e-9)));
        assertThat(Arrays.stream(asFmus.get("h6.battery_kw")).max().orElseThrow())
                .isPositive();
    }

    @Test
    void autoTakesOpenDssForAReversibleRegulatorAndSaysWhy() {
        Path script = Studies.write(
                folder,
                "reversible.dss",
                "Redirect \"%s\"\nEdit RegControl.reg1 reversible=yes\n"
                        .formatted(ReferenceData.file("feeders/ieee13/13Bus/IEEE13Nodeckt.dss")));
        String yaml =
                """
                period: {start: 2023-06-05, days: 1, step: 10min}
                feeder: {file: '%s'}
                households: [{match: "*", demand: {from: feeder}}]
                """
                        .formatted(script);
        StudyResult result = Studies.run(folder, yaml);

        assertThat(Studies.only(result).grid().engine()).isEqualTo(PowerFlowEngine.OPENDSS);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("OpenDSS solves every step") && warning.contains("regulator"));
        assertThatThrownBy(() -> Studies.run(folder, yaml, "engine=reduced"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("regulator");
    }

    @Test
    void aRunThatFailsLeavesEarlierResultsWhole() throws IOException {
        StudyResult earlier = Studies.runWithSeries(folder, ON_STREET, "period.days=1");
        String summary = Files.readString(folder.resolve("out/summary.json"));
        String series = Files.readString(Studies.seriesFile(earlier, 0));

        Progress failing =
                (stage, share) -> assertThat(share).as("the run is cut short").isLessThan(0.5);
        RunOptions options = new RunOptions(folder.resolve("out"), true, 2, List.of());
        assertThatThrownBy(() -> Study.run(CaseReader.read(folder.resolve("case.yaml"), List.of()), options, failing))
                .hasMessageContaining("cut short");

        assertThat(folder.resolve("out/summary.json")).hasContent(summary);
        assertThat(Studies.seriesFile(earlier, 0)).hasContent(series);
    }

    @Test
    void aNewRunRemovesItsOwnOutdatedFilesAndNoOthers() {
        StudyResult earlier = Studies.runWithSeries(folder, ON_STREET, "period.days=1");
        Path mine = Studies.write(folder, "out/series/mine.csv", "kept");

        Studies.run(folder, ON_STREET, "period.days=1");

        assertThat(Studies.seriesFile(earlier, 0)).doesNotExist();
        assertThat(mine).hasContent("kept");
    }
}
