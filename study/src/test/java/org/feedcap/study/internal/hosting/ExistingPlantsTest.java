package org.feedcap.study.internal.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.feedcap.scenario.internal.model.InverterSpec;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What plants that are already there keep, and what room they leave. */
class ExistingPlantsTest {
    private static final String RURAL =
            """
            period: {start: 2023-05-01, days: 7, step: 10min}
            feeder: {file: '%s', nominal_v: 230, source_pu: 1.05}
            hosting: {method: uniform}
            """
                    .formatted(Checkout.file("feeders/rural/master.dss"));
    private static final String HALF_BUILT = RURAL
            + """
            households:
              - {demand: {annual_kwh: 4500}, pv: {kwp: 5}}
              - match: [home_a06, home_a07, home_a08, home_a09, home_a10, home_a11, home_a12]
                pv: {kwp: 11.5, existing: true}
            """;

    /** Two households on one phase behind one wire of 0.5 ohm, with full sun from 12:00 to 13:00. */
    private static final String ON_WIRE =
            """
            period: {start: 2023-01-10, days: 1, step: 1h}
            feeder: {file: resistor.dss, nominal_v: 230}
            hosting: {resolution_kwp: 0.01, max_kwp: 10}
            households:
              - {demand: {file: load.csv, unit: kW, power_factor: 1}}
              - {match: home, pv: {kwp: 1, file: sun.csv, unit: kW/kWp}}
            """;

    @TempDir
    Path folder;

    private HostingResult hosting(String yaml, String... sets) {
        return Studies.only(Studies.run(folder, yaml, sets)).hosting();
    }

    private static List<InverterSpec> inverters(ScenarioResult result) {
        List<String> names = result.runs().get(0).households().stream()
                .map(household -> household.household().name())
                .toList();
        return result.scenario().households(names).stream()
                .filter(spec -> spec.pv().existing())
                .map(spec -> spec.inverter())
                .distinct()
                .toList();
    }

