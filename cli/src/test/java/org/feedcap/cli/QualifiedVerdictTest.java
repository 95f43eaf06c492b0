package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a verdict rests on is said in the terminal, beside the report's headline, in the summary and in a batch. */
class QualifiedVerdictTest {
    private static final String ALL_BUILD = "holds only if all homes build";
    private static final String ONE_SOURCE = "one constant source voltage";

    @TempDir
    Path folder;

    private String terminal = "";

    /** Sixty households on one cable that the script does not rate. Each draws nothing, and has full sun at noon. */
    private Path writeCable(String more) throws IOException {
        StringBuilder script = new StringBuilder(
                """
                Set DefaultBaseFrequency=50
                New Circuit.u bus1=mv basekv=10 pu=1.0 mvasc3=100000 mvasc1=100000
                New Transformer.t buses=[mv n0] conns=[delta wye] kvs=[10 0.4] kvas=[630 630] xhl=3.9 %loadloss=1.0
                New LineCode.al95 nphases=3 r1=0.32 x1=0.08 r0=1.28 x0=0.32 c1=0 c0=0 units=km
                """);
        for (int n = 1; n <= 20; n++) {
            script.append("New Line.l%1$d bus1=n%2$d bus2=n%1$d linecode=al95 length=10 units=m\n".formatted(n, n - 1));
            for (char home : "abc".toCharArray()) {
                script.append("New Load.h%1$d%2$s bus1=n%1$d phases=3 kv=0.4 kw=1\n".formatted(n, home));
            }
        }
        Files.writeString(folder.resolve("cable.dss"), script + more);
        StringBuilder series = new StringBuilder("time,load,sun,source\n");
        for (int step = 0; step < 144; step++) {
            series.append(String.format(
                    Locale.ROOT,
                    "2023-05-01 %02d:%d0,0.01,%d,%.3f\n",
                    step / 6,
                    step % 6,
                    step / 6 == 12 ? 1 : 0,
                    1 + step % 7 / 1000.0));
        }
        Files.writeString(folder.resolve("day.csv"), series);
        return Files.writeString(
                folder.resolve("case.yaml"),
                """
                format: 1
                site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
                period: {start: 2023-05-01, days: 1, step: 10min}
                feeder: {file: cable.dss, nominal_v: 230}
                limits: {voltage: {min_pu: 0.9, max_pu: 1.1}}
                households:
                  - demand: {file: day.csv, column: load, unit: kW}
                    pv: {kwp: 6, file: day.csv, column: sun, unit: kW/kWp}
                hosting: {method: uniform, draws: 2}
                """);
    }

