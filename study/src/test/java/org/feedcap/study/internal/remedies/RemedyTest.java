package org.feedcap.study.internal.remedies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search for remedies on small feeders. OpenDSS and hand calculations give the expected values. */
class RemedyTest {
    private static final String RURAL =
            """
            period: {start: 2023-05-05, days: 1, step: 30min}
            feeder: {file: '%s', nominal_v: 230, source_pu: {min: 0.965, max: 1.055}}
            households:
              - {match: "*", demand: {annual_kwh: 4000}, pv: {kwp: 11}, battery: {kwh: 2}}
              - {match: home_a01, pv: {kwp: 9, existing: true}}
            remedies: all
            """
                    .formatted(Checkout.file("feeders/rural/master.dss"));

    /** One household behind 0.5 ohm, which exports 4 kW for a quarter of the day and may raise 230 V to 234.6 V. */
    private static final String RESISTOR =
            """
            period: {start: 2023-05-10, days: 1, step: 1h}
            feeder: {file: resistor.dss, nominal_v: 230}
            households: [{demand: {annual_kwh: 0}, pv: {kwp: 4, series_kwp: 4, file: pv.csv, unit: kW, stamp: start}}]
            tariff: {sell: 0.1}
            limits: {voltage: {min_pu: 0.9, max_pu: 1.02}}
            costs: {interest: 4%, cable_per_km: 10000, cable_years: 25, losses_per_kwh: 0.2, control_per_year: 30}
            remedies: all
            """;

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void onTheRuralFeederEachRemedyIsTheLeastThatOpenDssAccepts() throws IOException {
        RemedyRuns runs = new RemedyRuns(folder, RURAL);

        assertThat(runs.sufficientNames()).contains("cap", "flexible-cap", "volt-var", "tap", "tap-changer", "cable");
        assertThat(runs.sufficient())
                .extracting(remedy -> remedy.path("yearly_cost").asDouble())
                .isSorted();
        assertThat(runs.named("transformer").path("reason").asText())
                .startsWith("With a transformer of 2500 kVA, a limit is still broken: overvoltage at home_a12");
        runs.confirmInOpenDss();
        assertThat(runs.repeat(runs.named("cap"))
                        .get(0)
                        .runs()
                        .get(0)
                        .households()
                        .get(0)
                        .household()
                        .capKw())
                .as("the existing plant's cap")
                .isInfinite();
        assertThat(Files.readAllLines(folder.resolve("out/remedies.csv")))
                .hasSize(1 + runs.all().size())
                .first()
                .asString()
                .startsWith("scenario,name,sufficient,setting,investment,curtailed_kwh,yearly_cost,case,");
        for (String name : List.of("tap", "tap-changer", "cable")) {
            assertThatTheCommandsRepeatIt(runs, runs.named(name), Checkout.file("feeders/rural/master.dss"));
        }
        assertThat(runs.named("cap").path("grid_changes").isNull()).isTrue();
    }

    private void assertThatTheCommandsRepeatIt(RemedyRuns runs, JsonNode remedy, Path master) {
        Path changed = Studies.write(
                folder,
                "changed.dss",
                "Redirect \"" + master + "\"\nRedirect \"" + runs.file(remedy, "grid_changes") + "\"\n");
        GridResult grid = runs.run(
                        folder.resolve("case.yaml"), "remedies=none", "engine=opendss", "feeder.file=" + changed)
                .get(0)
                .grid();

        assertThat(grid.compliant()).isTrue();
        assertThat(grid.lossesKwh()).isCloseTo(remedy.path("losses_kwh").asDouble(), within(1e-3 * grid.lossesKwh()));
    }

