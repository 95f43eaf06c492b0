package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.dss.internal.opendss.FeederOptions.LoadModel;
import org.feedcap.dss.internal.script.CrashGuard;
import org.feedcap.dss.internal.script.ScriptReader;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.network.Phasors;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results that others have worked out for the same networks. */
class PublishedSolutionsTest {
    private static final String IEEE = "feeders/ieee-european-lv/";
    private static final Map<Integer, String> SNAPSHOTS =
            Map.of(1, "1min_Initialization_Off_Peak", 566, "566min_On_Peak", 1440, "1440min_End");

    @Test
    void everyEngineGivesTheIeeeCustomersTheirPublishedVolts() throws IOException {
        try (Feeder feeder = FeederLoader.open(ieeeMaster(), FeederOptions.DEFAULTS)) {
            for (Engine engine : Engine.values()) {
                assertThat(worstErrorV(feeder, engine)).as("%s", engine).isLessThan(0.01);
            }
        }
    }

    @Test
    void theIeeeScriptsOwnVoltageBandMissesThem() throws IOException {
        try (Feeder feeder = FeederLoader.open(ieeeMaster(), FeederOptions.DEFAULTS.with(LoadModel.SCRIPT))) {
            assertThat(worstErrorV(feeder, Engine.OPENDSS)).isBetween(0.3, 0.5);
        }
    }

    @Test
    void withTheBandWidenedEveryIeeeNodeHasItsPublishedVolts() throws IOException {
        try (TemporaryFolder workspace = TemporaryFolder.create("feedcap-feeder");
                DssContext engine = new DssContext(workspace.path())) {
            ScriptReader.compile(ieeeMaster(), engine, workspace, new CrashGuard() {}, null);
            engine.run("batchedit load..* vminpu=0.5 vmaxpu=1.5");
            engine.run("set mode=yearly number=1 tolerance=1e-7");
            for (int minute : SNAPSHOTS.keySet()) {
                engine.setClock(60 * (minute - 1), 60);
                assertThat(engine.solve()).isTrue();
                Map<String, Double> solved = nodeVolts(engine);
                Map<String, Double> published = published(minute);
                assertThat(published).hasSize(2721);
                published.forEach((node, volts) -> assertThat(solved.get(node)).isCloseTo(volts, within(0.01)));
            }
        }
    }

    /** The referee is OpenDSS on the untouched script, whose Loads are wye and delta, of three different models. */
    @Test
    void splittingLoadsIntoPortsChangesNothingOnIeee13(@TempDir Path scratch) {
        Path master = ReferenceData.file("feeders/ieee13/13Bus/IEEE13Nodeckt.dss");
        try (Feeder feeder = FeederLoader.open(master, FeederOptions.DEFAULTS.with(LoadModel.SCRIPT));
                DssContext referee = new DssContext(scratch)) {
            referee.run("redirect \"" + master + "\"");
            referee.run("solve tolerance=1e-8");
            Map<String, Double> expected = nodeVolts(referee);
            PowerFlowResult out = Engine.OPENDSS.solve(feeder, Engine.scriptDemand(feeder, 0));
            List<Port> toEarth = feeder.ports().stream()
                    .filter(port -> !port.phase().contains("-"))
                    .toList();
            assertThat(toEarth).hasSize(12);
            for (Port port : toEarth) {
                assertThat((double) out.volts[port.index()][0])
                        .isCloseTo(expected.get(nodeOf(feeder, port)), within(0.02));
            }
        }
    }

    /**
     * Expected: pandapower 3.5.6, runpp on its own models of these networks at their design loads. Its source is stiff.
     */
    @ParameterizedTest
    @CsvSource({
        "village,  57, 0.954972, 9.939, 0.8805",
        "rural,    14, 0.944461, 4.703, 0.7300",
        "cigre-lv, 15, 0.912269, 28.329, 0.8525"
    })
    void ourFeedersMatchPandapower(
            String name, int households, double lowestPu, double lossesKw, double transformer, @TempDir Path folder) {
        String script = "Redirect \"" + Checkout.file("feeders/" + name + "/master.dss") + "\"\n"
                + "Edit Vsource.source mvasc3=1e6 mvasc1=1e6";
        try (Feeder feeder = Scripts.open(folder, script)) {
            PowerFlowResult out = Engine.OPENDSS.solve(feeder, Engine.scriptDemand(feeder, 0));
            double lowestV = feeder.ports().stream()
                    .mapToDouble(port -> out.volts[port.index()][0])
                    .min()
                    .orElseThrow();
            double loading = 0;
            for (int row = 0; feeder.elements().get(row).kind() == MonitoredElement.Kind.TRANSFORMER; row++) {
                loading = Math.max(loading, out.loading[row][0]);
            }
            assertThat(feeder.customers()).hasSize(households);
            assertThat(feeder.unratedLines()).isZero();
            assertThat(lowestV / (400 / Math.sqrt(3))).isCloseTo(lowestPu, within(1e-4));
            assertThat((double) out.lossesKw[0]).isCloseTo(lossesKw, within(0.02));
            assertThat(loading).isCloseTo(transformer, within(1e-3));
        }
    }

    private static Path ieeeMaster() {
        return ReferenceData.file(IEEE + "LVTestCase/Master.dss");
    }

    private static double worstErrorV(Feeder feeder, Engine engine) throws IOException {
        double worst = 0;
        for (int minute : SNAPSHOTS.keySet()) {
            Map<String, Double> published = published(minute);
            PowerFlowResult out = engine.solve(feeder, Engine.scriptDemand(feeder, minute - 1, minute - 1));
            for (Port port : feeder.ports()) {
                worst = Math.max(worst, Math.abs(out.volts[port.index()][0] - published.get(nodeOf(feeder, port))));
            }
        }
        return worst;
    }

    private static String nodeOf(Feeder feeder, Port port) {
        return feeder.customers().get(port.customer()).bus() + "." + port.phase();
    }

    private static Map<String, Double> nodeVolts(DssContext engine) {
        List<String> nodes = engine.nodes();
        Phasors volts = new Phasors(new double[2 * nodes.size()]);
        engine.nodeVolts(volts.parts());
        Map<String, Double> byNode = new HashMap<>();
        nodes.forEach(node -> byNode.put(node, volts.magnitude(byNode.size())));
        return byNode;
    }

    /** A row is a bus and its base, then node, volts, angle and pu for each phase. */
    private static Map<String, Double> published(int minute) throws IOException {
        Path file = ReferenceData.file(
                IEEE + "published-solutions/OpenDSS/Snapshots/Snapshot_" + SNAPSHOTS.get(minute) + "_Voltages.csv.gz");
        Map<String, Double> byNode = new HashMap<>();
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .forEach(line -> {
                        String[] cells = line.toLowerCase(Locale.ROOT).split(",");
                        for (int at = 2; at < cells.length; at += 4) {
                            byNode.put(cells[0] + "." + cells[at], Double.parseDouble(cells[at + 1]));
                        }
                    });
        }
        return byNode;
    }
}
