package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.feedcap.powerflow.internal.model.BusVoltage;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.powerflow.internal.model.Topology.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a feeder gives for maps. Expected values are worked out by hand. */
class TopologyTest {
    /**
     * <pre>
     * mv --tr-- lv --100 m-- joint --0.2 km-- end (Load) --100 ft-- stub
     *            '---------- 10 m, opened -----'
     * </pre>
     */
    private static final String STREET =
            """
            Set DefaultBaseFrequency=50
            New Circuit.street bus1=mv basekv=10 pu=1.02
            New Transformer.tr buses=[mv lv] kvs=[10 0.4] kvas=[400 400] conns=[delta wye] xhl=4
            New Linecode.cable r1=0.2 x1=0.08 r0=0.8 x0=0.3 c1=0 c0=0 units=km normamps=270
            New Line.first bus1=lv bus2=joint linecode=cable length=100 units=m
            New Line.second bus1=joint bus2=end linecode=cable length=0.2 normamps=140
            New Line.stub bus1=end bus2=stub linecode=cable length=100 units=ft
            New Line.tie bus1=lv bus2=end linecode=cable length=10 units=m
            Open Line.tie 1
            New Load.home bus1=end kv=0.4 kw=3
            """;

    @TempDir
    Path folder;

    @Test
    void linksHaveTheirLengthAndTheElementWhoseLoadingTheyShare() {
        try (Feeder feeder = Scripts.open(folder, STREET)) {
            Topology topology = feeder.topology();

            assertThat(topology.links())
                    .extracting(
                            link -> topology.buses().get(link.from()).name() + "-"
                                    + topology.buses().get(link.to()).name(),
                            link -> Math.round(100 * link.lengthM()),
                            Topology.Link::open,
                            link -> link.monitored() == Topology.NOT_MONITORED
                                    ? ""
                                    : feeder.elements().get(link.monitored()).name())
                    .containsExactly(
                            tuple("mv-lv", 0L, false, "transformer.tr"),
                            tuple("lv-joint", 10_000L, false, "line.second"),
                            tuple("joint-end", 20_000L, false, "line.second"),
                            tuple("end-stub", 3048L, false, ""),
                            tuple("lv-end", 1000L, true, "line.tie"));
            assertThat(topology.lengthsAssumed()).isFalse();
            assertThat(topology.buses())
                    .filteredOn(Topology.Bus::source)
                    .containsExactly(new Topology.Bus("mv", null, true));
        }
    }

    @Test
    void coordinatesComeFromFilesAndCommands() {
        Scripts.write(folder, "Geo/XY.csv", "bus,x,y\nLV, 1, 2\n// moved\njoint\t3 4\nend;5,5;6\nelsewhere,0,0\n");
        String script = STREET + "BusCoords geo\\xy.csv\nSetBusXY bus=joint y=8 x=7\nBusCoords lost.csv";
        try (Feeder feeder = Scripts.open(folder, script)) {
            assertThat(feeder.topology().buses())
                    .extracting(Topology.Bus::at)
                    .containsExactly(null, new Point(1, 2), new Point(7, 8), new Point(5.5, 6), null);
            assertThat(feeder.topology().geographic()).isFalse();
            assertThat(feeder.notes()).anyMatch(note -> note.contains("coordinates") && note.contains("lost.csv"));
        }
    }

    @Test
    void latitudeIsY() {
        Scripts.write(folder, "map.txt", "mv 48.4 10.5");
        try (Feeder feeder = Scripts.open(folder, STREET + "LatLongCoords map.txt")) {
            assertThat(feeder.topology().buses().get(0).at()).isEqualTo(new Point(10.5, 48.4));
            assertThat(feeder.topology().geographic()).isTrue();
        }
    }

    @Test
    void distancesStartAgainAtATransformerAndAvoidOpenLines() {
        try (Feeder feeder = Scripts.open(folder, STREET)) {
            assertThat(feeder.busVoltages(feeder.newInjections(1)))
                    .extracting(
                            BusVoltage::bus,
                            BusVoltage::origin,
                            bus -> Math.round(bus.distanceM()),
                            bus -> Math.round(bus.nominalV()),
                            BusVoltage::servesCustomers)
                    .containsExactly(
                            tuple("mv", "vsource.source", 0L, 5774L, false),
                            tuple("lv", "transformer.tr", 0L, 230L, true),
                            tuple("joint", "transformer.tr", 100L, 230L, true),
                            tuple("end", "transformer.tr", 300L, 230L, true),
                            tuple("stub", "transformer.tr", 330L, 230L, true));
        }
    }

    @Test
    void voltsAreToTheBusesOwnNeutralAndNoneWithoutASolution() {
        try (Feeder feeder = Scripts.open(folder, Scripts.ONE_HOUSEHOLD)) {
            Injections drawn = feeder.newInjections(1);
            drawn.kw[0][0] = 5;
            List<BusVoltage.Phase> household = feeder.busVoltages(drawn).get(1).phases();

            assertThat(household).extracting(BusVoltage.Phase::node).containsExactly(1);
            assertThat(household.get(0).volts()).isCloseTo(Scripts.voltsBehind(240, 0.5, 5), within(0.01));
            drawn.kw[0][0] = 500;
            assertThat(feeder.busVoltages(drawn)).isEmpty();
        }
    }
}
