package org.feedcap.study.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.study.internal.run.Studies;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three days of quarter hours in mid-June at Greenwich, where the sun culminates at 12:00 UTC. */
class ProfileCheckTest {
    private static final String[] GREENWICH = {"site.latitude=51.5", "site.longitude=0", "site.timezone=UTC"};

    @TempDir
    private Path folder = Path.of("");

    @Test
    void saysWhatItUnderstood() throws IOException {
        Findings found = check("load_w", hour -> hour < 1 ? Double.NaN : 500, "timezone=Europe/London");

        assertThat(found.json().get("series").toString())
                .isEqualTo(
                        "[{\"name\":\"load_w\",\"unit\":\"W\",\"step_s\":900,\"start\":\"2023-06-13T00:00:00+01:00\","
                                + "\"end\":\"2023-06-16T00:00:00+01:00\",\"missing_steps\":12,\"energy_kwh\":34.5}]");
    }

    @Test
    void pvIsHeldAgainstTheSun() throws IOException {
        assertThat(check("pv_kw", hour -> sunny(hour), GREENWICH).looksWrong()).isEmpty();
        assertThat(check("pv_kw", hour -> sunny(hour - 1), GREENWICH).looksWrong())
                .singleElement()
                .asString()
                .contains("about 60 min late");
        assertThat(check("pv_kw", hour -> sunny(hour) + 0.2, GREENWICH)
                        .looksWrong()
                        .toString())
                .contains("at night");
        assertThat(check("pv_kw", hour -> sunny(hour) + 0.2).looksWrong().toString())
                .contains("PV at night");
    }

    @Test
    void implausibleDemandIsPointedOut() throws IOException {
        assertThat(check("load_kw", hour -> 0.3 + hour / 100).looksWrong()).isEmpty();
        assertThat(check("load_kw", hour -> 500).looksWrong().toString()).contains("4380000 kWh a year");
        assertThat(check("load_w", hour -> 0.5).looksWrong().toString()).contains("4 kWh a year");
        assertThat(check("load_kw", hour -> 0.5 - sunny(hour)).looksWrong().toString())
                .contains("net meter");
    }

    @Test
    void aCaseReportsOnTheSeriesThatItNames() throws IOException {
        check("pv_kw", hour -> sunny(hour + 2));
        Path file = Files.writeString(
                folder.resolve("case.yaml"),
                """
                format: 1
                site: {latitude: 51.5, longitude: 0, timezone: UTC}
                period: {start: 2023-06-13, days: 3}
                households: [{count: 1, pv: {kwp: 5, file: series.csv}}]
                """);

        assertThat(FileCheck.check(file, List.of()).json().get("looks_wrong").toString())
                .contains("about 120 min early");
    }

    @ParameterizedTest
    @CsvSource({
        "Day-ahead Price [EUR/MWh], 80, , 0.08",
        "Preis (ct/kWh), 31, , 0.31",
        "price, 0.25, , 0.25",
        "value, 80, unit=per MWh, 0.08",
        "value, 80, tariff.sell.unit=per kWh, 80"
    })
    void pricesAreAKindOfTheirOwn(String name, double value, @Nullable String set, double perKwh) throws IOException {
        JsonNode json = check(
                        name,
                        hour -> hour < 12 ? value / 2 : value * 1.5,
                        set == null ? new String[0] : new String[] {set})
                .json();

        assertThat(json.get("kind").asText()).isEqualTo("prices");
        assertThat(json.at("/series/0/mean_per_kwh").asDouble()).isCloseTo(perKwh, within(1e-9));
    }

    @Test
    void aPriceThatARunRefusesIsRefused() {
        assertThatThrownBy(() -> check("price", hour -> 90)).hasMessageContaining("90 per kWh");
    }

    @Test
    void aSmallPartOfAPriceDoesNotHideThatTheUnitIsWrong() {
        Path file = Studies.write(
                folder, "lmp.csv", "time,total_lmp,loss_price\n2023-06-13 00:00,41,0.3\n2023-06-13 01:00,39,0.1\n");

        assertThatThrownBy(() -> FileCheck.check(file, List.of())).hasMessageContaining("cannot be true");
    }

