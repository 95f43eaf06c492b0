package org.feedcap.study.internal.imported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.study.internal.imported.TestFmus.DAY;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.input.BadInputException;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** Real builds of PythonFMU and PythonFMU3. Expected values are worked out by hand from {@link TestFmus#DAY}. */
@EnabledIf("org.feedcap.study.internal.imported.TestFmus#runHere")
@Tag("slow")
class PythonControllerTest {
    private static final String PLANT = "    battery: {kwh: 20, kw: 5}\n    feed_in_cap: 25%\n";
    private static final String ECHO =
            """
                strategy:
                  fmu: echo.fmu
                  python: '%s'
                  variables: {pv_kw: 'measured[1]', load_kw: 'measured[2]', grid_kw: 'result[1]', grid_kvar: 'result[2]'}
            """;

    /** A virtual environment, which alone has NumPy and the module "only_here". */
    @TempDir
    static Path environment;

    @TempDir
    Path folder;

    @BeforeAll
    static void makeEnvironment() {
        Python.with("pythonfmu").run(Checkout.file("study/src/test/python/make_environment.py"), environment);
    }

    @BeforeEach
    void writeDay() throws IOException {
        TestFmus.writeDay(folder);
        Files.write(
                folder.resolve("echo.fmu"), TestFmus.python("pythonfmu3", "study/src/test/python/forecast_echo.py"));
    }

    /** The manual's example, with one piece of its source replaced. */
    private void writeExample(String name, String text, String replacement) throws IOException {
        Path fmu =
                Files.write(folder.resolve(name), TestFmus.python("pythonfmu", "docs/own-controller/late_charging.py"));
        try (FileSystem archive = FileSystems.newFileSystem(fmu)) {
            Path source = archive.getPath("resources/late_charging.py");
            assertThat(Files.readString(source)).contains(text);
            Files.writeString(source, Files.readString(source).replace(text, replacement));
        }
    }

    /** Of a surplus of 5 kW for four hours, it charges what exceeds 2.4 kW and curtails what then exceeds 2 kW. */
    @Test
    void twoVersionsOfOneClassEachGiveTheirOwnFigures() throws IOException {
        writeExample("first.fmu", "threshold=0.3", "threshold=0.3");
        writeExample("second.fmu", "threshold=0.3", "threshold=0.5");
        List<ScenarioResult> results = Studies.run(
                        folder, DAY + PLANT + "compare: {strategy: [{fmu: first.fmu}, {fmu: second.fmu}]}", "count=100")
                .scenarios();

        assertThat(results.get(0).energy().chargeKwh()).isCloseTo(100 * 4 * 2.6, within(1e-6));
        assertThat(results.get(0).energy().curtailedKwh()).isCloseTo(100 * 4 * 0.4, within(1e-6));
        assertThat(results.get(1).energy().chargeKwh()).isCloseTo(100 * 4 * 1, within(1e-6));
    }

    @Test
    void anExceptionIsQuoted() throws IOException {
        writeExample(
                "mine.fmu", "        return True", "        assert time_s < 43200, '100%s full'\n        return True");

        assertThatThrownBy(() -> Studies.run(folder, DAY + PLANT + "    strategy: {fmu: mine.fmu}"))
                .isInstanceOf(FmuFailure.class)
                .hasMessageContainingAll("mine.fmu", "of h1", "2023-01-10T12:00+01:00", "100%s full");
    }

    @Test
    void thePackagesAreThoseOfThePythonThatTheCaseNames() throws IOException {
        writeExample("mine.fmu", "INPUTS = ", "import only_here\nINPUTS = ");
        String yaml = DAY + PLANT + "    strategy: {fmu: mine.fmu}";

        assertThatThrownBy(() -> Studies.run(folder, yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("No module named 'only_here'", "strategy.python");
        assertThatThrownBy(() -> Studies.run(folder, yaml, "strategy.python=no/python"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'no/python' does not run as Python 3");
        assertThat(Studies.only(Studies.run(folder, yaml, "strategy.python=" + folder.relativize(environment)))
                        .energy()
                        .chargeKwh())
                .isCloseTo(2 * 4 * 2.6, within(1e-9));
    }

    /** It shows the PV expected in two to four hours, plus 100 times the price in four to six. */
    @Test
    void forecastsAndParametersReachTheArraysOfFmi3() throws IOException {
        Studies.writeKw(folder, "price.csv", "2023-01-10", 60, 24, hour -> hour == 11 ? 0.5 : 0.1);
        StudyResult result = Studies.runWithSeries(
                folder,
                DAY + ECHO.formatted(environment)
                        + "      pv_forecast: perfect\n      parameters: {'weights[2]': 100}\n"
                        + "tariff: {buy: {file: price.csv, unit: per kWh}}");
        double[] echo = Studies.series(result, 0).get("h1.grid_kvar");

        assertThat(Studies.only(result).energy().exportKwh()).isCloseTo(2 * 4 * 5, within(1e-9));
        assertThat(List.of(echo[5], echo[7], echo[8]).stream()
                        .mapToDouble(kvar -> kvar)
                        .toArray())
                .containsExactly(new double[] {0 + 10, 3 + 30, 6 + 10}, within(1e-6));
    }

    @Test
    void anExceptionInFmi3IsQuoted() {
        assertThatThrownBy(() ->
                        Studies.run(folder, DAY + ECHO.formatted(environment), "strategy.parameters.fail_at_s=43200"))
                .isInstanceOf(FmuFailure.class)
                .hasMessageContainingAll("of h1", "T12:00", "fmi3DoStep", "100%s sure that the plan is infeasible");
    }
}
