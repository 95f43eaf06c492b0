package org.feedcap.study.internal.imported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.study.internal.imported.TestFmus.DAY;
import static org.feedcap.study.internal.imported.TestFmus.UNRULY;
import static org.feedcap.study.internal.imported.TestFmus.with;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The habits of FMUs from other tools. Expected values are worked out by hand from {@link TestFmus#DAY}. */
@EnabledOnOs(OS.LINUX)
@EnabledIf("org.feedcap.study.internal.imported.TestFmus#runHere")
@Tag("slow")
class UnrulyFmuTest {
    private static final String WITH_STEP =
            UNRULY.replace("<ModelVariables>", "<DefaultExperiment stepSize='10'/><ModelVariables>");

    @TempDir
    Path folder;

    @BeforeEach
    void writeDay() {
        TestFmus.writeDay(folder);
    }

    private StudyResult run(String description, String strategy, String... sets) {
        Map<String, byte[]> files = TestFmus.unruly(description);
        files.put("resources/helper.sh", "#!/bin/sh\nexit 0\n".getBytes(StandardCharsets.UTF_8));
        TestFmus.pack(folder.resolve("mine.fmu"), files);
        return Studies.runWithSeries(folder, DAY + "    strategy: {fmu: mine.fmu, " + strategy + "}\n", sets);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    segv  | 60s | crashed with SIGSEGV in [unruly.so
                    abort | 60s | aborted its process. It last printed: "matrix is singular"
                    exit  | 60s | ended its process with the status 0
                    hang  | 3s  | did not answer within 3 s
                    """)
    void aCrashNamesFmuHouseholdAndTime(String fault, String timeout, String cause) {
        assertThatThrownBy(
                        () -> run(UNRULY, "timeout: " + timeout + ", parameters: {fault: " + fault + ", from: 12 h}"))
                .isInstanceOf(FmuFailure.class)
                .hasMessageContainingAll("mine.fmu", "of h1", "2023-01-10T12:00+01:00", cause);
        assertThat(folder.resolve("out/summary.json")).doesNotExist();
    }

    /** With shared state each would export less than its 5 kW for four hours. */
    @ParameterizedTest
    @CsvSource({
        "none, true, 'only one instance in a process, so each household gets a copy'",
        "global, false, 'share their state, so each household gets a copy'",
        "process, true, 'only one instance in a process, so each household gets a process'"
    })
    void instancesThatCannotShareAreKeptApart(String fault, boolean declared, String note) {
        StudyResult result = run(
                UNRULY.replace("<CoSimulation", "<CoSimulation canBeInstantiatedOnlyOncePerProcess='" + declared + "'"),
                "parameters: {fault: " + fault + "}",
                "count=3");

        // The global variable adds the PV of the step before to the import.
        assertThat(Studies.only(result).energy().exportKwh()).isEqualTo(fault.equals("global") ? 3 * 5 : 3 * 20);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains(note));
    }

    @Test
    void aProgramInItsResourcesCanRun() {
        assertThat(Studies.only(run(UNRULY, "parameters: {fault: helper}"))
                        .energy()
                        .exportKwh())
                .isEqualTo(2 * 20);
    }

    @Test
    void itIsToldWhenThePeriodEnds() throws IOException {
        StudyResult result = run(
                with(with(UNRULY, "load_kvar", 20, "input", "Real"), "grid_kvar", 6, "output", "Real"),
                "parameters: {fault: stop}");

        assertThat(Studies.series(result, 0).get("h1.grid_kvar")[0]).isCloseTo(24, within(1e-9));
    }

    /** In steps as long as its lag it curtails half the PV at once, and in steps of a minute its error grows fivefold. */
    @Test
    void itsDeclaredStepKeepsItsSolverStable() {
        String strategy = "variables: {curtailed_kw: Plost}, parameters: {fault: lag}";
        StudyResult result = run(WITH_STEP, strategy, "period.step=1min");

        assertThat(Studies.only(result).energy().curtailedKwh()).isCloseTo(2 * 4 * 3, within(0.05));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("makes 6 steps in each"));
        assertThatThrownBy(() -> run(WITH_STEP, strategy + ", step: 1min", "period.step=1min"))
                .isInstanceOf(FmuFailure.class)
                .hasMessageContainingAll("of h1", "far more than", "unstable in steps of 60 s", "strategy.step");
    }

    /** Half the gap closes in each sub-step, so the first sunny hour lacks 3 kW for one of them: 1/2 + 1/4 + ... */
    @Test
    void powersAreMeansOfTheSubstepsAndTheStoreIsTheLast() throws IOException {
        Map<String, double[]> series = Studies.series(
                run(
                        UNRULY,
                        "step: 5s, variables: {curtailed_kw: Plost, soc_kwh: Ebat}, parameters: {fault: lag, charge: 2}"),
                0);

        assertThat(series.get("h1.curtailed_kw")[10]).isCloseTo(3 - 3.0 / 720, within(1e-4));
        assertThat(series.get("h1.soc_kwh")[10]).isCloseTo(0.8 * 2, within(1e-4));
    }

    /** An inverter of 90 % turns 6 kW into 5.4 kW. */
    @Test
    void withDcCouplingAnFmuThatKnowsOnlyAcGetsAcPower() {
        StudyResult result = run(
                UNRULY,
                "parameters: {charge: 0}",
                "battery.kwh=5",
                "battery.coupling=dc",
                "battery.inverter_efficiency_10=90%",
                "battery.inverter_efficiency_100=90%");
        Energy energy = Studies.only(result).energy();

        assertThat(energy.exportKwh()).isCloseTo(2 * 4 * (0.9 * energy.pvKwh() / 8 - 1), within(1e-9));
        assertThat(energy.curtailedKwh()).isCloseTo(0, within(1e-9));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("given the PV's AC power"))
                .noneMatch(warning -> warning.contains("breaks"));
    }

    @AfterEach
    void noWorkerIsLeft() {
        String ours = "feedcap.parent=" + ProcessHandle.current().pid();
        assertThat(ProcessHandle.current().children())
                .noneMatch(child -> child.info().commandLine().orElse("").contains(ours));
    }
}