    /** The reference is the case that names the new households. */
    @ParameterizedTest
    @CsvSource({"inverter, 11.5", "households[0].inverter, 10"})
    void aComparedInverterReachesOnlyTheNewPlants(String path, String existingKwp) {
        String yaml = HALF_BUILT.replace("11.5", existingKwp);
        ScenarioResult compared = Studies.run(folder, yaml + "compare: {'" + path + "': [none, vde4105-qu]}")
                .scenarios()
                .get(1);
        HostingResult newOnly = hosting(yaml
                + "  - {match: [home_a01, home_a02, home_a03, home_a04, home_a05, 'home_b*'], inverter: vde4105-qu}");

        assertThat(inverters(compared)).containsExactly(new InverterSpec.None());
        assertThat(compared.hosting().kwp()).isEqualTo(newOnly.kwp());
        assertThat(compared.hosting().capacity().binding())
                .isEqualTo(newOnly.capacity().binding());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            inverter.preset=vde4105-qu        | true  | AS4777_A
            inverter=none                     | true  | AS4777_A
            inverter=vde4105-qu               | false | AS4777_A
            households[1].inverter=vde4105-qu | true  | VDE4105_QU
            """)
    void onlyAChangeToTheirOwnEntryRetrofitsThem(String set, boolean markedInFile, InverterSpec.Preset expected) {
        String yaml = HALF_BUILT.replace("existing: true", "existing: " + markedInFile) + "    inverter: as4777-a";

        StudyResult result =
                Studies.run(folder, yaml, set, "households[1].pv.existing=true", "hosting=none", "period.days=1");

        assertThat(inverters(Studies.only(result))).containsExactly(expected);
    }

    @Test
    void anInverterWrittenForAllIsNotedUntilTheExistingPlantsStateTheirOwn() {
        String forAll = HALF_BUILT.replace("pv: {kwp: 5}", "pv: {kwp: 5}, inverter: vde4105-qu");
        String[] quick = {"hosting=none", "period.days=1"};

        assertThat(Studies.run(folder, forAll, quick).warnings()).anyMatch(note -> note.contains("'inverter: none'"));
        StudyResult remedied = Studies.run(folder, forAll + "    inverter: none", quick);
        assertThat(remedied.warnings()).noneMatch(note -> note.contains("'inverter: none'"));
        assertThat(inverters(Studies.only(remedied))).containsExactly(new InverterSpec.None());
    }

    @ParameterizedTest
    @ValueSource(strings = {"uniform", "adoption", "best-cap", "safe-cap"})
    void noSearchAddsPvToAnOvervoltageThatPvCauses(String method) {
        HostingResult found = hosting(
                RURAL
                        + """
                households:
                  - demand: {annual_kwh: 4500}
                  - match: [home_a04, home_a05, home_a06, home_a07, home_a08, home_a09, home_a10, home_a11, home_a12]
                    pv: {kwp: 13, existing: true}
                  - {match: home_a01, pv: {kwp: 4}}
                """,
                "hosting.method=" + method);

        assertThat(found.existingViolations()).extracting(LimitValue::limit).contains(Limit.OVERVOLTAGE);
        assertThat(found.capacity().additionalKwp()).isZero();
        assertThat(found.capacity().cap()).isEmpty();
    }

    private void writeWire(String more, double eveningKw) throws IOException {
        Studies.writeResistor(folder);
        Files.writeString(
                folder.resolve("resistor.dss"),
                "New Load.other bus1=b.1 phases=1 kv=0.23 kw=1 pf=1\n" + more,
                StandardOpenOption.APPEND);
        Studies.writeKw(folder, "load.csv", "2023-01-10", 60, 24, hour -> hour == 19 ? eveningKw : 0.1);
        Studies.writeKw(folder, "sun.csv", "2023-01-10", 60, 24, hour -> hour == 12 ? 1 : 0);
    }

    /** By hand: 5.8 kW of export are 24 A, and 6 kW of evening demand 28 A, on a wire of 20 A. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 3})
    void aReverseOverloadGetsNoToleranceEvenWhereDemandOverloadsTheSameLine(double eveningKw) throws IOException {
        writeWire("", eveningKw);

        HostingResult found = hosting(
                ON_WIRE + "  - {match: other, pv: {kwp: 6, file: sun.csv, unit: kW/kWp, existing: true}}",
                "limits.existing_tolerance=5%");

        assertThat(found.capacity().additionalKwp()).isZero();
        assertThat(found.capacity().binding().limit()).isEqualTo(Limit.LINES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PVSystem.old pmpp=100 kva=14", "Generator.old kw=14 pf=1 vmaxpu=1.5"})
    void theScriptsOwnGenerationCountsAsACause(String plant) throws IOException {
        writeWire("New " + plant + " bus1=b.1 phases=1 kv=0.23\n", 0.1);
        Studies.writeKw(folder, "sun.csv", "2023-05-10", 60, 24, hour -> hour >= 8 && hour < 17 ? 1 : 0);
        Studies.writeKw(folder, "load.csv", "2023-05-10", 60, 24, hour -> 0.1);

        HostingResult found =
                hosting(ON_WIRE, "period.start=2023-05-10", "limits.lines=none", "pv.gaps=zero", "demand.gaps=zero");

        assertThat(found.existingViolations()).extracting(LimitValue::limit).contains(Limit.OVERVOLTAGE);
        assertThat(found.capacity().additionalKwp()).isZero();
    }

    /**
     * By hand: the source gives 255.3 V, and each kW raises that by 500 / 255.5 = 1.96 V. So the tolerance of 1.15 V is
     * worth 0.58 kW, which the existing plant uses first.
     */
    @ParameterizedTest
    @CsvSource({"0, 0.58", "0.2, 0.38", "1, 0"})
    void anOvervoltageFromTheSourceLeavesOneToleranceForAllPv(double existingKwp, double roomKwp) throws IOException {
        writeWire("", 0.1);

        HostingResult found = hosting(
                ON_WIRE + "  - {match: other, pv: {kwp: " + existingKwp
                        + ", file: sun.csv, unit: kW/kWp, existing: true}}",
                "feeder.source_pu=1.11");

        assertThat(found.capacity().additionalKwp()).isEqualTo(roomKwp);
    }
}
