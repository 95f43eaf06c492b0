package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.StudyResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which series goes to which household. Each is constant for a day, so its energy is 24 times an hour's value. */
class SeriesAssignmentTest {
    private static final String DAY = "period: {start: 2023-06-13, days: 1, step: 1h}\n";

    @TempDir
    private Path folder = Path.of("");

    @BeforeEach
    void threeHouseholds() {
        feeder("Home_1", "home_2", "home_3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", column: '*'", ", column: kwh", ", column: 3"})
    void metersGoToTheLoadsWhoseNamesTheyBear(String column) throws IOException {
        meters("meter_id,%s,kwh", "home_0,%s,2", "home_1,%s,0.25", "home_2,%s,0.5", "home_3,%s,0.75");

        StudyResult result = onFeeder("{demand: {file: meters.csv" + column + "}}");

        assertKwh(result, 6, 12, 18);
        assertThat(result.warnings()).anyMatch(note -> note.matches(".*Unused.*'home_0'.*"));
        assertThat(Files.readAllLines(folder.resolve("out/households.csv")))
                .satisfiesExactly(
                        header -> assertThat(header).contains(",demand_series,pv_series,"),
                        row -> assertThat(row).contains(",home_1,", ",meters.csv: home_1,,"),
                        row -> assertThat(row).contains(",home_2,", ",meters.csv: home_2,,"),
                        row -> assertThat(row).contains(",home_3,", ",meters.csv: home_3,,"));
    }

    @Test
    void aLoadWithoutAMeterIsNamedAndEachRemedyWorks() {
        meters("meter_id,%s,kwh", "home_1,%s,0.25", "home_3,%s,0.75");
        String all = "{demand: {file: meters.csv}}";

        assertThat(refusal(all)).contains("none for home_2.", "demand: {type: standard}", "deal: in-order");
        assertThat(origins(onFeeder(all + ", {match: home_2, demand: {type: standard}}")))
                .containsExactly("meters.csv: home_1", "generated", "meters.csv: home_3");
        assertKwh(onFeeder("{demand: {file: meters.csv, deal: in-order}}"), 6, 18, 6);
    }

    @Test
    void columnsMayHoldTheNameAmongOtherWords() {
        feeder("smith", "home_1", "home_10");
        meters("%s,Home 10 load [kW],Home 01 load [kW],Home 01 PV [kW],Smith load [kW]", "%s,3,2,9,1");

        assertKwh(onFeeder("{demand: {file: meters.csv}}"), 24, 48, 72);
    }

    @Test
    void filesGoByTheirNamesAndOthersAreNotOpened() throws IOException {
        feeder("home_1", "home_2", "home_10");
        Files.createDirectory(folder.resolve("m"));
        Studies.write(folder, "m/2023_home_0.csv", "no series");
        for (int household : new int[] {1, 2, 10}) {
            write("m/2023_HOME_" + household + ".csv", "%s,kw", "%s," + household);
        }

        for (String pattern : List.of("m/*.csv", "m/2023_{name}.csv")) {
            StudyResult result = onFeeder("{demand: {file: '" + pattern + "'}}");

            assertKwh(result, 24, 48, 240);
            assertThat(origins(result)).endsWith("m/2023_HOME_10.csv: kw");
            assertThat(result.warnings()).anyMatch(note -> note.matches(".*Unused.*2023_home_0.csv.*"));
        }
        Files.delete(folder.resolve("m/2023_HOME_2.csv"));
        assertThat(refusal("{demand: {file: 'm/2023_{name}.csv'}}")).contains("none for home_2.");
    }

    @Test
    void filesMayNameTheirMeterInAColumn() {
        List<String> ids = List.of("gone", "sold", "home_3", "home_2", "home_1");
        for (int i = 0; i < ids.size(); i++) {
            write("export-" + (char) ('a' + i) + ".csv", "Meter ID,%s,kWh", ids.get(i) + ",%s," + i);
        }

        assertThat(refusal("{demand: {file: export-*.csv, annual_kwh: 0}}")).contains("Set 'deal: by-name'");
        assertKwh(onFeeder("{demand: {file: export-*.csv, deal: by-name}}"), 96, 72, 48);
        assertKwh(onFeeder("{demand: {file: export-*.csv, column: '{name}'}}"), 96, 72, 48);
        assertKwh(onFeeder("{demand: {file: export-*.csv, column: {name}}}"), 96, 72, 48);
    }

    @Test
    void aNameInAColumnIsNeverAColumnsNumberOrANeighboursName() {
        feeder("3", "7", "2");
        meters("%s,7,3,22", "%s,7,3,22");

        assertThat(refusal("{demand: {file: meters.csv, column: '{name}', unit: kW}}"))
                .contains("none for 2.")
                .doesNotContain("Did you mean");
    }

    @Test
    void aNameMayStandInEachTermOfASumAndInPv() {
        meters("%s,home_1 a_kw,home_1 b_kw,home_2 a_kw,home_2 b_kw,home_3 a_kw,home_2 roof_kw", "%s,1,0.5,2,0.25,3,1");

        StudyResult result = onFeeder("{demand: {file: meters.csv, column: '{name} a_kw + {name} b_kw'}},"
                + " {match: home_1, pv: {kwp: 4}},"
                + " {match: home_2, pv: {kwp: 4, file: meters.csv, column: '{name} roof_kw'}}");

        assertKwh(result, 36, 54, 72);
        assertThat(Studies.only(result).runs().get(0).households().stream()
                        .map(household -> household.household().pvSeries())
                        .filter(series -> !series.isEmpty()))
                .containsExactly("generated", "meters.csv: home_2 roof_kw");
    }

    @Test
    void twoSeriesOfOneNameAreAQuestion() {
        meters("%s,home_1_a_kw,home_1_b_kw,home_2_a_kw,home_3_a_kw", "%s,1,9,2,3");

        assertThat(refusal("{demand: {file: meters.csv}}")).contains("Several series bear the name of home_1");
        assertKwh(onFeeder("{demand: {file: meters.csv, column: '{name}_a_kw'}}"), 24, 48, 72);
    }

    @Test
    void seriesWithOtherNamesGoInOrderAndTheResultsSaySo() {
        meters("%s,flat10_kw,flat2_kw,flat3_kw,flat11_kw", "%s,10,2,3,11");

        StudyResult result = onFeeder("{demand: {file: meters.csv}}");

        assertKwh(result, 48, 72, 240);
        assertThat(result.warnings().toString()).contains("in name order, not by the Loads' names", "'flat11_kw'.");
    }

    @Test
    void aFewSampleProfilesServeManyLoads() {
        feeder("load1", "load2", "load3", "load4", "load5");
        meters("%s,load1_kw,load2_kw", "%s,1,2");

        assertKwh(onFeeder("{demand: {file: meters.csv}}"), 24, 48, 24, 48, 24);
    }

    @Test
    void whateverTheOrderEachLoadGetsItsOwn() {
        Random random = new Random(12);
        for (int trial = 0; trial < 6; trial++) {
            List<Integer> numbers = IntStream.rangeClosed(1, 14).boxed().collect(Collectors.toList());
            Collections.shuffle(numbers, random);
            List<Integer> loads = new ArrayList<>(numbers.subList(0, 2 + random.nextInt(10)));
            Collections.shuffle(numbers, random);
            feeder(loads.stream().map(number -> "c" + number).toArray(String[]::new));
            if (trial % 2 == 0) {
                meters("%s" + joined(numbers, ",C%d (kW)"), "%s" + joined(numbers, ",%d"));
            } else {
                meters(
                        "id,%s,kw",
                        numbers.stream().map(n -> "c" + n + ",%s," + n).toArray(String[]::new));
            }

            assertKwh(
                    onFeeder("{demand: {file: meters.csv}}"),
                    loads.stream().mapToDouble(number -> 24.0 * number).toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", column: '*'", ", column: '*', unit: kWh", ", column: Volume_Afname_KWh"})
    void eachMeterGivesOneSeriesWhateverItsOtherColumns(String keys) {
        meters(
                "EAN_ID,%s,Volume_Afname_KWh,Volume_Injectie_KWh,Warmtepomp_Indicator,Contract_Categorie",
                "1,%s,0.25,0.0,0,Residentieel", "2,%s,0.5,0.1,1,Residentieel", "3,%s,1.25,0.0,0,Residentieel");

        assertKwh(counted(3, "file: meters.csv" + keys), 6, 12, 30);
    }

    @Test
    void aMeterIsNamedByItsIdWhateverItsColumnsAndTariffs() {
        meters("meter,%s,Import T1 kWh,Import T2 kWh,Export kWh", "ab,%s,0.25,0.25,9", "2,%s,1,0.5,9", "xy,%s,2,0,9");

        assertKwh(counted(1, "file: meters.csv, column: 2"), 36);
        assertKwh(counted(3, "file: meters.csv, column: '*'"), 36, 12, 48);
    }

    @Test
    void aStarSkipsColumnsThatAreNoDemand() {
        meters("%s,north_kw,holiday,pv_kw,south_kw,temperature", "%s,1,1,5,2,20");

        assertThat(assertThrows(BadInputException.class, () -> counted(2, "file: meters.csv")))
                .hasMessageContaining("\"*\"");
        assertKwh(counted(2, "file: meters.csv, column: '*', unit: kW"), 24, 48);
    }

    @Test
    void theStarsOfASumStandForOneCustomer() {
        meters(
                "Customer,Consumption Category,%s,value",
                "1,CL,%s,0.25", "1,GC,%s,0.5", "1,GG,%s,9", "2,GC,%s,1", "2,GG,%s,9", "3,CL,%s,1", "3,GC,%s,2");

        assertKwh(counted(3, "file: meters.csv, column: '* GC + * CL', unit: kWh"), 18, 24, 72);
        assertThat(assertThrows(BadInputException.class, () -> counted(3, "file: meters.csv, column: '*', unit: kWh")))
                .hasMessageContainingAll("Each meter has several series", "\"* CL + * GC\"");
    }

    @Test
    void aSumOfPatternsPairsColumnsButAddsUpOneMetersPhases() {
        meters("%s,base_a,base_b,car_b,car_a,L1,L2,boiler", "%s,1,2,0.5,0.25,1,2,4");

        assertKwh(counted(2, "file: meters.csv, column: base_* + car_*, unit: kW"), 30, 60);
        assertKwh(counted(2, "file: meters.csv, column: 'L? + boiler', unit: kW"), 168, 168);
    }

    @Test
    void generalSupplyAndControlledLoadAreAQuestionWhoseSumIsRight() {
        meters("CUSTOMER_ID,%s,GENERAL_SUPPLY_KWH,CONTROLLED_LOAD_KWH,GROSS_GENERATION_KWH", "19000001,%s,0.5,0.25,0");
        String sum = "GENERAL_SUPPLY_KWH + CONTROLLED_LOAD_KWH";

        assertThat(assertThrows(BadInputException.class, () -> counted(1, "file: meters.csv")))
                .hasMessageContaining(sum);
        assertKwh(counted(1, "file: meters.csv, column: " + sum), 18);
    }

    @Test
    void oneCircuitIsNotTakenForTheWholeHousehold() {
        meters("%s,Haus (kW),Verbrauch Wärmepumpe (kW)", "%s,0.5,2");

        assertThat(assertThrows(BadInputException.class, () -> counted(1, "file: meters.csv")))
                .hasMessageContaining("Several columns hold numbers");
    }

    @Test
    void aGasMeterIsNoHousehold() {
        meters("%s,EAN,Verbruik,Type", "%s,871687120000000001,0.5,Elektriciteit", "%s,871687140000000002,3,Gas");

        assertKwh(counted(2, "file: meters.csv, unit: kWh"), 12, 12);
    }

    @Test
    void aRemedyOffersAllPhasesAndNoStarForThem() {
        meters("%s,L1_kw,L2_kw,L3_kw", "%s,1,2,3");

        assertThat(assertThrows(BadInputException.class, () -> counted(1, "file: meters.csv")))
                .hasMessageEndingWith("\"L1_kw + L2_kw + L3_kw\".");
    }

    @Test
    void columnsOfOneNameAreOfferedByNumber() {
        meters("%s,Usage (kWh),Usage (kWh)", "%s,1,2");

        assertThat(assertThrows(BadInputException.class, () -> counted(1, "file: meters.csv")))
                .hasMessageEndingWith("by its number: 2, 3.");
        assertKwh(counted(1, "file: meters.csv, column: 3"), 48);
    }

    @Test
    void aNeighboursMeterIsNotSuggested() {
        meters("meter_id,%s,kwh", "home_1,%s,0.25", "home_3,%s,0.75");

        assertThat(refusal("{demand: {file: meters.csv, column: home_2}}"))
                .contains("no column 'home_2'")
                .doesNotContain("Did you mean");
    }

    private static String joined(List<Integer> numbers, String format) {
        return numbers.stream().map(format::formatted).collect(Collectors.joining());
    }

    private void feeder(String... loads) {
        Studies.write(
                folder,
                "lane.dss",
                Stream.of(loads)
                        .map("New Load.%s bus1=b phases=3 kv=0.4 kw=1\n"::formatted)
                        .collect(Collectors.joining(
                                "",
                                "Set DefaultBaseFrequency=50\nNew Circuit.lane bus1=a basekv=0.4\n"
                                        + "New Line.l bus1=a bus2=b r1=0.01 x1=0.01 r0=0.01 x0=0.01 normamps=400\n",
                                "")));
    }

    private void meters(String header, String... rows) {
        write("meters.csv", header, rows);
    }

    /** Each row for each hour, with the time for %s. */
    private void write(String name, String header, String... rows) {
        Studies.write(
                folder,
                name,
                Stream.of(rows)
                        .flatMap(row -> IntStream.range(0, 24)
                                .mapToObj(hour -> row.formatted("2023-06-13 %02d:00".formatted(hour))))
                        .collect(Collectors.joining("\n", header.formatted("time") + "\n", "\n")));
    }

    private StudyResult onFeeder(String entries) {
        return Studies.run(folder, DAY + "feeder: lane.dss\nhouseholds: [" + entries + "]");
    }

    private StudyResult counted(int count, String demand) {
        return Studies.run(folder, DAY + "households: [{count: " + count + ", demand: {" + demand + "}}]");
    }

    private String refusal(String entries) {
        return String.valueOf(
                assertThrows(BadInputException.class, () -> onFeeder(entries)).getMessage());
    }

    private static List<String> origins(StudyResult result) {
        return Studies.only(result).runs().get(0).households().stream()
                .map(household -> household.household().demandSeries())
                .toList();
    }

    private static void assertKwh(StudyResult result, double... kwh) {
        assertThat(Studies.only(result).runs().get(0).households().stream()
                        .mapToDouble(household -> household.energy().loadKwh())
                        .toArray())
                .containsExactly(kwh, within(1e-9));
    }
}
