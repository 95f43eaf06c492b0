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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipFile;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands as a user calls them. */
class CommandsTest {
    @TempDir
    Path folder;

    private Path caseFile;
    private Path results;
    private boolean terminal;

    private record Outcome(int status, String out, String err) {
        /** The words of the last line that starts so. */
        List<String> row(String start) {
            List<String> lines =
                    out.lines().filter(line -> line.startsWith(start)).toList();
            return List.of(lines.get(lines.size() - 1).split(" +"));
        }
    }

    @BeforeEach
    void writeCase() throws IOException {
        results = folder.resolve("my results");
        caseFile = Files.writeString(
                folder.resolve("summer day.yaml"),
                """
                format: 1
                site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
                period: {start: 2023-06-20, days: 2, step: 5min}
                feeder: {file: '%s'}
                households:
                  - pv: {kwp: 4}
                compare:
                  feed_in_cap: [none, 50%%]
                """
                        .formatted(Checkout.file("feeders/village/master.dss")));
    }

    @Test
    void runPrintsTheFiguresOfItsResults() throws IOException {
        Outcome outcome = run("--set", "hosting=uniform", "--threads", "1");

        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).contains("summer day: ", "2 days from 2023-06-20 in steps of 5 min", "With no load");
        assertThat(outcome.out().strip()).endsWith("Report: " + results.resolve("report.html"));
        assertThat(results.resolve("report.html")).isNotEmptyFile();
        JsonNode hosting = summary().at("/scenarios/1/hosting");
        assertThat(Double.parseDouble(outcome.row("50%").get(1)))
                .isCloseTo(hosting.get("kwp").asDouble(), within(0.005));
        assertThat(String.join(" ", outcome.row("50%")))
                .contains(hosting.get("where").asText());
        assertThat(outcome.err()).contains("generated").doesNotContain("\r[");
    }

    @Test
    void anEnergyOnlyTableAgreesWithAHandCalculation() throws IOException {
        // 1 kW of demand, and 4 kW of PV for half of the day: 3 kW are left over, of which a cap of 2 kW cuts 1.
        StringBuilder series = new StringBuilder("time,load,pv\n");
        for (int hour = 0; hour < 24; hour++) {
            series.append("2023-06-20T%02d:00,1,%d\n".formatted(hour, hour >= 6 && hour < 18 ? 4 : 0));
        }
        Files.writeString(folder.resolve("home.csv"), series);

        Outcome outcome = run(
                "--set=feeder=none",
                "--set=period.days=1",
                "--set=tariff={buy: 1, sell: 0.25}",
                "--set=demand={file: home.csv, column: load, unit: kW}",
                "--set=pv={file: home.csv, column: pv, unit: kW}",
                "--series");

        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.row("50%")).containsExactly("50%", "50.0", "25.00", "6", "25.0", "1.0", "2.0");
        assertThat(Files.readAllLines(results.resolve("series/cap-50pct.csv"))).hasSize(1 + 24 * 12);
    }

    @Test
    void aViolationIsAResultUnlessItShouldFail() {
        assertThat(run("--fail-on-violation").status()).isZero();

        Outcome overloaded = run("--set", "limits.transformer=2%");
        assertThat(overloaded.status()).isZero();
        assertThat(overloaded.out()).contains("broken: transformer");
        assertThat(run("--set", "limits.transformer=2%", "--fail-on-violation").status())
                .isEqualTo(3);
    }

    @Test
    void aSearchThatMeetsNoLimitSaysSo() {
        assertThat(run("--set", "hosting.max_kwp=1").out()).contains("at least 1.0", "no limit was reached");
    }

    @Test
    void onATerminalProgressIsDrawnOnStandardError() {
        terminal = true;

        Outcome outcome = run("--set", "feeder=none");

        assertThat(outcome.err()).startsWith("\r[---");
        assertThat(outcome.out()).doesNotContain("[---");
    }

    @Test
    void badInputGetsEveryMistakeAndLeavesEarlierResults() throws IOException {
        run("--set", "feeder=none");
        JsonNode earlier = summary();
        Files.writeString(caseFile, Files.readString(caseFile).replace("kwp:", "kwpp:"));

        Outcome outcome = run("--set", "feed_in_cap=70");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err())
                .contains("summer day.yaml:6: ", "Did you mean 'kwp'?", "Write 70% or 70 kW.")
                .doesNotContain("\tat ");
        assertThat(summary()).isEqualTo(earlier);
    }

    @Test
    void resultsThatCannotBeWrittenEndWithStatusOne() {
        results = caseFile.resolve("below a file");

        Outcome outcome = run("--set", "feeder=none");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err())
                .contains("Could not write results", "below a file")
                .doesNotContain("Exception");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            rnu x.yaml                    | Unmatched argument
            run                           | CASE.yaml
            run missing.yaml              | no such file
            run x.yaml --threads 0        | --threads takes 1 to
            run x.yaml --serie            | --series
            fmu scheduled                 | --out
            fmu sheduled --out x.fmu      | scheduled
            """)
    void aMistakenCommandIsBadInput(String arguments, String message) {
        Outcome outcome = feedcap(arguments.split(" "));

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    @Test
    void helpAndVersionGoToStandardOutput() {
        assertThat(feedcap("--help").out()).contains("run", "strategies", "fmu", "Exit status");
        assertThat(feedcap("run", "--help").out()).contains("--fail-on-violation");
        assertThat(feedcap("--version").out()).startsWith("FeedCap ");
        assertThat(feedcap().status()).isEqualTo(2);
    }

    @Test
    void strategiesListsEachWithItsDefaults() {
        assertThat(feedcap("strategies").out())
                .contains(Strategies.all().stream().map(StrategyType::name).toList())
                .contains("horizon: 10h", "from: 09:00", "absorb_above_cap: false");
    }

    @Test
    void fmuWritesAHouseholdWithItsStartValues() throws IOException {
        Path file = folder.resolve("home.fmu");

        Outcome outcome = feedcap("fmu", "scheduled", "--out", file.toString(), "--set", "battery_kwh=12.75");

        assertThat(outcome.status()).as(outcome.err()).isZero();
        try (ZipFile fmu = new ZipFile(file.toFile())) {
            byte[] description =
                    fmu.getInputStream(fmu.getEntry("modelDescription.xml")).readAllBytes();
            assertThat(new String(description, StandardCharsets.UTF_8))
                    .contains("fmiVersion=\"2.0\"", "start=\"12.75\"");
        }
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(results.resolve("summary.json").toFile());
    }

    private Outcome run(String... options) {
        List<String> arguments = new ArrayList<>(List.of("run", caseFile.toString(), "--out", results.toString()));
        arguments.addAll(Arrays.asList(options));
        return feedcap(arguments.toArray(String[]::new));
    }

    private Outcome feedcap(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status =
                FeedCapCommand.execute(new PrintWriter(out, true), new PrintWriter(err, true), terminal, arguments);
        return new Outcome(status, out.toString(), err.toString());
    }
}
