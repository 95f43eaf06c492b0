package org.feedcap.profiles.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Units, lengths and totals as files state them. Expected energies are the sums of what is written; ~ ends a line. */
class StatedEnergyTest {
    private static final String DATAHUB =
            "Mittauspisteen tunnus;Tuotteen tyyppi;Resoluutio;Yksikkötyyppi;Lukeman tyyppi;Alkuaika;Määrä;Laatu";

    @TempDir
    private Path folder = Path.of("");

    @ParameterizedTest
    @ValueSource(strings = {"fi", "pt", "pl", "el"})
    void everyDayOfTheWeekIsRead(String language) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern("EEEE d.M.uuuu HH:mm", Locale.forLanguageTag(language));

        assertThat(file(
                                "Ajankohta;Kulutus (kWh)",
                                60,
                                96,
                                (time, row) -> format.format(time) + ";0," + (4 + row % 2 * 2))
                        .energiesKwh())
                .containsExactly("Kulutus (kWh) 48");
    }

    /** The row takes the place of the reading at that hour, or follows the 24 readings of 0.5 kWh. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            0  | on the day 12.6.2023 00:00;0,5 | csv:2: 'on the day 12.6.2023 00:00' is not a valid
            23 | on the day 12.6.2023 23:00;0,5 | csv:25: 'on the day 12.6.2023 23:00' is not a valid
            0  | ;0,7                           | csv:2: The row has no time stamp
            0  | #REF!;0,7                      | csv:2: '#REF!' is not a valid
            24 | ;0,5                           | csv:26: The row has no time stamp
            9  | error;0,5                      | csv:11: 'error' is not a valid
            24 | ;0,7                           | csv:26: The row has no time stamp
            24 | 2023-06-12;12                  | stands in two rows
            """)
    void aRowThatMayBeAReadingIsNotDropped(int hour, String odd, String message) {
        SeriesFixture reading =
                file("time;kWh", 60, Math.max(24, hour + 1), (time, row) -> row == hour ? odd : time + ";0,5");

        assertThat(reading.refusal()).contains(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {";12", "Whole day 12.6.2023;12,0", "Summe 12.06.2023;12", "Maximum;0,5", "Meter number;4711"})
    void aTotalOrARemarkIsLeftOut(String footer) {
        SeriesFixture reading = file("time;kWh", 60, 25, (time, row) -> row == 24 ? footer : time + ";0,5");

        assertThat(reading.energiesKwh()).containsExactly("kWh 12");
        assertThat(reading.notes.toString()).contains("left out: line 26");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            2023-06-12 00.00;2023-09-12 00.00;1.104,000 | Totals of a longer time
            2023-06-13 00.00;2023-06-14 00.00;12,000    | Totals of a longer time
            2023-01-01 00.00;2023-04-01 00.00;1.104,000 | Values for more than a day
            """)
    void aRowForALongerTimeIsLeftOutIfItIsATotal(String total, String note) {
        SeriesFixture reading = withLongRow(total);

        assertThat(reading.energiesKwh()).containsExactly("Mængde 24");
        assertThat(reading.notes.toString()).contains(note, "line 50");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2023-06-13 00.00;2023-06-14 00.00;19,000", "2023-06-12 00.00;2023-09-12 00.00;5,000"})
    void anOverlappingRowThatIsNoTotalIsRefused(String row) {
        assertThat(withLongRow(row).refusal()).contains("csv:50:", "it is not their total");
    }

    /** By hand: 0.2, 0.4 and 0.8 in turn, 24 times in all, make 11.2 and a mean of 0.467. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Total;;11,2     | true
            Total;77;11     | true
            Average;;0,47   | true
            Minimum;;0,2    | true
            Maximum;77;0,8  | true
            Total;;0        | true
            Total;77;0,8    | false
            Total;;12,5     | false
            Average;77;0,8  | false
            Average;;11,2   | false
            Maximum;;0,9    | false
            """)
    void theNumbersDecideOnARowThatIsNamedAsASummary(String footer, boolean leftOut) {
        SeriesFixture reading =
                file("time;meter;kWh", 60, 25, (time, row) -> row == 24 ? footer : time + ";77;0," + (2 << row % 3));

        if (leftOut) {
            assertThat(reading.energiesKwh()).containsExactly("kWh 11.2");
        } else {
            assertThat(reading.refusal()).contains("csv:26:", "not that of the readings", "Give it a time stamp");
        }
    }

    @Test
    void aTotalMayBeTheEnergyOfPowersOrTheRiseOfAMeter() {
        assertThat(file("time;kW", 15, 97, (time, row) -> row == 96 ? "Total;48" : time + ";2")
                        .energiesKwh())
                .containsExactly("kW 48");
        assertThat(file("time;kWh total", 60, 26, (time, row) -> row == 25 ? "Total;24" : time + ";" + (5000 + row))
                        .energiesKwh())
                .containsExactly("kWh total 24");
    }

    @Test
    void aSubtotalMayReachAcrossEmptyRows() {
        String day = "2023-06-%1$d 00:00,1~~2023-06-%1$d 12:00,%2$d~Total,%3$d~Maximum,%2$d~";

        assertThat(text("time,kWh~" + day.formatted(12, 2, 3) + day.formatted(13, 4, 5) + "Total,8")
                        .energiesKwh())
                .containsExactly("kWh 8");
    }

    @Test
    void aMetersNumberOrAColumnOfZerosShowsNoTotal() {
        SeriesFixture reading =
                file("time;meter;Import kWh;Export kWh", 60, 25, (time, row) -> (row == 24 ? "" : time) + ";77;0,5;0");

        assertThat(reading.refusal()).contains("csv:26: The row has no time stamp");
    }

    @Test
    void blocksWithNoTitleOfTheirOwnAreKnownByTheirLine() {
        String block = "=====~time,kWh~2023-06-12 00:00,1~2023-06-12 12:00,%d~";

        assertThat(text(block.repeat(3).formatted(1, 2, 3)).energiesKwh())
                .containsExactly("kWh 2", "line 7 kWh 3", "line 11 kWh 4");
    }

    /** The hour that ends at the first 02:00 is no total of the quarter that ends at the second. */
    @Test
    void aStepMayChangeWhereTheClocksGoBack() {
        String rows = "01:00,60 min,4~02:00,60 min,8~02:15,15 min,1~02:30,15 min,1~02:45,15 min,1~02:00,15 min,1"
                + "~02:15,15 min,1";

        assertThat(text("End,Length,kWh~2023-10-29 " + rows.replace("~", "~2023-10-29 "))
                        .energiesKwh())
                .containsExactly("kWh 17");
        assertThat(text("Start,Length,kWh~2023-06-12 00:00,60 min,8~2023-06-12 00:30,15 min,1~"
                                + "2023-06-12 00:45,15 min,1")
                        .refusal())
                .contains("csv:2: '60 min' is not the length");
    }

    private SeriesFixture withLongRow(String last) {
        return file(
                "Målepunkt id;Fra dato;Til dato;Mængde;Måleenhed;Kvalitet;Type;",
                60,
                49,
                (time, row) -> "571300000000000000;"
                        + (row == 48
                                ? last + ";KWH;Målt;Måling;"
                                : "%1$tF %1$tH.00;%2$tF %2$tH.00;0,%3$d00;KWH;Målt;Tidsserier;"
                                        .formatted(time, time.plusHours(1), 4 + row % 2 * 2)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                DATAHUB + "| 643000000000000000;8716867000030;PT1H;kWh;BN01;%sZ;0,500000;OK | Määrä",
                "MPRN,Read Value,Read Type,End Time | 10000000000,0.500,Active Import Interval (kW),%s | Read Value",
                "what,time,reading                  | Wh,%s,500                                        | reading",
                "Consumption in Wh~time,reading     | %s,500                                           | reading",
                "Peak power (kW): 9~# reading: W~time,reading | %s,500                                 | reading"
            })
    void aUnitMayBeStatedInEachRowOrAbove(String header, String format, String name) {
        assertThat(file(header, 60, 24, (time, row) -> format.formatted(time)).energiesKwh())
                .containsExactly(name + " 12");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Installed power in kW", "Peak power (kW): 9", "Size (kW),Tilt~5,30~"})
    void theUnitOfSomethingElseIsNotTaken(String preamble) {
        assertThat(file(preamble + "~time,value", 60, 24, (time, row) -> time + ",500")
                        .refusal())
                .contains("does not say which unit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            MTU,Day-ahead Price [EUR/MWh],Currency,BZN | 80.00,EUR
            time,price,currency,unit                   | 80,EUR,MWh
            time,price,unit                            | 8,snt/kWh
            time,price (cEUR/kWh)                      | 8
            """)
    void aCurrencyDoesNotHideAPricesUnit(String header, String cells) {
        SeriesFixture reading = file(header, 60, 24, (time, row) -> time + "," + cells);
        reading.quantity = SeriesQuantity.PRICE;

        assertThat(reading.values()).containsOnly(0.08);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                DATAHUB + "| 643000000000000000;8716867000030;PT%2$dM;kWh;BN01;%1$sZ;0,3;OK",
                "start,duration,kWh | %1$sZ,%3$d,0.3",
                "end,kWh,Interval length (min) | %4$sZ,0.3,%2$d"
            })
    void eachRowMayStateItsLength(String header, String format) {
        SeriesFixture reading = file(header, 15, 96, (time, row) -> {
            int minutes = row < 48 ? 60 : 15;
            return time.getMinute() % minutes != 0
                    ? SeriesFixture.NO_ROW
                    : format.formatted(time, minutes, 60 * minutes, time.plusMinutes(minutes));
        });
        reading.site = ZoneOffset.UTC;

        double[] kw = reading.values();
        assertThat(kw).hasSize(96);
        assertThat(Arrays.copyOf(kw, 48)).containsOnly(new double[] {0.3}, within(1e-12));
        assertThat(Arrays.copyOfRange(kw, 48, 96)).containsOnly(new double[] {1.2}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Start,Meter Id,Usage,Units,Interval,Usage,Units,Interval | 10000000,1.0,kwh,60min,0.25,kwh,15min | 10000000,-,-,-,0.25,kwh,15min
            time,hourly kWh,quarterly kWh                            | 1,0.25                                | ,0.25
            """)
    void columnsSideBySideMayDifferInTheirStep(String header, String onTheHour, String between) {
        SeriesFixture reading = file(header, 15, 96, (time, row) -> time + "," + (row % 4 == 0 ? onTheHour : between));

        assertThat(reading.energiesKwh()).hasSize(2).allMatch(energy -> energy.endsWith(" 24"));
        assertThat(reading.survey()).extracting(found -> found.series().stepS()).containsExactly(3600, 900);
    }

    @ParameterizedTest
    @CsvSource({"2023-06-12 12:41:09.0000000, Null, 26", "2023-06-11 23:58, '', 0", "2023-06-12 12:00, Null, 26"})
    void aRowWithNoValueDoesNotBreakTheStep(String stamp, String value, int place) {
        SeriesFixture reading = file(
                "LCLid,stdorToU,DateTime,KWH/hh (per half hour) ",
                30,
                48,
                (time, row) -> (row == place ? "M2,Std," + stamp + "," + value + "~" : "") + "M2,Std," + time
                        + ", 0.2 ~M3,Std," + time + ", 0.2 ");

        assertThat(reading.energiesKwh()).containsExactly("M2 9.6", "M3 9.6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"M3,2023-06-12T23:00,0.2", "M3,2023-06-12T22:00,~M3,2023-06-12T23:00,null"})
    void aMeterWithNoSeriesIsNamedAndTheOthersAreRead(String third) {
        SeriesFixture reading = file(
                "meter_id,timestamp,kwh",
                60,
                24,
                (time, row) -> "M1," + time + ",0.25~M2," + time + ",0.5" + (row == 23 ? "~" + third : ""));

        assertThat(reading.energiesKwh()).containsExactly("M1 6", "M2 12");
        assertThat(reading.notes.toString()).contains("left out: 'M3'");
        reading.column = "M3";
        assertThat(reading.refusal()).contains("'M3'");
    }

    /** 20 hours, then 16 quarters of an hour, of which the last has 5 kW and all others 1 kW. */
    @ParameterizedTest
    @ValueSource(strings = {"start", "end"})
    void aPowerWhoseStepChangesKeepsItsFinerStepAndItsOutermostValues(String stamp) {
        SeriesFixture reading = file(stamp + ",kW", 15, 96, (time, row) -> {
            int minutes = row < 80 ? 60 : 15;
            return time.getMinute() % minutes != 0
                    ? SeriesFixture.NO_ROW
                    : time.plusMinutes(stamp.equals("end") ? minutes : 0) + (row == 95 ? ",5" : ",1");
        });

        assertThat(reading.energiesKwh()).containsExactly("kW 25");
        assertThat(reading.values()).hasSize(96).endsWith(1, 5);
    }

    @Test
    void hourlyEnergiesInTheLastQuarterOfTheirHourAreRefused() {
        assertThat(file("time,kWh", 15, 96, (time, row) -> time + (row % 4 == 3 ? ",1" : ","))
                        .refusal())
                .contains("csv:5: Column 'kWh' has a value only every 1 h");
    }

    @Test
    void nem12GivesASeriesForEachChannel() {
        String used = "0.25,0.5,".repeat(24);
        String fed = "0,".repeat(18) + "0.1,0.2,".repeat(7) + "0,".repeat(16);
        SeriesFixture reading = text("100,NEM12,202306150900,MDP,RET~200,4000000000,E1B1,E1,E1,N1,S1,kWh,30,"
                + "~300,20230613," + used + "A~300,20230614," + used + "A~200,4000000000,E1B1,B1,B1,N1,S1,kWh,30,"
                + "~300,20230613," + fed + "A,,,20230615080000,~300,20230614," + fed + "A,,,20230615080000,~900");
        reading.site = ZoneOffset.ofHours(10);

        assertThat(reading.energiesKwh()).containsExactly("E1 36", "B1 4.2");
        assertThat(reading.starts()).containsOnly("2023-06-12T14:00:00Z");
        assertThat(reading.period("2023-06-13", 1).values()).containsOnly(0.5, 1);
    }

    @Test
    void nem12MayHoldSeveralMetersANewStepAndReadingsThatWereNeverTaken() {
        String text = "200,4000000001,E1,E1,E1,N1,S1,WH,30,~300,20230613," + "100,".repeat(48)
                + "V~400,1,40,A~400,41,48,N"
                + "~200,4000000001,E1,E1,E1,N1,S2,WH,5,~300,20230614," + "10,".repeat(288) + "A~500,O,S01,20230615,"
                + "~200,4000000002,E1,E1,E1,N1,S3,KWH,15,~300,20230613," + "0.1,".repeat(96) + "S14~900";

        assertThat(text(text).energiesKwh()).containsExactly("4000000001 E1 6.88", "4000000002 E1 9.6");
        assertThat(text(text.replace("KWH,15", "KWH,30")).refusal()).contains("csv:9: The day does not have 48 values");
    }

    private SeriesFixture text(String text) {
        return new SeriesFixture(folder).file(text.replace('~', '\n'));
    }

    private SeriesFixture file(
            String header, int stepMinutes, int count, BiFunction<LocalDateTime, Integer, String> line) {
        return text(SeriesFixture.lines(header, "2023-06-12T00:00", stepMinutes, count, line))
                .period("2023-06-12", 1);
    }
}
