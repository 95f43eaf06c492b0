package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.cli.Runs.feedcap;
import static org.feedcap.cli.Runs.village;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.cli.Runs.Outcome;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Batches on this machine, in real worker processes. */
@Tag("slow")
class BatchTest {
    @TempDir
    Path folder;

    @Test
    void itRanksWhatFinishesAndListsWhatDoesNot() throws IOException {
        Path cases = folder.resolve("my cases");
        Path out = folder.resolve("out");
        String search = "hosting: uniform\ncompare: {feed_in_cap: [50%, none]}\n";
        village(cases.resolve("a low #1.yaml"), search + "name: '=<b>'\nfeeder: {file: VILLAGE, source_pu: 1.0}");
        Path high = village(cases.resolve("high.yaml"), search + "feeder: {file: VILLAGE, source_pu: 1.08}");
        village(cases.resolve("broken.yaml"), "feeder: {file: nowhere.dss}");

        Outcome outcome = feedcap("batch", cases, "--out", out, "--jobs", 1);

        assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
        assertThat(outcome.out()).contains("2 done, 0 unchanged, 1 failed", "broken: bad input", "nowhere.dss");
        // A higher source voltage leaves less room, so that case leads.
        List<NamedCsvRecord> rows = rows(out.resolve("fleet.csv"));
        assertThat(rows)
                .extracting(row -> row.getField("case") + " " + row.getField("status") + " " + row.getField("rank"))
                .containsExactly(
                        "broken bad_input ", "high done 1", "high done 1", "a low #1 done 2", "a low #1 done 2");
        assertThat(rows.get(0).getField("cause")).contains("broken.yaml:5", "does not exist");
        assertThat(rows.get(3).getField("name")).isEqualTo("'=<b>");
        assertThat(Files.readString(out.resolve("index.html")))
                .containsSubsequence("nowhere.dss", "href=\"high/report.html\"", "href=\"a%20low%20%231/report.html\"")
                .doesNotContain("=<b>");

        // The worker ran other cases first, and still gives what a run of its own does.
        Path alone = folder.resolve("alone");
        assertThat(feedcap("run", high, "--out", alone).status()).isZero();
        assertThat(out.resolve("high/summary.json")).hasSameTextualContentAs(alone.resolve("summary.json"));
        assertThat(rows.get(2).getField("hosting_kwp"))
                .isEqualTo(rows(alone.resolve("hosting.csv")).get(1).getField("kwp"));
    }

    @Test
    void theOptimumIsMarkedAsABound() throws IOException {
        Path out = folder.resolve("out");
        Path file = village(folder.resolve("case.yaml"), "compare: {strategy: [self-consumption, optimum]}");

        assertThat(feedcap("batch", file, "--out", out, "--set", "battery.kwh=5")
                        .status())
                .isZero();

        assertThat(rows(out.resolve("fleet.csv")))
                .extracting(row -> row.getField("bound").isEmpty())
                .containsExactly(true, false);
    }

    @Test
    void aSecondBatchRunsOnlyWhatChanged() throws IOException {
        Path out = folder.resolve("out");
        Path cases = folder.resolve("cases");
        for (String name : List.of("same", "edited", "damaged")) {
            village(cases.resolve(name + ".yaml"), "feeder: {file: VILLAGE}");
        }
        village(cases.resolve("redirected.yaml"), "feeder: {file: master.dss}");
        Files.writeString(
                cases.resolve("master.dss"),
                "redirect \"" + Checkout.file("feeders/village/master.dss") + "\"\nredirect more.dss\n");
        Files.writeString(cases.resolve("more.dss"), "edit vsource.source pu=1.0\n");
        Path metered = village(cases.resolve("metered.yaml"), "");
        Files.writeString(
                metered,
                Files.readString(metered).replace("{pv:", "{count: 2, demand: {file: '*.csv', unit: kW}, pv:"));
        meter(cases.resolve("b.csv"), 1);
        Outcome first = feedcap("batch", cases, "--out", out, "--jobs", 1);
        assertThat(first.out()).as(first.err()).contains("5 done");

        village(cases.resolve("edited.yaml"), "feeder: {file: VILLAGE}\nseed: 2");
        Files.writeString(out.resolve("damaged/households.csv"), "cut short");
        Files.writeString(cases.resolve("more.dss"), "edit vsource.source pu=1.1\n");
        meter(cases.resolve("c.csv"), 2);
        Outcome second = feedcap("batch", cases, "--out", out, "--jobs", 1);

        assertThat(second.status()).isZero();
        assertThat(second.err())
                .contains("same: unchanged", "edited: done", "damaged: done", "redirected: done", "metered: done");
        assertThat(rows(out.resolve("fleet.csv"))).hasSize(5);
        // One household at 1 kW and one at 2 kW, for 24 hours.
        assertThat(Double.parseDouble(
                        rows(out.resolve("metered/scenarios.csv")).get(0).getField("load_kwh")))
                .isCloseTo(72, within(1e-6));
        assertThat(feedcap("batch", cases.resolve("same.yaml"), "--out", out, "--set", "seed=3")
                        .out())
                .contains("1 done");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            a/x.yaml b/X.yml          | taken by
            index.html.yaml           | the batch itself
            x.yaml --jobs 0           | --jobs takes
            x.yaml --time-limit 10    | such as 90s
            x.yaml --memory lots      | such as 500m
            x.yaml --master local[2]  | connects FeedCap to Spark
            """)
    void aMistakenCommandStartsNothing(String arguments, String message) {
        Path out = folder.resolve("out");

        Outcome outcome = feedcap(Stream.concat(Stream.of("batch", "--out", out), Stream.of(arguments.split(" ")))
                .toArray());

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
        assertThat(out).doesNotExist();
    }

    private static void meter(Path file, int kw) throws IOException {
        Files.write(
                file,
                Stream.concat(Stream.of("time,power"), IntStream.range(0, 24).mapToObj(hour -> "2023-06-20T%02d:00,%d"
                                .formatted(hour, kw)))
                        .toList());
    }

    private static List<NamedCsvRecord> rows(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
            return csv.stream().toList();
        }
    }
}
