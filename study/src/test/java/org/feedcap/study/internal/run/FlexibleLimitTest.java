package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.exporter.HouseholdExporter;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.SearchResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Export limits that follow the grid. The references are hand calculations, fixed caps, and dss-python. */
class FlexibleLimitTest extends ExportLimitFixture {
    /**
     * Behind 0.5 ohm, 20 A make 240 V and 4.8 kW. The voltage limit of 253 V allows 46 A and 11.64 kW, and a rise of 3 %
     * allows 13.8 A at 236.9 V, or 3.27 kW. Levels are 0.1 kW if equal, and otherwise 0.3 kW.
     */
    @ParameterizedTest
    @CsvSource({
        "envelope, equal, limits.lines=99%, 4.7",
        "envelope, by-size, limits.lines=99%, 4.5",
        "envelope, most-energy, limits.lines=none, 11.4",
        "envelope, equal, limits.voltage_rise=3%, 3.2",
        "on-demand, equal, limits.lines=none, 11.6",
        "on-demand, most-energy, limits.lines=99%, 4.5"
    })
    void theLimitIsThatOfOhmsLaw(String mode, String allocation, String limit, double expectedKw) throws IOException {
        StudyResult result = Studies.runWithSeries(
                folder, RESISTOR, limit, "feed_in_cap={flexible: " + mode + ", allocation: " + allocation + "}");
        Map<String, double[]> series = Studies.series(result, 0);

        assertThat(Studies.only(result).energy().curtailedKwh()).isPositive();
        for (int t = 0; t < 144; t++) {
            if (mode.equals("envelope") || series.get("home.pv_kw")[t] > expectedKw + 0.3) {
                assertThat(series.get("home.cap_kw")[t]).isCloseTo(expectedKw, within(1e-9));
            } else if (series.get("home.pv_kw")[t] < expectedKw) {
                assertThat(series.get("home.cap_kw")[t]).isNaN();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"envelope, by-size", "envelope, equal", "on-demand, by-size", "on-demand, most-energy"})
    void openDssAloneFindsEveryLimitKept(String mode, String allocation) {
        String yaml = STREET.replace(", source_pu: {file: source.csv}", "");
        Studies.writeStreet(folder, 6, 150, 60, 200);
        StudyResult result = Studies.runWithSeries(
                folder, yaml, "feed_in_cap={flexible: " + mode + ", allocation: " + allocation + "}");

        assertThat(Studies.only(result).energy().curtailedKwh()).isPositive();
        assertThat(judgedInOpenDssAlone(result, 2)).isEmpty();
    }

    /** The flexible plants share a phase. On several, the envelope is lower at times, since they may export unequally. */
    @Test
    void allAtTheirEnvelopeHoldInOpenDssAloneAndOneLevelMoreDoesNot() {
        String yaml = STREET.replace(", source_pu: {file: source.csv}", "")
                + "  - {match: [h2, h3, h5, h6], pv: {kwp: 2, existing: true}}\n";
        Studies.writeStreet(folder, 6, 150, 60, 200);
        StudyResult result = Studies.runWithSeries(
                folder, yaml, "period.days=1", "feed_in_cap={flexible: envelope, allocation: equal}");

        assertThat(judgedInOpenDssAlone(result, 1, 0)).isEqualTo("0 of 288 steps break a limit");
        assertThat(judgedInOpenDssAlone(result, 1, 0.105)).isEqualTo("288 of 288 steps break a limit");
    }

    @Test
    void onDemandCurtailsLessThanTheEnvelopeAndTheSafeFixedCap() {
        double safeCap = run(STREET, "hosting={method: safe-cap}")
                .hosting()
                .capacity()
                .cap()
                .orElseThrow();
        ScenarioResult onDemand = run(STREET, ON_DEMAND);

        assertThat(onDemand.grid().compliant()).isTrue();
        assertThat(onDemand.energy().curtailedKwh())
                .isPositive()
                .isLessThan(run(STREET, ENVELOPE).energy().curtailedKwh())
                .isLessThan(run(STREET, "feed_in_cap=" + safeCap).energy().curtailedKwh());
    }

    @Test
    void withMostEnergyTheFarEndPaysAndAllTogetherLoseLess() {
        ScenarioResult mostEnergy = run(STREET, "feed_in_cap={flexible: on-demand, allocation: most-energy}");
        List<HouseholdResult> households = mostEnergy.runs().get(0).households();

        assertThat(mostEnergy.grid().compliant()).isTrue();
        assertThat(mostEnergy.energy().curtailedKwh())
                .isLessThan(run(STREET, ON_DEMAND).energy().curtailedKwh());
        assertThat(households.get(5).capHours().atCapH())
                .isGreaterThan(households.get(0).capHours().atCapH());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inverter=vde4105-qu",
                "coordination=pooled",
                "coordination={mode: central, bus: b6}",
                "battery.coupling=dc",
                "strategy=adaptive-reserve",
                "feeder.source_pu={min: 0.97, max: 1.04}"
            })
    void onDemandKeepsTheFeederCompliantWith(String set) {
        assertThat(run(STREET, set).grid().compliant()).isFalse();
        assertThat(run(STREET, set, ON_DEMAND).grid().compliant()).isTrue();
    }

