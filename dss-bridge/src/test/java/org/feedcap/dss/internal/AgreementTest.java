package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.dss.internal.opendss.FeederOptions.Generation;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reduced engine, with either kernel, against OpenDSS: 1e-5 pu in voltage and 0.1 % of rating in loading. */
class AgreementTest {
    private static final String STATION =
            """
            Set DefaultBaseFrequency=50
            New Circuit.test bus1=mv basekv=20 pu=1.02 mvasc3=100 mvasc1=80
            New LineCode.four nphases=4 r1=0.21 x1=0.08 r0=0.4 x0=2.8 c1=800 c0=500 units=km normamps=275
            New LineCode.three nphases=3 r1=0.32 x1=0.08 r0=1.2 x0=0.3 c1=0 c0=0 units=km normamps=200
            """;

    private static final String EARTHED_STATION = STATION
            + """
            New Transformer.t buses=[mv b0.1.2.3.4] conns=[delta wye] kvs=[20 0.4] kvas=[250 250] xhl=4 %noloadloss=0.2
            New Reactor.earth phases=1 bus1=b0.4 r=2 x=0
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "ieee-european-lv/LVTestCase/Master.dss, 10",
        "enwl-4wire/ENWLNW1F1/Master.dss, 10",
        "enwl-4wire/ENWLNW9F6/Master.dss, 20",
        "enwl-4wire/ENWL_NW2_F5/Master.dss, 15",
        "team-nando/LVcircuit/LVcircuit-master.txt, 15",
        "team-nando/LV28/Master.txt, 6",
        "team-nando/Network-CRE21/Master.txt, 4",
        "smart-ds/substations/p1uhs21_1247/p1uhs21_1247--p1udt5257/Master.dss, 20"
    })
    void onRealFeeders(String master, double kwPerHousehold) {
        Path file = ReferenceData.file("feeders/" + master);
        try (Feeder feeder = FeederLoader.open(file, FeederOptions.DEFAULTS.with(Generation.OFF))) {
            assertAgreement(feeder, Engine.heavyExport(feeder, kwPerHousehold, 5));
        }
    }

    @ParameterizedTest
    @CsvSource({"village, 10", "rural, 15", "cigre-lv, 40"})
    void onOurOwnFeeders(String name, double kwPerHousehold) {
        try (Feeder feeder =
                FeederLoader.open(Checkout.file("feeders/" + name + "/master.dss"), FeederOptions.DEFAULTS)) {
            assertAgreement(feeder, Engine.heavyExport(feeder, kwPerHousehold, 70));
        }
    }

    /** Random trees with loops added, lines from a millimetre to 80 m, and customers of every connection. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void onMeshedGrids(int seed) {
        Random random = new Random(seed);
        StringBuilder script = new StringBuilder(EARTHED_STATION);
        List<String> connections = List.of(
                ".1.4 phases=1", ".2.4 phases=1", ".3.0 phases=1", ".1.2.3.4", ".1.2.3 conn=delta", ".2.3 phases=1");
        int buses = 40;
        for (int line = 1; line < buses + 2 * seed; line++) {
            int to = line < buses ? line : random.nextInt(1, buses);
            int from = line < buses ? random.nextInt(Math.max(0, to - 4), to) : random.nextInt(to);
            double metres = random.nextInt(5) == 0 ? 0.001 : random.nextDouble(5, 80);
            script.append(String.format(
                    Locale.ROOT,
                    "New Line.l%d bus1=b%d.1.2.3.4 bus2=b%d.1.2.3.4 linecode=four length=%f units=m%n",
                    line,
                    from,
                    to,
                    metres));
            if (random.nextInt(3) > 0) {
                String connection = connections.get(random.nextInt(connections.size()));
                script.append("New Load.h" + line + " kv=0.4 bus1=b" + to + connection + "\n");
            }
        }
        script.append("New Reactor.rod phases=1 bus1=b39.4 r=0.5 x=0\nNew Capacitor.c bus1=b20 kv=0.4 kvar=20\n");
        try (Feeder feeder = Scripts.open(folder, script.toString())) {
            assertAgreement(feeder, Engine.heavyExport(feeder, 6, 6));
        }
    }

    /** Nothing ties such a network to earth, so its impedance to earth is about a million times that of its lines. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 300})
    void behindADeltaWinding(int nanofaradsPerKm) {
        String script = STATION
                + """
                Edit LineCode.three c1=NF c0=NF
                New Transformer.t buses=[mv b0] conns=[delta delta] kvs=[20 0.23] kvas=[100 100] xhl=4
                New Line.a bus1=b0 bus2=b1 linecode=three length=0.1
                New Line.b bus1=b1 bus2=b2 linecode=three length=0.1
                New Load.h0 bus1=b0.3.1 phases=1 kv=0.23
                New Load.h1 bus1=b1.1.2 phases=1 kv=0.23
                New Load.h2 bus1=b2 conn=delta kv=0.23
                """
                        .replace("NF", Integer.toString(nanofaradsPerKm));
        try (Feeder feeder = Scripts.open(folder, script)) {
            assertThat(feeder.customers()).allMatch(customer -> customer.nominalV() == 230);
            assertAgreement(feeder, Engine.heavyExport(feeder, 20, 6));
        }
    }

    /** The regulators leave 10 % more between two of the phases, and nothing is earthed but through the cables. */
    @Test
    void behindOpenDeltaRegulatorsAtTheirLastTaps() {
        StringBuilder script = new StringBuilder(
                """
                New Circuit.c basekv=69 mvasc3=2000 mvasc1=2000
                New Transformer.t buses=[sourcebus s] conns=[delta delta] kvs=[69 4.8] kvas=[2500 2500] xhl=8
                New Transformer.a phases=1 buses=[s.1.2 b0.1.2] conns=[delta delta] kvs=[4.8 4.8] kvas=[2000 2000] xhl=1
                ~ taps=[1 1.105]
                New Transformer.c like=a buses=[s.3.2 b0.3.2] taps=[1 1.0875]
                New Line.common phases=1 bus1=s.2 bus2=b0.2 r1=1e-3 r0=1e-3 x1=0 x0=0 c1=0 c0=0
                New LineCode.cable r1=0.3 x1=0.2 r0=0.7 x0=0.4 c1=50 c0=50 units=km normamps=200
                """);
        for (int bus = 1; bus <= 12; bus++) {
            script.append("New Line.l%d bus1=b%d bus2=b%d linecode=cable length=0.2%n".formatted(bus, bus / 2, bus))
                    .append("New Load.h%d bus1=b%d.%d.%d phases=1 conn=delta kv=4.8%n"
                            .formatted(bus, bus, 1 + bus % 3, 1 + (bus + 1) % 3));
        }
        try (Feeder feeder = Scripts.open(folder, script.toString())) {
            assertThat(feeder.customers()).allMatch(customer -> customer.nominalV() == 4800);
            assertAgreement(feeder, Engine.heavyExport(feeder, 150, 300));
        }
    }

    @Test
    void withTwoSourcesThatDifferUntilAColumnSetsThemBoth() {
        String script = EARTHED_STATION
                + """
                New Vsource.far bus1=mv2 basekv=20 pu=1.0 angle=1 mvasc3=50 mvasc1=40
                New Transformer.u buses=[mv2 b2.1.2.3.4] conns=[delta wye] kvs=[20 0.4] kvas=[160 160] xhl=4
                New Line.a bus1=b0.1.2.3.4 bus2=b1.1.2.3.4 linecode=four length=0.2
                New Line.b bus1=b1.1.2.3.4 bus2=b2.1.2.3.4 linecode=four length=0.3
                New Load.h bus1=b1.1.2.3.4 kv=0.4
                """;
        try (Feeder feeder = Scripts.open(folder, script)) {
            Injections in = Engine.heavyExport(feeder, 150, 3);
            assertAgreement(feeder, in);
            in.sourcePu = new float[] {1.06f, 0.95f, 1};
            assertAgreement(feeder, in);
        }
    }

    @Test
    void ieee13KeepsStateAndHasNoSingleReduction() {
        Path master = ReferenceData.file("feeders/ieee13/13Bus/IEEE13Nodeckt.dss");
        try (Feeder feeder = FeederLoader.open(master, FeederOptions.DEFAULTS)) {
            assertThat(feeder.whyNotReducible()).isEmpty();
            assertThat(feeder.coupling().keepsGridState()).isTrue();
            assertThatThrownBy(feeder::reducedNetwork).hasMessageContaining("its controls move it");
            assertThat(Engine.OPENDSS.solve(feeder, Engine.scriptDemand(feeder, 0)).converged)
                    .containsOnly(true);
        }
    }

    private static void assertAgreement(Feeder feeder, Injections in) {
        PowerFlowResult expected = Engine.OPENDSS.solve(feeder, in);
        assertThat(expected.converged).containsOnly(true);
        assertThat(Engine.largest(expected.loading, 0))
                .as("the export is heavy")
                .isGreaterThan(0.3);
        for (Engine engine : List.of(Engine.REDUCED, Engine.REDUCED_IN_PLAIN_LOOPS)) {
            PowerFlowResult actual = engine.solve(feeder, in);
            assertThat(actual.converged).containsOnly(true);
            for (Port port : feeder.ports()) {
                double nominalV = feeder.customers().get(port.customer()).nominalV();
                assertThat(actual.volts[port.index()])
                        .containsExactly(expected.volts[port.index()], within((float) (1e-5 * nominalV)));
            }
            assertRows(actual.loading, expected.loading, 1e-3f);
            assertRows(actual.unbalance, expected.unbalance, 1e-5f);
            for (int column = 0; column < expected.lossesKw.length; column++) {
                float lossesKw = expected.lossesKw[column];
                assertThat(actual.lossesKw[column]).isCloseTo(lossesKw, within(1e-3f * (1 + lossesKw)));
            }
        }
    }

    private static void assertRows(float[][] actual, float[][] expected, float tolerance) {
        for (int row = 0; row < expected.length; row++) {
            assertThat(actual[row]).as("row %d", row).containsExactly(expected[row], within(tolerance));
        }
    }
}