    private JsonNode run(Path file, String... sets) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("run", file, "--out", folder.resolve("out")));
        for (String set : sets) {
            arguments.addAll(List.of("--set", set));
        }
        Runs.Outcome outcome = Runs.feedcap(arguments.toArray());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        terminal = outcome.out();
        return new ObjectMapper()
                .readTree(folder.resolve("out/summary.json").toFile())
                .at("/scenarios/0");
    }

    private String page() throws IOException {
        return Files.readString(folder.resolve("out/report.html"));
    }

    private String headline() throws IOException {
        String page = page();
        return page.substring(page.indexOf("<header"), page.indexOf("</header>"));
    }

    private static List<String> kinds(JsonNode block) {
        return block.get("qualifications").findValuesAsText("kind");
    }

    /** By hand: 360 kW at 400 V are about 500 A, or 125 % of the 400 A that OpenDSS assumes. */
    @Test
    void unratedLinesGetNoPercentageAndNoPlainVerdict() throws IOException {
        JsonNode grid = run(writeCable(""), "hosting=none").get("grid");

        assertThat(grid.get("line_max_pct").asDouble()).isBetween(120.0, 130.0);
        assertThat(grid.get("indicative").asBoolean()).isTrue();
        assertThat(terminal)
                .contains("With 360.0 kWp of PV as configured")
                .containsPattern("unrated +kept \\(indicative\\) \\[1, 2]")
                .contains("[1] The verdict is only indicative: heat was not assessed for 20 lines", "currency");
        assertThat(headline()).contains("20 lines without a rating").doesNotContain("all its limits", "all limits");
        assertThat(page()).doesNotContain(grid.get("line_max_pct").asText());
    }

    /** By hand: the last span carries the 18 kW of three households at 246 V, which is 24.4 A. */
    @Test
    void ofPartlyRatedLinesTheRatedOnesAreShown() throws IOException {
        run(writeCable("Edit Line.l20 normamps=100\n"));

        assertThat(terminal)
                .containsPattern(" 24\\.\\d +kept \\(indicative\\)")
                .containsPattern("overvoltage at .* \\[1, 2]")
                .contains("19 lines without a rating");
    }

    /** By hand: 215 A at 231 V carry 149 kW, or 2.5 kW for each household and its share of the losses. */
    @Test
    void followingTheRemedyGivesTheCablesOwnLimit() throws IOException {
        JsonNode rated = run(writeCable(""), "feeder.ratings_a.al95=215");

        assertThat(rated.at("/hosting/kwp").asDouble()).isEqualTo(150);
        assertThat(rated.at("/grid/indicative").asBoolean()).isFalse();
        assertThat(kinds(run(writeCable(""), "feeder.unrated_lines=estimate").get("hosting")))
                .containsExactly("estimated_ratings", "constant_source");
        assertThat(headline()).contains("estimated rating");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            seed=1                                                    | true
            feeder.source_pu=1.03                                     | true
            feeder.source_pu={min: 0.97, max: 1.03}                   | false
            feeder.source_pu={file: day.csv, column: source, unit: pu} | false
            limits.voltage=none                                       | false
            """)
    void aVoltageLimitAtOneSourceVoltageSaysSo(String set, boolean said) throws IOException {
        JsonNode scenario = run(writeCable(""), "limits.lines=none", set);

        assertThat(kinds(scenario.get("grid"))).isEqualTo(said ? List.of("constant_source") : List.of());
        assertThat(kinds(scenario.get("hosting"))).isEqualTo(kinds(scenario.get("grid")));
        assertThat(List.of(terminal.contains(ONE_SOURCE), headline().contains(ONE_SOURCE)))
                .containsOnly(said);
    }

    @ParameterizedTest
    @CsvSource({"uniform, random, true", "safe-cap, random, true", "adoption, random, false", "uniform, all, false"})
    void singlePhasePlantsHoldOnlyIfAllBuild(String method, String phase, boolean said) throws IOException {
        JsonNode scenario = run(writeCable(""), "hosting.method=" + method, "pv.phase=" + phase);

        assertThat(kinds(scenario.get("grid"))).doesNotContain("all_build");
        assertThat(List.of(
                        kinds(scenario.get("hosting")).contains("all_build"),
                        terminal.contains(ALL_BUILD),
                        headline().contains(ALL_BUILD)))
                .containsOnly(said);
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void underMovingTapsLessPvMayFail(boolean said) throws IOException {
        JsonNode scenario = run(writeCable(""), "feeder.tap_changer=" + said);

        assertThat(kinds(scenario.get("grid"))).doesNotContain("sizes_with_switching");
        assertThat(List.of(
                        kinds(scenario.get("hosting")).contains("sizes_with_switching"),
                        terminal.contains("less PV may not"),
                        headline().contains("less PV may not")))
                .containsOnly(said);
    }

    /** Its service cables bring every phase to node 1. */
    @Test
    void theSinglePhaseHouseholdsOfARealFeederAreRecognised() throws IOException {
        run(writeCable(""), "feeder.file=" + ReferenceData.file("feeders/team-nando/LVcircuit/LVcircuit-master.txt"));

        assertThat(terminal).contains(ALL_BUILD);
    }

    @Test
    void theHeadlineSaysHowManyScenariosItConcerns() throws IOException {
        run(writeCable(""), "compare.pv.phase=[all, random]");

        assertThat(headline()).contains("In 1 of 2 scenarios, the hosting capacity " + ALL_BUILD);
    }

    @Test
    void pvThatDiffersBetweenScenariosGetsAColumn() throws IOException {
        run(writeCable(""), "compare.pv.kwp=[1, 2]", "hosting=none");

        assertThat(terminal).containsPattern("\n1 +60\\.0 ").containsPattern("\n2 +120\\.0 ");
    }

    @Test
    @Tag("slow")
    void aBatchSaysItForEachCase() throws IOException {
        Path out = folder.resolve("batch");
        Runs.feedcap("batch", writeCable(""), "--out", out, "--set", "pv.phase=random");

        assertThat(out.resolve("index.html"))
                .content()
                .contains("unrated lines, one source voltage, only if all build");
        assertThat(out.resolve("fleet.csv")).content().contains("unrated_lines constant_source all_build");
    }
}
