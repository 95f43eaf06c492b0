package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.check.FileCheck;
import org.feedcap.study.internal.check.Findings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Export limits from a file. The references are fixed caps and hand calculations. */
class LimitFileTest extends ExportLimitFixture {
    @ParameterizedTest
    @CsvSource({
        "limit_kw, 6, 6 kW, dynamic-limit",
        "limit (%), 25, 25%, adaptive-reserve",
        "share, 0.25, 25%, cost-optimal"
    })
    void aConstantSeriesActsAsTheFixedCap(String column, double value, String fixed, String strategy)
            throws IOException {
        writeSeries("limit.csv", column, hour -> value);
        double fixedKwh = run(STREET, "strategy=" + strategy, "feed_in_cap=" + fixed)
                .energy()
                .curtailedKwh();

        assertThat(run(STREET, "strategy=" + strategy, "feed_in_cap={file: limit.csv}")
                        .energy()
                        .curtailedKwh())
                .isPositive()
                .isCloseTo(fixedKwh, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"limit_kw, 0.5 to 40 kW", "limit (%), 0.5 to 40 % of the kWp"})
    void checkListsALimitFileAndDoesNotTakeItForDemand(String column, String range) throws IOException {
        writeSeries("limit.csv", column, hour -> hour == 30 ? 0.5 : 40);
        Findings limit = FileCheck.check(
                        Studies.write(folder, "case.yaml", Studies.SITE + RESISTOR),
                        List.of("feed_in_cap={file: limit.csv}"))
                .inputs()
                .get(1);

        assertThat(limit.understood()).singleElement().asString().endsWith("an export limit from " + range + ".");
        assertThat(limit.looksWrong()).isEmpty();
    }

    @Test
    void aSeriesHoldsInEveryStepAndItsHoursAreCounted() throws IOException {
        writeSeries("limit.csv", "kw", hour -> hour % 24 == 11 || hour % 24 == 12 ? 0.5 : 40);
        StudyResult result = Studies.runWithSeries(folder, RESISTOR, "feed_in_cap={file: limit.csv}");
        Map<String, double[]> series = Studies.series(result, 0);

        assertThat(IntStream.range(0, 144)
                        .filter(t -> series.get("home.cap_kw")[t] == 0.5)
                        .mapToDouble(t -> series.get("home.grid_kw")[t])
                        .toArray())
                .hasSize(12)
                .containsOnly(-0.5);
        assertThat(Studies.only(result)
                        .runs()
                        .get(0)
                        .households()
                        .get(0)
                        .capHours()
                        .atCapH())
                .isCloseTo(2, within(1e-9));
        assertThat(Files.readAllLines(folder.resolve("out/households.csv")).get(0))
                .contains("hours_at_cap");
    }
}
