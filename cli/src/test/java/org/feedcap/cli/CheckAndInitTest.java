package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An engineer's first hour: check a feeder, draft a case for it, check that, run it. */
class CheckAndInitTest {
    /** A stiff 240 V source, and 0.5 ohm to a household and back. */
    private static final String FEEDER =
            """
            New Circuit.c bus1=src basekv=(0.24 3 sqrt *) r1=1e-7 x1=1e-7 r0=1e-7 x0=1e-7
            New Line.service phases=2 bus1=src.1.0 bus2=home.1.4 r1=0.25 r0=0.25 x1=0 x0=0 c1=0 c0=0 normamps=100
            New Load.home phases=1 bus1=home.1.4 kv=0.23 kw=4.6 pf=1
            """;

    @TempDir
    Path folder;

    private Path master;
    private Path caseFile;

    private record Outcome(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(status).as(err).isZero();
            return new ObjectMapper().readTree(out);
        }
    }

    @BeforeEach
    void writeFeeder() throws IOException {
        master = Files.writeString(folder.resolve("Süd #1.csv"), FEEDER, StandardCharsets.UTF_16);
        caseFile = folder.resolve("new folder/first.yaml");
    }

    /** By hand: 4.6 kW at 230 V is 20 A, which drop 10 V. */
    @Test
    void aFeederIsKnownByItsTextAndSolvedAtItsOwnLoads() throws IOException {
        JsonNode found = feedcap("check", master, "--json").json();

        assertThat(found.get("kind").asText()).isEqualTo("feeder");
        assertThat(found.get("households").asInt()).isOne();
        assertThat(found.get("frequency_hz").asDouble()).isEqualTo(50);
        assertThat(found.get("v_min_v").asDouble()).isCloseTo(230, within(0.01));
        assertThat(found.get("assumptions").toString()).contains("50 Hz is assumed");
        assertThat(found.get("looks_wrong").toString()).doesNotContain("voltage is over", "rating");
    }

    @Test
    void whatLooksWrongInAFeederIsNamed() throws IOException {
        Files.writeString(master, FEEDER.replace("normamps=100", "normamps=0.1"));

        assertThat(feedcap("check", master, "--set", "source_pu=1.1").out())
                .contains("home gets 264 V for 230 V", "line.service (0.1 A)", "overload line.service");
        Files.writeString(master, FEEDER + "New Load.lost phases=1 bus1=hme.1 kv=0.23");
        Outcome dead = feedcap("check", master);
        assertThat(dead.status()).isEqualTo(2);
        assertThat(dead.err()).contains(":4: Customer 'lost' has no voltage");
    }

    @Test
    void aFirstCaseRunsAndGivesEachKindOfLoadItsDemand() throws IOException {
        Files.writeString(
                master,
                FEEDER
                        + """
                        New LoadShape.day npts=2 interval=12 mult=[1 3]
                        New Load.shaped(1) phases=1 bus1=src.2 kv=0.23 kw=0.5 daily=day
                        New Load.works bus1=src kv=0.4 kw=40
                        """);

        assertThat(feedcap("init", master, "--out", caseFile).status()).isZero();

        JsonNode found = feedcap("check", caseFile, "--json").json();
        assertThat(found.get("annual_demand_kwh").asDouble()).isEqualTo(4000 + 8760 + 40 * 2500);
        assertThat(found.at("/inputs/0/kind").asText()).isEqualTo("feeder");
        assertThat(found.get("looks_wrong").toString()).contains("placeholder");
        Outcome run = runOneDay();
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("placeholder");
    }

    @Test
    void aMissingShapeStopsOnlyACaseThatUsesIt() throws IOException {
        Files.writeString(folder.resolve("homes.csv"), "1\n");
        Files.writeString(master, FEEDER + "New LoadShape.s npts=1 csvfile=home.csv\nLoad.home.daily=s");
        feedcap("init", master, "--out", caseFile);

        assertThat(feedcap("check", caseFile).status()).isZero();
        Outcome needed = feedcap("check", caseFile, "--set", "demand={from: feeder}");
        assertThat(needed.status()).isEqualTo(2);
        assertThat(needed.err()).contains(":4: The file 'home.csv' does not exist", "Did you mean 'homes.csv'?");
    }

    @Test
    void slippedUnitsAndSignsInACaseAreNamed() {
        feedcap("init", master, "--out", caseFile, "--site", "40,105,America/Denver");

        assertThat(feedcap("check", caseFile, "--set", "demand.annual_kwh=4", "--set", "pv.azimuth=0")
                        .out())
                .contains("West is negative", "home (4 kWh)", "faces away from the sun")
                .doesNotContain("placeholder");
    }

    @Test
    void initReplacesAFileOnlyWhenToldAndNeverTheFeeder() throws IOException {
        Path mine = Files.writeString(folder.resolve("mine.yaml"), "my work");

        assertThat(feedcap("init", master, "--out", mine).err()).contains("exists already", "--force");
        assertThat(feedcap("init", master, "--out", mine, "--force", "--site", "95,0,UTC")
                        .err())
                .contains("--site 95,0,UTC", "latitude");
        assertThat(mine).hasContent("my work");
        assertThat(feedcap("init", master, "--out", master, "--force").err()).contains("part of the feeder");
        assertThat(feedcap("init", master, "--out", mine, "--force").status()).isZero();
        assertThat(mine).content().contains("file: \"Süd #1.csv\"", "nominal_v: 230", "frequency_hz: 50");
    }

    @Test
    @Tag("slow")
    void aLoopAndABinaryFileAreRefusedInASmallHeap() throws IOException, InterruptedException {
        byte[] noise = new byte[20_000_000];
        new SplittableRandom(1).nextBytes(noise);

        assertThat(refusalInASmallHeap(Files.write(folder.resolve("noise.dss"), noise)))
                .contains("not a text file");
        assertThat(refusalInASmallHeap(Files.writeString(folder.resolve("loop.dss"), "Redirect LOOP.dss")))
                .contains("form a loop");
    }

    @Test
    @Tag("slow")
    void everyPublishedFeederGoesThroughInitAndRun() throws IOException {
        List<Path> masters;
        try (Stream<Path> files = Files.walk(
                ReferenceData.file("feeders/ieee13/SOURCE.md").getParent().getParent())) {
            masters = files.filter(
                            file -> file.getFileName().toString().matches("(?i)(.*master|.*ckt|RF\\d)\\.(dss|txt)"))
                    .toList();
        }
        assertThat(masters).hasSizeGreaterThanOrEqualTo(27).allSatisfy(published -> {
            Outcome init = feedcap("init", published, "--out", caseFile, "--force");
            assertThat(init.status()).as(init.err()).isZero();
            // FirstCaseTest has the search on these feeders.
            Outcome run = runOneDay("--set=hosting=none");
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.err()).doesNotContain("no power-flow solution", "far from the Load's own kV");
        });
    }

    private Outcome runOneDay(String... more) {
        Stream<Object> day = Stream.of("run", caseFile, "--set", "period.days=1", "--out", folder.resolve("results"));
        return feedcap(Stream.concat(day, Stream.of(more)).toArray());
    }

    private static String refusalInASmallHeap(Path file) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "check",
                        file.toString())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isEqualTo(2);
        return said;
    }

    private static Outcome feedcap(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = FeedCapCommand.execute(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                false,
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }
}