    @Test
    void forecastsAreToldFromAnExportThatSaysWhenItWasMade() {
        String rows = "2023-06-13 00:00,2023-06-13 00:00,1\n2023-06-13 00:00,2023-06-13 01:00,2\n"
                + "2023-06-13 01:00,2023-06-13 01:00,3\n2023-06-13 01:00,2023-06-13 02:00,4\n";
        Path forecasts = Studies.write(folder, "forecasts.csv", "issue_time,valid_time,pv_kw\n" + rows);
        Path export = Studies.write(
                folder,
                "export.csv",
                "created,time,load_kw\n2023-07-01 09:00,2023-06-13 00:00,1\n2023-07-01 09:00,2023-06-13 01:00,2\n");

        JsonNode json = FileCheck.check(forecasts, List.of()).json();

        assertThat(json.get("kind").asText()).isEqualTo("forecast");
        assertThat(json.get("issues").asInt()).isEqualTo(2);
        assertThat(json.get("series").toString()).isEqualTo("[{\"name\":\"pv_kw\",\"unit\":\"kW\"}]");
        assertThat(FileCheck.check(export, List.of("time_column=time")).kind()).isEqualTo(FileKind.PROFILE);
    }

    @Test
    void gapsInPricesArePointedOut() throws IOException {
        assertThat(check("price", hour -> hour > 3 && hour < 6 ? Double.NaN : 0.3)
                        .looksWrong())
                .singleElement()
                .asString()
                .contains("gaps of up to 3 h");
    }

    @Test
    void aSourceVoltageNeedsNoUnit() throws IOException {
        assertThat(check("voltage", hour -> 1.02).json().at("/series/0/unit").asText())
                .isEqualTo("pu");
    }

    @Test
    void aCaseOnAFeederIsCheckedWithTheSeriesThatARunReads() throws IOException {
        Studies.writeStreet(folder, 2, 30, 100, 200);
        check("price_ct_kwh", hour -> 30);
        Studies.write(
                folder,
                "meters.csv",
                IntStream.range(0, 24)
                        .mapToObj("2023-06-13 %02d:00,broken,2,1\n"::formatted)
                        .collect(Collectors.joining("", "time,h0_kw,h2_kw,h1_kw\n", "")));
        for (String demand : List.of("column: h1_kw", "column: '*'", "column: '{name}_kw'")) {
            Path file = Studies.write(
                    folder,
                    "case.yaml",
                    Studies.SITE + "period: {start: 2023-06-13, days: 1}\nfeeder: street.dss\n"
                            + "tariff: {buy: {file: series.csv}}\nhouseholds: [{demand: {file: meters.csv, " + demand
                            + "}}]");

            JsonNode inputs = FileCheck.check(file, List.of()).json().get("inputs");

            assertThat(inputs.findValuesAsText("kind")).containsExactly("feeder", "profile", "prices");
            assertThat(inputs.at("/1/series/0/energy_kwh").asDouble()).isEqualTo(24);
            assertThat(inputs.at("/2/series/0/mean_per_kwh").asDouble()).isEqualTo(0.3);
        }
    }

    private static double sunny(double hour) {
        return Math.abs(hour - 12) < 7 ? 4 * Math.cos((hour - 12) * Math.PI / 14) : 0;
    }

    private Findings check(String name, DoubleUnaryOperator atHour, String... sets) throws IOException {
        String text = IntStream.range(0, 3 * 96)
                .mapToObj(row -> LocalDateTime.of(2023, 6, 13, 0, 0).plusMinutes(15L * row) + ","
                        + atHour.applyAsDouble((row % 96 + 0.5) / 4))
                .collect(Collectors.joining("\n", "time," + name + "\n", "\n"));
        return FileCheck.check(Files.writeString(folder.resolve("series.csv"), text), List.of(sets));
    }
}
