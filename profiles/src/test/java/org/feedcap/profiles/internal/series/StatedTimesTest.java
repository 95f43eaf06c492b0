package org.feedcap.profiles.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file or a case says about the times. Expected values are worked out by hand; ~ ends a line. */
class StatedTimesTest {
    @TempDir
    private Path folder = Path.of("");

    /**
     * Each value is the hour that its stamp shows, so the first is the file's time at midnight in Berlin, 22:00 UTC.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Time (EET/EEST),kw                                 |                  | 1
            Time (GMT/BST),kw                                  |                  | 23
            Time (UTC+1),kw                                    |                  | 23
            time_utc-05:00,kw                                  |                  | 17
            Time (EST),kw                                      |                  | 17
            Time [America/New_York],kw                         |                  | 18
            Zeit (Normalzeit),kw                               |                  | 23
            '# Time zone: Europe/Lisbon~time,kw'               |                  | 23
            Timezone,(UTC+02:00) Helsinki~~time,kw             |                  | 1
            All times are in AEST.~time,kw                     |                  | 8
            Site,Time Zone,Height~home,-7,1600~~time,kw        |                  | 15
            '# Time reference: Universal time (UT)~time,kw'    |                  | 22
            time,kw,timezone                                   | ,Europe/Helsinki | 1
            time,kw,UTC offset (min)                           | ,180             | 1
            time_utc,kw,timezone                               | ,Europe/Helsinki | 22
            Export time: Friday 10:11 UTC~time,kw              |                  | 0
            '# Time zone: Europe/Kyiv~# UTC offset: +02:00~time,kw' |             | 1
            Date: 2024-01-05 10:11 UTC~time,kw                 |                  | 0
            """)
    void theZoneThatAFileNamesWinsOverTheSites(String header, String more, int firstHour) {
        SeriesFixture reading = hours(header, more == null ? "" : more);

        assertThat(reading.values()).hasSize(24).startsWith(firstHour, (firstHour + 1) % 24);
        reading.timezone = ZoneOffset.ofHours(4);
        assertThat(reading.values()).startsWith(2);
    }

    @Test
    void theZoneOfAColumnOfSpansIsThatInItsName() {
        String text = SeriesFixture.lines(
                "\"MTU (CET/CEST)\",\"Day-ahead Price [EUR/MWh]\"",
                "2023-06-12T00:00",
                60,
                72,
                (time, row) -> "\"%1$td.%1$tm.%1$tY %1$tR - %2$td.%2$tm.%2$tY %2$tR\",\"%3$d.00\""
                        .formatted(time, time.plusHours(1), time.getHour() == 18 ? 900 : 100));
        SeriesFixture reading = new SeriesFixture(folder).file(text).period("2023-06-13", 1);
        reading.site = ZoneId.of("Europe/Helsinki");
        reading.quantity = SeriesQuantity.PRICE;

        assertThat(reading.values()).hasSize(24).endsWith(0.1, 0.9, 0.1, 0.1, 0.1, 0.1);
    }

    @Test
    void cetWithoutSummerTimeShowsInTheStamps() {
        String text =
                SeriesFixture.rows("2023-10-28T00:00", 60, 96, row -> row % 24).replace("time", "Zeit (MEZ)");

        assertThat(new SeriesFixture(folder).file(text).period("2023-10-29", 1).values())
                .hasSize(25)
                .startsWith(23, 0, 1, 2, 3);
    }

    @Test
    void rowsMayEachNameTheirOffset() {
        SeriesFixture reading = new SeriesFixture(folder)
                .file("time,Time Zone,kw~2023-11-05 01:00,EST,3~2023-11-05 00:00,EDT,1~2023-11-05 01:00,EDT,2"
                        .replace('~', '\n'));

        assertThat(reading.survey().get(0).series().values()).containsExactly(1, 2, 3);
        assertThat(reading.starts()).containsExactly("2023-11-05T04:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# PV at 52, -1~# Units: time in UTC, local_time in Europe/London, electricity in kW",
                "# {\"units\": {\"time\": \"UTC\", \"local_time\": \"Europe/London\", \"electricity\": \"kW\"},"
                        + " \"n\": {\"a\": \"3.5\"}}",
                "# 19\" rack, \"north~# time in UTC; electricity (kW)"
            })
    void commentsMayHoldQuotesAndSpeakOfEachColumn(String comments) {
        SeriesFixture reading = new SeriesFixture(folder)
                .file(SeriesFixture.lines(
                        comments + "~time,local_time,electricity",
                        "2019-06-13T00:00",
                        60,
                        48,
                        (time, row) -> time + "," + time.plusHours(1) + "," + row % 2));

        assertThat(reading.energiesKwh()).containsExactly("electricity 24");
        assertThat(reading.starts()).containsExactly("2019-06-13T00:00:00Z");
    }

    @Test
    void aStampInTheMiddleStandsForTheTimeAroundIt() {
        SeriesFixture reading =
                new SeriesFixture(folder).file(SeriesFixture.rows("2023-06-01T00:30", 60, 24, row -> row));
        reading.stamp = Stamp.MIDDLE;

        assertThat(reading.values()).hasSize(24).startsWith(0, 1).endsWith(23);
        assertThat(reading.notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Stamps mark the end of the interval~time,kw                  | 2023-05-30T21:00:00Z
            '# mean of the preceding hour~time,kw'                       | 2023-05-30T21:00:00Z
            Zeitstempel: Intervallende~time,kw                           | 2023-05-30T21:00:00Z
            time,kW (hour ending)                                        | 2023-05-30T21:00:00Z
            Momentanwerte~time,kw                                        | 2023-05-30T21:30:00Z
            time (midpoint),kw                                           | 2023-05-30T21:30:00Z
            Period end: 30.06.2023~time,kw                               | 2023-05-30T22:00:00Z
            Compared with the previous period~time,kw                    | 2023-05-30T22:00:00Z
            Period end,30 June~~time,kw                                  | 2023-05-30T22:00:00Z
            """)
    void aFileMaySayWhereItsStampsLie(String header, String start) {
        assertThat(hours(header, "").starts()).containsExactly(start);
    }

    /** The stamp 19:30 has the peak. The first export is known by its preamble, the second by its empty first row. */
    @ParameterizedTest
    @CsvSource({
        "Identifiant PRM;Type de donnees;Unite~00000000000000;Courbe de charge;W~Horodate;Valeur, 145, ''",
        "Identifiant PRM;Type de donnees;Unite~00000000000000;Courbe de charge;W~Horodate;Valeur, 140, 200",
        "time;W, 145, ''"
    })
    void aLoadCurveIsStampedAtTheEnds(String header, int rows, String first) {
        SeriesFixture reading = new SeriesFixture(folder)
                .file(SeriesFixture.lines(
                        header,
                        "2023-06-12T00:00",
                        30,
                        rows,
                        (time, row) -> time + ":00+02:00;" + (row == 0 ? first : row % 48 == 39 ? "6000" : "200")))
                .period("2023-06-13", 1);

        assertThat(reading.values()[2 * 19]).isEqualTo(6);
        assertThat(reading.starts()).containsExactly(first.isEmpty() ? "2023-06-11T22:00:00Z" : "2023-06-11T21:30:00Z");
        assertThat(reading.notes.toString()).contains("ends of their intervals");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Month,Day,Hour,AC System Output (W) | %1$tm,%1$te,%1$tk,%2$d
            Time stamp;AC System Output (W)     | %1$tb %1$te, %1$tI:%1$tM %1$tp;%2$d
            """)
    void rowsWithoutAYearAreATypicalYearInStandardTime(String header, String format) {
        SeriesFixture reading = new SeriesFixture(folder)
                .file(SeriesFixture.lines(
                        header,
                        "2001-06-30T00:00",
                        60,
                        72,
                        (time, row) -> String.format(Locale.US, format, time, time.getHour() == 12 ? 1500 : 0)))
                .period("2028-07-01", 1);
        reading.quantity = SeriesQuantity.PV;

        assertThat(reading.energiesKwh()).containsExactly("AC System Output (W) 4.5");
        assertThat(reading.values()[13]).isEqualTo(1.5);
        assertThat(reading.notes.toString()).contains("typical year").doesNotContain("another year");
    }

    @Test
    void monthsOfDifferentYearsAreOneTypicalYear() {
        String text = SeriesFixture.rows("2001-01-01T00:00", 720, 2 * 90, row -> 1)
                .replace("2001-01", "2009-01")
                .replace("2001-02", "1998-02");
        SeriesFixture reading = new SeriesFixture(folder).file(text);

        assertThat(reading.energiesKwh()).containsExactly("load_kw 2160");
        assertThat(reading.survey().get(0).series().missingSteps()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Elspot Prices in DKK/MWh;;~;Hours;SYS | %1$td-%1$tm-%1$tY;%1$tH\u00a0-\u00a0%2$tH;%3$d,00 | 0.001
            Dato/klokkeslett;NO1                  | %1$tF Kl. %1$tH-%2$tH;0,%3$03d                    | 0.001
            Datum;Timme;Pris (\u00f6re/kWh)       | %1$tF;%1$tk-%2$tk;%3$d                            | 0.01
            """)
    void aSpanMayBeOfBareHours(String header, String format, double perKwh) {
        SeriesFixture reading = new SeriesFixture(folder)
                .file(SeriesFixture.lines(
                        header,
                        "2023-06-13T00:00",
                        60,
                        72,
                        (time, row) -> format.formatted(time, time.plusHours(1), row)))
                .period("2023-06-13", 3);
        reading.quantity = SeriesQuantity.PRICE;

        assertThat(reading.values())
                .containsExactly(
                        IntStream.range(0, 72).mapToDouble(row -> row * perKwh).toArray(), within(1e-12));
    }

