package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.RunResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.check.FileCheck;
import org.feedcap.study.internal.check.Findings;
import org.feedcap.study.internal.check.FirstCase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected figures are those of the same circuit with one Load for each household, or with the Loads left apart. */
class SeveralLoadsTest {
    private static final String CIRCUIT =
            """
            Set DefaultBaseFrequency=60
            New Circuit.bairro basekv=13.8 bus1=mv
            New LoadShape.res npts=24 interval=1 mult=(.4 .4 .4 .4 .4 .5 .6 .6 .6 .6 .6 .7 .7 .6 .6 .6 .7 .8 1 1 1 .9 .7 .5)
            New LoadShape.lamp npts=24 interval=1 mult=(1 1 1 1 1 1 0 0 0 0 0 0 0 0 0 0 0 0 1 1 1 1 1 1)
            New Transformer.t1 phases=3 buses=[mv lv.1.2.3.4] conns=[delta wye] kvs=[13.8 0.22] kvas=[75 75] xhl=3.5 %loadloss=1.4
            New Reactor.t1 phases=1 bus1=lv.4 r=15 x=0
            New Line.s1 bus1=lv.1.2.3.4 bus2=a.1.2.3.4 phases=4 r1=0.5 x1=0.1 r0=0.5 x0=0.1 length=0.1 units=km normamps=150
            New Load.lamp bus1=a.1.4 phases=1 kv=0.127 kw=0.1 pf=0.92 daily=lamp
            """;
    private static final String UNEQUAL =
            """
            New Load.light bus1=a.2.4 phases=1 kv=0.127 kw=1 pf=1 daily=lamp
            New Load.other bus1=lv.3.4 phases=1 kv=0.127 kw=2 pf=0.9 daily=res numcust=4
            New Load.stove bus1=a.1.3 phases=1 conn=delta kv=0.22 kw=6 pf=0.8 daily=res
            """;
    private static final String CASE =
            """
            format: 1
            site: {latitude: -19, longitude: -45, timezone: America/Sao_Paulo}
            period: {start: 2023-05-15, days: 1, step: 10min}
            feeder: {file: feeder.dss, nominal_v: 127}
            limits: {voltage: ansi-c84.1}
            households:
              - {demand: {from: feeder}, pv: {kwp: 5}, battery: {kwh_per_kwp: 1}, strategy: no-battery}
            """;
    private static final String TABLE = "  - table: customers.csv\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeHalves() {
        StringBuilder halves = new StringBuilder(CIRCUIT);
        StringBuilder whole = new StringBuilder(CIRCUIT);
        StringBuilder table = new StringBuilder("load,customer\nlamp,none\n");
        String load = "New Load.home%1$d%2$s bus1=a.%1$d.4 phases=1 kv=0.127 kw=%3$s pf=0.92 daily=res\n";
        for (int i = 0; i < 6; i++) {
            halves.append(load.formatted(i % 3 + 1, "_m" + i / 3, "0.3"));
            whole.append(i < 3 ? load.formatted(i + 1, "", "0.6") : "");
            table.append("home%1$d_m%2$d,home%1$d\n".formatted(i % 3 + 1, i / 3));
        }
        Studies.write(folder, "feeder.dss", halves.toString());
        Studies.write(folder, "whole.dss", whole.toString());
        Studies.write(folder, "unequal.dss", CIRCUIT + UNEQUAL);
        Studies.write(folder, "customers.csv", table.toString());
    }

    @Test
    void halvesAndALampMakeThreeHouseholdsOnBothEngines() throws IOException {
        for (String engine : List.of("reduced", "opendss")) {
            RunResult run = run(CASE + TABLE, "hosting=uniform", "engine=" + engine);

            assertThat(run.households())
                    .extracting(each -> each.household().name())
                    .containsExactly("home1", "home2", "home3");
            assertThat(run.hosting().capacity().additionalKwp()).isCloseTo(3 * 18.1, within(1e-9));
            // The shape sums to 15.3 h, at 0.6 kW.
            assertThat(run.energy().loadKwh()).isCloseTo(3 * 9.18, within(1e-9));
            assertThat(Files.readAllLines(folder.resolve("out/hosting_households.csv")))
                    .hasSize(4);
        }
    }

    @Test
    void everySearchAndPoolGivesWhatWholeLoadsGive() {
        String whole = CASE.replace("feeder.dss", "whole.dss") + "  - {match: lamp, customer: none}\n";
        for (List<String> sets : List.of(
                List.of("hosting={method: adoption, draws: 3}", "pv.kwp=9"),
                List.of("hosting={method: best-cap, resolution_kwp: 1}", "coordination=pooled"),
                List.of("hosting=safe-cap", "pv.kwp=30", "coordination={mode: central, bus: a}"),
                List.of("hosting={resolution_kwp: 1}", "inverter=ieee1547-b", "feed_in_cap=70%"))) {
            RunResult expected = run(whole, sets.toArray(String[]::new));
            RunResult joined = run(CASE + TABLE, sets.toArray(String[]::new));

            assertThat(joined.hosting().capacity().additionalKwp())
                    .as("%s", sets)
                    .isEqualTo(expected.hosting().capacity().additionalKwp());
            assertThat(joined.hosting().capacity().cap())
                    .isEqualTo(expected.hosting().capacity().cap());
            assertThat(joined.energy().loadKwh()).isCloseTo(3 * 9.18, within(1e-9));
            assertThat(joined.energy().exportKwh()).isCloseTo(expected.energy().exportKwh(), within(1e-3));
        }
    }

    /** Loads of different shapes, phases and nominal voltages each keep their power and their limit. */
    @Test
    void joiningByBusLeavesThePowerFlowAsItIs() throws IOException {
        String yaml = CASE.replace("feeder.dss", "unequal.dss");
        Map<String, double[]> apart = Studies.series(Studies.runWithSeries(folder, yaml, "pv=none"), 0);
        JsonNode gridApart = Studies.summary(folder).findValue("grid");

        StudyResult result = Studies.runWithSeries(folder, yaml, "pv=none", "feeder.customers=bus");

        assertThat(Studies.only(result).runs().get(0).households())
                .extracting(each -> each.household().name())
                .containsExactly("a", "other");
        assertThat(Studies.series(result, 0).get("transformer_pct"))
                .containsExactly(apart.get("transformer_pct"), within(1e-4));
        for (String figure : List.of("v_min_pu", "v_max_pu", "losses_kwh")) {
            assertThat(Studies.summary(folder)
                            .findValue("grid")
                            .findValue(figure)
                            .asDouble())
                    .isPositive()
                    .isCloseTo(gridApart.findValue(figure).asDouble(), within(1e-5));
        }
    }

    @Test
    void rowsOfOneHouseholdMayNotDiffer() {
        Studies.write(
                folder,
                "customers.csv",
                "load,customer,pv.kwp\nhome1_m0,a,3\nhome1_m1,a,4\nhome2_m0,b,3\nhome2_m1,b,3.0\n");
        assertThat(catchThrowableOfType(BadInputException.class, () -> run(CASE + TABLE))
                        .problems())
                .singleElement()
                .matches(problem -> problem.line() == 3 && problem.cause().contains("'3' in line 2"));
    }

    @Test
    void checkPointsAtSharedBusesAndLumpedLoads() {
        Findings findings = FileCheck.check(folder.resolve("unequal.dss"), List.of());
        assertThat(findings.assumptions()).anyMatch(note -> note.contains("share a bus") && note.contains("stove"));
        assertThat(findings.looksWrong()).anyMatch(doubt -> doubt.contains("NumCust: other (4)"));

        Findings joined = FileCheck.check(Studies.write(folder, "case.yaml", CASE + TABLE), List.of());
        assertThat(joined.understood()).anyMatch(sentence -> sentence.startsWith("3 households and 1 other load"));
        assertThat(joined.toString()).doesNotContain("share a bus");
    }

    @Test
    void initWritesATableThatItsCaseUses() throws IOException {
        Path table = folder.resolve("lists/all.csv");
        Path file = folder.resolve("first.yaml");
        FirstCase.write(folder.resolve("feeder.dss"), file, "-19,-45,America/Sao_Paulo", table, false);
        assertThat(Files.readAllLines(table)).hasSize(8);
        Files.writeString(
                table,
                Files.readString(table).replace("lamp,,", "lamp,none,").replaceAll("(home.)(_m.),,", "$1$2,$1,"));

        StudyResult result = Studies.run(
                folder,
                Files.readString(file).replaceFirst("(?s).*?format", "format"),
                "period={start: 2023-05-15, days: 1, step: 1h}",
                "hosting=none",
                "compare={feed_in_cap: [none, 50%]}");

        assertThat(result.scenarios())
                .allMatch(scenario -> scenario.runs().get(0).households().size() == 3);
        assertThat(catchThrowableOfType(
                        BadInputException.class,
                        () -> FirstCase.write(
                                folder.resolve("feeder.dss"), folder.resolve("second.yaml"), null, table, false)))
                .hasMessageContaining("exists already");
    }

    private RunResult run(String yaml, String... sets) {
        return Studies.only(Studies.run(folder, yaml, sets)).runs().get(0);
    }
}
