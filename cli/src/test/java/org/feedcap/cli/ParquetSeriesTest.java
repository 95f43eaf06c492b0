package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** pandas is the referee of the Parquet series, and the CSV of the same run holds the expected values. */
class ParquetSeriesTest {
    private static final String COMPARE =
            """
            import sys
            import pandas as pd, pyarrow.parquet as pq
            parquet = pd.read_parquet(sys.argv[1])
            csv = pd.read_csv(sys.argv[2], float_precision="round_trip")
            assert [time.isoformat() for time in parquet.pop("time")] == list(csv.pop("time"))
            assert all(name.endswith(("_v", "_pct")) for name in parquet.select_dtypes("float32"))
            pd.testing.assert_frame_equal(parquet, csv.astype(parquet.dtypes), check_exact=True)
            print(len(parquet), pq.ParquetFile(sys.argv[1]).num_row_groups)
            """;

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void pandasReadsTheValuesOfTheCsvFromUnderAFifthOfItsSize() throws IOException {
        // The clocks go forward on the second day, and the steps fill two row groups.
        String days = "{start: 2023-03-25, days: 3, step: 1min}";
        Path csv = run("csv", days, folder.resolve("a")).resolve("base.csv");
        Path parquet = run("parquet", days, folder.resolve("b")).resolve("base.parquet");

        assertThat(Python.with("parquet").run("-c", COMPARE, parquet, csv).strip())
                .isEqualTo((3 * 1440 - 60) + " 2");
        assertThat(Files.size(parquet)).isLessThan(Files.size(csv) / 5);
    }

    @Test
    void aRunReplacesEarlierSeriesOfTheOtherFormat() {
        String day = "{start: 2023-06-01, days: 1, step: 10min}";

        assertThat(run("csv", day, folder).toFile().list()).containsExactly("base.csv");
        assertThat(run("parquet", day, folder).toFile().list()).containsExactly("base.parquet");
        assertThat(run("csv", day, folder).toFile().list()).containsExactly("base.csv");
    }

    /** Runs the village, and returns the folder of its series. */
    private Path run(String format, String period, Path out) {
        String[] arguments = {
            "run",
            Checkout.file("cases/village.yaml").toString(),
            "--set=compare=none",
            "--set=hosting=none",
            "--series",
            "--series-format=" + format,
            "--set=period=" + period,
            "--out=" + out
        };
        StringWriter said = new StringWriter();
        int status = FeedCapCommand.execute(new PrintWriter(said), new PrintWriter(said), false, arguments);
        assertThat(status).as(said.toString()).isZero();
        return out.resolve("series");
    }
}