    /** On the day on which the clocks go back, the count runs on for another hour. */
    @ParameterizedTest
    @CsvSource({"Settlement Period, 30", "Time code, 30", "Hora, 15", "Interval, 5"})
    void theIntervalsOfADayMayBeNumbered(String name, int minutes) {
        int count = 25 * 60 / minutes;
        String text = IntStream.range(0, count)
                .mapToObj(slot -> "2023-10-29," + (slot + 1) + "," + slot % 7 + "\n")
                .collect(Collectors.joining("", "Date," + name + ",kw\n", ""));

        assertThat(new SeriesFixture(folder).file(text).period("2023-10-29", 1).values())
                .containsExactly(
                        IntStream.range(0, count).mapToDouble(slot -> slot % 7).toArray());
    }

    @Test
    void aZoneMayBeNamedOnlyWhereTheClocksChange() {
        String text = "MTU (CET/CEST),kw~29/10/2023 01:00 - 29/10/2023 02:00 (CEST),1"
                + "~29/10/2023 02:00 (CEST) - 29/10/2023 02:00 (CET),2~29/10/2023 02:00 (CET) - 29/10/2023 03:00,3"
                + "~29/10/2023 03:00 - 29/10/2023 04:00,4";
        SeriesFixture reading = new SeriesFixture(folder).file(text.replace('~', '\n'));

        assertThat(reading.survey().get(0).series().values()).containsExactly(1, 2, 3, 4);
        assertThat(reading.starts()).containsExactly("2023-10-28T23:00:00Z");
    }

