package org.feedcap.profiles.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.LargeFile;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meters as pandas, pyarrow, Polars and DuckDB write them. Meter 1000 + m draws m + hour / 8 kW. */
class ParquetMetersTest {
    private static final String WRITE =
            """
            import os, sys
            import duckdb, pandas as pd, polars as pl, pyarrow as pa, pyarrow.parquet as pq
            os.chdir(sys.argv[1])
            times = pd.date_range("2023-10-29", periods=25, freq="h", tz="Europe/Berlin")
            rows = [(str(1000 + m), time, m + hour / 8) for m in range(20) for hour, time in enumerate(times)]
            long = pd.DataFrame(rows, columns=["meter", "time", "kW"])
            long.to_parquet("pandas")
            long.assign(time=long.time.dt.tz_localize(None)).to_parquet("local", compression="gzip")
            long.astype({"meter": "category", "kW": "float32"}).to_parquet("categories", compression="zstd")
            long.astype({"meter": "float"}).sort_values("time").to_parquet("sorted", compression=None)
            long.set_index(["meter", "time"]).to_parquet("indexed", compression="lz4", row_group_size=77)
            wide = long.pivot(index="time", columns="meter", values="kW").add_suffix(" kW")
            wide.rename_axis(None).to_parquet("wide")
            table = pa.Table.from_pandas(long)
            pq.write_table(table, "spark", flavor="spark", use_deprecated_int96_timestamps=True)
            pq.write_table(table, "pages2", data_page_version="2.0", use_dictionary=False, coerce_timestamps="ms",
                column_encoding={"meter": "DELTA_BYTE_ARRAY", "time": "DELTA_BINARY_PACKED", "kW": "BYTE_STREAM_SPLIT"})
            pl.from_arrow(table).with_columns(pl.col("meter").cast(pl.Categorical)).write_parquet("polars")
            duckdb.sql("copy (select meter::bigint as meter, time, kW::decimal(9,3) as kW from long) to 'duckdb' (format parquet)")
            local = long.assign(time=long.time.dt.tz_localize(None))
            duckdb.sql('''copy (select meter, time::date as date, time::time as time, kW::decimal(30,3) as kW
                from local) to 'dates' (format parquet)''')
            long.assign(kW=long.kW.mask(long.index == 7 * 25 + 3)).to_parquet("gap")
            long.assign(flags=[[1]] * len(long)).to_parquet("lists")
            long.to_parquet("brotli", compression="brotli")
            """;

    @TempDir
    private static Path folder = Path.of("");

    @BeforeAll
    static void write() {
        Python.with("parquet-writers").run("-c", WRITE, folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pandas",
                "local",
                "categories",
                "sorted",
                "indexed",
                "wide",
                "spark",
                "pages2",
                "polars",
                "duckdb",
                "dates"
            })
    void aMeterHasItsValuesWhetherTheFileIsSmallOrLarge(String file) throws IOException {
        for (int largeBytes : new int[] {LargeFile.FROM_BYTES, 1000}) {
            SeriesFixture reading = reading(bytes(file), largeBytes);
            reading.column = file.equals("wide") ? "1007 kW" : "1007";

            assertThat(reading.values())
                    .containsExactly(IntStream.range(0, 25)
                            .mapToDouble(hour -> 7 + hour / 8.0)
                            .toArray());
        }
    }

    @Test
    void aNullIsAMissingValue() throws IOException {
        assertThat(reading(bytes("gap"), 1000).survey())
                .extracting(found -> found.series().missingSteps())
                .containsExactlyElementsOf(
                        IntStream.range(0, 20).mapToObj(m -> m == 7 ? 1 : 0).toList());
    }

    @ParameterizedTest
    @CsvSource({"lists, Column 'flags' holds lists", "brotli, compressed with BROTLI"})
    void whatIsNotReadIsNamed(String file, String cause) throws IOException {
        assertThat(reading(bytes(file), 1000).refusal()).contains(cause);
    }

    @Test
    void aFileThatIsCutShortIsRefused() throws IOException {
        byte[] whole = bytes("pandas");

        assertThat(reading(Arrays.copyOf(whole, whole.length / 2), 1000).refusal())
                .contains("cut short");
    }

    private static byte[] bytes(String file) throws IOException {
        return Files.readAllBytes(folder.resolve(file));
    }

    private static SeriesFixture reading(byte[] bytes, int largeBytes) {
        return new SeriesFixture(folder, Sheet::read, largeBytes).file(bytes).period("2023-10-29", 1);
    }
}
