package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.PowerFlowEngine;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.study.internal.check.FileCheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole studies with the script's own plants. The referee is 'engine: opendss', which keeps OpenDSS's own elements. */
class ScriptPlantsStudyTest {
    private static final String CASE =
            """
            period: {start: 2023-06-10, days: 2, step: 1h}
            feeder: {file: street.dss, nominal_v: 230, source_pu: 1.03}
            households: [{demand: {annual_kwh: 4000}, pv: {kwp: 12}}]
            limits: {voltage_rise: 7%}
            """;

    private static final String MILL =
            """
            New LoadShape.wind npts=4 interval=5 mult=[0.2 0.6 1 0]
            New Generator.mill bus1=b6.1.2.3.4 kv=0.4 kw=15 pf=-0.95 daily=wind vmaxpu=1.06
            """;

    private static final String ROOF =
            """
            New PVSystem.roof bus1=b5.2.4 phases=1 kv=0.23 pmpp=9 kva=10 %cutin=0 %cutout=0 vmaxpu=1.5
            New XYCurve.vv npts=4 xarray=[0.5 1.02 1.08 2] yarray=[0 0 -0.6 -0.6]
            New XYCurve.vw npts=4 xarray=[0.5 1.05 1.12 2] yarray=[1 1 0.2 0.2]
            New InvControl.i combimode=vv_vw vvc_curve1=vv voltwatt_curve=vw deltaq_factor=0.4 deltap_factor=0.4
            ~ voltagechangetolerance=1e-6 varchangetolerance=1e-4 activepchangetolerance=1e-4
            """;

    @TempDir
    Path folder;

    private void writeStreet(String plants) throws IOException {
        Studies.writeStreet(folder, 6, 60, 100, 200);
        Studies.write(folder, "street.dss", Files.readString(folder.resolve("street.dss")) + plants);
    }

    private ScenarioResult run(String engine, String... sets) {
        return Studies.only(Studies.run(
                folder,
                CASE,
                Stream.concat(Stream.of("engine=" + engine), Stream.of(sets)).toArray(String[]::new)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"hosting.method=uniform", "hosting.method=adoption hosting.draws=2", "hosting.method=safe-cap"})
    @Tag("slow")
    void searchesFindWhatTheyFindInOpenDss(String sets) throws IOException {
        // The adoption search has a linear bound, which only a feeder without curves may use.
        writeStreet(sets.contains("adoption") ? MILL : MILL + ROOF);

        ScenarioResult ours = run("auto", sets.split(" "));
        ScenarioResult theirs = run("opendss", sets.split(" "));

        GridResult grid = ours.grid();
        assertThat(grid.engine()).isEqualTo(PowerFlowEngine.REDUCED);
        assertThat(grid.check().maxErrorPu()).isLessThan(2e-5);
        for (Limit limit : List.of(Limit.OVERVOLTAGE, Limit.VOLTAGE_RISE)) {
            assertThat(grid.compliance().worstValue(limit))
                    .isCloseTo(theirs.grid().compliance().worstValue(limit), within(0.03));
        }
        assertThat(ours.hosting().capacity().additionalKwp())
                .isPositive()
                .isEqualTo(theirs.hosting().capacity().additionalKwp());
    }

    /** The check settles the script's plants again, beside what the households' inverters were found to do. */
    @Test
    void theirCurvesAndTheHouseholdsSettleTogether() throws IOException {
        writeStreet(MILL + ROOF);

        GridResult plain = run("reduced").grid();
        GridResult smart = run("reduced", "inverter=as4777-a").grid();

        assertThat(smart.unconvergedSteps()).isZero();
        assertThat(smart.check().maxErrorPu()).isLessThan(2e-5);
        assertThat(smart.compliance().worstValue(Limit.OVERVOLTAGE))
                .isLessThan(plain.compliance().worstValue(Limit.OVERVOLTAGE));
    }

    @Test
    void aFlexibleLimitKeepsTheLimitsBesideThem() throws IOException {
        writeStreet(MILL + ROOF);

        ScenarioResult free = run("auto");
        ScenarioResult limited = run("auto", "feed_in_cap={flexible: on-demand}");

        assertThat(free.grid().compliance().breaches()).isNotEmpty();
        assertThat(limited.grid().compliance().breaches()).isEmpty();
        assertThat(limited.grid().compliance().worstValue(Limit.VOLTAGE_RISE)).isGreaterThan(6.5);
    }

    @Test
    void whatNeedsOpenDssSaysWhyAndHowLongButStoresNoTime() throws IOException {
        writeStreet("New Storage.s bus1=b3.1.2.3.4 kv=0.4 kwrated=3 kwhrated=9\n");
        Path file = Studies.write(folder, "case.yaml", Studies.SITE + CASE);
        List<String> said = new ArrayList<>();
        Progress listening = new Progress() {
            @Override
            public void update(String stage, double share) {}

            @Override
            public void beforeStart(Supplier<Optional<String>> openDssTime) {
                openDssTime.get().ifPresent(said::add);
            }
        };

        Study.run(
                CaseReader.read(file, List.of()),
                new RunOptions(folder.resolve("out"), false, 1, List.of()),
                listening);

        // By hand: 48 steps, each solved with and without generation.
        String expected = "OpenDSS solves every step, because it has storage of its own \\(storage.s\\)\\. Expect about"
                + " \\d+ s on one core, for about 96 solutions of [\\d.]+ ms each\\.";
        assertThat(said).singleElement().asString().matches(expected);
        assertThat(FileCheck.check(file, List.of()).understood()).anyMatch(sentence -> sentence.matches(expected));
        assertThat(folder.resolve("out/summary.json")).content().doesNotContain("Expect about");
    }
}
