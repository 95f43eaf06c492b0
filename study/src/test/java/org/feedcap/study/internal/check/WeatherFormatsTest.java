package org.feedcap.study.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.feedcap.input.BadInputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In each format, two intervals of 500 and 250 W/m2 in air of 15 degrees, and then one that is missing. */
class WeatherFormatsTest {
    private static final String EPW_ROWS = "~DATA PERIODS,1,1,Data,Sunday,6/1,6/1"
            + "~2023,6,1,12,60,?,15,0,0,0,0,0,0,500,400,100~2023,6,1,13,60,?,15,0,0,0,0,0,0,250,0,250"
            + "~2023,6,1,14,60,?,99.9,0,0,0,0,0,0,9999,9999,9999";

    @TempDir
    private Path folder = Path.of("");

    /** In its text, ~ ends a line. */
    record Sample(String text, String start, int stepS, double latitude) {}

    static List<Sample> samples() {
        String noon = "2023-06-01T11:00:00+00:00";
        return List.of(
                new Sample("LOCATION,Town,-,X,Y,1,48.5,10,1.0,400" + EPW_ROWS, "2023-06-01T11:00:00+01:00", 3600, 48.5),
                new Sample(
                        "LOCATION,unknown,-,unknown,ECMWF/ERA,unknown,48.5,10,1,400"
                                + "~COMMENTS 2,Irradiance Time Offset (h):-0.8333" + EPW_ROWS,
                        "2023-06-01T10:40:00+00:00",
                        3600,
                        48.5),
                new Sample(
                        "1,\"TOWN\",NC,-5.0,36.1,-79.9,273~Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),DNI (W/m^2),"
                                + "DHI (W/m^2),Dry-bulb (C)~05/31/1988,24:00,500,1,1,15~06/01/1979,01:00,250,1,1,15"
                                + "~06/01/1979,02:00,-9900,1,1,-9900",
                        "2001-05-31T23:00:00-05:00",
                        3600,
                        36.1),
                new Sample(
                        "Latitude (decimal degrees): 45.000~Longitude (decimal degrees): 8.000"
                                + "~Irradiance Time Offset (h): 0.5~month,year~6,2023~time(UTC),T2m,G(h),Gb(n),Gd(h)"
                                + "~20230601:1100,15,500,1,1~20230601:1200,15,250,1,1~20230601:1300,15,,,~~T2m: air",
                        noon,
                        3600,
                        45),
                new Sample(
                        "Latitude (decimal degrees):\t45.000~Longitude (decimal degrees):\t8.000~Slope: 60 deg. "
                                + "~time,Gb(i),Gd(i),Gr(i),T2m~20230601:1110,1,1,25,15~20230601:1210,1,1,12.5,15"
                                + "~20230601:1310,,,,15~~PVGIS",
                        "2023-06-01T10:40:00+00:00",
                        3600,
                        45),
                new Sample(
                        "Lage: 52\u00b030'N <- B.  13\u00b004'O <- L.~~RG  IS MM DD HH    t    B    D~***"
                                + "~ 4   1  6  1 12 15.0  400  100~ 4   1  6  1 13 15.0    0  250~"
                                + " 4   1  6  1 14 15.0    -    -",
                        "2004-06-01T11:00:00+01:00",
                        3600,
                        52.5),
                new Sample(
                        "STATIONS_ID;MESS_DATUM;  QN;DS_10;GS_10;TT_10;eor~  5;202306011110;3; 1.0; 30.0;15;eor"
                                + "~  5;202306011120;3; 1.0; 15.0;15;eor~  5;202306011130;3;-999;-999;-999;eor",
                        noon,
                        600,
                        0),
                new Sample(
                        "STATIONS_ID;MESS_DATUM;GS_10;TT_10~5;199806011110;30;15~5;199806011120;15;15~5;199806011130;;",
                        "1998-06-01T11:00:00+01:00",
                        600,
                        0),
                new Sample(
                        "SOURCE: KNMI~Q = Global radiation (in J/cm2)~~# STN,YYYYMMDD,   HH,    T,    Q~"
                                + "~  260,20230601,   12,  150,  180~  260,20230601,   13,  150,   90~"
                                + "  260,20230601,   14,     ,     ",
                        noon,
                        3600,
                        0),
                new Sample(
                        "station_abbr;reference_timestamp;tre200s0;gre000z0~BAS;01.06.2023 11:10;15;500"
                                + "~BAS;01.06.2023 11:20;15;250~BAS;01.06.2023 11:30;;",
                        noon,
                        600,
                        0),
                new Sample(
                        "latitude,longitude,utc_offset_seconds~48.5,10,3600~~time,temperature_2m (\u00b0F),"
                                + "shortwave_radiation (W/m\u00b2)~2023-06-01T12:00,59,500~2023-06-01T13:00,59,250"
                                + "~2023-06-01T14:00,59,NaN",
                        "2023-06-01T11:00:00+01:00",
                        3600,
                        48.5),
                new Sample(
                        "time;GHI [Wh/m2];temp_air~2023-06-01 11:00Z;125;288,15~2023-06-01 11:15Z;62,5;288,15"
                                + "~2023-06-01 11:30Z;-999;",
                        noon,
                        900,
                        0));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void eachFormatHasItsUnitsClockAndMissingValues(Sample sample) throws IOException {
        JsonNode found = check(sample.text()).json();

        assertThat(found.get("kind").asText()).isEqualTo("weather");
        assertThat(found.get("start").asText()).isEqualTo(sample.start());
        assertThat(found.get("step_s").asInt()).isEqualTo(sample.stepS());
        assertThat(found.get("missing_steps").asInt()).isEqualTo(1);
        assertThat(found.get("latitude").asDouble()).isEqualTo(sample.latitude());
        assertThat(found.get("ghi_kwh_per_m2").asDouble()).isCloseTo(0.75 * sample.stepS() / 3600, within(1e-6));
        assertThat(found.get("air_mean_c").asDouble()).isEqualTo(15);
    }

    @Test
    void keysSettleAPlainTable() throws IOException {
        String text = "time,sun,x~2023-06-01 12:00,180,1~2023-06-01 13:00,90,1";
        JsonNode found = check(text, "ghi_column=sun", "unit=J/cm2", "stamp=end", "timezone=UTC")
                .json();

        assertThat(found.get("start").asText()).isEqualTo("2023-06-01T11:00:00+00:00");
        assertThat(found.get("ghi_kwh_per_m2").asDouble()).isEqualTo(0.75);
        assertThatThrownBy(() -> check(text, "unit=J/cm2")).hasMessageContaining("Set 'ghi_column'");
        assertThatThrownBy(() -> check(text.replace("180", "900"), "ghi_column=sun", "unit=J/cm2"))
                .hasMessageContainingAll(":2:", "2500 W/m2");
    }

    @Test
    void weatherFromFarAwayIsPointedOut() throws IOException {
        // Three degrees of latitude are 334 km.
        assertThat(check(samples().get(0).text(), "site.latitude=51.5", "site.longitude=10")
                        .looksWrong())
                .anyMatch(warning -> warning.contains("334 km from the site"));
    }

    @Test
    @Tag("slow")
    void mutatedAndBinaryFilesGiveFindingsOrARefusal() throws IOException {
        SplittableRandom random = new SplittableRandom(7);
        byte[] alphabet = "0123456789,;\t.:-+/ TZe\"#\n".getBytes(UTF_8);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            byte[] valid = samples()
                    .get(trial % samples().size())
                    .text()
                    .replace('~', '\n')
                    .getBytes(UTF_8);
            byte[] bytes = Arrays.copyOf(valid, trial % 7 == 0 ? random.nextInt(1, valid.length) : valid.length);
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            if (trial % 23 == 0) {
                random.nextBytes(bytes);
            }
            try {
                Path file = Files.write(folder.resolve("mutant.csv"), bytes);
                assertThat(FileCheck.check(file, List.of()).understood()).isNotEmpty();
            } catch (BadInputException e) {
                refused++;
            }
        }

        assertThat(refused).isBetween(100, 550);
    }

    private Findings check(String text, String... sets) throws IOException {
        return FileCheck.check(
                Files.writeString(folder.resolve("weather.txt"), text.replace('~', '\n')), List.of(sets));
    }
}
