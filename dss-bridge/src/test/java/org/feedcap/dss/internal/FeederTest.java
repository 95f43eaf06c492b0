package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.dss.internal.opendss.FeederOptions.Generation;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.MonitoredElement.Kind;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ScriptDemand;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a feeder says about its script. Expected values are by hand. */
class FeederTest {
    @TempDir
    Path folder;

    @Test
    void everyConnectionGetsItsPortsAndItsNominalVoltage() {
        String script = Scripts.SOURCE
                + """
                New Transformer.up buses=[src mv] conns=[delta wye] kvs=[0.4157 11] kvas=[500 500]
                New Load.Single phases=1 bus1=src.2 kv=0.23
                New Load.star bus1=src kv=0.4
                New Load.delta bus1=src conn=delta kv=0.4
                New Load.across phases=1 bus1=src.3.1 kv=0.4
                New Load.factory bus1=mv kv=11
                New Load.off bus1=nowhere enabled=no
                """;
        try (Feeder feeder = Scripts.open(folder, script, FeederOptions.DEFAULTS.withNominalV(220))) {
            assertThat(feeder.customers())
                    .map(
                            Customer::name,
                            customer ->
                                    customer.ports().stream().map(Port::phase).toList(),
                            customer -> Math.round(customer.nominalV()))
                    .containsExactly(
                            tuple("single", List.of("2"), 220L),
                            tuple("star", List.of("1", "2", "3"), 220L),
                            tuple("delta", List.of("1-2", "2-3", "3-1"), 381L),
                            tuple("across", List.of("3-1"), 381L),
                            tuple("factory", List.of("1", "2", "3"), 6351L));
            assertThat(feeder.notes()).anyMatch(note -> note.contains("6351 V is assumed for factory"));
        }
    }

    @Test
    void splitPhaseCustomersHaveANominal120Or240Volts() {
        String script =
                """
                New Circuit.us basekv=12.47 pu=1.03
                New Transformer.pole phases=1 windings=3 buses=[sourcebus.1 lv.1.0 lv.0.2] kvs=[7.2 0.12 0.12] kvas=[25 25 25]
                New Load.legs phases=2 bus1=lv.1.2 kv=0.208
                New Load.dryer phases=1 bus1=lv.1.2 kv=0.24
                """;
        try (Feeder feeder = Scripts.open(folder, script)) {
            assertThat(feeder.frequencyHz()).isEqualTo(60);
            assertThat(feeder.customers()).map(Customer::nominalV).containsExactly(120.0, 240.0);
            assertThat(feeder.threePhaseBuses()).isEmpty();
        }
    }

    /**
     * <pre>
     * src -a- 1 -b- 2 -c- 3 -d- 4 -e- 5 (Load)
     *         |           |
     *         spur        (Load)
     * </pre>
     */
    @Test
    void aChainWithOneCurrentIsOneSectionNamedForItsWeakestRatedLine() {
        String script = Scripts.SOURCE
                + """
                New LineCode.stout normamps=400
                New LineCode.slim normamps=120
                New LineCode.bare
                New Line.a bus1=src bus2=1 linecode=stout
                New Line.spur bus1=1 bus2=end linecode=slim
                New Line.b bus1=1 bus2=2 linecode=slim
                New Line.c bus1=2 bus2=3 linecode=bare
                New Line.d bus1=3 bus2=4 linecode=bare
                New Line.e bus1=4 bus2=5 linecode=bare
                New Line.island bus1=x bus2=y c1=0 c0=0
                New Load.near bus1=3 kv=0.4
                New Load.far bus1=5 kv=0.4
                """;
        try (Feeder feeder = Scripts.open(folder, script)) {
            assertThat(feeder.elements())
                    .containsExactly(
                            new MonitoredElement("line.b", Kind.LINE, 120, true),
                            new MonitoredElement("line.d", Kind.LINE, 400, false));
            assertThat(feeder.unratedLines()).isEqualTo(3);
            assertThat(feeder.notes()).contains("Not connected to any source, and so left out: line.island.");
        }
        try (Feeder feeder = Scripts.open(folder, script, FeederOptions.DEFAULTS.withRatingsA(Map.of("Bare", 90.0)))) {
            assertThat(feeder.elements())
                    .containsExactly(
                            new MonitoredElement("line.c", Kind.LINE, 90, true),
                            new MonitoredElement("line.d", Kind.LINE, 90, true));
            assertThat(feeder.unratedLines()).isZero();
        }
    }