    @Test
    void aPlanningStrategyKeepsRoomForTheLimitInAnFmuToo() {
        double plannedKwh =
                run(STREET, ON_DEMAND, "strategy=clear-sky-reserve").energy().curtailedKwh();

        assertThat(plannedKwh).isLessThan(run(STREET, ON_DEMAND).energy().curtailedKwh());
        assertThat(run(STREET, ON_DEMAND, "strategy=clear-sky-reserve", "controllers=fmu")
                        .energy()
                        .curtailedKwh())
                .isCloseTo(plannedKwh, within(1e-6));
    }

    @Test
    void anImportedFmuFollowsTheEnvelopeAsOurOwnHouseholdDoes() {
        HouseholdExporter.export("clear-sky-reserve", FmiVersion.FMI_2, List.of(), folder.resolve("home.fmu"));
        String yaml = RESISTOR.replace("{kwp: 30}", "{kwp: 30}, battery: {kwh: 40}");
        ScenarioResult imported = run(yaml, ENVELOPE, "strategy={fmu: home.fmu}");

        assertThat(imported.grid().compliant()).isTrue();
        assertThat(imported.energy().curtailedKwh())
                .isPositive()
                .isCloseTo(
                        run(yaml, ENVELOPE, "strategy=clear-sky-reserve")
                                .energy()
                                .curtailedKwh(),
                        within(1e-6));
    }

    /** At one minute, a block of the time loop is no whole number of hours by itself. */
    @Test
    void anHourlyEnvelopeIsTheLowestOfItsSteps() throws IOException {
        String[] sets = {"period.step=1min", "period.days=2", "feed_in_cap={flexible: envelope, every: 1min}"};
        double[] byStep =
                Studies.series(Studies.runWithSeries(folder, STREET, sets), 0).get("h6.cap_kw");
        sets[2] = "feed_in_cap={flexible: envelope, every: 1h}";
        double[] byHour =
                Studies.series(Studies.runWithSeries(folder, STREET, sets), 0).get("h6.cap_kw");

        for (int t = 0; t < byHour.length; t++) {
            assertThat(byHour[t])
                    .isEqualTo(Arrays.stream(byStep, t / 60 * 60, t / 60 * 60 + 60)
                            .min()
                            .orElseThrow());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {ENVELOPE, ON_DEMAND})
    void uniformEndsAtTheBudgetAsAFullScanDoes(String cap) {
        HostingResult found =
                run(STREET, cap, "hosting={resolution_kwp: 2, max_kwp: 30}").hosting();
        long passing = Studies.run(
                        folder,
                        STREET,
                        cap,
                        "compare.pv.kwp="
                                + IntStream.rangeClosed(1, 15)
                                        .mapToObj(k -> 2 * k)
                                        .toList())
                .scenarios()
                .stream()
                .takeWhile(each -> each.grid().compliant()
                        && each.runs().get(0).households().stream()
                                .allMatch(household -> household.energy().curtailedShare() <= 0.03))
                .count();

        assertThat(found.capacity().end()).isEqualTo(SearchResult.End.CURTAILMENT_BUDGET);
        assertThat(found.kwpPerHousehold()).isEqualTo(2.0 * passing);
    }

    @Test
    void whatBreaksALimitDespiteTheFlexibleOneIsNamed() {
        assertThat(Studies.run(folder, RESISTOR, "feed_in_cap={flexible: envelope, floor: 8 kW}")
                        .warnings())
                .anyMatch(warning -> warning.contains("cannot carry the floor") && warning.contains("24 h"));
        assertThat(Studies.run(folder, RESISTOR, ON_DEMAND, "feeder.source_pu=1.11")
                        .warnings())
                .anyMatch(warning -> warning.contains("even when no flexible household exports"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            feed_in_cap={file: negative.csv}                         | cannot be negative
            feed_in_cap={flexible: envelope, floor: -1 kW}           | floor
            feed_in_cap={flexible: envelope, file: negative.csv}     | exclude each other
            feed_in_cap={floor: 1 kW}                                | 'flexible' is missing
            feeder=none                                              | the case has none
            households[1].feed_in_cap={flexible: on-demand}          | one operator
            """)
    void badInputGetsItsCause(String set, String cause) throws IOException {
        writeSeries("negative.csv", "kw", hour -> hour == 30 ? -2 : 5);
        String yaml = set.contains("[1]") ? STREET : RESISTOR;
        String[] sets = set.startsWith("feed_in_cap") ? new String[] {set} : new String[] {ENVELOPE, set};

        assertThatThrownBy(() -> Studies.run(folder, yaml, sets))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
