package org.feedcap.study.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.feedcap.input.Problem;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The expected figures are those that a study writes for the same case, with OpenDSS solving every step. */
class SspTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String STREET =
            """
            period: {start: 2023-06-21, days: 1, step: 1min}
            engine: opendss
            feeder: {file: street.dss, nominal_v: 230}
            households:
              - match: "*"
                demand: {annual_kwh: 4500, power_factor: 0.9}
                pv: {kwp: 6}
                battery: {kwh: 5}
                strategy: clear-sky-reserve
                feed_in_cap: 60%
            """;
    private static final String OTHER_HOUSEHOLDS =
            """
              - {match: h2, pv: {kwp: 9, kva: 4, azimuth: 240}, battery: {kwh: 8, initial_soc: 50%, standby_w: 12}}
              - {match: h1, inverter: vde4105-cosphi}
              - {match: h3, battery: {coupling: dc}}
              - {match: h4, strategy: {name: cost-optimal, price_forecast: persistence, holidays: [2023-06-21]}}
              - {match: h4, battery: {grid_charge: true, grid_charge_kw: 1, grid_export: true, efficiency_10: 0.85}}
              - {match: h5, pv: none, battery: none, demand: {file: meter.csv, unit: kW}}
              - {match: 6-ä, demand: {from: feeder}}
              - {match: feeder, feed_in_cap: none}
            tariff: {buy: {file: price.csv}, sell: 0.08}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeFeeder() {
        Studies.writeStreet(folder, 7, 30, 50, 140);
    }

    @Test
    @EnabledOnOs(
            value = {OS.LINUX, OS.WINDOWS},
            architectures = "amd64")
    void libcosimRunsASummerDayAsAStudyDoes() throws IOException {
        Path script = folder.resolve("street.dss");
        Files.writeString(
                script, Files.readString(script).replace("Load.h6", "Load.6-ä").replace("Load.h7", "Load.feeder"));
        Studies.writeKw(folder, "meter.csv", "2023-06-20", 15, 3 * 96, step -> 0.2 + step % 7 / 3.0);
        Studies.writeKw(folder, "price.csv", "2023-06-20", 60, 3 * 24, step -> 0.1 + step % 24 / 50.0);
        Studies.writeKw(folder, "source.csv", "2023-06-20", 10, 3 * 144, step -> 1 + step % 5 / 100.0);
        for (String file : List.of("price.csv", "source.csv")) {
            Files.writeString(
                    folder.resolve(file), Files.readString(folder.resolve(file)).replace("kw", "value"));
        }
        String yaml = STREET.replace("230}", "230, source_pu: {file: source.csv}}") + OTHER_HOUSEHOLDS;
        CaseExport.Request request = Exports.request(folder, yaml, "day.ssp");

        List<String> notes = CaseExport.ssp(request);

        Exports.python("fmpy", "fmpy_system.py", request.out());
        Exports.python("libcosimpy", "libcosim_system.py", request.out(), 1441, folder.resolve("result.json"));
        Map<String, double[]> master = read(Files.readString(folder.resolve("result.json")));
        Map<String, double[]> study = Studies.series(Studies.runWithSeries(folder, yaml), 0);
        for (String household : List.of("h1", "h2", "h3", "h4", "h5")) {
            assertSameHousehold(master, household, study, household, 0);
        }
        assertSameHousehold(master, "_6__", study, "6-ä", 0);
        assertSameHousehold(master, "feeder_2", study, "feeder", 0);
        assertThat(Arrays.copyOfRange(master.get("feeder.transformer_pct"), 1, 1441))
                .containsExactly(study.get("transformer_pct"), within(0.01));
        assertThat(Arrays.stream(study.get("h1.grid_kvar")).min().orElseThrow()).isPositive();
        assertThat(notes).anyMatch(note -> note.contains("'6-ä' is _6__, 'feeder' is feeder_2"));
        assertThat(notes).anyMatch(note -> note.contains("parameter bindings"));
        try (ZipFile zip = new ZipFile(request.out().toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .containsExactly(
                            "SystemStructure.ssd",
                            "resources/profiles.fmu",
                            "resources/feeder.fmu",
                            "resources/clear-sky-reserve.fmu",
                            "resources/cost-optimal.fmu");
        }
    }

    @Test
    @EnabledOnOs(
            value = {OS.LINUX, OS.WINDOWS},
            architectures = "amd64")
    void aHouseholdOfSeveralLoadsLoadsTheFeederAsInAStudy() throws IOException {
        String yaml = STREET.replace("1min", "10min").replace("clear-sky-reserve", "self-consumption")
                + "  - {match: [h1, h3, h6], customer: farm}\n  - {match: h7, customer: none}\n";
        CaseExport.Request request = Exports.request(folder, yaml, "day.ssp");

        CaseExport.ssp(request);

        Exports.python("libcosimpy", "libcosim_system.py", request.out(), 145, folder.resolve("result.json"));
        Map<String, double[]> master = read(Files.readString(folder.resolve("result.json")));
        Map<String, double[]> study = Studies.series(Studies.runWithSeries(folder, yaml), 0);
        assertSameHousehold(master, "h5", study, "h5", 0);
        assertThat(Arrays.copyOfRange(master.get("feeder.transformer_pct"), 1, 145))
                .containsExactly(study.get("transformer_pct"), within(0.01));
    }

    @Test
    @EnabledOnOs(
            value = {OS.LINUX, OS.WINDOWS},
            architectures = "amd64")
    void aLimitFromAFileIsWiredAndAFlexibleOneRefused() throws IOException {
        Studies.writeKw(folder, "limit.csv", "2023-06-20", 60, 3 * 24, hour -> 0.5 + hour % 3);
        String yaml = STREET.replace("1min", "10min")
                + "  - {match: [h1, h2], feed_in_cap: {file: limit.csv}}\n  - {match: h2, pv: {kwp: 9}}\n";
        CaseExport.Request request = Exports.request(folder, yaml, "day.ssp");

        CaseExport.ssp(request);

        Exports.python("fmpy", "fmpy_system.py", request.out());
        Exports.python("libcosimpy", "libcosim_system.py", request.out(), 145, folder.resolve("result.json"));
        Map<String, double[]> master = read(Files.readString(folder.resolve("result.json")));
        Map<String, double[]> study = Studies.series(Studies.runWithSeries(folder, yaml), 0);
        for (String household : List.of("h1", "h2", "h3")) {
            assertSameHousehold(master, household, study, household, 0);
        }
        assertThat(Arrays.stream(study.get("h2.curtailed_kw")).sum()).isPositive();
        String flexible = yaml.replace("file: limit.csv", "flexible: envelope");
        assertThatThrownBy(() -> CaseExport.ssp(Exports.request(folder, flexible, "other.ssp")))
                .hasMessageContaining("a flexible feed_in_cap");
    }

    /** FMPy starts every input at zero, so its first step is left out. */
    @Test
    @Tag("slow")
    void fmpyRunsHouseholdsThatAreAlike() throws IOException {
        String yaml = STREET.replace("1min", "10min");
        CaseExport.Request request = Exports.request(folder, yaml, "day.ssp");

        assertThat(CaseExport.ssp(request)).noneMatch(note -> note.contains("parameter bindings"));

        Map<String, double[]> master = read(Exports.python("fmpy", "fmpy_system.py", request.out(), 600, 145));
        assertSameHousehold(master, "h7", Studies.series(Studies.runWithSeries(folder, yaml), 0), "h7", 1);
    }

    /** Demand and PV change every two hours, and the step before each change is compared. */
    @Test
    void invertersSettleWhereAStudyPutsThem() throws IOException {
        Studies.writeStreet(folder, 3, 150, 50, 140);
        Studies.writeKw(folder, "meter.csv", "2023-06-20", 60, 3 * 24, hour -> 0.5);
        Studies.writeKw(folder, "pv.csv", "2023-06-20", 60, 3 * 24, hour -> 0.45 * ((hour + 1) / 2 % 3));
        String yaml =
                """
                period: {start: 2023-06-21, days: 1, step: 1min}
                feeder: {file: street.dss, nominal_v: 230, source_pu: 1.04}
                households:
                  - match: "*"
                    demand: {file: meter.csv, unit: kW}
                    pv: {kwp: 12, file: pv.csv, unit: kW/kWp}
                    inverter: ieee1547-b
                """;
        CaseExport.Request request = Exports.request(folder, yaml, "day.ssp");

        assertThat(CaseExport.ssp(request)).anyMatch(note -> note.contains("a lag of 5 steps"));

        Map<String, double[]> master = read(Exports.python("fmpy", "fmpy_system.py", request.out(), 60, 360));
        Map<String, double[]> study = Studies.series(Studies.runWithSeries(folder, yaml), 0);
        for (int step : new int[] {119, 239, 359}) {
            assertThat(master.get("h3.grid_kw")[step]).isCloseTo(study.get("h3.grid_kw")[step], within(0.01));
            assertThat(master.get("h3.grid_kvar")[step]).isCloseTo(study.get("h3.grid_kvar")[step], within(0.01));
            assertThat(master.get("feeder.h3.voltage_pu")[step])
                    .isCloseTo(study.get("h3.v_max_v")[step] / 230, within(1e-4));
        }
        assertThat(Arrays.stream(study.get("h3.curtailed_kw"), 0, 360).max().orElseThrow())
                .isGreaterThan(1);
    }

    /** The binary starts with a heap of 1 MB, and these series take 4 MB. */
    @Test
    void seriesLargerThanTheFirstHeapPlay() throws IOException {
        CaseExport.Request request = Exports.request(folder, STREET, "long.ssp", "period.days=45");
        CaseExport.ssp(request);

        Map<String, double[]> master = read(Exports.python("fmpy", "fmpy_system.py", request.out(), 60, 10));

        double[] loadKw = Studies.series(Studies.runWithSeries(folder, STREET, "engine=auto"), 0)
                .get("h7.load_kw");
        assertThat(master.get("profiles.h7.load_kw")).containsExactly(Arrays.copyOfRange(loadKw, 1, 11), within(1e-6));
    }

    @Test
    void whatCannotBeWiredIsRefusedByName() {
        String yaml = STREET.replace("street.dss", "'" + Checkout.file("feeders/cigre-lv/master.dss") + "'");

        assertThat(refusalOf(yaml, "coordination=pooled", "pv.phase=2", "strategy=peak-shaving"))
                .extracting(Problem::cause)
                .satisfiesExactlyInAnyOrder(
                        cause -> assertThat(cause).contains("'coordination: pooled'"),
                        cause -> assertThat(cause).contains("pv.phase"),
                        cause -> assertThat(cause).contains("pv_forecast that peak-shaving"),
                        cause -> assertThat(cause).contains("load_forecast that peak-shaving"));
        assertThat(refusalOf(STREET, "feeder.load_model=script"))
                .singleElement()
                .satisfies(problem -> assertThat(problem.cause()).contains("the script's own models"));
        assertThat(refusalOf(
                        STREET, "inverter={volt_watt: [[1.02, 1], [1.04, 0.9], [1.06, 0.7], [1.08, 0.4], [1.1, 0]]}"))
                .singleElement()
                .satisfies(problem -> assertThat(problem.cause()).contains("inverter curve", "h1, h2, h3 and 4 more"));
        assertThat(refusalOf(STREET, "period.days=730", "period.step=1s"))
                .singleElement()
                .satisfies(problem -> assertThat(problem.remedy()).contains("period.days"));
    }

    @Test
    void itSaysWhichScenarioItTookAndTakesAnotherOnRequest() throws IOException {
        CaseExport.Request first =
                Exports.request(folder, STREET + "compare: {strategy: [no-battery, scheduled]}\n", "day.ssp");
        assertThat(CaseExport.ssp(first)).anyMatch(note -> note.contains("the first (strategy: no-battery)"));

        CaseExport.ssp(new CaseExport.Request(first.caseFile(), List.of(), "scheduled", first.out()));
        try (ZipFile zip = new ZipFile(first.out().toFile())) {
            assertThat(zip.getEntry("resources/scheduled.fmu")).isNotNull();
        }

        CaseExport.Request wrong = new CaseExport.Request(first.caseFile(), List.of(), "schedule", folder.resolve("a"));
        assertThat(Exports.refusalOf(wrong, () -> CaseExport.ssp(wrong)))
                .extracting(Problem::remedy)
                .containsExactlyInAnyOrder("Did you mean 'scheduled'?", "Give --out such a name.");
    }

    /** A household's outputs are on time; the feeder's come one step later. */
    private static void assertSameHousehold(
            Map<String, double[]> master, String component, Map<String, double[]> study, String household, int from) {
        double[] volts = Objects.requireNonNull(study.get(household + ".v_max_v"));
        int steps = volts.length;
        for (String name : List.of(".grid_kw", ".grid_kvar", ".soc_kwh", ".curtailed_kw")) {
            assertThat(Arrays.copyOfRange(master.get(component + name), from, steps))
                    .as(household + name)
                    .containsExactly(Arrays.copyOfRange(study.get(household + name), from, steps), within(1e-6));
        }
        assertThat(Arrays.copyOfRange(master.get("feeder." + household + ".voltage_pu"), from + 1, steps + 1))
                .as(household + "'s voltage")
                .containsExactly(
                        Arrays.stream(volts, from, steps).map(v -> v / 230).toArray(), within(1e-5));
    }

    private List<Problem> refusalOf(String yaml, String... sets) {
        CaseExport.Request request = Exports.request(folder, yaml, "day.ssp", sets);
        return Exports.refusalOf(request, () -> CaseExport.ssp(request));
    }

    private static Map<String, double[]> read(String json) throws IOException {
        return JSON.readValue(json, new TypeReference<>() {});
    }
}
