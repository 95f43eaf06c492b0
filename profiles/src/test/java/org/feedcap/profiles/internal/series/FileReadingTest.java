package org.feedcap.profiles.internal.series;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.profiles.internal.series.SeriesFixture.NO_ROW;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.feedcap.input.BadInputException;
import org.feedcap.scenario.internal.model.SeriesFile.DateOrder;
import org.feedcap.scenario.internal.model.SeriesFile.Gaps;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;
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
                "time,load_w,pv_kw_per_kwp~A,500,0~B,2000,0.7",
                "time,load_kw,pv_kw~A,0.5,0~B,2,3",
                "time,load_mw~A,0.0005~B,0.002",
                "time,G0 [W/MWh]~A,500~B,2000",
                "time,kWh Bezug,Voltage [V],Cost (EUR)~A,6,230,1~B,24,231,2",
                "My meter~Exported;2024-01-05 10:11~~time;kw~A;0,5~B;2~Total;2,5~(c) Utility",
                "From;To~01.06.2023;02.06.2023~~time;kw~A;0,5~B;2",
                "Meter;12345~Unit;kW~~time;value~A;0,5~B;2",
                ",Site 1,Site 1~time,power,voltage~,[kW],[V]~A,0.5,230~B,2,231",
                ",Import,,Export,~time,W,V,W,V~A,500,1,7,1~B,2000,1,7,1",
                "time kw~A 0.5~B   2",
                "time,kw~B,2~A,0.5",
                "time,kw~A,0.5~A,0.5~B,2",
                "time,kw,remark~A,0.5,\"two~lines\"~B,2,",
                "time;w~A;500~B;2.000,0",
                "time,w~A,500~B,\"2,000.0\"",
                "time;w~A;500~B;2 000",
                "day,time,kw~2023-06-01,0:00,0.5~2023-06-01,12:00,2",
                "date,start,end,kwh~01.06.23,00:00,11:59,6~01.06.23,12:00,23:59,24",
                "date;period;kwh~01.06.2023;00:00-12:00;6~01.06.2023;12:00-00:00;24",
                "to,from,kw~B,A,0.5~2023-06-02 00:00,B,2",
                "period,kw~A to B,0.5~B to 2023-06-02 00:00,2",
                "Interval End,kw~B,0.5~2023-06-02 00:00,2",
                "local,time_utc,exported,kw~A,2023-05-31 22:00,2024-01-01,0.5~B,2023-06-01 10:00,2024-01-01,2",
                "Year,Month,Day,Hour,Minute,kw~2023,6,1,0,0,0.5~2023,6,1,12,0,2",
                "time,kw~2023-06-01 12:00:00 AM,0.5~2023-06-01 12:00 pm,2",
                "time;kw~Thu, 1 Jun 2023 00:00 CEST;0.5~June 1, 2023 10:00 GMT;2",
                "time;kw~1. Juni 2023 0.00 Uhr;0,5~01-juin-23 12h00;2",
                "time,kw~202306010000,0.5~202306011200,2",
                "time,kw~2023060100,0.5~2023060112,2",
                "time,kw~45078,0.5~45078.5,2",
                "time,kw~31/05/2023 12:00,9~01/06/2023 00:00,0.5~01/06/2023 12:00,2",
                "time,kw~5/31/23 12:00,9~6/1/23 0:00,0.5~6/1/23 12:00,2",
                "time,kw~23-05-31 12:00,9~23-06-01 00:00,0.5~23-06-01 12:00,2",
                "time,way,value,unit~A,Import,6,kWh~A,Export,1,kWh~B,Import,24,kWh~B,Export,3,kWh",
                "time;register;kwh~A;Afname Nacht;6~A;Injectie Nacht;1~B;Afname Dag;24~B;Injectie Dag;1",
                "time;obis;kwh~A;1-1:1.29.0;6~B;1-1:1.29.0;24~A;1-1:2.29.0;1~B;1-1:2.29.0;1",
                "time,Received kWh~A,1~B,3~~time,Delivered kWh~A,6~B,24",
                "Export~time,kwh~A,1~B,3~~Import~time,kwh~A,6~B,24",
                "Point;Kind;From;Unite;Step~123;Curve;01/06/2023;W;720~Horodate;Valeur~A;500~B;2000",
                "MPRN,Value,Type,Time~10012345,0.5,Import (kW),A~10012345,1,Export (kW),A~10012345,2,Import (kW),B"
                        + "~10012345,3,Export (kW),B",
                "time,HT kWh,NT kWh~A,,6~B,24,",
                "time,kwh,status~A,6,ok~time,kwh,status~B,24,ok"
            })
    void ordinarySpellingsGiveTheSameValues(String text) {
        assertThat(reading(text).values()).containsExactly(0.5, 2);
    }

    @Test
    void packingAndEncodingAreToldFromTheBytes() throws IOException {
        String text = expand("time,Zähler~A,0.5~B,2");
        for (byte[] bytes :
                List.of(text.getBytes(UTF_16), text.getBytes(UTF_16LE), text.getBytes(ISO_8859_1), gzip(text))) {
            SeriesFixture reading = new SeriesFixture(folder).file(bytes);
            reading.column = "zähler";
            reading.unit = Unit.KW;
            assertThat(reading.values()).containsExactly(0.5, 2);
        }
        assertThat(new SeriesFixture(folder).file(Arrays.copyOf(gzip(text), 30)).refusal())
                .contains("cut short");
        assertThat(new SeriesFixture(folder).file(new byte[] {'P', 'K', 3, 4}).refusal())
                .contains("damaged");
        assertThat(new SeriesFixture(folder).file(new byte[] {1, 0, 2}).refusal())
                .contains("binary");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            ~                                    | csv: The file is empty
            time,kw                              | csv:1: This is no time series: no rows follow
            name;unit~gre;W~tre;C                | This is no time series: no column holds dates
            ,Jan,Feb~00:00-00:15,1,2~00:15-00:30,1,2 | a table of typical days
            t,s,kw~A,summer,1~B,winter,1~2023-06-02 00:00,transition,1 | a table of typical days
            {"time": 1}                          | XML, HTML or JSON
            time,kw~A,1                          | csv:2: One row
            A,1~B,2                              | csv:1: The file does not say which unit column 2 is in
            time,kw~A,1~B,2,5                    | csv:3: The row has more cells
            time,kw,remark~A,1,"open~B,2,        | csv:2: A quotation mark is not closed
            time,kw~A,1~B,2 kW                   | csv:3: '2 kW' in column 'kw' is not a plain number
            time,kw~A,1~B,1e999                  | csv:3: '1e999' in column 'kw' is not a plain number
            time;w~A;950~B;1.204                 | csv:3: The mark in '1.204' may be
            time,w~A,"1,204"~B,"2,500"           | csv:2: The mark in '1,204' may be
            time;kw~A;1.5~B;2,5                  | csv:3: Column 'kw' has both points and commas
            time;kw~A;1.5~B;2.000,5              | csv:2: '1.5' in column 'kw' is not a plain number
            time,kw~A,1~2023-06-31 00:00,2       | csv:3: '2023-06-31 00:00' is not a valid time stamp
            time,kw~2023-05-32 00:00,2~A,1~B,1   | csv:2: '2023-05-32 00:00' is not a valid time stamp
            time,kw~A,1~,2~B,1                   | csv:3: The row has no time stamp
            time,kw~1/6/2023 0:00,1~1/6/2023 6:00,2 | csv:2: A date such as '1/6/2023 0:00' may have
            time,kw~A,1~BZ,2                     | csv:3: Stamps with and without an offset
            time,kw~A,1~A,2                      | csv:3: The time '2023-06-01 00:00' stands in two rows
            time,kwh~A,1~B,2~2023-06-01 12:07,1  | The step is not even
            time,kwh~2023-05-01,1~2023-06-01,2   | 31 days apart
            a,b,kw~A,2023-06-01 00:07,1~B,2023-06-01 12:07,2 | csv:1: Several columns hold times
            time,power~A,1~B,2                   | csv:1: The file does not say which unit column 'power' is in
            time,P (mW)~A,1~B,2                  | does not say which unit
            time,value,unit~A,1,kW~B,2,W         | csv:3: The unit changes
            time,pv_kw_per_kwp~A,0~B,1           | is in kW/kWp, which is no unit of demand
            time,oven_kw,car_kw~A,1,0~B,2,3      | csv:1: Several columns hold numbers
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
    void otherQuantitiesHaveTheirOwnUnits(SeriesQuantity quantity, String text, double night, double day) {
        SeriesFixture reading = reading(text);
        reading.quantity = quantity;

        assertThat(reading.values()).containsExactly(new double[] {night, day}, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            PV             | time,pv_kw~A,0~B,-4          | csv:3: PV cannot be far below zero
            PV             | time,pv_kw_per_kwp~A,0~B,800 | csv:3: No module delivers
            SOURCE_VOLTAGE | time,v~A,230~B,235           | csv:3: A source voltage lies between
            """)
    void impossibleValuesAreRefused(SeriesQuantity quantity, String text, String message) {
        SeriesFixture reading = reading(text);
        reading.quantity = quantity;

        assertThat(reading.refusal()).contains(message);
    }

    @Test
    void theCasesKeysSettleWhatTheFileDoesNot() {
        SeriesFixture reading = reading("to,from,a_w,b_w~B,06/01/2023 00:00,9,0.5~A,06/01/2023 12:00,9,2");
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
    void phasesAreAddedUpOnRequest() {
        SeriesFixture reading = reading("time,L1 W,L2 W,L3 kW~A,100,100,0.3~B,500,500,1");
        reading.column = "L1 W + l2 w + 4";

        assertThat(reading.values()).containsExactly(0.5, 2);
    }

    @Test
    void aRunningTotalIsRecognisedAndDifferenced() {
        SeriesFixture reading = halfHours("meter_kwh", row -> row == 5 ? NO_ROW : 8000 + 0.25 * row);

        assertThat(reading.values()).hasSize(48).containsOnly(0.5);
        assertThat(reading.notes.toString()).contains("running total", "spread evenly");
        reading.unit = Unit.KWH;
        assertThat(reading.refusal()).contains("it is a running total", "unit: kWh total");
    }

    @Test
    void aTotalThatBeginsAtZeroIsAskedAbout() {
        SeriesFixture reading = halfHours("kwh", row -> 0.25 * row);

        assertThat(reading.refusal()).contains("'unit: kWh total' or 'unit: kWh'");
        reading.unit = Unit.KWH_TOTAL;
        assertThat(reading.values()).containsOnly(0.5);
    }

    @Test
    void twoTariffsAreAddedUpEvenIfOneStandsStill() {
        SeriesFixture reading = halfHours(
                "1.8.1 kWh,1.8.2 kWh,2.8.1 kWh,2.8.2 kWh", row -> (8000 + 0.25 * row) + ",4000,900," + (900 + row));

        assertThat(reading.values()).containsOnly(0.5);
        assertThat(reading.notes.toString()).contains("added up", "feed-in");
    }

    @Test
    void aTotalSurvivesAResetANewMeterAndADropout() {
        List<IntFunction<Object>> totals = List.of(
                row -> row < 20 ? 8000 + 0.25 * row : 0.25 * (row - 19),
                row -> row < 20 ? 8000 + 0.25 * row : 130 + 0.25 * row,
                row -> row == 20 || row == 21 ? 0 : 8000 + 0.25 * row);
        for (IntFunction<Object> total : totals) {
            assertThat(halfHours("kwh", total).values()).hasSize(48).containsOnly(0.5);
        }
        assertThat(halfHours("kwh", row -> (row < 20 ? 8000 : 7000) + 0.25 * row)
                        .refusal())
                .contains("csv:22: The running total falls");
        assertThat(halfHours("kwh", row -> row == 20 ? 999_999 : 8000 + 0.25 * row)
                        .refusal())
                .contains("csv:22: The running total leaps");
    }

    @Test
    void aStepThatChangesIsNotTakenForGaps() {
        String text =
                SeriesFixture.rows("2023-06-01T00:00", 15, 97, row -> row < 48 && row % 4 != 0 ? NO_ROW : row % 5);

        assertThat(new SeriesFixture(folder).file(text).values())
                .startsWith(0, 0, 0, 0, 4)
                .endsWith(4, 0);
        SeriesFixture energies = new SeriesFixture(folder).file(text);
        energies.unit = Unit.KWH;
        assertThat(energies.refusal()).contains("The step is not even");
    }

    @Test
    void intervalsThatNameTheirEndMayDifferInLength() {
        SeriesFixture reading = reading("from,to,kwh~A,B,6~B,2023-06-01 23:00,22~2023-06-01 23:00,2023-06-02 00:00,4");

        assertThat(reading.values()).hasSize(24).startsWith(0.5).endsWith(2, 4);
    }

    @Test
    void irregularSamplesHoldUntilTheNextAndSensorsStayApart() {
        SeriesFixture reading = reading("entity_id,state,last_changed~s.load,600,2023-06-01T00:00:00.2Z"
                + "~s.load,1200,2023-06-01T00:00:45.1Z~s.load,0,2023-06-01T00:02:00Z~s.load,5,2023-06-01T00:03:10Z"
                + "~s.load,0,2023-06-01T00:04:00Z~s.load,0,2023-06-02T00:00:00Z"
                + "~s.pv,9,2023-06-01T00:00:20Z~s.pv,9,2023-06-01T00:01:30Z");
        reading.site = ZoneOffset.UTC;
        reading.unit = Unit.W;

        // 45 s at 600 W and 15 s at 1,200 W.
        assertThat(reading.values()).hasSize(1440).startsWith(0.75, 1.2, 0).endsWith(0);
    }

    @Test
    void stampsThatAreSecondsLateAreRounded() {
        String text =
                SeriesFixture.rows("2023-06-01T00:00", 15, 96, row -> row % 2).replace(":15,", ":15:03,");

        assertThat(new SeriesFixture(folder)
                        .file(text.replace("load_kw", "kwh"))
                        .values())
                .hasSize(96)
                .startsWith(0, 4, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d:00", "H%d", "%d:00 (kWh)"})
    void aRowMayHoldAWholeDay(String name) {
        String header = IntStream.rangeClosed(1, 24).mapToObj(name::formatted).collect(joining(";"));
        String day = IntStream.range(0, 24).mapToObj(hour -> "" + hour % 3).collect(joining(";"));
        SeriesFixture reading =
                reading("date;" + header + ";total~31.05.2023;" + "9;".repeat(25) + "~01.06.2023;" + day + ";24");
        reading.unit = Unit.KWH;

        assertThat(reading.values()).hasSize(24).startsWith(0, 1, 2, 0).endsWith(2);
    }

    private SeriesFixture halfHours(String names, IntFunction<Object> cells) {
        return new SeriesFixture(folder)
                .file(SeriesFixture.rows("2023-06-01T00:00", 30, 49, cells).replace("load_kw", names));
    }

    @Test
    void filesAndColumnsAreAssignedInNameOrderReadOnceAndUsedAgain() throws IOException {
        SeriesFixture reading = reading("time,h10_kw,h2_kw~A,10,2~B,10,2").file(expand("time,kw~A,7~B,7"));
        AlignedSeries first = reading.series(0);
        Files.delete(first.file());

        assertThat(IntStream.range(0, 5)
                        .mapToDouble(household -> reading.series(household).values()[0]))
                .containsExactly(2.0, 10.0, 7.0, 2.0, 10.0);
        assertThat(reading.series(3)).isSameAs(first);
        assertThat(reading.reader.files()).hasSize(2);
        assertThat(reading.notes).anyMatch(note -> note.contains("used again"));
    }

    @Test
    void aPatternPicksColumns() {
        SeriesFixture reading = reading("time,b.load_kw,b.pv_kw,a.load_kw~A,2,9,1~B,2,9,1");
        reading.column = "*.LOAD_k?";

        assertThat(IntStream.range(0, 3)
                        .mapToDouble(household -> reading.series(household).values()[0]))
                .containsExactly(1.0, 2.0, 1.0);
    }

    @Test
    void aMutatedFileGivesFiniteValuesOrARefusal() {
        byte[] valid = SeriesFixture.rows("2023-06-01T00:00", 180, 8, row -> 0.25 * row)
                .getBytes(UTF_8);
        byte[] alphabet = "0123456789,;\t.:-+/ TZe\"#\n\r".getBytes(UTF_8);
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            byte[] bytes = Arrays.copyOf(valid, trial % 5 == 0 ? random.nextInt(1, valid.length) : valid.length);
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
            }
            SeriesFixture reading = new SeriesFixture(folder).file(bytes);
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

    private SeriesFixture reading(String oneLine) {
        return new SeriesFixture(folder).file(expand(oneLine));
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
