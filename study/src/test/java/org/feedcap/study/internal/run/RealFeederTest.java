package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What stands on a feeder beside the households: a central battery, and the script's own plants. */
class RealFeederTest {
    private static final String ON_STREET =
            """
            period: {start: 2023-06-05, days: 1, step: 10min}
            feeder: {file: street.dss, nominal_v: 230}
            households: [{match: "*", demand: {annual_kwh: 4000}, pv: {kwp: 6}}]
            """;

    private static final String ROOF =
            "New PVSystem.roof bus1=b6.3.4 phases=1 kv=0.23 pmpp=8 kva=5 %cutin=0 %cutout=0 vmaxpu=1.5\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFeeders() {
        Studies.writeResistor(folder);
        Studies.writeStreet(folder, 6, 120, 100, 100);
    }

    private void append(String file, String lines) throws IOException {
        Studies.write(folder, file, Files.readString(folder.resolve(file)) + lines);
    }

    /** By hand: a power P behind a resistance R solves V (E - V) = P R. */
    private static double volts(double kw) {
        return (230 + Math.sqrt(230 * 230 - 4 * 1000 * kw * 0.5)) / 2;
    }

    /**
     * Each has 1 kW of demand. The far household has 5 kW of PV, and the one at the source a battery that takes 3 kW.
     */
    @ParameterizedTest
    @CsvSource({
        "individual, 0, -4",
        "pooled, 3, -4",
        "'{mode: central, bus: A}', 3, -4",
        "'{mode: central, bus: b}', 3, -1"
    })
    void aBatteryLowersTheVoltageOnlyWhereItStands(String coordination, double chargeKwh, double overTheLineKw)
            throws IOException {
        append("resistor.dss", "New Load.near bus1=a.1 phases=1 kv=0.23 kw=1 pf=1\n");
        Studies.writeKw(folder, "pv.csv", "2023-01-10", 60, 24, hour -> hour == 12 ? 5 : 0);

        StudyResult result = Studies.runWithSeries(
                folder,
                """
                period: {start: 2023-01-10, days: 1, step: 1h}
                feeder: {file: resistor.dss, nominal_v: 230}
                households:
                  - {match: "*", demand: {from: feeder}}
                  - {match: home, pv: {file: pv.csv, unit: kW, kwp: 5}}
                  - {match: near, battery: {kwh: 10}, strategy: self-consumption}
                """,
                "coordination=" + coordination);

        Map<String, double[]> series = Studies.series(result, 0);
        assertThat(series.get("home.v_max_v")[12]).isCloseTo(volts(overTheLineKw), within(0.002));
        assertThat(Studies.summary(folder).at("/scenarios/0/energy/charge_kwh").asDouble())
                .isCloseTo(chargeKwh, within(1e-6));
    }

    /**
     * A lone battery discharges into its own household; pooled, the far one also covers the near household, over the
     * line.
     */
    @Test
    void aPooledBatterySendsPowerOverTheFeeder() throws IOException {
        append("resistor.dss", "New Load.near bus1=a.1 phases=1 kv=0.23 kw=2 pf=1\n");
        StudyResult result = Studies.runWithSeries(
                folder,
                """
                period: {start: 2023-01-10, days: 1, step: 1h}
                feeder: {file: resistor.dss, nominal_v: 230}
                households:
                  - {match: "*", demand: {from: feeder}}
                  - {match: home, battery: {kwh: 10, initial_soc: 1}, strategy: self-consumption}
                compare: {coordination: [individual, pooled]}
                """);

        assertThat(Studies.series(result, 0).get("home.v_max_v")[0]).isCloseTo(230, within(0.002));
        assertThat(Studies.series(result, 1).get("home.v_max_v")[0]).isCloseTo(volts(-2), within(0.002));
    }

    @Test
    void aCentralBatteryTakesAllPhasesOfItsBusAndTheirNeutral() {
        FeederOptions options = FeederOptions.DEFAULTS.with(new FeederOptions.Addition("store", "b3"));
        try (Feeder feeder = FeederLoader.open(folder.resolve("street.dss"), options);
                PowerFlow flow = feeder.reduced()) {
            Injections in = feeder.newInjections(1);
            PowerFlowResult out = feeder.newReadings(1);
            in.kw[2][0] = 8;
            flow.solve(in, 1, out);

            assertThat(feeder.customers().get(6).ports())
                    .extracting(Port::phase)
                    .containsExactly("1", "2", "3");
            assertThat(out.volts[8][0])
                    .as("as h3, on the same two conductors")
                    .isEqualTo(out.volts[2][0])
                    .isLessThan(225);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            feeder: {file: street.dss}                         | coordination: {mode: central, bus: bb3} | 5 | b3
            feeder: {file: street.dss, ratings_a: {cabel: 90}} | seed: 2                                 | 4 | cable
            """)
    void anUnknownNameIsRefusedAtItsLineOfTheCase(String feeder, String other, int line, String nearest) {
        String yaml = "households: [{match: '*', demand: {from: feeder}}]\n" + feeder + "\n" + other;

        assertThatThrownBy(() -> Studies.run(folder, yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("case.yaml:" + line)
                .hasMessageContaining("Did you mean '" + nearest + "'?");
    }

    /** With a control, even an idle one, 'engine: opendss' keeps OpenDSS's own PVSystem, which is then the referee. */
    @Test
    void plainPvOnTheReducedEngineGivesWhatThePvSystemOfOpenDssGives() throws IOException {
        append("street.dss", ROOF.replace("%cutin=0 %cutout=0", "%cutin=10 %cutout=10"));
        StudyResult plain = Studies.runWithSeries(folder, ON_STREET, "limits.voltage_rise=9%");
        Map<String, double[]> plainSeries = Studies.series(plain, 0);
        append(
                "street.dss",
                "New XYCurve.idle npts=2 xarray=[0 2] yarray=[0 0]\nNew InvControl.idle mode=voltvar"
                        + " vvc_curve1=idle\n");

        StudyResult controlled = Studies.runWithSeries(folder, ON_STREET, "limits.voltage_rise=9%", "engine=opendss");

        GridResult reduced = Studies.only(plain).grid();
        GridResult openDss = Studies.only(controlled).grid();
        assertThat(reduced.engine()).isEqualTo(PowerFlowEngine.REDUCED);
        assertThat(openDss.engine()).isEqualTo(PowerFlowEngine.OPENDSS);
        // Even an idle InvControl starts with a few var, which fade within the first hours.
        assertThat(plainSeries.get("h6.v_max_v"))
                .containsExactly(Studies.series(controlled, 0).get("h6.v_max_v"), within(0.02));
        assertThat(reduced.lossesKwh()).isCloseTo(openDss.lossesKwh(), withinPercentage(0.1));
        assertThat(reduced.compliance().worstValue(Limit.VOLTAGE_RISE))
                .isCloseTo(openDss.compliance().worstValue(Limit.VOLTAGE_RISE), within(0.005));
    }

    @Test
    void ownPvGivesWhatAHouseholdsPlantOfTheSameSizeGives() throws IOException {
        String demand = ON_STREET.replace(", pv: {kwp: 6}}]", "}]");
        double[] asHousehold = Studies.series(
                        Studies.runWithSeries(folder, demand.replace("}}]", "}}, {match: h6, pv: {kwp: 8, kva: 5}}]")),
                        0)
                .get("h6.v_max_v");
        append("street.dss", "New LoadShape.never npts=1 mult=[0]\n" + ROOF + "~ daily=never\n");

        StudyResult own = Studies.runWithSeries(folder, demand);

        assertThat(Studies.series(own, 0).get("h6.v_max_v")).containsExactly(asHousehold, within(0.002));
        assertThat(own.warnings())
                .anyMatch(warning -> warning.contains("8.0 kWp") && warning.contains("30 degrees to the south"));
    }

    /** The generator is defined first, so that switching it off renumbers the nodes. */
    @Test
    void theRiseIsMeasuredFromAFeederWithoutTheScriptsGeneration() throws IOException {
        Studies.write(
                folder,
                "resistor.dss",
                Files.readString(folder.resolve("resistor.dss"))
                        .replace(
                                "New Line.wire bus1=a.1",
                                """
                New Generator.g bus1=b.1 phases=1 kv=0.23 kw=4 pf=1
                New Line.stub bus1=a.1 bus2=c.1 phases=1 rmatrix=[1e-5] xmatrix=[0] cmatrix=[0] length=1
                New Line.wire bus1=c.1"""));

        StudyResult result = Studies.run(
                folder,
                """
                period: {start: 2023-01-10, days: 1, step: 1h}
                feeder: {file: resistor.dss, nominal_v: 230}
                households: [{match: home, demand: {from: feeder}}]
                limits: {voltage_rise: 3%}
                """);

        assertThat(Studies.only(result).grid().compliance().worstValue(Limit.VOLTAGE_RISE))
                .isCloseTo(100 * (volts(-3) - volts(1)) / 230, within(1e-3));
    }

    @Test
    void lv28RunsWithItsOwnPvAndReportsExistingAndAdditionalKwp() throws IOException {
        Path master = ReferenceData.file("feeders/team-nando/LV28/Master.txt");
        double scriptKwp = Pattern.compile("(?i)pmpp=([\\d.]+)")
                .matcher(Files.readString(master.resolveSibling("PVSystems.txt")))
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .sum();

        StudyResult result = Studies.run(
                folder,
                """
                format: 1
                site: {latitude: -37.8, longitude: 145, timezone: Australia/Melbourne}
                period: {start: 2023-01-10, days: 1, step: 1h}
                feeder: {file: '%s', nominal_v: 230}
                households: [{match: "*", demand: {from: feeder}, pv: {kwp: 2}}]
                hosting: {method: uniform, resolution_kwp: 0.25, max_kwp: 8}
                """
                        .formatted(master));

        JsonNode hosting = Studies.summary(folder).at("/scenarios/0/hosting");

        assertThat(Studies.only(result).grid().unconvergedSteps()).isZero();
        assertThat(hosting.get("existing_kwp").asDouble()).isPositive().isEqualTo(scriptKwp);
        assertThat(hosting.get("additional_kwp").asDouble()).isPositive();
        assertThat(hosting.get("kwp").asDouble())
                .isEqualTo(scriptKwp + hosting.get("additional_kwp").asDouble());
    }
}
