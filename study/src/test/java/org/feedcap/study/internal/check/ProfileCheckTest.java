package org.feedcap.study.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