    /**
     * At 234.6 V the line carries 9.2 A, so 2.158 kW may be exported: a cap of 53 %, or 2.12 kW. That curtails 1.88 kW
     * for 6 h a day, which is 4,117.2 kWh and 411.72 a year.
     *
     * <p>An export P through R loses R I², where I solves P = (230 + R I) I: 140.77 W at 4 kW, and 40.85 W at 2.12 kW.
     * The difference is worth 0.09992 x 6 x 365 x 0.2 = 43.77 a year.
     *
     * <p>A kilometre of cable beside the line makes 0.2341 + j0.0469 ohm: 234.0 V, 17.09 A and 68.42 W, which saves
     * 31.69 a year. Its 10,000 over 25 years at 4 % are 640.12 a year.
     */
    @Test
    void theCostsMatchAHandCalculation() throws IOException {
        writeResistor();

        RemedyRuns runs = new RemedyRuns(folder, RESISTOR);

        assertThat(runs.sufficientNames()).containsExactly("cap", "flexible-cap", "cable");
        JsonNode cap = runs.named("cap");
        assertThat(cap.path("setting").asText()).isEqualTo("53%");
        assertFigures(
                cap,
                Map.of(
                        "curtailed_kwh",
                        11.28,
                        "yearly_curtailed_kwh",
                        4117.2,
                        "household_cost",
                        411.72,
                        "operator_cost",
                        -43.77,
                        "yearly_cost",
                        367.95,
                        "investment",
                        0.0));
        assertFigures(runs.named("flexible-cap"), Map.of("control_cost", 30.0, "yearly_cost", 397.95));
        assertFigures(
                runs.named("cable"),
                Map.of(
                        "investment",
                        10000.0,
                        "annuity",
                        640.12,
                        "loss_cost",
                        -31.69,
                        "household_cost",
                        0.0,
                        "yearly_cost",
                        608.43));
        assertThat(runs.named("tap").path("reason").asText())
                .startsWith("No transformer of the feeder bears on overvoltage");
        assertThat(runs.scenario().at("/remedy_comparison/answer").asText())
                .isEqualTo(
                        "The cheapest remedy is a cap of 53 %, which costs 368 a year: 30 less than a flexible cap."
                                + " With the unit costs halved, 1000 m of NAYY 4x150 cable is cheaper; with them doubled, it stays the cheapest.");
    }

    private static void assertFigures(JsonNode remedy, Map<String, Double> expected) {
        expected.forEach((field, value) ->
                assertThat(remedy.path(field).asDouble(Double.NaN)).as(field).isCloseTo(value, within(0.02)));
    }

    private void writeResistor() {
        Studies.writeResistor(folder);
        Studies.writeKw(folder, "pv.csv", "2023-05-09", 60, 72, hour -> hour % 24 >= 9 && hour % 24 < 15 ? 4 : 0);
    }

    @Test
    void aFeederThatKeepsItsLimitsNeedsNone() throws IOException {
        writeResistor();

        RemedyRuns runs = new RemedyRuns(folder, RESISTOR, "pv.kwp=2");

        assertThat(runs.scenario().path("remedies")).isEmpty();
        assertThat(runs.scenario().at("/remedy_comparison/answer").asText()).isEqualTo("No remedy is needed.");
        assertThat(Files.readAllLines(folder.resolve("out/remedies.csv"))).hasSize(1);
    }

    /** The 5 A line would take 45 % of the current beside the cable. Its name must come through the commands whole. */
    @Test
    void aLineThatIsRatedTooLowIsReplaced() throws IOException {
        writeResistor();
        Path master = folder.resolve("resistor.dss");
        Files.writeString(
                master,
                Files.readString(master)
                        .replace("Line.wire", "(Line.a \"b\" c=1\u00a0! d)")
                        .replace("normamps=20", "normamps=5"));
        String before = Files.readString(master);

        RemedyRuns runs = new RemedyRuns(folder, RESISTOR.replace("1.02", "1.1"), "remedies=cable");

        assertThat(runs.file(runs.named("cable"), "case")).content().contains("replace: true");
        runs.confirmInOpenDss();
        assertThatTheCommandsRepeatIt(runs, runs.named("cable"), master);
        assertThat(master).hasContent(before);
    }

