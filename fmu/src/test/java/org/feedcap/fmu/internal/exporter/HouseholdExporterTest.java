package org.feedcap.fmu.internal.exporter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import no.ntnu.ihb.fmi4j.importer.fmi2.CoSimulationSlave;
import no.ntnu.ihb.fmi4j.importer.fmi2.Fmu;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Problems;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HouseholdExporterTest {
    @TempDir
    Path folder;

    /**
     * By hand: 6 kWh of room at an efficiency of 0.8 is 7.5 kWh to charge, spread over the 5 h from 09:30 to 14:30, so
     * 1.5 kW. Of the 7 kW surplus 5.5 are left, and the cap of 40 % of 10 kWp lets 4 through.
     */
    @Test
    @EnabledOnOs(
            value = {OS.LINUX, OS.WINDOWS},
            architectures = "amd64")
    void startValuesTakeTheFormsOfACaseFileAndReachTheBinary() throws IOException {
        Path file = folder.resolve("new folder/home.fmu");
        List<String> notes = export(
                "scheduled",
                file,
                "pv_kwp=10 kW",
                "battery_kwh=1",
                "battery_kwh=6",
                "charge_efficiency=80%",
                "feed_in_cap=40%",
                "from=09:30",
                "to=14.5",
                "start_epoch_s=2023-06-21T09:30+01:00",
                "pv_kw=8",
                "grid_export=true",
                "load_kw=1");

        assertThat(notes)
                .anyMatch(note -> note.contains("half of battery_kwh: 3 kW"))
                .anyMatch(note -> note.contains("scheduled never uses grid_charge or grid_export"));
        try (Fmu fmu = Fmu.from(file.toFile())) {
            CoSimulationSlave slave = fmu.asCoSimulationFmu().newInstance();
            assertThat(slave.simpleSetup()).isTrue();
            assertThat(slave.doStep(0, 3600)).isTrue();
            assertThat(read(slave, "battery_kw")).isCloseTo(1.5, within(1e-12));
            assertThat(read(slave, "grid_kw")).isCloseTo(-4, within(1e-12));
            assertThat(read(slave, "curtailed_kw")).isCloseTo(1.5, within(1e-12));
            assertThat(read(slave, "soc_kwh")).isCloseTo(1.2, within(1e-12));
        }
    }

    @Test
    void dcCouplingStartsWithTheEfficienciesOfTheCellsUnlessTheyAreSet() {
        StartValues start = new StartValues(new Problems());
        start.read(
                Strategies.named("self-consumption").orElseThrow(),
                List.of("dc_coupled=true", "charge_efficiency=0.9"));

        assertThat(start.settings().values())
                .containsEntry("charge_efficiency", 0.9)
                .containsEntry("discharge_efficiency", 1.0);
    }

    /** FMI4j passes an uninitialised pointer for a new state, and booleans as single bytes. */
    @Test
    @EnabledOnOs(
            value = {OS.LINUX, OS.WINDOWS},
            architectures = "amd64")
    void copesWithFmi4jsStatesAndBooleans() throws IOException {
        Path file = folder.resolve("home.fmu");
        export("self-consumption", file, "pv_kw=1", "charge_efficiency=1", "dc_coupled=true");
        try (Fmu fmu = Fmu.from(file.toFile())) {
            CoSimulationSlave slave = fmu.asCoSimulationFmu().newInstance();
            long dcCoupled = slave.getModelDescription().getValueReference("dc_coupled");
            slave.writeBoolean(new long[] {dcCoupled}, new boolean[] {false, true, true, true});
            slave.simpleSetup();
            slave.doStep(0, 3600);
            long afterOneHour = slave.getFMUstate();
            slave.doStep(3600, 3600);
            long afterTwoHours = slave.getFMUstate();

            slave.setFMUstate(afterOneHour);
            assertThat(read(slave, "soc_kwh")).isEqualTo(1);
            slave.setFMUstate(afterTwoHours);
            assertThat(read(slave, "soc_kwh")).isEqualTo(2);
        }
    }

    @Test
    void forecastsBecomeInputsOnlyWhenAskedFor() throws IOException {
        Path file = folder.resolve("home.fmu");
        List<String> notes = export("cost-optimal", file, "price_forecast=input", "forecast_points=48");

        assertThat(notes)
                .anyMatch(note -> note.startsWith("pv_forecast comes from the FMU's own past"))
                .anyMatch(note -> note.contains("cover 24 h of a horizon of 48 h"));
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            assertThat(Files.readString(zip.getPath("modelDescription.xml")))
                    .contains("buy_forecast[1]", "sell_forecast[48]")
                    .doesNotContain("buy_forecast[49]", "pv_forecast_kw");
            assertThat(Files.readString(zip.getPath("documentation/index.html")))
                    .contains("cost-optimal", "buy_forecast[1..48]");
            assertThat(Files.readString(zip.getPath("documentation/licenses/license.txt")))
                    .contains(Files.readString(Checkout.file("LICENSE")).strip(), "TeaVM", "Modelica Association")
                    .contains("Version 2.0, January 2004", "END OF TERMS AND CONDITIONS");
        }
        assertThat(problemsOf("cost-optimal", file, "pv_forecast=perfect", "forecast_step_s=900"))
                .extracting(Problem::cause)
                .containsExactly(
                        "'perfect' is not a value for pv_forecast.",
                        "forecast_points and forecast_step_s describe forecast inputs, and this FMU has none.");
    }

    private static double read(CoSimulationSlave slave, String name) {
        double[] value = new double[1];
        slave.readReal(new long[] {slave.getModelDescription().getValueReference(name)}, value);
        return value[0];
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "battery_kwh|There is no value|NAME=VALUE",
                "battery.kwh=5|no parameter or input 'battery.kwh'|'battery_kwh'",
                "battery_kwh=5,5|not a value|decimal point",
                "battery_kwh=5 kW|not a value|kWh",
                "battery_kwh=NaN|not a value|number from 0",
                "battery_kwh=1e999|out of range|number from 0",
                "initial_soc=50|out of range|percentage",
                "feed_in_cap=4 kW|not a value|share of pv_kwp",
                "feed_in_cap=70|70 times|70%",
                "horizon=3 weeks|not a value|h, min or s",
                "dc_coupled=maybe|not a value|true or false",
                "start_epoch_s=2023-06-21T00:00|not a value|offset",
                "pv_forecast=input|clear-sky-reserve has no parameter|' '"
            })
    void aBadStartValueGetsItsPlaceCauseAndRemedy(String assignment, String cause, String remedy) {
        Problem problem = problemsOf("clear-sky-reserve", folder.resolve("a.fmu"), assignment)
                .get(0);
        assertThat(problem.file()).isEqualTo("--set " + assignment);
        assertThat(problem.cause()).contains(cause);
        assertThat(problem.remedy()).contains(remedy);
    }

    @Test
    void allMistakesComeAtOnceAndTheOlderFileStays() throws IOException {
        Path file = Files.writeString(folder.resolve("case.yaml"), "format: 1");
        assertThat(problemsOf("scheduled", file, "tilt=100", "from=25:00")).hasSize(3);
        assertThat(file).hasContent("format: 1");
    }

    @Test
    void namesTheNearestStrategyAndRefusesPlacesThatCannotHoldTheFile() throws IOException {
        Path plainFile = Files.createFile(folder.resolve("file"));
        assertThat(problemsOf("self_consumption", plainFile.resolve("a.fmu")))
                .extracting(Problem::remedy)
                .containsExactly(
                        "Did you mean 'self-consumption'?", "Give --out a place in a folder that you may write to.");
        assertThat(problemsOf("no-battery", folder).get(0).cause()).contains("folder");
        assertThatThrownBy(() -> FmiVersion.parse("1")).isInstanceOf(BadInputException.class);
    }

    @Test
    void exportingAgainGivesTheSameBytesAndLeavesNoOtherFile() throws IOException {
        Path file = folder.resolve("a.fmu");
        export("no-battery", file);
        byte[] first = Files.readAllBytes(file);
        export("no-battery", file);
        assertThat(file).hasBinaryContent(first);
        assertThat(folder.toFile().list()).containsExactly("a.fmu");
    }

    private static List<String> export(String strategy, Path file, String... assignments) {
        return HouseholdExporter.export(strategy, FmiVersion.FMI_2, List.of(assignments), file);
    }

    private static List<Problem> problemsOf(String strategy, Path file, String... assignments) {
        return catchThrowableOfType(BadInputException.class, () -> export(strategy, file, assignments))
                .problems();
    }
}