    @Test
    void aTransformersLoadingIsItsMostLoadedPhaseOverItsNameplate() {
        String script = Scripts.SOURCE
                + """
                New Transformer.t buses=[src lv] conns=[delta wye] kvs=[0.4157 0.4157] kvas=[72 72] normhkva=100
                New Load.h phases=1 bus1=lv.2 kv=0.23
                """;
        try (Feeder feeder = Scripts.open(folder, script)) {
            PowerFlowResult out = Engine.OPENDSS.solve(feeder, Engine.everyPort(feeder, -12));
            assertThat(feeder.elements().get(0).ratingA()).isCloseTo(100, within(0.01));
            assertThat(out.loading[0][0]).isCloseTo(12000 / out.volts[0][0] / 100, within(1e-4f));
        }
    }

    @Test
    void theScriptsDemandFollowsItsShapes() {
        String script = Scripts.SOURCE
                + """
                New LoadShape.relative npts=2 minterval=30 mult=[0.5 2]
                New LoadShape.actual npts=2 interval=1 mult=[3 6] qmult=[1 -1] useactual=yes
                New LoadShape.uneven npts=2 interval=0 hour=[1 3] mult=[1 5]
                New Load.a bus1=src kv=0.4 kw=4 pf=0.8 daily=relative
                New Load.b bus1=src kv=0.4 yearly=actual
                New Load.c bus1=src kv=0.4 kw=4 pf=0.8 daily=relative status=fixed
                New Load.d bus1=src kv=0.4 kw=1 daily=uneven
                """;
        try (Feeder feeder = Scripts.open(folder, script)) {
            List<ScriptDemand> demand =
                    feeder.customers().stream().map(Customer::demand).toList();
            assertThat(demand.get(0).shape().intervalS()).isEqualTo(1800);
            assertThat(demand.subList(0, 3)).map(each -> each.kwAt(3)).containsExactly(8.0, 6.0, 4.0);
            assertThat(demand.subList(0, 3)).map(each -> (float) each.kvarAt(3)).containsExactly(6f, -1f, 3f);
            assertThat(demand.get(3).kwAt(119)).isCloseTo(3, within(1e-9));
        }
    }

    @Test
    void whatTheEngineWouldIgnoreInSilenceGetsANote() {
        String script = Scripts.ONE_HOUSEHOLD + "Edit Load.hmoe kw=3\nNew Load.shed bus1=src\nOpen Load.shed 1";
        try (Feeder feeder = Scripts.open(folder, script)) {
            assertThat(feeder.customers()).map(Customer::name).containsExactly("home");
            assertThat(feeder.notes())
                    .contains(
                            "Lines without effect: master.dss:6 edits Load.hmoe, which does not exist.",
                            "Opened by the script, and so no household: load.shed.");
        }
    }

    @Test
    void aLoadsOwnEarthingBecomesPartOfTheNetwork() {
        String script = Scripts.SOURCE + "New Load.h phases=1 bus1=src.1.4 kv=0.23 rneut=0.5";
        try (Feeder feeder = Scripts.open(folder, script)) {
            assertThat((double) Engine.REDUCED.solve(feeder, Engine.everyPort(feeder, 5)).volts[0][0])
                    .isCloseTo(Scripts.voltsBehind(240, 0.5, 5), within(1e-3));
        }
    }