    /** The line code's name has a dot, as those of the IEEE feeder have, and neither it nor the lines state a unit. */
    @Test
    void eachPhasesOwnLineGetsCableAndTheAssumedUnitIsSaid() throws IOException {
        writeResistor();
        StringBuilder script = new StringBuilder(
                """
                Set DefaultBaseFrequency=50
                New Circuit.three bus1=a basekv=0.398372 pu=1 r1=1e-7 x1=1e-7 r0=1e-7 x0=1e-7
                New LineCode.2c_.5 nphases=1 rmatrix=[0.5] xmatrix=[0] cmatrix=[0] normamps=20
                """);
        for (int phase = 1; phase <= 3; phase++) {
            script.append(
                    """
                    New Line.l%1$d bus1=a.%1$d bus2=b.%1$d phases=1 linecode=2c_.5 length=1
                    New Load.h%1$d bus1=b.%1$d phases=1 kv=0.23 kw=1 pf=1
                    """
                            .formatted(phase));
        }
        Studies.write(folder, "resistor.dss", script.toString());

        RemedyRuns runs = new RemedyRuns(folder, RESISTOR, "remedies=cable");

        assertThat(runs.named("cable").path("cabled_lines")).hasSize(3);
        assertThat(runs.named("cable").path("investment").asDouble()).isEqualTo(3 * 10_000);
        assertThat(Studies.summary(folder).path("warnings").toString()).contains("are read as km");
        Studies.run(folder, RESISTOR, "remedies=none", "feeder.cables=[{along: l2}]");
        assertThat(Studies.summary(folder).path("warnings").toString()).contains("is read as km: line.l2.");
    }

    /** The source stands at 1.1 pu on the first day, and at 0.91 pu on the second. */
    @Test
    void aTapThatTradesOvervoltageForUndervoltageIsNotSufficient() throws IOException {
        Studies.writeStreet(folder, 3, 30, 250, 200);
        Studies.writeKw(folder, "source.csv", "2023-01-10", 60, 48, hour -> hour < 24 ? 1.1 : 0.91);

        RemedyRuns runs = new RemedyRuns(
                folder,
                """
                period: {start: 2023-01-10, days: 2, step: 1h}
                feeder: {file: street.dss, source_pu: {file: source.csv, unit: pu, stamp: start}}
                households: [{match: "*", demand: {annual_kwh: 1000}}]
                limits: {voltage: {min_pu: 0.9, max_pu: 1.1}}
                remedies: [cap, tap, tap-changer]
                """);

        assertThat(runs.sufficientNames()).containsExactly("tap-changer");
        assertThat(runs.named("tap").path("reason").asText())
                .startsWith("With the tap at 0.975, another limit is broken: undervoltage")
                .contains("2023-01-11");
        assertThat(runs.named("tap").path("yearly_cost").isNull()).isTrue();
        assertThat(runs.named("cap").path("reason").asText()).startsWith("No household has new PV");
    }

    /**
     * Stations a and b are overloaded, and their customers' voltage is too high. Station c is neither.
     *
     * <pre>
     * mv - a - home_a
     *    - b - home_b
     *    - c - home_c
     * </pre>
     */
    @Test
    void aPairCuresWhatNeitherCanAtTheStationsThatNeedIt() throws IOException {
        StringBuilder script = new StringBuilder(
                "Set DefaultBaseFrequency=50\nNew Circuit.three bus1=mv basekv=10 pu=1.09 mvasc3=1000 mvasc1=1000\n");
        for (String name : List.of("a", "b", "c")) {
            script.append(
                    """
                    New Transformer.%1$s buses=[mv %1$s] conns=[delta wye] kvs=[10 0.4] kvas=[50 50] %%loadloss=1 xhl=4
                    New Line.%1$s bus1=%1$s bus2=home_%1$s r1=0.02 x1=0.01 r0=0.08 x0=0.04 c1=0 c0=0 length=1 normamps=400
                    New Load.home_%1$s bus1=home_%1$s phases=3 kv=0.4 kw=1 pf=1
                    """
                            .formatted(name));
        }
        Studies.write(folder, "three.dss", script.toString());
        writeResistor();

        RemedyRuns runs = new RemedyRuns(
                folder,
                """
                period: {start: 2023-05-10, days: 1, step: 1h}
                feeder: {file: three.dss, nominal_v: 230}
                households:
                  - {match: "*", demand: {annual_kwh: 0}, pv: {kwp: 1, series_kwp: 4, file: pv.csv, unit: kW, stamp: start}}
                  - {match: home_a, pv: {kwp: 140}}
                  - {match: home_b, pv: {kwp: 80}}
                remedies: [tap, transformer]
                """);

        assertThat(runs.sufficientNames()).containsExactly("tap+transformer");
        JsonNode pair = runs.named("tap+transformer");
        assertThat(runs.file(pair, "case"))
                .content()
                .contains("transformer_kva: {a: 160, b: 100}", "transformer: [a, b]");
        assertThat(pair.path("investment").asDouble()).isEqualTo(2 * 500 + 2 * 10_000);
        runs.confirmInOpenDss();
    }

