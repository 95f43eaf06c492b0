package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.engine.DssException;
import org.feedcap.dss.internal.engine.DssWords;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.dss.internal.opendss.FeederOptions.LoadModel;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One test for each of the engine's pitfalls that docs/method/power-flow.md lists. Expected values are by hand. */
class EngineFactsTest {
    @TempDir
    Path folder;

    @Test
    void contextsRunSideBySideWithCircuitsOfTheirOwn() throws Exception {
        List<Callable<Float>> tasks = IntStream.range(0, 8)
                .<Callable<Float>>mapToObj(task -> () -> {
                    FeederOptions options = FeederOptions.DEFAULTS.withSourcePu(1 + task / 240.0);
                    try (Feeder feeder = Scripts.open(folder.resolve("f" + task), Scripts.ONE_HOUSEHOLD, options)) {
                        return Engine.OPENDSS.solve(feeder, feeder.newInjections(500)).volts[0][499];
                    }
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            List<Future<Float>> volts = threads.invokeAll(tasks);
            for (int task = 0; task < tasks.size(); task++) {
                assertThat(volts.get(task).get()).isCloseTo(240 + task, within(1e-3f));
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void theEngineNeitherChangesDirectoryNorRunsShellCommands() throws IOException {
        Path before = Path.of(".").toRealPath();
        Path script = Scripts.write(folder, "elsewhere/master.dss", Scripts.ONE_HOUSEHOLD);
        try (DssContext engine = new DssContext(folder)) {
            engine.run("compile \"" + script + "\"");
            assertThatThrownBy(() -> engine.run("doscmd echo")).hasMessageContaining("DOScmd is disabled");
        }
        // Only the operating system knows whether the process has moved; Java's own idea of "." never does.
        Path actual = Path.of("/proc/self/cwd");
        assertThat((actual.toFile().exists() ? actual : Path.of(".")).toRealPath())
                .isEqualTo(before);
    }

    @Test
    void booleansStringsAndArraysSurviveLaterCalls() {
        try (DssContext engine = oneHousehold()) {
            engine.run("new line.spare bus1=src bus2=far enabled=no");
            assertThat(engine.solve()).isTrue();
            List<String> elements = engine.elements();
            engine.select(elements.indexOf("line.service"));
            String bus = engine.property("bus2");
            double[] admittance = engine.admittance();
            assertThat(engine.isEnabled()).isTrue();
            engine.select(0);
            assertThat(engine.admittance()).hasSize(2 * 6 * 6);
            assertThat(engine.property("bus1")).isEqualTo("src");
            engine.select(elements.indexOf("line.spare"));
            assertThat(engine.isEnabled()).isFalse();
            assertThat(bus).isEqualTo("home.1.4");
            assertThat(admittance).hasSize(2 * 4 * 4);
            assertThat(admittance[0]).isCloseTo(1 / 0.25, within(1e-9));
        }
    }

    @Test
    void errorsAreRaisedAtOnceAndAFailedSolutionIsNoticed() {
        try (DssContext engine = oneHousehold()) {
            assertThatThrownBy(() -> engine.run("edit line.service linecode=nowhere"))
                    .isInstanceOf(DssException.class)
                    .hasMessageContaining("nowhere");
            engine.run("edit load.home vminpu=0.001 vlowpu=0.0001");
            assertThat(engine.solve()).isTrue();
            engine.setLoad(0, 40, 0);
            assertThat(engine.solve()).isFalse();
        }
    }

    @Test
    void householdsDeliverTheirPowerAtAnyVoltageUnlessTheScriptsModelIsAskedFor() {
        FeederOptions atTenPercentAbove = FeederOptions.DEFAULTS.withSourcePu(1.10 * 230 / 240);
        assertThat(exportedKw(atTenPercentAbove)).isCloseTo(0.1, within(1e-4));
        assertThat(exportedKw(atTenPercentAbove.with(LoadModel.SCRIPT)))
                .isCloseTo(0.1 * Math.pow(1.10 / 1.05, 2), within(3e-4));
    }

    /** Reactive power q behind a resistance: U^2 + (q R / U)^2 = E^2. */
    @Test
    void reactivePowerIsKeptWhenActivePowerIsZero() {
        try (Feeder feeder = Scripts.open(folder, Scripts.ONE_HOUSEHOLD)) {
            Injections in = Engine.everyPort(feeder, 0, 0, 5);
            in.kvar[0][0] = 10;
            in.kvar[0][1] = -10;
            float reactiveV = (float) Math.sqrt((240.0 * 240 + Math.sqrt(Math.pow(240, 4) - 4 * 5000.0 * 5000)) / 2);
            assertThat(Engine.OPENDSS.solve(feeder, in).volts[0])
                    .containsExactly(
                            new float[] {reactiveV, reactiveV, (float) Scripts.voltsBehind(240, 0.5, 5)},
                            within(1e-3f));
        }
    }

    /** One microfarad per phase draws 2 pi f C U, which tells the frequency that the circuit really has. */
    @Test
    void theFrequencyIsSettledBeforeTheCircuitIsMade() {
        String cable = "New Line.l bus1=src bus2=b r1=0.01 r0=0.01 x1=0 x0=0 c1=2000 c0=2000 normamps=1\n";
        String unset = Scripts.SOURCE.replace("Set DefaultBaseFrequency=50", "") + cable;
        String european = "New Load.h bus1=b.1 phases=1 kv=0.23\n";
        String american = "New Load.h bus1=b.1 phases=1 kv=0.277\n";
        assertThat(assertRunsAt(50, unset + european, FeederOptions.DEFAULTS)).anyMatch(note -> note.contains("50 Hz"));
        assertThat(assertRunsAt(60, unset + american, FeederOptions.DEFAULTS)).anyMatch(note -> note.contains("60 Hz"));
        assertRunsAt(50, unset + american + "Set DefaultBaseFrequency=50", FeederOptions.DEFAULTS);
        assertRunsAt(50, unset + american + "Edit Vsource.source frequency=50", FeederOptions.DEFAULTS);
        assertThat(assertRunsAt(60, Scripts.SOURCE + cable + european, FeederOptions.DEFAULTS.withFrequencyHz(60)))
                .contains("feeder.frequency_hz replaces the script's 50 Hz.");
    }

    @Test
    void voltsAreToTheCustomersOwnNeutralAndReferToTheLegalNominal() {
        try (Feeder feeder =
                Scripts.open(folder, Scripts.ONE_HOUSEHOLD + "Set VoltageBases=[0.416]\nCalcVoltageBases")) {
            assertThat(feeder.customers().get(0).nominalV()).isEqualTo(230);
            assertThat((double) Engine.OPENDSS.solve(feeder, Engine.everyPort(feeder, 10)).volts[0][0])
                    .as("half of the drop is in the neutral")
                    .isCloseTo(Scripts.voltsBehind(240, 0.5, 10), within(1e-3));
        }
    }

    /** Under a balanced load the neutral's voltage is rounding noise, which no test by ratios ever accepts. */
    @Test
    void aScriptWithoutVoltageBasesConverges() {
        String script = Scripts.SOURCE
                + """
                New Line.l phases=4 bus1=src.1.2.3.0 bus2=b.1.2.3.4 r1=0.1 r0=0.1 x1=0 x0=0 c1=0 c0=0
                New Load.h bus1=b.1.2.3.4 kv=0.4 kw=30 pf=1 vminpu=0.5
                """;
        try (Feeder feeder = Scripts.open(folder, script)) {
            PowerFlowResult out = Engine.OPENDSS.solve(feeder, Engine.everyPort(feeder, 10, 3, -10, 0));
            assertThat(out.converged).containsOnly(true);
            assertThat((double) out.volts[2][0]).isCloseTo(Scripts.voltsBehind(240, 0.1, 10), within(1e-3));
        }
    }

    @Test
    void aSpareConductorAndAnOpenTieDoNotUpsetTheSolution() {
        String script = Scripts.SOURCE
                + """
                New Line.l phases=4 bus1=src.1.2.3.9 bus2=b.1.2.3.9 r1=0.1 r0=0.1 x1=0 x0=0 c1=0 c0=0
                New Line.tie bus1=b bus2=src r1=0.1 r0=0.1 x1=0 x0=0 c1=0 c0=0
                Open Line.tie 1
                New Load.h bus1=b kv=0.4
                """;
        try (Feeder feeder = Scripts.open(folder, script)) {
            for (Engine engine : Engine.values()) {
                assertThat((double) engine.solve(feeder, Engine.everyPort(feeder, 10)).volts[0][0])
                        .isCloseTo(Scripts.voltsBehind(240, 0.1, 10), within(1e-3));
            }
        }
    }

    @Test
    void nodesAreMappedOnlyOnceTheCircuitIsComplete() {
        String script = Scripts.SOURCE
                + """
                New Line.old bus1=src bus2=gone
                New Load.far phases=1 bus1=far.2 kv=0.23
                New Line.far phases=1 bus1=src.2 bus2=far.2 r1=0.8 r0=0.8 x1=0 x0=0 c1=0 c0=0
                MakeBusList
                Disable Line.old
                New Line.near phases=1 bus1=src.3 bus2=near.3 r1=0.2 r0=0.2 x1=0 x0=0 c1=0 c0=0
                New Load.near phases=1 bus1=near.3 kv=0.23
                """;
        try (Feeder feeder = Scripts.open(folder, script);
                PowerFlow first = feeder.openDss();
                PowerFlow rebuilt = feeder.openDss()) {
            for (PowerFlow flow : List.of(first, rebuilt)) {
                PowerFlowResult out = Engine.solve(feeder, flow, Engine.everyPort(feeder, 4));
                assertThat((double) out.volts[0][0]).isCloseTo(Scripts.voltsBehind(240, 0.8, 4), within(1e-3));
                assertThat((double) out.volts[1][0]).isCloseTo(Scripts.voltsBehind(240, 0.2, 4), within(1e-3));
            }
        }
    }

    @Test
    void pathsMayHaveBackslashesSpacesAndAnyLetterCase() {
        Path base = folder.resolve("my feeder (v2)");
        Path loads = Scripts.write(
                base,
                "Sub Folder/Loads.DSS",
                "New LoadShape.s npts=2 minterval=30 mult=(file=..\\DATA\\my shape.csv, col=2)\nLoad.home.daily=s");
        Path shape = Scripts.write(base, "data/My Shape.csv", "\uFEFF1,0.5\r\n2,1.5\r\n");
        try (Feeder feeder =
                Scripts.open(base, Scripts.ONE_HOUSEHOLD + "Redirect sub folder\\loads.dss ! the shapes")) {
            assertThat(feeder.files()).containsExactly(base.resolve("master.dss"), loads, shape);
            assertThat(feeder.customers().get(0).demand().kwAt(1)).isEqualTo(3);
        }
    }

    @Test
    void theEngineNamesThePropertiesOfEveryClass() {
        assertThat(DssWords.CLASSES).hasSizeGreaterThan(40);
        assertThat(DssWords.CLASSES.stream()
                        .map(name -> DssWords.properties(name).words()))
                .allMatch(words -> words.contains("like"))
                .as("no class answers with the list of the one before")
                .filteredOn(words -> words.contains("bus1"))
                .doesNotHaveDuplicates();
    }

    private DssContext oneHousehold() {
        DssContext engine = new DssContext(folder);
        Scripts.ONE_HOUSEHOLD.lines().forEach(engine::run);
        return engine;
    }

    private double exportedKw(FeederOptions options) {
        try (Feeder feeder = Scripts.open(folder, Scripts.ONE_HOUSEHOLD, options)) {
            PowerFlowResult out = Engine.OPENDSS.solve(feeder, Engine.everyPort(feeder, -0.1f));
            return out.volts[0][0] * out.loading[0][0] * 100 / 1000;
        }
    }

    private List<String> assertRunsAt(double hertz, String script, FeederOptions options) {
        try (Feeder feeder = Scripts.open(folder, script, options)) {
            double amps = Engine.OPENDSS.solve(feeder, feeder.newInjections(1)).loading[0][0];
            assertThat(feeder.frequencyHz()).isEqualTo(hertz);
            assertThat(amps / (2 * Math.PI * 2e-6 * 240)).isCloseTo(hertz, within(0.01));
            return feeder.notes();
        }
    }
}