    @Test
    void theScriptsGenerationFollowsTheClockUnlessItIsOff() {
        String script = Scripts.ONE_HOUSEHOLD
                + """
                New LoadShape.day npts=2 interval=12 mult=[0 1]
                New Generator.g phases=1 bus1=home.1.4 kv=0.24 kw=3 pf=1 daily=day
                """;
        try (Feeder feeder = Scripts.open(folder, script)) {
            Injections in = feeder.newInjections(3);
            in.stepS = 12 * 3600;
            in.timeS[1] = in.stepS;
            in.timeS[2] = 2 * in.stepS;
            float[] expected = {240, (float) Scripts.voltsBehind(240, 0.5, -3), 240};
            assertThat(feeder.whyNotReducible()).isEmpty();
            assertThat(feeder.ports().get(0).noLoadV()).isCloseTo(240, within(1e-3));
            assertThat(Engine.OPENDSS.solve(feeder, in).volts[0]).containsExactly(expected, within(2e-3f));
            assertThat(Engine.REDUCED.solve(feeder, in).volts[0]).containsExactly(expected, within(2e-3f));
        }
        try (Feeder feeder = Scripts.open(folder, script, FeederOptions.DEFAULTS.with(Generation.OFF))) {
            assertThat(feeder.generates()).isFalse();
            assertThat(feeder.coupling().keepsGridState()).isFalse();
        }
    }

    @Test
    void theScriptsStorageRunsEmptyFromCallToCallAndStartsFullOnANewPowerFlow() {
        String script = Scripts.ONE_HOUSEHOLD
                + """
                New Storage.s phases=1 bus1=home.1.4 kv=0.24 kwrated=2 kva=2 kwhrated=3 %reserve=0 %idlingkw=0
                ~ %effdischarge=100 dispmode=external state=discharging
                """;
        try (Feeder feeder = Scripts.open(folder, script)) {
            assertThat(feeder.coupling().keepsGridState()).isTrue();
            for (int run = 0; run < 2; run++) {
                try (PowerFlow flow = feeder.openDss()) {
                    Injections in = feeder.newInjections(1);
                    in.stepS = 1800;
                    float[] volts = new float[5];
                    for (int step = 0; step < volts.length; step++, in.timeS[0] += in.stepS) {
                        volts[step] = Engine.solve(feeder, flow, in).volts[0][0];
                    }
                    assertThat((double) volts[2]).isCloseTo(Scripts.voltsBehind(240, 0.5, -2), within(2e-3));
                    assertThat(volts[4]).isCloseTo(240, within(2e-3f));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void aScriptMayUseWindowsEncodingsVariablesAndShortForms(String encoding) throws IOException {
        String script =
                """
                Edit Vsource.Source basekv=0.4157 r1=1e-7 x1=1e-7 r0=1e-7 x0=1e-7 // no New Circuit
                var @at=sourcebus @kw=(3 4 *)
                n object=Load.Müller 1, @at.2, 0.23
                m kw=@kw
                pf=1
                """;
        Path master = Files.write(
                folder.resolve("master.txt"), script.replace("\n", "\r\n").getBytes(Charset.forName(encoding)));
        try (Feeder feeder = FeederLoader.open(master, FeederOptions.DEFAULTS)) {
            assertThat(feeder.customers().get(0).name()).isEqualTo("müller");
            assertThat(feeder.customers().get(0).demand()).isEqualTo(new ScriptDemand(12, 0, null, null));
            assertThat(feeder.ports().get(0).phase()).isEqualTo("2");
            assertThat(feeder.notes()).anyMatch(note -> note.contains("no 'New Circuit'"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"village", "rural", "cigre-lv"})
    void ourFeedersRunInPlainOpenDssAndPlaceEveryBus(String name) throws IOException {
        Path master = Checkout.file("feeders/" + name + "/master.dss");
        try (DssContext engine = new DssContext(folder)) {
            engine.run("redirect \"" + master + "\"");
            assertThat(engine.solve()).isTrue();
            assertThat(Files.readAllLines(master.resolveSibling("coordinates.csv")))
                    .map(line -> line.split(",")[0])
                    .hasSameElementsAs(engine.nodes().stream()
                            .map(node -> node.substring(0, node.indexOf('.')))
                            .toList());
        }
    }
}