    /** The full search runs every setting over the whole period, as a scenario of its own. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    @Tag("slow")
    void theShortenedSearchAgreesWithAFullOneOnSinglePhaseStreets(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Studies.writeStreet(folder, 4 + random.nextInt(4), 50 + random.nextInt(30), 100, 200);
        String yaml =
                """
                seed: %d
                period: {start: 2023-06-01, days: 8, step: 30min}
                feeder: {file: street.dss, source_pu: 1.07}
                households: [{match: "*", demand: {annual_kwh: 3500}, pv: {kwp: %d}, battery: {kwh: 4}, strategy: clear-sky-reserve}]
                hosting: {method: uniform, resolution_kwp: 0.5, max_kwp: 30}
                remedies: [cap, cable]
                """
                        .formatted(seed, 12 + random.nextInt(3));

        RemedyRuns runs = new RemedyRuns(folder, yaml);

        JsonNode cap = runs.named("cap");
        List<String> caps = IntStream.iterate(100, percent -> percent >= 30, percent -> percent - 1)
                .mapToObj(percent -> percent + "%")
                .toList();
        assertThat(caps.get(firstCompliant(runs.repeat(cap, "compare.feed_in_cap=" + caps))))
                .isEqualTo(cap.path("setting").asText());

        JsonNode cable = runs.named("cable");
        List<FeederSpec.Cable> laid =
                runs.repeat(cable).get(0).scenario().feeder().cables();
        List<String> fewer = IntStream.rangeClosed(0, laid.size())
                .mapToObj(count -> RemedyRuns.cables(laid.subList(0, count)))
                .toList();
        assertThat(firstCompliant(runs.repeat(cable, "compare.feeder.cables=" + fewer)))
                .isEqualTo(laid.size());

        assertThat(runs.scenario().at("/remedy_comparison/hosting_kwp_without"))
                .isEqualTo(runs.scenario().at("/hosting/kwp"));
        assertThat(cable.path("hosting_kwp").asDouble())
                .isEqualTo(runs.repeat(cable, "hosting={method: uniform, resolution_kwp: 0.5, max_kwp: 30}")
                        .get(0)
                        .hosting()
                        .kwp());
    }

    private static int firstCompliant(List<ScenarioResult> scenarios) {
        return scenarios.stream()
                .map(scenario -> scenario.grid().compliant())
                .toList()
                .indexOf(true);
    }

    /** The table's own path and the compared values must hold from the folder of the results too. */
    @Test
    void aRemedysCaseKeepsItsScenariosValuesAndFiles() throws IOException {
        writeResistor();
        Studies.write(folder, "customers.csv", "load,pv.file\nhome,pv.csv\n");
        String yaml = RESISTOR.replace("}}]", "}}, {table: customers.csv}]") + "compare: {pv.kwp: [6, 1]}\n";

        RemedyRuns runs = new RemedyRuns(folder, yaml, "remedies=cap", "tariff.sell=0.3");

        ScenarioResult again = runs.repeat(runs.named("cap")).get(0);
        assertThat(runs.named("cap").path("setting").asText()).isEqualTo("35%");
        assertThat(again.energy().pvKwh()).isCloseTo(6 * 6, within(1e-6));
        assertThat(again.energy().cost()).isCloseTo(-0.3 * 6 * 0.35 * 6, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"runs=2, 'A remedy is sized for one set of plants'", "feeder=none, There is no feeder to remedy"})
    void aCaseThatCannotHaveRemediesIsRefused(String set, String cause) {
        writeResistor();

        assertThatThrownBy(() -> Studies.run(folder, RESISTOR, set))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
