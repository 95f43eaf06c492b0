package org.feedcap.study.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.input.Problem;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every FMU here also passes FMPy's validator, and repeats its steps in a new instance from a saved state. */
class FeederFmuTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int POINTS = 12;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"ieee-european-lv/LVTestCase/Master.dss, FMI_2", "enwl-4wire/ENWLNW1F1/Master.dss, FMI_3"})
    void publishedFeedersAgreeWithOpenDss(String script, FmiVersion version) throws IOException {
        assertAgreesWithOpenDss(ReferenceData.file("feeders/" + script), version);
    }

    @Test
    void threePhaseHouseholdsAgreeWithOpenDss() throws IOException {
        assertAgreesWithOpenDss(Checkout.file("feeders/cigre-lv/master.dss"), FmiVersion.FMI_3);
    }

    @Test
    void aFourWireStreetAgreesWithOpenDss() throws IOException {
        Studies.writeStreet(folder, 7, 40, 50, 140);
        assertAgreesWithOpenDss(folder.resolve("street.dss"), FmiVersion.FMI_2);
    }

    /** By hand: U = (E + sqrt(E^2 - 4 R P)) / 2, which has no solution above 26.45 kW. */
    @Test
    void aStepWithoutASolutionKeepsTheOutputsAndSaysSo() throws IOException {
        Studies.writeResistor(folder);
        List<Map<String, Double>> steps = new ArrayList<>();
        for (double kw : new double[] {-4.8, 30, 3e9, -3e9, 4.4}) {
            steps.add(Map.of("home.grid_kw", kw));
        }

        List<Map<String, Double>> rows = run(folder.resolve("resistor.dss"), FmiVersion.FMI_2, steps);

        assertThat(rows).extracting(row -> row.get("converged")).containsExactly(1.0, 0.0, 0.0, 0.0, 1.0);
        assertThat(rows.subList(0, 4))
                .allSatisfy(row -> assertThat(row.get("home.voltage_pu")).isCloseTo(240 / 230.0, within(1e-6)));
        assertThat(rows.get(4).get("home.voltage_pu")).isCloseTo(220 / 230.0, within(1e-6));
        assertThat(rows.get(4).get("losses_kw")).isCloseTo(0.2, within(1e-4));
        assertThat(rows.get(4).get("transformer_pct")).isZero();
    }

    @Test
    void oddLoadNamesGiveValidVariables() throws IOException {
        Studies.writeResistor(folder);
        Path script = folder.resolve("resistor.dss");
        List<String> names = List.of("12-müller&söhne<3>", "time", "v_max_pu", "a:b/c#1", "家");
        StringBuilder text = new StringBuilder(Files.readString(script));
        names.forEach(name -> text.append("New Load.").append(name).append(" bus1=b.1 phases=1 kv=0.23 kw=1\n"));
        Files.writeString(script, text);
        Map<String, Double> step = new HashMap<>();
        names.forEach(name -> step.put(name + ".grid_kw", 4.4 / names.size()));

        Map<String, Double> row = run(script, FmiVersion.FMI_3, List.of(step)).get(0);

        names.forEach(name -> assertThat(row.get(name + ".voltage_pu")).isCloseTo(220 / 230.0, within(1e-6)));
    }

    @Test
    void aFeederThatCannotBeReducedIsRefusedWithTheReason() throws IOException {
        Studies.writeStreet(folder, 3, 40, 50, 140);
        Path script = folder.resolve("street.dss");
        Files.writeString(
                script,
                Files.readString(script)
                        + "New RegControl.taps transformer=station winding=2 ptratio=1.92\nSet ControlMode=time\n");

        assertThat(refusalOf(caseOn(script))).singleElement().satisfies(problem -> {
            assertThat(problem.cause()).contains("its tap changer counts its delay across steps (transformer.station)");
            assertThat(problem.line()).isEqualTo(3);
        });
        Studies.writeStreet(folder, 3, 40, 50, 140);
        Files.writeString(
                script,
                Files.readString(script) + "New LoadShape.s npts=2 mult=[1 1.02]\nEdit Vsource.source daily=s\n");
        assertThat(refusalOf(caseOn(script)).get(0).cause()).contains("its source follows a shape");
        Studies.writeStreet(folder, 3, 40, 50, 140);
        Files.writeString(script, Files.readString(script) + "New PVSystem.barn bus1=b2 kv=0.4 pmpp=9 kva=9\n");
        assertThat(refusalOf(caseOn(script)).get(0).cause()).contains("PV of its own");
        assertThat(refusalOf("households: [{count: 1, demand: {annual_kwh: 1}}]"))
                .extracting(Problem::cause)
                .containsExactly("The case has no feeder.");
    }

    /** The expected values are those of OpenDSS's own RegControl.  */
    @ParameterizedTest
    @EnumSource(FmiVersion.class)
    void aTapChangerMovesAsInOpenDss(FmiVersion version) throws IOException {
        Studies.writeStreet(folder, 3, 40, 50, 140);
        Path script = folder.resolve("street.dss");
        Files.writeString(
                script,
                Files.readString(script)
                        + "New RegControl.r transformer=station winding=2 vreg=230 band=8 ptratio=1 ctprim=70 r=2\n");
        try (Feeder feeder = FeederLoader.open(script, FeederOptions.DEFAULTS.withNominalV(230));
                PowerFlow openDss = feeder.openDss()) {
            Injections in = feeder.newInjections(POINTS);
            List<Map<String, Double>> steps = randomSteps(feeder, in);

            List<Map<String, Double>> rows = run(script, version, steps);
            PowerFlowResult expected = feeder.newReadings(POINTS);
            openDss.solve(in, POINTS, expected);
            assertThat(Arrays.stream(expected.positions[0]).distinct().count()).isGreaterThan(3);
            for (int point = 0; point < POINTS; point++) {
                assertThat(rows.get(point).get("station.tap")).isCloseTo(expected.positions[0][point], within(1e-9));
                assertVoltages(rows.get(point), feeder, expected, point);
            }
        }
    }

    private void assertAgreesWithOpenDss(Path script, FmiVersion version) throws IOException {
        try (Feeder feeder = FeederLoader.open(script, FeederOptions.DEFAULTS.withNominalV(230));
                PowerFlow openDss = feeder.openDss()) {
            Injections in = feeder.newInjections(POINTS);
            List<Map<String, Double>> rows = run(script, version, randomSteps(feeder, in));
            PowerFlowResult expected = feeder.newReadings(POINTS);
            openDss.solve(in, POINTS, expected);
            for (int point = 0; point < POINTS; point++) {
                assertThat(rows.get(point).get("converged")).isOne();
                assertVoltages(rows.get(point), feeder, expected, point);
                assertLoading(rows.get(point), feeder, expected, point);
            }
        }
    }

    /** From all exporting to all drawing, with the source voltage moving. */
    private static List<Map<String, Double>> randomSteps(Feeder feeder, Injections in) {
        Random random = new Random(5);
        List<Map<String, Double>> steps = new ArrayList<>();
        float[] sourcePu = new float[POINTS];
        for (int point = 0; point < POINTS; point++) {
            sourcePu[point] = random.nextFloat(0.98f, 1.05f);
            Map<String, Double> step = new HashMap<>(Map.of("source_pu", (double) sourcePu[point]));
            for (Customer customer : feeder.customers()) {
                double kw = random.nextDouble(-2, 2) - 4 + 6.0 * point / POINTS;
                double kvar = random.nextDouble(-0.5, 1.5);
                step.put(customer.name() + ".grid_kw", kw);
                step.put(customer.name() + ".grid_kvar", kvar);
                for (Port port : customer.ports()) {
                    in.kw[port.index()][point] = (float) kw / customer.ports().size();
                    in.kvar[port.index()][point] =
                            (float) kvar / customer.ports().size();
                }
            }
            steps.add(step);
        }
        in.sourcePu = sourcePu;
        return steps;
    }

    private static void assertVoltages(Map<String, Double> row, Feeder feeder, PowerFlowResult expected, int point) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (Customer customer : feeder.customers()) {
            DoubleSummaryStatistics own = customer.ports().stream()
                    .mapToDouble(port -> expected.volts[port.index()][point] / customer.nominalV())
                    .summaryStatistics();
            assertThat(row.get(customer.name() + ".voltage_pu")).isCloseTo(own.getMax(), within(1e-5));
            all.combine(own);
        }
        assertThat(row.get("v_max_pu")).isCloseTo(all.getMax(), within(1e-5));
        assertThat(row.get("v_min_pu")).isCloseTo(all.getMin(), within(1e-5));
    }

    private static void assertLoading(Map<String, Double> row, Feeder feeder, PowerFlowResult expected, int point) {
        double loading = IntStream.range(0, feeder.elements().size())
                .filter(i -> feeder.elements().get(i).kind() == MonitoredElement.Kind.TRANSFORMER)
                .mapToDouble(i -> expected.loading[i][point])
                .max()
                .orElse(0);
        assertThat(row.get("transformer_pct")).isCloseTo(100 * loading, within(0.01));
        assertThat(row.get("losses_kw")).isCloseTo(expected.lossesKw[point], within(0.01));
    }

    private List<Map<String, Double>> run(Path script, FmiVersion version, List<Map<String, Double>> steps)
            throws IOException {
        CaseExport.Request request = Exports.request(folder, caseOn(script), "feeder.fmu");
        CaseExport.feederFmu(request, version);
        Path inputs = Studies.write(folder, "steps.json", JSON.writeValueAsString(steps));
        return JSON.readValue(
                Exports.python("fmpy", "fmpy_feeder.py", request.out(), inputs), new TypeReference<>() {});
    }

    private List<Problem> refusalOf(String yaml) {
        CaseExport.Request request = Exports.request(folder, yaml, "feeder.fmu");
        return Exports.refusalOf(request, () -> CaseExport.feederFmu(request, FmiVersion.FMI_2));
    }

    private static String caseOn(Path script) {
        return "feeder: {file: '" + script + "', nominal_v: 230}\nhouseholds: [{match: '*', demand: {from: feeder}}]\n";
    }
}
