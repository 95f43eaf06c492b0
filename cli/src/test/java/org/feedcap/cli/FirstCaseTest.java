package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code init} chooses for a site and a feeder, and what a run makes of it. */
class FirstCaseTest {
    private static final String GERMANY = "48.4,10.5,Europe/Berlin";
    private static final String DENVER = "39.7,-105,America/Denver";

    private static final String STREET =
            """
            New Circuit.street basekv=10 bus1=mv mvasc3=100 mvasc1=100
            New Transformer.t buses=[mv lv] conns=[delta wye] kvs=[10 0.4] kvas=[250 250] xhl=4 %loadloss=1.2
            New LineCode.cable r1=0.32 x1=0.08 r0=1.28 x0=0.32 c1=0 c0=0 units=km normamps=215
            New Line.a bus1=lv bus2=a linecode=cable length=600 units=m
            New Line.b bus1=a bus2=b linecode=cable length=600 units=m
            New Load.h1 bus1=a kv=0.4 kw=8
            New Load.h2 bus1=b kv=0.4 kw=8
            """;

    private static final String ROAD =
            """
            New Circuit.road basekv=12.47 bus1=mv
            New Transformer.pole phases=1 buses=[mv.1 lv.1] kvs=[7.2 0.24] kvas=[75 75] xhl=2 %loadloss=1.2
            New LineCode.triplex nphases=1 r1=0.7 x1=0.2 r0=0.7 x0=0.2 units=km normamps=200 basefreq=60
            New Line.s bus1=lv.1 bus2=a.1 phases=1 linecode=triplex length=160 units=m
            New Load.h bus1=a.1 phases=1 kv=0.24 kw=4
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "48.4,10.5,Europe/Berlin | 50 | voltage: en50160, voltage_rise: 3%, | true",
                "59.3,18.1,Europe/Berlin | 50 | voltage: en50160, transformer | true",
                "47.4,8.5,+01:00 | 50 | voltage: en50160, transformer | true",
                "-37.8,145,Australia/Melbourne | 50 | voltage: {min_pu: 0.94, max_pu: 1.1} | false",
                "-34.6,-58.4,America/Argentina/Buenos_Aires | 50 | voltage: en50160, transformer | true",
                "39.7,-105,America/Denver | 60 | voltage: ansi-c84.1 | false",
                "39.7,-105,-07:00 | 60 | voltage: ansi-c84.1 | false",
                "37.6,127,Asia/Seoul | 60 | voltage: ansi-c84.1 | false"
            })
    void frequencyAndRulesAreThoseOfTheSite(String site, int hz, String limits, boolean band) throws IOException {
        String text = init(STREET, site);

        assertThat(text).contains("frequency_hz: " + hz, "limits: {" + limits);
        assertThat(text.contains("\n  source_pu: {min: 0.965, max: 1.055}")).isEqualTo(band);
        assertThat(text.contains("inverter: as4777-a")).isEqualTo(site.contains("Australia"));
        assertThat(check().at("/inputs/0/frequency_hz").asInt()).isEqualTo(hz);
    }

    @Test
    void aRunAndACheckHeedTheSiteToo() throws IOException {
        String stated = init("Set DefaultBaseFrequency=60\n" + ROAD, DENVER);
        double expectedKwp = hostedKwp();
        assertThat(init(ROAD, DENVER)).isEqualTo(stated).contains("nominal_v: 240");

        Files.writeString(caseFile(), stated.replaceAll(".*(frequency_hz|nominal_v).*\n", ""));

        assertThat(hostedKwp()).isEqualTo(expectedKwp);
        assertThat(check().get("assumptions").toString()).contains("60 Hz is assumed from the site");
        assertThat(feedcap("check", folder.resolve("feeder.dss"), "--set", "site.timezone=America/Denver"))
                .contains("at 60 Hz");
        assertThat(feedcap("check", caseFile(), "--set", "feeder.frequency_hz=50"))
                .contains("the supply at the site has 60 Hz");
    }

    /** By hand: 416 V is 4 % above 400 V, and 1.055 / 1.04 is 1.014. */
    @Test
    void theBandLeavesRoomForWhatTheScriptHolds() throws IOException {
        assertThat(init(STREET.replace("[10 0.4]", "[10 0.416]"), GERMANY))
                .contains("\n  source_pu: {min: 0.965, max: 1.014}");
        assertThat(init(STREET + "Vsource.source.pu=1.06", GERMANY)).contains("\n  source_pu: {min: 0.965, max: 1.06}");
        assertThat(init(STREET.replace("[10 0.4]", "[10 0.416]") + "Vsource.source.pu=1.05", GERMANY))
                .contains("feeder.source_pu: [{min: 0.965, max: 1.05}, {min: 0.965, max: 1.014}]");
        assertThat(check().get("scenarios").asInt()).isEqualTo(2 * 9);
        String mediumVoltage = "New Line.mv bus1=far bus2=mv r1=0.2 x1=0.1 length=8 units=km\nVsource.source.bus1=far";
        assertThat(init(STREET + mediumVoltage, GERMANY)).doesNotContain("\n  source_pu", "voltage_rise: 3%");
    }

    /** The source's end of the band and the 3 % rule each take room, so the answer lies below that without them. */
    @Test
    void theRulesOfTheSiteBind() throws IOException {
        init(STREET, GERMANY);

        assertThat(hosting().get("binding_limit").asText()).isEqualTo("voltage_rise");
        double withBandKwp = hostedKwp("limits.voltage_rise=none");
        assertThat(withBandKwp).isGreaterThan(hostedKwp());
        assertThat(withBandKwp).isLessThan(0.7 * hostedKwp("limits.voltage_rise=none", "feeder.source_pu=none"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "New LoadShape.s npts=1 interval=1 mult=(1)\nBatchEdit Load..* yearly=s",
                "New LoadShape.s npts=4 interval=6 mult=(8 7.8 8 7.9) useactual=yes\nBatchEdit Load..* daily=s",
                "New LoadShape.s npts=3 minterval=15 mult=(1 0.5 0.8)\nBatchEdit Load..* daily=s",
                "BatchEdit Load..* daily=default"
            })
    void aPlaceholderShapeIsNotTakenForDemand(String shape) throws IOException {
        String withoutShape = init(STREET, GERMANY);

        assertThat(init(STREET + shape, GERMANY)).isEqualTo(withoutShape);
        assertThat(check().get("annual_demand_kwh").asDouble()).isEqualTo(8000);
        assertThat(check().get("looks_wrong")).isEmpty();
        assertThat(feedcap("check", caseFile(), "--set", "demand={from: feeder}"))
                .contains("follows a placeholder shape at h1");
    }

    @Test
    void eachLoadGetsPvOfItsOwnSize() throws IOException {
        init(
                """
                New Circuit.estate basekv=10 bus1=mv
                New Transformer.big buses=[mv works] conns=[delta wye] kvs=[10 0.4] kvas=[1000 1000] xhl=6
                New Transformer.small buses=[mv lodge] conns=[delta wye] kvs=[10 0.4] kvas=[25 25] xhl=4
                New Load.mill bus1=works kv=0.4 kw=300
                New Load.store bus1=works kv=0.4 kw=300
                New Load.home bus1=lodge kv=0.4 kw=3
                """,
                GERMANY);

        assertThat(check().get("pv_kwp").asDouble()).isEqualTo(150 + 150 + 5);
        assertThat(run().at("/grid/compliant").asBoolean()).isTrue();
    }

    /** The shop peaks at 80 kW by its shape, and a German household on one phase may have 4.6 kVA. */
    @Test
    void aShapeTellsTheSizeAndALampGetsNoPv() throws IOException {
        init(
                STREET
                        + """
                        New LoadShape.shop npts=2 interval=12 mult=[20 80]
                        New Load.shop bus1=lv kv=0.4 kw=1 daily=shop
                        New Load.flat bus1=a.1 phases=1 kv=0.23 kw=2
                        New Load.lamp bus1=a.2 phases=1 kv=0.23 kw=0.1
                        New Load.turbine bus1=lv kv=0.4 kw=-10
                        """,
                GERMANY);

        assertThat(check().get("pv_kwp").asDouble()).isEqualTo(5 + 5 + 40 + 4.6);
    }

    @Test
    void deadCustomersAreDroppedOnlyWhereThereAreAny() throws IOException {
        assertThat(init(STREET, GERMANY)).doesNotContain("unsupplied");

        assertThat(init(STREET + "Open Line.b 1", GERMANY)).contains("unsupplied: drop", "No voltage reaches load.h2");
        assertThat(check().get("households").asInt()).isOne();
        assertThat(hostedKwp()).isPositive();
        assertThat(Files.readString(folder.resolve("results/summary.json"))).contains("left out (1 in all): load.h2");
    }

    /** By hand: 10 A through 2 ohm lift the neutral by 20 V, and over half of that adds to the other phases. */
    @Test
    void aLooseNeutralIsNamed() throws IOException {
        String script =
                """
                New Circuit.c bus1=src basekv=0.4
                New Reactor.earth phases=1 bus1=src.4 r=2 x=0
                New Load.home bus1=src.1.2.3.4 kv=0.4 kw=3
                """;

        assertThat(init(script, GERMANY)).containsPattern("raises another phase by 1[12]");
        assertThat(init(script.replace("r=2", "r=0.1"), GERMANY)).doesNotContain("raises another phase");
    }

    @Test
    void aSwitchWithoutARatingLeavesNoLineUnrated() throws IOException {
        init(STREET + "New Line.s bus1=b bus2=c switch=yes\nNew Load.h3 bus1=c kv=0.4", GERMANY);

        assertThat(check().at("/inputs/0/unrated_lines").asInt(-1)).isZero();
    }

    /** 60 households on one cable of 95 mm², which carries 215 A. */
    @ParameterizedTest
    @ValueSource(strings = {"reduced", "opendss"})
    void anUnratedCableHostsWhatItWouldWithItsRating(String engine) throws IOException {
        String rated = STREET.replace("[250 250]", "[630 630]").replace("length=600", "length=10")
                + IntStream.range(3, 61)
                        .mapToObj(home -> "New Load.h" + home + " bus1=b kv=0.4 kw=1\n")
                        .collect(Collectors.joining());
        init(rated, GERMANY);
        double ratedKwp = hostedKwp("engine=" + engine);

        assertThat(init(rated.replace(" normamps=215", ""), GERMANY)).contains("unrated_lines: estimate");

        JsonNode hosting = hosting("engine=" + engine);
        assertThat(hosting.get("kwp").asDouble()).isCloseTo(ratedKwp, within(1e-9));
        assertThat(hosting.get("binding_limit").asText()).isEqualTo("lines");
        assertThat(Files.readString(folder.resolve("results/summary.json"))).contains("line.a (215 A)");
    }

    /**
     * The bounds are a planner's and no publication's: households take from half a kWp to a large roof each, and the
     * Loads of the 13-node feeder are whole streets. The IEEE's European feeder has 252 V without load, which leaves no
     * room.
     */
    @ParameterizedTest
    @Tag("slow")
    @CsvSource(
            delimiter = '|',
            value = {
                "enwl-4wire | 3 | 53.5,-2.2,Europe/London | 0.5 | 20",
                "enwl-lvns | 11 | 53.5,-2.2,Europe/London | 0.5 | 20",
                "spanish-lv-koirala | 6 | 43.4,-5.8,Europe/Madrid | 0.5 | 20",
                "team-nando | 3 | -37.8,145,Australia/Melbourne | 0.5 | 20",
                "smart-ds | 2 | 39.7,-105,America/Denver | 0.5 | 20",
                "epri-j1 | 2 | 39.7,-105,America/Denver | 0 | 20",
                "ieee13 | 1 | 39.7,-105,America/Denver | 100 | 500",
                "ieee-european-lv | 1 | 53.5,-2.2,Europe/London | 0 | 0.5"
            })
    void aPublishedFeederGivesABelievableFirstResult(
            String set, int count, String site, double leastKwp, double mostKwp) throws IOException {
        List<Path> masters;
        try (Stream<Path> files =
                Files.walk(ReferenceData.file("feeders/" + set + "/SOURCE.md").getParent())) {
            masters = files.filter(
                            file -> file.getFileName().toString().matches("(?i)(.*master.*|.*ckt|RF\\d)\\.(dss|txt)"))
                    .toList();
        }
        assertThat(masters).hasSize(count).allSatisfy(master -> {
            feedcap("init", master, "--out", caseFile(), "--force", "--site=" + site);
            JsonNode result = run("period.start=" + (site.startsWith("-") ? "2023-11-15" : "2023-05-15"));

            assertThat(result.at("/hosting/kwp_per_household").asDouble(-1)).isBetween(leastKwp, mostKwp);
            assertThat(result.at("/hosting/at_least").asBoolean(true)).isFalse();
            assertThat(result.at("/hosting/binding_limit").asText()).isIn("overvoltage", "transformer", "lines");
            assertThat(result.at("/grid/unrated_lines").asInt(-1)).isZero();
        });
    }

    private String init(String script, String site) throws IOException {
        Path master = Files.writeString(folder.resolve("feeder.dss"), script);
        feedcap("init", master, "--out", caseFile(), "--force", "--site=" + site);
        return Files.readString(caseFile());
    }

    private Path caseFile() {
        return folder.resolve("case.yaml");
    }

    private JsonNode check() throws IOException {
        return new ObjectMapper().readTree(feedcap("check", caseFile(), "--json", "--set", "period.days=1"));
    }

    private double hostedKwp(String... sets) throws IOException {
        return hosting(sets).get("kwp").asDouble();
    }

    private JsonNode hosting(String... sets) throws IOException {
        return run(sets).get("hosting");
    }

    /** One day in May, without batteries. */
    private JsonNode run(String... sets) throws IOException {
        Path results = folder.resolve("results");
        List<String> day = List.of("compare=none", "period={start: 2023-05-15, days: 1, step: 10min}", "battery=none");
        feedcap(Stream.concat(
                        Stream.of("run", caseFile(), "--out", results),
                        Stream.concat(day.stream(), Stream.of(sets)).map(set -> "--set=" + set))
                .toArray());
        return new ObjectMapper()
                .readTree(results.resolve("summary.json").toFile())
                .at("/scenarios/0");
    }

    private static String feedcap(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = FeedCapCommand.execute(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                false,
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        assertThat(status).as(err.toString()).isZero();
        return out.toString();
    }
}