    @Test
    void aFileFromExcelForTheMacHasFixedBlanksOfItsOwn() {
        String text = SeriesFixture.lines(
                "Elspot Prices in DKK/MWh;;~;Hours;K\u00f8ge",
                "2023-06-13T00:00",
                60,
                72,
                (time, row) -> "%1$td-%1$tm-%1$tY;%1$tH\u00a0-\u00a0%2$tH;200,00".formatted(time, time.plusHours(1)));
        SeriesFixture reading =
                new SeriesFixture(folder).file(text.replace('\n', '\r').getBytes(Charset.forName("x-MacRoman")));

        assertThat(reading.energiesKwh()).containsExactly("K\u00f8ge 14.4");
        assertThat(reading.survey().get(0).series().values()).hasSize(72);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year,Month,Day,Hour,kw~2023.0,6.0,1.0,0.0,1.0~2023.0,6.0,1.0,12.0,2.0",
                "Date (MM/DD/YYYY),kw~06/01/2023 0:00,1~06/01/2023 12:00,2",
                "Year,DOY,hhmm,kw~2023,152,0,1~2023,152,1200,2",
                "Year,DOY,Hour,kw~2023,152,0,1~2023,152,12,2"
            })
    void aNameMaySayHowItsDatesAreWritten(String text) {
        assertThat(new SeriesFixture(folder).file(text.replace('~', '\n')).values())
                .containsExactly(1, 2);
    }

    private SeriesFixture hours(String header, String moreCells) {
        return new SeriesFixture(folder)
                .file(SeriesFixture.lines(
                        header, "2023-05-31T00:00", 60, 72, (time, row) -> time + "," + time.getHour() + moreCells));
    }
}
