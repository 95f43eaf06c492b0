package org.feedcap.study.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real meter exports, profiles and weather. */
class ReferenceSeriesTest {
    private static final String CUT_PVGIS = "weather/pvgis_hourly_Timeseries_45.000_8.000_SA_30deg_0deg_2016_2016.csv";
    private static final String NO_SERIES = ".*(\\.md|LICENSE|bdew-slp.*|metadata-.*|pvgis_hourly.*)";

    /** The totals come from a script that knows each file's layout. */
    @Test
    @Tag("slow")
    void everySeriesHasItsTotalWithNoHintButAUnitThatItLacks() throws IOException {
        Path root = ReferenceData.file("");
        List<Path> summed = new ArrayList<>();
        String lines = Python.with("pvlib").run(Checkout.file("study/src/test/python/sum_series.py"), root);
        for (String line : lines.lines().toList()) {
            String[] cells = line.split("\t", -1);
            Path file = Path.of(cells[0]);
            JsonNode found = FileCheck.check(file, cells[1].isEmpty() ? List.of() : List.of("unit=" + cells[1]))
                    .json();
            double[] totals = found.findValues(found.has("series") ? "energy_kwh" : "ghi_kwh_per_m2").stream()
                    .mapToDouble(JsonNode::asDouble)
                    .toArray();
            double[] expected = Arrays.stream(cells)
                    .skip(2)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(totals).as(cells[0]).containsExactly(expected, within(0.002));
            summed.add(file);
        }

        for (String folder : List.of("meters", "profiles", "weather")) {
            try (Stream<Path> files = Files.walk(root.resolve(folder))) {
                assertThat(files.filter(file ->
                                Files.isRegularFile(file) && !file.toString().matches(NO_SERIES)))
                        .isSubsetOf(summed);
            }
        }
    }

    /** From each file's first and last row, and its publisher's description. */
    @ParameterizedTest
    @CsvSource({
        "meters/netznoe_consumption_one_year.csv.gz, , 900, 2023-01-01T00:00:00+01:00, 2024-01-01T00:00:00+01:00, 0",
        "meters/lastgang_de_2012.csv, unit=kW, 900, 2012-01-01T00:00:00+01:00, 2013-01-01T00:00:00+01:00, 0",
        "meters/fluvius_nl_kwartiertotalen.csv, , 900, 2021-10-12T00:00:00+02:00, 2021-11-01T00:00:00+01:00, 0",
        "meters/greenbutton_sce.csv, timezone=US/Pacific, 900, 2024-05-22T00:00:00-07:00, 2024-05-23T00:00:00-07:00, 0",
        "weather/uurgeg_260_1991-2000.txt.gz, , 3600, 2000-01-01T00:00:00+00:00, 2001-01-01T00:00:00+00:00, 0",
        "weather/produkt_zehn_min_sd_20200101_20201231_05705.txt.gz, , 600, 2019-12-31T23:50:00+00:00,"
                + " 2020-12-31T23:50:00+00:00, 33"
    })
    void timesAreUnderstood(String file, String set, int stepS, String start, String end, int missing) {
        JsonNode found = FileCheck.check(
                        ReferenceData.file(file), Stream.ofNullable(set).toList())
                .json();

        assertThat(Stream.of("step_s", "start", "end", "missing_steps")
                        .map(key -> found.findValue(key).asText()))
                .containsExactly("" + stepS, start, end, "" + missing);
    }

    /** The coordinates are the stations', for the files that state none. */
    @ParameterizedTest
    @CsvSource({
        "NLD_Amsterdam062400_IWEC.epw, 52.3, 4.77",
        "tmy_45.000_8.000_2005_2023.csv, 45, 8",
        "723170TYA.CSV.gz, 36.1, -79.95",
        "dwd_try_weather_region_04.dat, 52.39, 13.07",
        "produkt_zehn_min_sd_20200101_20201231_05705.txt.gz, 49.77, 9.96",
        "smn_T_recent_BAS.csv.gz, 47.54, 7.58",
        "uurgeg_260_1991-2000.txt.gz, 52.1, 5.18"
    })
    void eachFormatsClockAgreesWithTheSun(String name, double latitude, double longitude) {
        Path file = ReferenceData.file("weather/" + name);

        assertThat(warnings(file, latitude, longitude)).doesNotContain("shifted", "night", "km from");
        assertThat(warnings(file, latitude, longitude + 15)).contains("shifted", "late");
    }

    @ParameterizedTest
    @CsvSource({
        "weather/metadata-parameter-smn-T.csv, no column holds dates",
        "profiles/bdew-slp/selp_series.csv, typical days",
        "profiles/bdew-slp/h25.csv, typical days",
        "profiles/bdew-slp/g25.csv, typical days",
        "profiles/bdew-slp/l25.csv, typical days",
        "profiles/bdew-slp/p25.csv, typical days",
        "profiles/bdew-slp/s25.csv, typical days"
    })
    void whatIsNoSeriesIsNamedAsSuch(String name, String cause) {
        Path file = ReferenceData.file(name);

        assertThatThrownBy(() -> FileCheck.check(file, List.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("no time series", cause);
    }

    @Test
    void theCutPvgisFileIsTooShortForAYear() {
        assertThat(FileCheck.check(ReferenceData.file(CUT_PVGIS), List.of()).looksWrong())
                .singleElement()
                .asString()
                .contains("too short for a year", "14 h");
    }

    private static String warnings(Path file, double latitude, double longitude) {
        return FileCheck.check(file, List.of("site.latitude=" + latitude, "site.longitude=" + longitude))
                .looksWrong()
                .toString();
    }
}
