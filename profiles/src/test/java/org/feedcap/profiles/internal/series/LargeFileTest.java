package org.feedcap.profiles.internal.series;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.table.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that is too large to be held gives the same series as it does when it is read whole. */
class LargeFileTest {
    private static final int LARGE_BYTES = 4000;
    private static final int METERS = 20;
    private static final int HOURS = 73;

    /** The clocks go back on the second of the three days. */
    private static final ZonedDateTime START = ZonedDateTime.of(2023, 10, 28, 0, 0, 0, 0, ZoneId.of("Europe/Berlin"));

    @TempDir
    private Path folder = Path.of("");

    private interface Row {
        String of(int meter, int hour);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "by meter",
                "by time",
                "newest first",
                "german",
                "registers",
                "tariffs",
                "status",
                "row ids",
                "totals",
                "both ends",
                "late meters",
                "shifted",
                "wide",
                "wide with units",
                "days"
            })
    void everyLayoutGivesWhatTheWholeFileGives(String layout) {
        String text = text(layout);

        List<String> whole = described(new SeriesFixture(folder).file(text));

        assertThat(whole).hasSize(layout.equals("registers") ? 2 * METERS : METERS);
        assertThat(described(large().file(text))).isEqualTo(whole);
    }

    @Test
    void aMeterHasItsOwnValuesFromAPackedFile() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text("by time").getBytes(UTF_8));
        }
        SeriesFixture reading = large().file(packed.toByteArray()).period("2023-10-28", 3);
        reading.column = "M17";

        assertThat(reading.values())
                .containsExactly(IntStream.range(0, HOURS)
                        .mapToDouble(hour -> wh(17, hour) / 1000.0)
                        .toArray());
    }

    @Test
    void aMeterThatTheFileLacksIsNamed() {
        SeriesFixture reading = large().file(text("by meter"));
        reading.column = "M20";

        assertThat(reading.refusal()).contains("no column 'M20'", "'M0'", "12 more");
    }

    @Test
    void aFaultyValueIsRefusedWithItsLineOnlyForItsOwnMeter() {
        String text = byMeter(
                "meter,time,kWh", (m, h) -> "M" + m + "," + utc(h) + "," + (m == 9 && h == 50 ? "x" : kwh(m, h)));
        SeriesFixture reading = large().file(text).period("2023-10-28", 3);

        reading.column = "M8";
        assertThat(reading.values()).hasSize(HOURS);
        reading.column = "M9";
        assertThat(reading.refusal()).contains(":" + (2 + 9 * HOURS + 50), "'x' in column 'M9'");
    }

    @Test
    void aRowWithoutItsStampIsRefused() {
        String text = byMeter(
                "meter,time,kWh", (m, h) -> "M" + m + "," + (m == 9 && h == 50 ? "" : utc(h)) + "," + kwh(m, h));

        assertThat(large().file(text).refusal()).contains(":" + (2 + 9 * HOURS + 50), "no time stamp");
    }

    @Test
    void aWindowsLetterMayComeLate() {
        SeriesFixture reading =
                large().file(text("by meter").replace("M19,", "M\u00fcller,").getBytes(ISO_8859_1));

        assertThat(reading.survey().get(METERS - 1).pick().name()).isEqualTo("M\u00fcller");
    }

    @Test
    void exportsMayBeJoinedWithTheirHeaders() {
        String text = text("by time");
        String joined = text.replace("\nM0," + utc(40), "\nmeter,time,kWh\nM0," + utc(40));

        assertThat(described(large().file(joined))).isEqualTo(described(large().file(text)));
    }

    @Test
    void metersUnderTitlesAreReadWholeOrRefused() {
        String text = IntStream.range(0, 3)
                .mapToObj(m ->
                        "Meter " + m + "\ntime,status,kWh\n" + join(HOURS, "", h -> utc(h) + ",ok," + kwh(m, h) + "\n"))
                .collect(Collectors.joining());

        assertThat(new SeriesFixture(folder, Sheet::read, LARGE_BYTES / 4)
                        .file(text)
                        .survey())
                .hasSize(3);
        assertThat(new SeriesFixture(folder, LargeFileTest::tooLarge, LARGE_BYTES / 4)
                        .file(text)
                        .refusal())
                .contains("one header");
    }

    private SeriesFixture large() {
        return new SeriesFixture(folder, LargeFileTest::tooLarge, LARGE_BYTES);
    }

    private static Sheet tooLarge(Path file) {
        throw new BadInputException(new Problem(file.toString(), 0, "It is too large to be read whole.", ""));
    }

    private static List<String> described(SeriesFixture reading) {
        return reading.survey().stream()
                .map(found -> List.of(
                                found.pick().name(),
                                found.unit(),
                                found.series().startEpochS(),
                                found.series().stepS())
                        + Arrays.toString(found.series().values()))
                .toList();
    }

    private static String text(String layout) {
        Row plain = (m, h) -> "M" + m + "," + utc(h) + "," + kwh(m, h);
        return switch (layout) {
            case "by meter" -> byMeter("meter,time,kWh", plain);
            case "by time" -> byTime("meter,time,kWh", plain);
            case "newest first" -> byMeter("meter,time,kWh", (m, h) -> plain.of(m, HOURS - 1 - h));
            case "german" ->
                byTime(
                        "Export\nEinheit: Wh\n\nDatum;Uhrzeit;Z\u00e4hlernummer;Wert",
                        (m, h) -> local(h, "dd.MM.yyyy;HH:mm") + ";" + (4711000 + m) + ";" + wh(m, h));
            case "registers" ->
                byMeter(
                        "meter,direction,time,value,unit",
                        (m, h) -> "M" + m + ",import," + utc(h) + "," + kwh(m, h) + ",kWh\nM" + m + ",export," + utc(h)
                                + "," + wh(h, m) + ",Wh");
            case "tariffs" ->
                byMeter(
                        "meter,register,time,kWh",
                        (m, h) -> "M" + m + (h % 24 < 6 ? ",NT," : ",HT,") + utc(h) + "," + kwh(m, h));
            case "status" ->
                byTime("meter,time,kWh,status", (m, h) -> plain.of(m, h) + ((m + h) % 7 == 3 ? ",E" : ",A"));
            case "row ids" -> byMeter("id,meter,time,kWh", (m, h) -> m * HOURS + h + "," + plain.of(m, h));
            case "totals" -> byMeter("meter,time,kWh", (m, h) -> "M" + m + "," + utc(h) + "," + (5000 + m + h + h / 2));
            case "both ends" ->
                byTime("meter,from,to,kW", (m, h) -> "M" + m + "," + utc(h) + "," + utc(h + 1) + "," + kwh(m, h));
            case "late meters" ->
                byMeter(
                        "meter,time,kWh",
                        (m, h) -> "M" + m + "," + utc(h) + "," + (h < 65 + m % 3 && m > 1 ? "" : kwh(m, h)));
            case "shifted" -> byMeter("meter,time,kWh", (m, h) -> plain.of(m, h + m / 2));
            case "wide" ->
                "time," + join(METERS, ",", m -> "M" + m + " kW") + "\n"
                        + join(
                                HOURS,
                                "\n",
                                h -> local(h, "yyyy-MM-dd HH:mm") + ","
                                        + join(METERS, ",", m -> m > 15 && h < 66 ? "" : kwh(m, h)));
            case "wide with units" ->
                "# Time zone: UTC\ntime," + join(METERS, ",", m -> "" + (1000 + m)) + "\nunit,"
                        + join(METERS, ",", m -> m % 2 == 0 ? "W" : "Wh") + "\n"
                        + join(HOURS, "\n", h -> utc(h).replace("Z", ",") + join(METERS, ",", m -> "" + wh(m, h)));
            default ->
                "meter,date," + join(24, ",", h -> h + ":00 kWh") + "\n"
                        + join(
                                METERS * 18,
                                "\n",
                                row -> "M" + row / 18 + ",2023-06-" + (10 + row % 18) + ","
                                        + join(24, ",", h -> kwh(row, h)));
        };
    }

    private static String byMeter(String header, Row row) {
        return header + "\n" + join(METERS * HOURS, "\n", i -> row.of(i / HOURS, i % HOURS));
    }

    private static String byTime(String header, Row row) {
        return header + "\n" + join(METERS * HOURS, "\n", i -> row.of(i % METERS, i / METERS));
    }

    private static String join(int count, String between, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(between));
    }

    private static String utc(int hour) {
        return START.plusHours(hour).toInstant().toString();
    }

    private static String local(int hour, String pattern) {
        return DateTimeFormatter.ofPattern(pattern).format(START.plusHours(hour));
    }

    private static int wh(int meter, int hour) {
        return 100 + (meter * 131 + hour * hour * 37) % 800;
    }

    private static String kwh(int meter, int hour) {
        return "0." + wh(meter, hour);
    }
}
