package org.feedcap.study.internal.series;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.study.internal.series.Reading.NO_ROW;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.feedcap.input.BadInputException;
import org.feedcap.study.internal.casefile.SeriesFile.DateOrder;
import org.feedcap.study.internal.casefile.SeriesFile.Gaps;
import org.feedcap.study.internal.casefile.SeriesFile.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From bytes to values. In the one-line files here, ~ ends a line; A and B are 1 June's midnight and noon. */
class FileReadingTest {
    @TempDir
    private Path folder = Path.of("");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,load_kw~A,0.5~B,2",
                "\uFEFFtime,P [W]\r~A,500\r~B,2e3\r~",
                "sep=;~Zeit;Verbrauch (kWh);~01.06.2023 00:00;6,0;~1.6.2023 12:00;24;~;;~",
                "# a comment~~time\tenergy_wh\tstatus~2023/06/01 0:00:00\t6000\tok~~2023/06/01 12:00:00\t24000",
                "\"time\", \"kW\"~\"A\", \"0,5\" ~ B , 2 ",
                "time,kw~2023-05-31T22:00:00.000Z,.5~2023-06-01T05:00-0500,+2",
                "kw,timestamp~0.5,1685570400.0~2,1685613600000",
                "time (UTC),kw~2023-05-31 22:00,0.5~2023-06-01 10:00,2",
                "time,kw~B,0.5~2023-06-01 24:00,2",
                ",time,load_kw~0,A,0.5~1,B,2",
                "time,load_w,pv_kw_per_kwp~A,500,0~B,2000,0.7"
            })
    void ordinarySpellingsGiveTheSameValues(String text) {
        assertThat(reading(text).values()).containsExactly(0.5, 2);
    }

    @Test
    void packingAndEncodingAreToldFromTheBytes() throws IOException {
        String text = expand("time,Zähler~A,0.5~B,2");
        for (byte[] bytes : List.of(text.getBytes(UTF_16), text.getBytes(ISO_8859_1), gzip(text))) {
            Reading reading = new Reading(folder).file(bytes);
            reading.column = "zähler";
            reading.unit = Unit.KW;
            assertThat(reading.values()).containsExactly(0.5, 2);
        }
        assertThat(new Reading(folder).file(Arrays.copyOf(gzip(text), 30)).refusal())
                .contains("cut short");
        assertThat(new Reading(folder).file(new byte[] {'P', 'K', 3, 4}).refusal())
                .contains("spreadsheet");
        assertThat(new Reading(folder).file(new byte[] {1, 0, 2}).refusal()).contains("binary");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            ~                                    | csv: The file is empty
            time,kw                              | csv:1: No rows follow
            time,kw~A,1                          | csv:2: One row
            A,1~B,2                              | csv:1: The first line holds a time
            My meter~time,kw~A,1~B,2             | csv:1: More than one line stands above
            time kw~A 1~B 2                      | csv:1: The header and the first row share no separator
            time,kw~A,1~B,2,5                    | csv:3: The row has more cells
            time,kw,remark~A,1,"open~B,2,        | csv:2: A quotation mark is not closed
            time,kw~A,1~B,2 kW                   | csv:3: '2 kW' in column 'kw' is not a plain number
            time,kw~A,1~B,1e999                  | csv:3: '1e999' in column 'kw' is not a plain number
            time;w~A;950~B;1.204                 | csv:3: The mark in '1.204' may be
            time,w~A,"1,204"~B,"2,500"           | csv:2: The mark in '1,204' may be
            time;kw~A;1.5~B;2,5                  | csv:3: Column 'kw' has both points and commas
            time,kw~A,1~B,2~Total,3              | csv:4: 'Total' is not a valid time stamp
            time,kw~A,1~2023-06-31 00:00,2       | csv:3: '2023-06-31 00:00' is not a valid time stamp
            time,kw~A,1~2023-06-01 01:00 PM,2    | csv:3: '2023-06-01 01:00 PM' is not a valid time stamp
            time,kw~2023060100,1~2023060101,2    | csv:2: '2023060100' is not a valid time stamp
            time,kw~1/6/2023 0:00,1~1/6/2023 6:00,2 | csv:2: A date such as '1/6/2023 0:00' may have
            time,kw~A,1~BZ,2                     | csv:3: Stamps with and without an offset
            time,kw~B,1~A,2                      | csv:3: Time runs backwards
            time,kw~A,1~A,2                      | csv:3: The time '2023-06-01 00:00' stands in two rows
            day,time,kw~2023-06-01,0:00,1~2023-06-01,1:00,2 | csv:3: The date '2023-06-01' stands in several rows
            time,kw~A,1~B,2~2023-06-01 12:07,3   | The step is not even
            from,to,kw~A,B,1~B,A,2               | csv:1: Several columns hold times
            time,power~A,1~B,2                   | csv:1: The name of column 'power' does not end in a known unit
            time,load_mw~A,1~B,2                 | does not end in a known unit
            time,G0 [W/MWh]~A,1~B,2              | does not end in a known unit
            time,pv_kw_per_kwp~A,0~B,1           | is in kW/kWp, which is no unit of demand
            time,load_kw,pv_kw~A,1,0~B,2,3       | csv:1: Several columns hold numbers
            time,L1 W,L2 W,L3 W~A,1,1,1~B,2,2,2  | csv:1: Several columns hold numbers
            time,kw~A,1~B,-999                   | csv:3: Demand cannot be negative
            """)
    void whatIsNotUnderstoodIsRefusedWithItsLineAndCause(String text, String message) {
        assertThat(reading(text).refusal()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            PV             | time,pv (W/kWp)~A,0~B,800        | 0     | 0.8
            PV             | time,pv_w~A,-3~B,800             | 0     | 0.8
            PRICE          | time,price~A,-0.02~B,0.3         | -0.02 | 0.3
            PRICE          | time,Price [EUR/MWh]~A,-20~B,300 | -0.02 | 0.3
            PRICE          | time,price_ct_kwh~A,-2~B,30      | -0.02 | 0.3
            SOURCE_VOLTAGE | time,v~A,1.01~B,1.04             | 1.01  | 1.04
            """)
    void otherQuantitiesHaveTheirOwnUnits(Quantity quantity, String text, double night, double day) {
        Reading reading = reading(text);
        reading.quantity = quantity;

        assertThat(reading.values()).containsExactly(new double[] {night, day}, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            PV             | time,pv_kw~A,0~B,-4          | csv:3: PV cannot be far below zero
            PV             | time,pv_kw_per_kwp~A,0~B,800 | csv:3: Read in kW/kWp, '800'
            SOURCE_VOLTAGE | time,v~A,230~B,235           | csv:3: A source voltage lies between
            """)
    void impossibleValuesAreRefused(Quantity quantity, String text, String message) {
        Reading reading = reading(text);
        reading.quantity = quantity;

        assertThat(reading.refusal()).contains(message);
    }

    @Test
    void theCasesKeysSettleWhatTheFileDoesNot() {
        Reading reading = reading("to,from,a_w,b_w~B,06/01/2023 00:00,9,0.5~A,06/01/2023 12:00,9,2");
        reading.timeColumn = "FROM";
        reading.column = "4";
        reading.unit = Unit.KW;
        reading.dateOrder = DateOrder.MONTH_FIRST;

        assertThat(reading.values()).containsExactly(0.5, 2);
        assertThat(reading.notes).singleElement().asString().contains("although its name says W");
        reading.column = "b_kw";
        assertThat(reading.refusal()).contains("There is no column 'b_kw'", "Did you mean 'b_w'?");
    }

    @Test
    void aRunningTotalIsAskedAboutAndThenDifferenced() {
        String text = Reading.rows("2023-06-01T00:00", 30, 49, row -> row == 5 ? NO_ROW : 8000 + 0.25 * row);
        Reading reading = new Reading(folder).file(text.replace("load_kw", "meter_kwh"));

        assertThat(reading.refusal()).contains("it is a running total", "unit: kWh total");
        reading.unit = Unit.KWH_TOTAL;
        assertThat(reading.values()).hasSize(48).containsOnly(0.5);
        assertThat(reading.notes).singleElement().asString().contains("spread evenly");

        Reading reset = reading("time,kwh~A,8000~B,3");
        reset.unit = Unit.KWH_TOTAL;
        assertThat(reset.refusal()).contains("csv:3: The running total falls");
    }

    @Test
    void aStepThatChangesIsNotTakenForGaps() {
        String text = Reading.rows("2023-06-01T00:00", 15, 96, row -> row < 48 && row % 4 != 0 ? NO_ROW : 1);

        assertThat(new Reading(folder).file(text).refusal()).contains("The step is not even", "1 h", "15 min");
    }

    @Test
    void filesAndColumnsAreDealtInNameOrderReadOnceAndUsedAgain() throws IOException {
        Reading reading = reading("time,h10_kw,h2_kw~A,10,2~B,10,2").file(expand("time,kw~A,7~B,7"));
        LaidSeries first = reading.series(0);
        Files.delete(first.file());

        assertThat(IntStream.range(0, 5)
                        .mapToDouble(home -> reading.series(home).values()[0]))
                .containsExactly(2.0, 10.0, 7.0, 2.0, 10.0);
        assertThat(reading.series(3)).isSameAs(first);
        assertThat(reading.reader.files()).hasSize(2);
        assertThat(reading.notes).anyMatch(note -> note.contains("used again"));
    }

    @Test
    void aPatternPicksColumns() {
        Reading reading = reading("time,b.load_kw,b.pv_kw,a.load_kw~A,2,9,1~B,2,9,1");
        reading.column = "*.LOAD_k?";

        assertThat(IntStream.range(0, 3)
                        .mapToDouble(home -> reading.series(home).values()[0]))
                .containsExactly(1.0, 2.0, 1.0);
    }

    @Test
    void aMutatedFileGivesFiniteValuesOrARefusal() {
        byte[] valid =
                Reading.rows("2023-06-01T00:00", 180, 8, row -> 0.25 * row).getBytes(UTF_8);
        byte[] alphabet = "0123456789,;\t.:-+/ TZe\"#\n\r".getBytes(UTF_8);
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            byte[] bytes = Arrays.copyOf(valid, trial % 5 == 0 ? random.nextInt(1, valid.length) : valid.length);
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            Reading reading = new Reading(folder).file(bytes);
            reading.gaps = Gaps.values()[trial % 3];
            reading.unit = trial % 2 == 0 ? Unit.KW : Unit.KWH_TOTAL;
            try {
                assertThat(Arrays.stream(reading.series(0).values()).sum()).isFinite();
            } catch (BadInputException e) {
                refused++;
            }
        }

        assertThat(refused).isBetween(100, 495);
    }

    private Reading reading(String oneLine) {
        return new Reading(folder).file(expand(oneLine));
    }

    private static String expand(String oneLine) {
        return oneLine.replace('~', '\n')
                .replaceAll("\\bA\\b", "2023-06-01 00:00")
                .replaceAll("\\bB(?=Z?\\b)", "2023-06-01 12:00");
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
