package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Meter 7001 draws 1 kW, 7002 draws 2 kW and so on, so a day's energy is 24 kWh times the last digit. */
class CustomerTableTest {
    private static final String DAY = "period: {start: 2023-01-10, days: 1, step: 1h}\nfeeder: street.dss\n";
    private static final String BY_METER = DAY
            + """
            households:
              - demand: {file: meters.csv, column: "{meter}"}
              - table: customers.csv
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() {
        Studies.writeStreet(folder, 3, 30, 100, 200);
        StringBuilder meters = new StringBuilder("meter_id,timestamp,kwh\n");
        for (int meter = 1; meter <= 4; meter++) {
            for (int hour = 0; hour < 24; hour++) {
                meters.append("700%d,2023-01-10 %02d:00,%d\n".formatted(meter, hour, meter));
            }
        }
        Studies.write(folder, "meters.csv", meters.toString());
    }

    @Test
    void aTableDoesWhatAnEntryForEachLoadDoes() throws IOException {
        Studies.run(
                folder,
                DAY
                        + """
                households:
                  - {match: "*", demand: {file: meters.csv}}
                  - {match: h1, demand: {column: 7003, annual_kwh: 4100}}
                  - {match: h2, demand: {column: 7001, annual_kwh: 2900}, pv: {kwp: 6.4, existing: true}}
                  - {match: h3, demand: {column: 7002, annual_kwh: 5200}, pv: {kwp: 3.2, existing: true}}
                """);
        String byHand = Files.readString(folder.resolve("out/households.csv"));
        table("load,meter,pv_kwp,annual_kwh\nh1,7003,0,4100\nh2,7001,6.4,2900\nh3,7002,3.2,5200\n");

        StudyResult result = Studies.run(
                folder,
                BY_METER + "    pv: {existing: true}\n    columns: {pv_kwp: pv.kwp, annual_kwh: demand.annual_kwh}\n");

        assertThat(folder.resolve("out/households.csv")).hasContent(byHand);
        assertThat(households(result).get(0).energy().loadKwh()).isCloseTo(4100 / 365.0, within(1e-9));
        assertThat(Studies.summary(folder).toString()).contains("customers.csv\"");
    }

    @Test
    void aGermanSpreadsheetWithItsOwnTitlesIsRead() throws IOException {
        Files.writeString(
                folder.resolve("customers.csv"),
                """
                Kundenliste Ortsnetz 4;;;;;\r
                ;;;;;\r
                Anschluss;Z\u00e4hler;Anlage [kWp];Bestand;Speicher;Stra\u00dfe\r
                Load.H3;7001.0;9,875;ja;7,5;"Weg 1; hinten"\r
                H1;7002 + 7003;-;nein;;Weg 2\r
                h2;7004;4\u00a0kWp;x;;Weg 3\r
                Summe;;13,875;;;\r
                """,
                StandardCharsets.ISO_8859_1);

        StudyResult result = Studies.run(
                folder,
                BY_METER
                        + "    columns: {Anschluss: load, Z\u00e4hler: meter, Anlage: pv.kwp, Bestand: pv.existing, Speicher: battery.kwh}\n");

        assertThat(households(result))
                .extracting(
                        each -> each.energy().loadKwh(),
                        each -> each.household().pvKwp(),
                        each -> each.household().batteryKwh())
                .containsExactly(tuple(120.0, 0.0, 0.0), tuple(96.0, 4.0, 0.0), tuple(24.0, 9.875, 7.5));
        assertThat(result.warnings()).anyMatch(note -> note.contains("Nothing uses the column 'Stra\u00dfe'"));
    }

    @Test
    void aFieldNamesEachFileAndWithoutAFeederTheRowsAreTheHouseholds() throws IOException {
        Files.createDirectory(folder.resolve("meters"));
        Studies.writeKw(folder, "meters/a.csv", "2023-01-10", 60, 24, hour -> 0.5);
        Studies.writeKw(folder, "meters/b.csv", "2023-01-10", 60, 24, hour -> 1.5);
        table("customer,meter\nMiller,b\nSmith,a\n");

        StudyResult result = Studies.run(
                folder,
                BY_METER.replace("{file: meters.csv, column: \"{meter}\"}", "{file: \"meters/{meter}.csv\"}"),
                "feeder=none");

        assertThat(households(result))
                .extracting(
                        each -> each.household().name(), each -> each.energy().loadKwh())
                .containsExactly(tuple("miller", 36.0), tuple("smith", 12.0));
    }

    @Test
    void allMistakesAreNamedAtOnce() {
        Studies.writeStreet(folder, 5, 30, 100, 200);
        table(
                """
                load,meter,pv.kwp
                h1,7001,
                hh2,7002,
                h1,7003,
                h3,7009,
                h4,"6,43E+17",
                h5,7004,much
                h2,,
                """);

        List<Problem> problems = refusal(BY_METER);

        assertThat(problems).allMatch(problem -> problem.file().endsWith("customers.csv"));
        assertThat(problems.stream()
                        .sorted(Comparator.comparingInt(Problem::line))
                        .map(problem -> problem.line() + " " + problem.cause() + " " + problem.remedy()))
                .satisfiesExactly(
                        text -> assertThat(text).startsWith("3 ").contains("no Load 'hh2'", "Did you mean 'h2'?"),
                        text -> assertThat(text).startsWith("4 ").contains("already has a row, in line 2"),
                        text -> assertThat(text).startsWith("5 ").contains("no series for '7009' of h3"),
                        text -> assertThat(text).startsWith("6 ").contains("6,43E+17", "as text"),
                        text -> assertThat(text).startsWith("7 ").contains("pv.kwp", "not a number"),
                        text -> assertThat(text).startsWith("8 ").contains("gives h2 no 'meter'", "demand.type"));
    }

    @Test
    void aMeterIsNeverTakenForAColumnsNumberOrLeftOutOfASum() {
        table("load,meter\nh1,3\nh2,7001 + 7009\nh3,7002\n");
        assertThat(refusal(BY_METER)).extracting(Problem::line).containsExactly(2, 3);
    }

    @Test
    void aTableOfAnotherFeederGivesAShortMessage() {
        table("load\n"
                + IntStream.range(0, 3000).mapToObj(row -> "other" + row + "\n").collect(Collectors.joining()));
        assertThat(refusal(DAY + "households: [{table: customers.csv}]"))
                .hasSize(101)
                .last()
                .matches(problem -> problem.cause().contains("2900 more"));
    }

    @Test
    void changesReachTheRowsAndTheResolvedCaseRunsAlike() throws IOException {
        table("load,meter,pv.kwp,pv.existing,demand.type\nh1,7001,3,yes,\nh2,7002,4,,\nh3,,,,standard\n");
        String yaml = BY_METER + "  - {match: h2, battery: {kwh: 2}}\n";

        StudyResult result = Studies.run(folder, yaml, "pv.kwp=8", "households[2].battery.kwh=5");

        assertThat(households(result))
                .extracting(each -> each.household().pvKwp(), each -> each.household()
                        .batteryKwh())
                .containsExactly(tuple(3.0, 0.0), tuple(8.0, 5.0), tuple(8.0, 0.0));
        String first = Files.readString(folder.resolve("out/households.csv"));
        Path again = Studies.write(
                folder,
                "again.yaml",
                CaseReader.read(folder.resolve("case.yaml"), List.of("pv.kwp=8", "households[2].battery.kwh=5"))
                        .resolved()
                        .toString());
        Study.run(
                CaseReader.read(again, List.of()),
                new RunOptions(folder.resolve("out"), false, 1, List.of()),
                Progress.NONE);
        assertThat(folder.resolve("out/households.csv")).hasContent(first);
    }

    /** By day the meter counts 3 kWh of PV and 2 kWh of export an hour, by night 1 kWh of import. */
    @Test
    void demandIsImportPlusPvLessExport() {
        Studies.write(
                folder,
                "net.csv",
                "time,import_kwh,export_kwh,pv_kwh\n"
                        + IntStream.range(0, 24)
                                .mapToObj(hour -> "2023-01-10 %02d:00,%s\n"
                                        .formatted(hour, hour >= 9 && hour < 17 ? "0,2,3" : "1,0,0"))
                                .collect(Collectors.joining()));
        for (String column : List.of("import_kwh + pv_kwh - export_kwh", "pv_kwh-export_kwh+import_kwh", "2 - 3 + 4")) {
            StudyResult result = Studies.run(
                    folder, DAY + "households: [{demand: {file: net.csv, column: \"" + column + "\"}}]", "feeder=none");
            assertThat(households(result).get(0).energy().loadKwh()).as(column).isEqualTo(24);
        }
    }

    @Test
    void aDifferenceTakesFieldsAndNamesWithDashes() {
        table("load,in,pv,out\nh1,7001,7004,7002\nh2,7002,,\nh3,7003,7002,7004\n");
        assertThat(households(Studies.run(folder, BY_METER.replace("{meter}", "{in} + {pv} - {out}"))))
                .extracting(each -> each.energy().loadKwh())
                .containsExactly(72.0, 48.0, 24.0);

        Studies.write(
                folder,
                "net.csv",
                "time,M - in [kW],M - out [kW]\n"
                        + IntStream.range(0, 24)
                                .mapToObj("2023-01-10 %02d:00,3,0.5\n"::formatted)
                                .collect(Collectors.joining()));
        String yaml = DAY + "households: [{demand: {file: net.csv, column: \"M - in [kW] - M - out [kW]\"}}]";
        assertThat(households(Studies.run(folder, yaml, "feeder=none"))
                        .get(0)
                        .energy()
                        .loadKwh())
                .isEqualTo(60);
        assertThat(refusal(yaml.replace("M - in [kW] - M - out [kW]", "M - out [kW] - M - in [kW]")))
                .singleElement()
                .matches(problem -> problem.cause().contains("cannot be negative"));
    }

    @Test
    void roofFacesAddUp() {
        List<HouseholdResult> households = households(Studies.run(
                folder,
                DAY
                        + """
                households:
                  - {match: h1, pv: {kwp: 6, tilt: 40, azimuth: east}}
                  - {match: h2, pv: {kwp: 4, tilt: 20, azimuth: west}}
                  - {match: h3, pv: {kwp: 10, roofs: [{share: 60%, tilt: 40, azimuth: east}, {tilt: 20, azimuth: west}]}}
                """,
                "period.start=2023-06-10"));

        assertThat(households.get(2).energy().pvKwh())
                .isGreaterThan(10)
                .isCloseTo(
                        households.get(0).energy().pvKwh()
                                + households.get(1).energy().pvKwh(),
                        within(1e-9));
        assertThat(refusal(DAY + "households: [{pv: {kwp: 5, roofs: [{share: 60%}, {share: 60%}]}}]"))
                .singleElement()
                .matches(problem -> problem.cause().contains("add up to 120%"));
    }

    /** One household alone hosts the same plant, however much of it is there already. */
    @Test
    void searchesAddToTheExistingPart() {
        Studies.writeResistor(folder);
        String yaml =
                """
                period: {start: 2023-06-10, days: 1, step: 10min}
                feeder: resistor.dss
                households: [{pv: {kwp: 3}}]
                hosting: uniform
                """;
        HostingResult fromNothing = hosting(Studies.run(folder, yaml));
        HostingResult extended = hosting(Studies.run(folder, yaml, "pv.existing_kwp=2"));
        HostingResult adopted =
                hosting(Studies.run(folder, yaml, "pv.existing_kwp=2", "hosting={method: adoption, draws: 2}"));

        assertThat(extended.existingKwp()).isEqualTo(2);
        assertThat(extended.capacity().additionalKwp())
                .isPositive()
                .isCloseTo(fromNothing.capacity().additionalKwp() - 2, within(1e-9));
        assertThat(adopted.capacity().additionalKwp()).isEqualTo(1);
        String withPart = yaml.replace("kwp: 3", "kwp: 3, existing_kwp: 2");
        for (String set : List.of("pv=none", "pv.kwp=1", "pv.share=0")) {
            assertThat(households(Studies.run(folder, withPart, "hosting=none", set))
                            .get(0)
                            .household()
                            .pvKwp())
                    .as(set)
                    .isEqualTo(2);
        }
    }

    private void table(String text) {
        Studies.write(folder, "customers.csv", text);
    }

    private List<Problem> refusal(String yaml) {
        return catchThrowableOfType(BadInputException.class, () -> Studies.run(folder, yaml))
                .problems();
    }

    private static HostingResult hosting(StudyResult result) {
        return Studies.only(result).runs().get(0).hosting();
    }

    private static List<HouseholdResult> households(StudyResult result) {
        return Studies.only(result).runs().get(0).households();
    }
}
