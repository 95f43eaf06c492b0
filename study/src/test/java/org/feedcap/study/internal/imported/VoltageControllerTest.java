package org.feedcap.study.internal.imported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.RunOptions;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's volt-watt controller, in plain C, in lockstep with a feeder. */
@EnabledIf("org.feedcap.study.internal.imported.TestFmus#runHere")
@Tag("slow")
class VoltageControllerTest {
    private static final String CONTROLLER =
            """
                strategy:
                  fmu: volt_watt.fmu
                  variables:
                    pv_kw: P_pv
                    load_kw: P_load
                    voltage_pu: U
                    grid_kw: {name: P_export, sign: -1}
                    curtailed_kw: P_lost
                    pv_kwp: P_peak
                  parameters: {U_start: 240, U_end: 253, floor: 50%, lag: 10 min}
            """;
    private static final String STREET =
            """
            period: {start: 2023-06-01, days: 2, step: 1min}
            feeder: {file: street.dss, nominal_v: 230}
            households:
              - match: "*"
                demand: {annual_kwh: 4000}
                pv: {kwp: 14}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void build() {
        TestFmus.pack(folder.resolve("volt_watt.fmu"), TestFmus.voltWatt());
        Studies.writeStreet(folder, 6, 150, 160, 200);
    }

    @Test
    void lowersTheHighestVoltageAndGetsAHostingCapacityThatOpenDssConfirms() {
        String search = "hosting: {method: uniform}";
        ScenarioResult without = Studies.only(Studies.run(folder, STREET + search));
        ScenarioResult with = Studies.only(Studies.run(folder, STREET + CONTROLLER + search));
        HostingResult found = with.hosting();

        assertThat(highestPu(with)).isLessThan(highestPu(without) - 0.01);
        assertThat(found.capacity().atLeast()).isFalse();
        assertThat(found.kwp()).isGreaterThan(1.1 * without.hosting().kwp());
        assertThat(brokenInOpenDssAlone(found.kwpPerHousehold())).isEmpty();
        assertThat(brokenInOpenDssAlone(found.kwpPerHousehold() + 0.1)).isEqualTo("overvoltage");
    }

    @Test
    void aHouseholdsHeadroomKeepsTheLimitsInAPlainRunAndOneStepMoreDoesNot() {
        Studies.writeStreet(folder, 2, 300, 160, 200);
        String yaml =
                STREET.replace("days: 2, step: 1min", "days: 1, step: 5min").replace("kwp: 14", "kwp: 3") + CONTROLLER;
        double kwp = 3
                + Studies.only(Studies.run(folder, yaml, "hosting={method: headroom, resolution_kwp: 2, max_kwp: 30}"))
                        .hosting()
                        .headroom()
                        .households()
                        .get(1)
                        .kwp();
        String both = yaml + "  - {match: h2, pv: {kwp: 3}}\ncompare: {'households[1].pv.kwp': [" + kwp + ", "
                + (kwp + 2) + "]}";

        assertThat(Studies.run(folder, both).scenarios())
                .map(plain -> plain.grid().compliant())
                .containsExactly(true, false);
    }

    /**
     * By hand: behind 0.5 ohm on 230 V, an export P gives P = U (U - 230) / 0.5, and the controller of a 10 kWp plant
     * allows P = 10,000 (1 - 0.5 (U - 240) / 13). So 2 U^2 - 75.385 U - 102,307.7 = 0: U = 245.802 V and P = 7,768 W.
     */
    @ParameterizedTest
    @ValueSource(strings = {"reduced", "opendss"})
    void settlesWhereItsCurveMeetsTheLine(String engine) throws IOException {
        Studies.writeResistor(folder);
        Studies.writeKw(folder, "none.csv", "2023-01-10", 60, 24, hour -> 0);
        Studies.writeKw(folder, "sun.csv", "2023-01-10", 60, 24, hour -> hour >= 9 && hour < 15 ? 10 : 0);
        String yaml =
                """
                period: {start: 2023-01-10, days: 1, step: 1min}
                feeder: {file: resistor.dss, nominal_v: 230}
                households:
                  - match: home
                    demand: {file: none.csv, unit: kW, annual_kwh: 0}
                    pv: {file: sun.csv, unit: kW, kwp: 10}
                """;
        Map<String, double[]> series =
                Studies.series(Studies.runWithSeries(folder, yaml + CONTROLLER, "engine=" + engine), 0);

        // In the first sunny step it still sees the voltage of the step before.
        assertThat(series.get("home.grid_kw")[9 * 60]).isCloseTo(-10, within(1e-9));
        assertThat(series.get("home.grid_kw")[9 * 60 + 1]).isGreaterThan(-9.9);
        assertThat(series.get("home.grid_kw")[14 * 60]).isCloseTo(-7.768, within(0.002));
        assertThat(series.get("home.v_max_v")[14 * 60]).isCloseTo(245.802, within(0.005));
    }

    @Test
    void givesTheSameFiguresOnAnyNumberOfThreads() {
        String yaml = STREET + CONTROLLER + "compare: {pv.kwp: [10, 14, 18]}";
        List<List<Double>> curtailed = List.of(1, 3).stream()
                .map(threads -> Studies.run(
                                folder, yaml, new RunOptions(folder.resolve("out"), false, threads, List.of()))
                        .scenarios()
                        .stream()
                        .map(scenario -> scenario.energy().curtailedKwh())
                        .toList())
                .toList();

        assertThat(curtailed.get(0)).doesNotHaveDuplicates().isSorted().isEqualTo(curtailed.get(1));
    }

    @Test
    void aVoltageThatIsFixedAsAParameterGetsNoFeedback() {
        StudyResult result = Studies.run(folder, STREET + CONTROLLER, "strategy.parameters.U=230");

        assertThat(Studies.only(result).energy().curtailedKwh()).isZero();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("'U' is fixed under 'parameters'"));
    }

    private static double highestPu(ScenarioResult result) {
        return result.grid().compliance().worstValue(Limit.OVERVOLTAGE);
    }

    /** What dss-python finds broken when it solves the households' powers step by step. */
    private String brokenInOpenDssAlone(double kwp) {
        StudyResult result = Studies.runWithSeries(folder, STREET + CONTROLLER, "pv.kwp=" + kwp);
        return Python.with("opendss")
                .run(
                        Checkout.file("study/src/test/python/judge_in_opendss.py"),
                        folder.resolve("street.dss"),
                        Studies.seriesFile(result, 0),
                        10)
                .strip();
    }
}
