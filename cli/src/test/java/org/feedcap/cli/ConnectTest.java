package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectTest {
    /**
     * <pre>
     * source - transformer - b0 - b1 - b2 - b3 - end - spur (phase 1)
     *                             h1   h2   h3
     *                             b2 (a Load)
     * </pre>
     */
    private static final String STREET =
            """
            Set DefaultBaseFrequency=50
            New Circuit.street bus1=mv basekv=10 pu=1.03 mvasc3=1000 mvasc1=1000
            New Transformer.station buses=[mv b0.1.2.3.4] conns=[delta wye] kvs=[10 0.4] kvas=[160 160] %loadloss=1.3 xhl=3.8
            New Reactor.earth phases=1 bus1=b0.4 r=2 x=0
            New LineCode.cable nphases=4 r1=0.44 x1=0.3 r0=0.44 x0=0.3 c1=0 c0=0 units=km normamps=200
            New Line.l1 bus1=b0.1.2.3.4 bus2=b1.1.2.3.4 linecode=cable length=0.1
            New Line.l2 bus1=b1.1.2.3.4 bus2=b2.1.2.3.4 linecode=cable length=0.1
            New Line.l3 bus1=b2.1.2.3.4 bus2=b3.1.2.3.4 linecode=cable length=0.1
            New Line.l4 bus1=b3.1.2.3.4 bus2=end.1.2.3.4 linecode=cable length=0.1
            New Line.spur phases=2 bus1=end.1.4 bus2=spur.1.4 r1=0.1 x1=0.01 r0=0.1 x0=0.01 normamps=100
            New Load.h1 bus1=b1.1.2.3.4 phases=3 kv=0.4 kw=1 pf=1
            New Load.h2 bus1=b2.1.4 phases=1 kv=0.23 kw=1 pf=1
            New Load.h3 bus1=b3.1.4 phases=1 kv=0.23 kw=1 pf=1
            New Load.b2 bus1=b1.3.4 phases=1 kv=0.23 kw=1 pf=1
            """;

    private static final String CASE =
            """
            format: 1
            site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
            period: {start: 2023-06-01, days: 2, step: 10min}
            feeder: {file: street.dss, nominal_v: 230}
            households:
              - {match: "h*", demand: {annual_kwh: 4000}}
              - {match: h2, pv: {kwp: 12, existing: true}}
              - {match: h3, pv: {kwp: 0}}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("street.dss"), STREET);
        Files.writeString(folder.resolve("case.yaml"), CASE);
    }

    private Runs.Outcome feedcap(String command, String caseFile, Object... options) {
        return Runs.feedcap(Stream.concat(
                        Stream.of(command, folder.resolve(caseFile), "--out", folder.resolve(command)),
                        Stream.of(options))
                .toArray());
    }

    private JsonNode connect(Object... options) throws IOException {
        Runs.Outcome outcome = feedcap(
                "connect",
                "case.yaml",
                Stream.concat(Stream.of(options), Stream.of("--json")).toArray());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return new ObjectMapper().readTree(outcome.out());
    }

    /** A plain run with a Load of no demand written into the script, and this entry added to the case. */
    private JsonNode plainRun(String nodes, String entry) throws IOException {
        boolean three = nodes.endsWith(".1.2.3");
        Files.writeString(
                folder.resolve("built.dss"),
                STREET
                        + (nodes.isEmpty()
                                ? ""
                                : "New Load.new bus1=" + nodes + ".4 kw=0 pf=1 "
                                        + (three ? "phases=3 kv=0.4" : "phases=1 kv=0.23")));
        Files.writeString(folder.resolve("built.yaml"), CASE.replace("street.dss", "built.dss") + "  - " + entry);
        Runs.Outcome outcome = feedcap("run", "built.yaml");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return new ObjectMapper()
                .readTree(folder.resolve("run/summary.json").toFile())
                .at("/scenarios/0");
    }

    private boolean complies(String nodes, String entry) throws IOException {
        return plainRun(nodes, entry).at("/grid/compliant").asBoolean();
    }

    private static String apart(double kwp) {
        return "{match: new, demand: {from: feeder}, pv: {kwp: " + kwp + "}}";
    }

    @Test
    @Tag("slow")
    void everyConditionOfARefusedPlantHoldsInAPlainRun() throws IOException {
        JsonNode answer = connect("--at", "H3", "--kwp", "9");
        double headroomKwp = answer.path("headroom_kwp").asDouble();
        JsonNode cap = answer.at("/conditions/1");
        String capped = "{match: h3, pv: {kwp: 9}, feed_in_cap: %s}";

        assertThat(answer.path("accepted").asBoolean()).isFalse();
        assertThat(answer.path("binding_limit").asText()).isEqualTo("overvoltage");
        assertThat(answer.path("conditions").findValuesAsText("kind"))
                .containsExactly("size", "cap", "three-phases", "phase", "phase", "volt-var");
        assertThat(answer.at("/conditions/0/kwp").asDouble()).isEqualTo(headroomKwp);
        assertThat(complies("", "{match: h3, pv: {kwp: " + headroomKwp + "}}")).isTrue();
        assertThat(complies("", "{match: h3, pv: {kwp: " + (headroomKwp + 0.1) + "}}"))
                .isFalse();
        JsonNode atCap = plainRun("", capped.formatted(cap.path("cap").asDouble()));
        assertThat(atCap.at("/grid/compliant").asBoolean()).isTrue();
        assertThat(cap.path("curtailed_kwh").asDouble())
                .isPositive()
                .isCloseTo(atCap.at("/energy/curtailed_kwh").asDouble(), within(1e-9));
        assertThat(complies("", capped.formatted(cap.path("cap").asDouble() + 0.01)))
                .isFalse();
        assertThat(complies("b3.1.2.3", apart(9))).isTrue();
        assertThat(answer.at("/conditions/3/phases/0").asText()).isEqualTo("2");
        assertThat(complies("b3.2", apart(9))).isTrue();
        assertThat(complies("", "{match: h3, pv: {kwp: 9}, inverter: vde4105-qu}"))
                .isTrue();
    }

    @Test
    void aBusWithoutACustomerIsJudgedAsIfItHadOne() throws IOException {
        JsonNode answer = connect("--at", "end", "--kwp", "3");
        double headroomKwp = answer.path("headroom_kwp").asDouble();

        assertThat(answer.path("accepted").asBoolean()).isTrue();
        assertThat(answer.path("conditions")).isEmpty();
        assertThat(answer.path("where").asText()).isEqualTo("request-1");
        assertThat(complies("end.1.2.3", apart(headroomKwp))).isTrue();
        assertThat(complies("end.1.2.3", apart(headroomKwp + 0.1))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"time-series", "nameplate"})
    void aHouseholdHasTheHeadroomThatARunGivesIt(String basis) throws IOException {
        feedcap("run", "case.yaml", "--set", "hosting={method: headroom, basis: " + basis + "}");
        JsonNode run =
                new ObjectMapper().readTree(folder.resolve("run/summary.json").toFile());

        assertThat(connect("--at", "h3", "--kwp", "40", "--set", "hosting.basis=" + basis)
                        .path("headroom_kwp")
                        .asDouble())
                .isPositive()
                .isEqualTo(run.at("/scenarios/0/hosting/headroom_min_kwp").asDouble());
    }

    @Test
    void eachRequestOfATableComesOnTopOfThoseAccepted() throws IOException {
        Path table = Files.writeString(
                folder.resolve("requests.csv"),
                "Requests of May\nID;Load;kWp;Phase;Street\n=1+1;h3;2,5;;A\n2;h3;30;;B\n3;h3;0,5;;C\n4;h1;5;L2;D\n5;spur;1;;E\n");
        JsonNode all = connect("--requests", table);
        JsonNode answers = all.path("requests");

        assertThat(answers.findValuesAsText("accepted")).containsExactly("true", "false", "true", "true", "true");
        assertThat(answers.at("/1/headroom_kwp").asDouble())
                .isCloseTo(answers.at("/0/headroom_kwp").asDouble() - 2.5, within(1e-9))
                .isEqualTo(answers.at("/2/headroom_kwp").asDouble());
        assertThat(answers.at("/1/insufficient")).extracting(JsonNode::asText).contains("volt-var");
        assertThat(answers.at("/2/plant/total_kwp").asDouble()).isEqualTo(3);
        assertThat(answers.at("/3/plant/phases")).hasToString("[\"2\"]");
        assertThat(all.path("warnings").toString()).contains("not 'Street'");
        assertThat(folder.resolve("connect/request-5.html")).content().contains("3\u00a0requests accepted before");
        assertThat(folder.resolve("connect/requests.csv")).content().contains("'=1+1");
    }

    @Test
    void aPlantMayJoinABrokenFeederOnlyWhereItDoesNotAddToTheViolation() throws IOException {
        Path table = Files.writeString(folder.resolve("requests.csv"), "at,kwp,phase\nh3,1,\nh3,1,3\n");
        JsonNode answers =
                connect("--requests", table, "--set", "households[1].pv.kwp=30").path("requests");

        assertThat(answers.findValuesAsText("accepted")).containsExactly("false", "true");
        assertThat(answers.at("/0/headroom_kwp").asDouble()).isZero();
        assertThat(answers.at("/0/reason").asText()).contains("beyond its limit already");
        assertThat(answers.at("/0/existing_violations").findValuesAsText("where"))
                .contains("h3")
                .doesNotContain("request-1", "request-2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "--at h4x --kwp 5 | no customer, Load or bus named 'h4x'",
                "--at b2 --kwp 5 | Write 'load.b2' for the customer at bus b1, or 'bus.b2'",
                "--at spur --kwp 5 --phase 2 | Bus 'spur' has no phase 2",
                "--at h3 --kwp 5 --phase 4 | Bus 'b3' has no phase 4",
                "--at b3.1 --kwp 5 | give the phase apart",
                "--at h3 --kwp 5 --phase red | 'red' is no phase",
                "--at h3 --kwp 0 | '0' is no size",
                "--at h3 --kwp NaN | 'NaN' is no size",
                "--at h3 --kwp 1,500 | may be 1.5 or 1500 kWp",
                "--requests absent.csv | it starts at the working folder",
                "--at h3 | Give --at and --kwp",
                "--at h3 --kwp 5 --scenario other | no scenario 'other'"
            })
    void badInputGetsStatus2AndItsCause(String options, String message) {
        Runs.Outcome outcome = feedcap("connect", "case.yaml", (Object[]) options.split(" "));

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
        assertThat(folder.resolve("connect")).doesNotExist();
    }

    /** Behind a delta winding no current returns through the earth, so the plant stands between the phases. */
    @Test
    void onThreeWiresABusHasTheHeadroomOfADeltaCustomerThere() throws IOException {
        Files.writeString(
                folder.resolve("street.dss"),
                """
                Set DefaultBaseFrequency=50
                New Circuit.street bus1=mv basekv=10 pu=1.05 mvasc3=1000 mvasc1=1000
                New Transformer.station buses=[mv b0] conns=[delta delta] kvs=[10 0.4] kvas=[160 160] %loadloss=1.3 xhl=3.8
                New Line.l1 bus1=b0 bus2=b1 r1=0.3 x1=0.05 r0=0.3 x0=0.05 c1=0 c0=0 length=1 normamps=200
                New Load.h1 bus1=b1 phases=3 conn=delta kv=0.4 kw=1 pf=1
                New Load.h2 bus1=b1.2.3 phases=1 conn=delta kv=0.4 kw=1 pf=1
                """);
        Files.writeString(folder.resolve("case.yaml"), CASE.substring(0, CASE.indexOf("  - {match: h2")));
        Path table = Files.writeString(
                folder.resolve("requests.csv"), "at,kwp,phase\nh1,900,\nb1,900,\nh2,900,\nb1,900,2\n");
        JsonNode answers = connect("--requests", table).path("requests");

        assertThat(answers.findValuesAsText("binding_limit")).containsOnly("overvoltage");
        assertThat(answers.at("/1/headroom_kwp").asDouble())
                .isGreaterThan(10)
                .isEqualTo(answers.at("/0/headroom_kwp").asDouble());
        assertThat(answers.at("/3/headroom_kwp")).isEqualTo(answers.at("/2/headroom_kwp"));
        assertThat(answers.at("/3/plant/phases")).hasToString("[\"2-3\"]");
    }

    @Test
    void aCapThatLeavesNothingOfThePlantIsNoCondition() throws IOException {
        JsonNode answer = connect("--at", "end", "--kwp", "9000");

        assertThat(answer.path("conditions").findValuesAsText("kind")).containsExactly("size");
        assertThat(answer.path("insufficient")).extracting(JsonNode::asText).contains("cap");
    }

    @Test
    void aHouseholdThatFollowsTheOptimumIsNotOfferedVoltVar() throws IOException {
        JsonNode answer = connect("--at", "h3", "--kwp", "30", "--set", "battery.kwh=2", "--set", "strategy=optimum");

        assertThat(answer.path("conditions").findValuesAsText("kind"))
                .contains("size", "cap")
                .doesNotContain("volt-var");
    }

    @Test
    void aPlantAtABusStaysOutsideThePool() throws IOException {
        JsonNode answer = connect(
                "--at", "end", "--kwp", "90", "--set", "hosting.basis=nameplate", "--set", "coordination=pooled");

        assertThat(answer.at("/conditions/1/kind").asText()).isEqualTo("cap");
        assertThat(answer.at("/conditions/1/curtailed_kwh").asDouble()).isPositive();
    }

    @Test
    void aNumberOfPhasesIsNotTakenForAPhase() throws IOException {
        Path table = Files.writeString(folder.resolve("requests.csv"), "at,kwp,Phases\nh1,5,3\nh1,5,L3\n");
        Runs.Outcome outcome = feedcap("connect", "case.yaml", "--requests", table);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err())
                .contains("requests.csv:2", "how many phases, or which")
                .doesNotContain("requests.csv:3");
    }

    /** A plant of 32 kWp moves the tap down, which hides a part of its rise. One of 25 kWp does not. */
    @Test
    void underATapChangerTheHeadroomEndsAtTheFirstSizeThatFails() throws IOException {
        Files.writeString(
                folder.resolve("street.dss"),
                """
                Set DefaultBaseFrequency=50
                New Circuit.street bus1=mv basekv=10 pu=1.011 mvasc3=1000 mvasc1=1000
                New Transformer.no.1 buses=[mv b0] conns=[delta wye] kvs=[10 0.4] kvas=[100 100] %loadloss=2.6 xhl=3
                New Line.l1 bus1=b0 bus2=b1 r1=0.23 x1=0.03 r0=0.9 x0=0.1 c1=0 c0=0 length=1 normamps=140
                New Load.h1 bus1=b1 phases=3 kv=0.4 kw=1 pf=1
                """);
        Files.writeString(
                folder.resolve("case.yaml"),
                CASE.substring(0, CASE.indexOf("  - {match: h2")).replace("230}", "230, tap_changer: true}")
                        + "limits: {voltage_rise: 3%}\nhosting: {max_kwp: 64}\n");
        JsonNode between = connect("--at", "h1", "--kwp", "25");
        JsonNode large = connect("--at", "h1", "--kwp", "32");

        assertThat(between.path("accepted").asBoolean()).isFalse();
        assertThat(large.path("accepted").asBoolean()).isTrue();
        assertThat(large.path("headroom_kwp")).isEqualTo(between.path("headroom_kwp"));
        assertThat(large.path("qualifications").findValuesAsText("kind")).contains("rise_with_taps");
        assertThat(folder.resolve("connect/request-1.html")).content().contains("does not hold for a smaller plant");
    }

    @Test
    void everyMistakeOfATableIsGivenWithItsLine() throws IOException {
        Path table = Files.writeString(folder.resolve("requests.csv"), "at,kwp\nh3,-1\nh1,5\n,4\nh2,4,5\n");
        Runs.Outcome outcome = feedcap("connect", "case.yaml", "--requests", table);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err())
                .contains("requests.csv:2", "requests.csv:4", "requests.csv:5")
                .doesNotContain("requests.csv:3");
    }
}
