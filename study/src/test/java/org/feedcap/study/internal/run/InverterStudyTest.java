package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inverter functions, from the case file to the results. */
class InverterStudyTest {
    private static final String ON_RESISTOR =
            """
            period: {start: 2023-01-10, days: 1, step: 1h}
            feeder: {file: resistor.dss, nominal_v: 230}
            households:
              - {match: home, demand: {file: load.csv, unit: kW, power_factor: 1}, pv: {file: pv.csv, unit: kW, kwp: 10}}
            """;

    private static final String ON_STREET =
            """
            period: {start: 2023-06-05, days: 2, step: 10min}
            feeder: {file: street.dss, nominal_v: 230, source_pu: 1.03}
            households:
              - {match: "*", demand: {annual_kwh: 4000, power_factor: 1}, pv: {kwp: 16, kva_per_kwp: 0.75}, inverter: ieee1547-b}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() {
        Studies.writeResistor(folder);
        Studies.writeStreet(folder, 6, 150, 250, 200);
        Studies.writeKw(folder, "load.csv", "2023-01-10", 60, 24, hour -> 1);
        Studies.writeKw(
                folder,
                "pv.csv",
                "2023-01-10",
                60,
                24,
                hour -> hour == 12 ? 10 : hour == 11 ? 7.5 : hour == 10 ? 4 : 0);
    }

    /** By hand: V (V - 230) / 0.5 = P - 1000 with P = 10000 (253 - V) / 11.5, a quadratic in V. */
    @ParameterizedTest
    @ValueSource(strings = {"reduced", "opendss"})
    void voltWattSettlesWhereItsCurveCrossesTheLine(String engine) throws IOException {
        StudyResult result = Studies.runWithSeries(
                folder, ON_RESISTOR, "engine=" + engine, "inverter={volt_watt: [[1.05, 1], [1.1, 0]]}");

        double b = 10_000 / 11.5 - 460;
        double volts = (-b + Math.sqrt(b * b + 8 * (10_000 * 253 / 11.5 - 1000))) / 4;
        double outputKw = 10 * (253 - volts) / 11.5;
        Map<String, double[]> series = Studies.series(result, 0);
        assertThat(series.get("home.v_max_v")[12]).isCloseTo(volts, within(0.01));
        assertThat(series.get("home.grid_kw")[12]).isCloseTo(1 - outputKw, within(0.005));
        assertThat(Studies.summary(folder)
                        .at("/scenarios/0/energy/curtailed_kwh")
                        .asDouble())
                .isCloseTo(10 - outputKw, within(0.01));
    }

    /**
     * By hand, with the figures of EPRI's OpenDER 2.2. The source alone is beyond 1.10 pu, so volt-watt leaves nothing.
     * Of 10 kVA, 0.2 kW allow no kvar, 1 kW half of the 4.4 kvar, and 2 kW all.
     */
    @Test
    void ieee1547CutsAllPowerAndGivesLessKvarAtLowOutput() throws IOException {
        double[] pvKw = {0.2, 1, 2, 10};
        Studies.writeKw(folder, "pv.csv", "2023-01-10", 60, 24, hour -> hour >= 9 && hour < 13 ? pvKw[hour - 9] : 0);

        Map<String, double[]> series = Studies.series(
                Studies.runWithSeries(folder, ON_RESISTOR, "inverter=ieee1547-b", "feeder.source_pu=1.12"), 0);

        assertThat(Arrays.copyOfRange(series.get("home.curtailed_kw"), 9, 13)).containsExactly(pvKw, within(1e-3));
        assertThat(Arrays.copyOfRange(series.get("home.grid_kvar"), 9, 13))
                .containsExactly(new double[] {0, 2.2, 4.4, 4.4}, within(1e-3));
    }

    /** By hand: the power factor is 0.95 at three quarters, and P = 1.1 - 0.2 P fills the rating at P = 11/12. */
    @Test
    void cosPhiFollowsThePowerAndTakesItsShareOfTheRating() throws IOException {
        Map<String, double[]> series =
                Studies.series(Studies.runWithSeries(folder, ON_RESISTOR, "inverter=vde4105-cosphi"), 0);

        assertThat(Arrays.copyOfRange(series.get("home.grid_kvar"), 9, 13))
                .containsExactly(
                        new double[] {0, 0, 7.5 * Math.tan(Math.acos(0.95)), 10 * Math.sqrt(23) / 12}, within(1e-3));
        assertThat(series.get("home.curtailed_kw")[12]).isCloseTo(10.0 / 12, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "ieee1547-b, reduced, 0.92 0.44 0.98 0 1.02 0 1.08 -0.44, 1.06 1 1.1 0",
        "vde4105-qu, opendss, 0.93 0.484 0.97 0 1.03 0 1.07 -0.484, none",
        "'{volt_watt: [[1.06, 1], [1.1, 0.2]]}', reduced, none, 1.06 1 1.1 0.2"
    })
    @Tag("slow")
    void theIeeeFeederAgreesWithInvControl(String inverter, String engine, String voltVar, String voltWatt) {
        Path master = ReferenceData.file("feeders/ieee-european-lv/LVTestCase/Master.dss");
        StudyResult result = Studies.runWithSeries(
                folder,
                ON_RESISTOR.replace("resistor.dss", "'" + master + "'").replace("match: home", "match: '*'"),
                "feeder.source_pu=1",
                "inverter=" + inverter,
                "engine=" + engine);

        String differencePu = Python.with("opendss")
                .run(
                        Checkout.file("study/src/test/python/invcontrol_in_opendss.py"),
                        master,
                        Studies.seriesFile(result, 0),
                        1,
                        10,
                        voltVar,
                        voltWatt);

        assertThat(Studies.only(result).grid().unconvergedSteps()).isZero();
        assertThat(Double.parseDouble(differencePu)).isLessThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "coordination=individual",
                "battery.coupling=dc",
                "coordination=pooled",
                "coordination={mode: central, bus: b1}",
                "controllers=fmu"
            })
    void balanceCapAndBatteryRulesHold(String variation) throws IOException {
        StudyResult result = Studies.runWithSeries(
                folder,
                ON_STREET.replace("inverter:", "battery: {kwh: 12}, strategy: scheduled, feed_in_cap: 60%, inverter:")
                        + "compare: {inverter: [ieee1547-b, none]}",
                variation);

        Map<String, double[]> with = Studies.series(result, 0);
        Map<String, double[]> without = Studies.series(result, 1);
        boolean together = variation.contains("pooled") || variation.contains("central");
        double givenUpKw = 0;
        for (int t = 0; t < 288; t++) {
            double allGridKw = at(with, "central-battery.grid_kw", t);
            double allBatteryKw = at(with, "central-battery.battery_kw", t);
            for (int h = 1; h <= 6; h++) {
                String household = "h" + h + ".";
                double gridKw = at(with, household + "grid_kw", t);
                double batteryKw = at(with, household + "battery_kw", t);
                double lostKw = at(with, household + "curtailed_kw", t) + at(with, household + "conversion_loss_kw", t);
                assertThat(gridKw + at(with, household + "pv_kw", t))
                        .isCloseTo(at(with, household + "load_kw", t) + batteryKw + lostKw, within(1e-3));
                assertThat(gridKw).isGreaterThanOrEqualTo(at(without, household + "grid_kw", t));
                assertThat(batteryKw).isEqualTo(at(without, household + "battery_kw", t));
                if (!together && !variation.contains("dc") && batteryKw > 0) {
                    assertThat(gridKw).isLessThan(1e-3);
                }
                givenUpKw += gridKw - at(without, household + "grid_kw", t);
                allGridKw += gridKw;
                allBatteryKw += batteryKw;
            }
            assertThat(-allGridKw).isLessThan(6 * 9.6 + 1e-3);
            if (together && allBatteryKw > 0) {
                assertThat(allGridKw).isLessThan(1e-3);
            }
        }
        JsonNode scenarios = Studies.summary(folder).get("scenarios");
        assertThat(scenarios.at("/0/energy/curtailed_kwh").asDouble()
                        - scenarios.at("/1/energy/curtailed_kwh").asDouble())
                .isGreaterThan(1)
                .isCloseTo(givenUpKw / 6, within(0.02));
        assertThat(scenarios.at("/0/grid/check/max_error_pu").asDouble())
                .isPositive()
                .isLessThan(1e-5);
    }

    private static double at(Map<String, double[]> series, String column, int step) {
        return series.containsKey(column) ? series.get(column)[step] : 0;
    }

    @ParameterizedTest
    @ValueSource(strings = {"pv.phase=all", "pv.phase=2", "feeder.load_model=script"})
    void aThreePhaseHouseholdFollowsTheHighestPhaseOfItsInverter(String variation) throws IOException {
        Studies.write(
                folder,
                "street.dss",
                Files.readString(folder.resolve("street.dss"))
                        .replace("bus1=b6.3.4 phases=1 kv=0.23", "bus1=b6.1.2.3.4 phases=3 kv=0.4"));

        assertOnItsCurve(Studies.runWithSeries(
                folder, ON_STREET, "inverter={volt_var: [[1, 0], [1.2, -0.5]]}", "period.days=1", variation));
    }

    @Test
    void invertersSettleBesideARegulatorThatActs() throws IOException {
        String[] sets = {"inverter={volt_var: [[1, 0], [1.2, -0.5]]}", "period.days=1"};
        double unregulatedV = Studies.series(Studies.runWithSeries(folder, ON_STREET, sets), 0)
                .get("h1.v_max_v")[72];
        Studies.write(
                folder,
                "street.dss",
                Files.readString(folder.resolve("street.dss"))
                        + "New RegControl.tap transformer=station winding=2 vreg=230 band=3 ptratio=1\n");

        StudyResult regulated = Studies.runWithSeries(folder, ON_STREET, sets);

        assertThat(Studies.series(regulated, 0).get("h1.v_max_v")[72]).isLessThan(unregulatedV - 4);
        assertOnItsCurve(regulated);
    }

    private static void assertOnItsCurve(StudyResult result) throws IOException {
        Map<String, double[]> series = Studies.series(result, 0);
        for (int t = 66; t < 84; t++) {
            double risePu = Math.max(0, series.get("h6.v_max_v")[t] / 230 - 1);
            assertThat(series.get("h6.grid_kvar")[t]).isCloseTo(12 * Math.min(0.5, 2.5 * risePu), within(0.003));
        }
        assertThat(Arrays.stream(series.get("h6.grid_kvar")).max().orElseThrow())
                .isGreaterThan(0.5);
        assertThat(series.get("h6.grid_kvar")[0]).as("at night").isZero();
    }

    @Test
    void aUniformAnswerPassesInOpenDssAndOneStepMoreFails() throws IOException {
        String yaml = ON_STREET.replace("ieee1547-b", "as4777-a");
        Studies.run(folder, yaml + "hosting: {method: uniform}\ncompare: {inverter: [as4777-a, none]}");
        JsonNode scenarios = Studies.summary(folder).get("scenarios");
        double kwp = scenarios.at("/0/hosting/kwp_per_household").asDouble();

        assertThat(kwp)
                .isGreaterThan(scenarios.at("/1/hosting/kwp_per_household").asDouble());
        assertThat(Studies.run(folder, yaml, "engine=opendss", "pv.kwp=" + kwp).breaksLimits())
                .isFalse();
        assertThat(Studies.summary(folder)
                        .at("/scenarios/0/energy/curtailed_share")
                        .asDouble())
                .isCloseTo(scenarios.at("/0/hosting/curtailed_share").asDouble(), within(1e-4));
        assertThat(Studies.run(folder, yaml, "engine=opendss", "pv.kwp=" + (kwp + 0.1))
                        .breaksLimits())
                .isTrue();
    }

    @Test
    void aSafeCapPassesAndOnePercentMoreFails() throws IOException {
        String yaml = ON_STREET.replace("ieee1547-b", "vde4105-qu");
        Studies.run(folder, yaml + "hosting: {method: safe-cap}");
        double cap = Studies.summary(folder).at("/scenarios/0/hosting/cap").asDouble();

        assertThat(Studies.run(folder, yaml, "feed_in_cap=" + cap).breaksLimits())
                .isFalse();
        assertThat(Studies.run(folder, yaml, "feed_in_cap=" + (cap + 0.01)).breaksLimits())
                .isTrue();
    }

    @Test
    @Tag("slow")
    void theBestCapsBudgetCountsWhatTheInvertersGiveUp() throws IOException {
        Studies.run(folder, ON_STREET + "hosting: {method: best-cap, budget_for: feeder, resolution_kwp: 0.5}");
        JsonNode hosting = Studies.summary(folder).at("/scenarios/0/hosting");
        String cap = "feed_in_cap=" + hosting.get("cap").asDouble();
        double kwp = hosting.get("kwp_per_household").asDouble();

        assertThat(Studies.run(folder, ON_STREET, cap, "pv.kwp=" + kwp).breaksLimits())
                .isFalse();
        assertThat(Studies.summary(folder)
                        .at("/scenarios/0/energy/curtailed_share")
                        .asDouble())
                .isPositive()
                .isLessThanOrEqualTo(0.03);
        Studies.run(folder, ON_STREET, cap, "pv.kwp=" + (kwp + 0.5));
        assertThat(Studies.summary(folder)
                        .at("/scenarios/0/energy/curtailed_share")
                        .asDouble())
                .isGreaterThan(0.03);
    }

    @Test
    void everyHouseholdAdoptsOnceVoltWattHoldsTheVoltage() throws IOException {
        Studies.run(
                folder, ON_STREET + "hosting: {method: adoption, draws: 8}\ncompare: {inverter: [ieee1547-b, none]}");
        JsonNode scenarios = Studies.summary(folder).get("scenarios");

        assertThat(scenarios.at("/0/hosting/kwp_p50").asDouble()).isEqualTo(6 * 16);
        assertThat(scenarios.at("/1/hosting/kwp_p50").asDouble()).isLessThan(6 * 16);
    }
}
