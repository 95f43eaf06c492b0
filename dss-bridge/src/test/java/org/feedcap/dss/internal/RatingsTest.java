package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each winding and conductor is held against its own rating. Currents are by hand: the Load's power over its volts. */
class RatingsTest {
    private static final FeederOptions ESTIMATE =
            FeederOptions.DEFAULTS.with(new FeederOptions.Fallbacks(null, false, true));

    private static final String WIRES = Scripts.SOURCE
            + """
            New WireData.thick rac=0.32 runits=km gmrac=4.2 gmrunits=mm radius=5.5 radunits=mm normamps=200
            New WireData.thin rac=1.2 runits=km gmrac=2.1 gmrunits=mm radius=2.8 radunits=mm normamps=80
            New WireData.mid rac=0.64 runits=km gmrac=3 gmrunits=mm radius=4 radunits=mm normamps=150
            New WireData.bare rac=0.000868 runits=m gmrac=3 gmrunits=mm radius=4 radunits=mm
            New LineSpacing.pair nconds=2 nphases=2 x=[0 0.03] h=[8 8] units=m
            New LineGeometry.g nconds=2 nphases=1 reduce=no cond=1 wire=thick x=0 h=8 units=m cond=2 wire=thin x=0.03 h=8
            New Load.home phases=1 bus1=home.1.4 kv=0.23
            """;

    @TempDir
    Path folder;

    /** 25 kVA at 240 V is 104.2 A in each half, however the script splits the nameplate. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "buses=[sourcebus.1 lv.1.0 lv.0.2] kvs=[7.2 0.12 0.12] kvas=[25 25 25]",
                "buses=[sourcebus.1 lv.1.0 lv.0.2] kvs=[7.2 0.12 0.12] kvas=[25 12.5 12.5]",
                "wdg=1 bus=lv.1.0 kv=0.12 kva=25 wdg=2 bus=lv.0.2 kv=0.12 kva=25 wdg=3 bus=sourcebus.1.2"
                        + " kv=12.47 kva=25"
            })
    void eachHalfOfACentreTapCarriesTheSecondarysRatedCurrent(String windings) {
        String script = "New Circuit.t basekv=12.47\nNew Transformer.t phases=1 windings=3 xhl=2.04 xht=2.04 xlt=1.36 "
                + windings + "\nNew Load.home phases=1 bus1=lv.1 kv=0.12";

        assertRating(script, FeederOptions.DEFAULTS, 0, 25_000 / 240.0);
    }

    /** The coil across the Load carries two thirds of its current, and is rated for 25 kVA at 240 V. */
    @ParameterizedTest
    @ValueSource(strings = {"bus=sourcebus conn=delta", "bus=sourcebus.1.2.3.4 conn=wye"})
    void aDeltaWindingsLoadingIsThatOfItsMostLoadedCoil(String primary) {
        String script = "New Circuit.t basekv=12.47\nNew Transformer.t kvs=[12.47 0.24] kvas=[75 75] wdg=1 " + primary
                + " wdg=2 bus=lv conn=delta\nNew Load.home phases=1 bus1=lv.3.1 kv=0.24";

        assertRating(script, FeederOptions.DEFAULTS, 0, 1.5 * 25_000 / 240);
    }

    @Test
    void twoSecondariesAtDifferentBusesKeepTheirOwnNameplates() {
        String script =
                """
                New Circuit.t basekv=12.47
                New Transformer.t phases=1 windings=3 buses=[sourcebus.1 a.1 b.1] kvs=[7.2 0.24 0.24] kvas=[50 40 40]
                New Load.home phases=1 bus1=a.1 kv=0.24
                """;

        assertRating(script, FeederOptions.DEFAULTS, 0, 40_000 / 240.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"geometry=g", "spacing=pair wires=[thick thin]", "geometry=g normamps=180"})
    void aNeutralHasTheRatingOfItsOwnWire(String conductors) {
        String line = "New Line.l bus1=src.1.0 bus2=home.1.4 " + conductors + " length=30 units=m";

        assertRating(WIRES + line, FeederOptions.DEFAULTS, 0, 80);
    }

    @Test
    void aThinNeutralIsNotHiddenBehindAThinnerPhaseInTheSameRow() {
        String script = WIRES
                + """
                New Line.feed bus1=src.1.0 bus2=a.1.4 spacing=pair wires=[thick thick] length=10 units=m
                New Line.first bus1=a.1.4 bus2=b.1.4 spacing=pair wires=[mid mid] length=10 units=m
                New Line.second bus1=b.1.4 bus2=home.1.4 geometry=g length=10 units=m
                """;

        assertRating(script, FeederOptions.DEFAULTS, 1, 150);
        assertRating(script, FeederOptions.DEFAULTS, 2, 80);
    }

    /** The resistances of IEC 60228 and the ratings of NAYY in the ground, from 35 to 300 mm². */
    @ParameterizedTest
    @CsvSource({"0.868,123", "0.641,144", "0.32,215", "0.253,245", "0.206,275", "0.164,313", "0.125,364", "0.1,419"})
    void anEstimateIsThatOfTheUsualCable(double ohmsPerKm, double ratingA) {
        String script = Scripts.SOURCE + "New LineCode.c r1=" + ohmsPerKm + " r0=" + 4 * ohmsPerKm + " units=km\n"
                + "New Line.l bus1=src bus2=home linecode=c length=100 units=ft\nNew Load.home bus1=home kv=0.4";
        try (Feeder feeder = Scripts.open(folder, script, ESTIMATE)) {
            assertThat(feeder.elements().get(0).ratingA()).isCloseTo(ratingA, withinPercentage(1.1));
            assertThat(feeder.elements().get(0).rated()).isTrue();
            assertThat(feeder.unratedLines()).isZero();
            assertThat(feeder.estimatedLines()).isOne();
            assertThat(feeder.notes()).anyMatch(note -> note.contains("estimated") && note.contains("line.l"));
        }
    }

    /** Resistance, reactance and rating of 24-AL1/4, 48-AL1/8, 94-AL1/15 and 243-AL1/39, as pandapower lists them. */
    @ParameterizedTest
    @CsvSource({"1.2012,0.335,140", "0.5939,0.372,210", "0.306,0.35,350", "0.1188,0.32,645"})
    void aLineWithTheReactanceOfBareWiresGetsTheirRating(double ohmsPerKm, double reactance, double ratingA) {
        String script = Scripts.SOURCE + "New Line.l bus1=src bus2=home length=0.1 r0=2 x0=1.4 r1=" + ohmsPerKm + " x1="
                + reactance + " units=km\nNew Load.home bus1=home kv=0.4";
        try (Feeder feeder = Scripts.open(folder, script, ESTIMATE)) {
            assertThat(feeder.elements().get(0).ratingA()).isCloseTo(ratingA, withinPercentage(7));
        }
    }

    /** The neutral has 0.868 ohm/km, that of 35 mm², and the matrix has 0.05 ohm/km of earth in every entry. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "spacing=pair wires=[thick bare] length=30 units=m",
                "phases=2 rmatrix=[0.37 | 0.05 0.918] xmatrix=[0.7 | 0.6 0.7] length=0.03 units=km",
                "phases=2 length=30 units=m\n~ rmatrix=[3.7e-4 | 5e-5 9.18e-4] xmatrix=[7e-4 | 6e-4 7e-4]"
            })
    void aThinNeutralGetsAnEstimateOfItsOwn(String conductors) {
        assertRating(WIRES + "New Line.l bus1=src.1.0 bus2=home.1.4 " + conductors, ESTIMATE, 0, 122);
    }

    @Test
    void nothingIsEstimatedThatIsRatedOrHasNoResistancePerLength() {
        String script = Scripts.SOURCE
                + """
                New LineCode.c r1=0.32 r0=1.28 units=km
                New Line.stated bus1=src bus2=a r1=0.32 r0=1.28 length=0.1 units=km normamps=400
                New Line.supplied bus1=src bus2=b linecode=c length=0.1
                New Line.switch bus1=src bus2=c switch=yes units=km
                New Line.no_unit bus1=src bus2=d r1=0.32 r0=0.32 length=1
                New Line.no_resistance bus1=src bus2=e length=0.1 units=km
                New Line.link bus1=src bus2=f r1=0.001 r0=0.001 length=0.1 units=km
                """
                + "abcdef".replaceAll(".", "New Load.$0 bus1=$0 kv=0.4\n");
        try (Feeder feeder = Scripts.open(folder, script, ESTIMATE.withRatingsA(Map.of("c", 90.0)))) {
            assertThat(feeder.elements())
                    .filteredOn(MonitoredElement::rated)
                    .map(MonitoredElement::ratingA)
                    .containsExactly(400.0, 90.0);
            assertThat(feeder.estimatedLines()).isZero();
            assertThat(feeder.unratedLines()).isEqualTo(3);
        }
    }

    private void assertRating(String script, FeederOptions options, int element, double ratingA) {
        try (Feeder feeder = Scripts.open(folder, script, options)) {
            for (Engine engine : Engine.values()) {
                PowerFlowResult out = engine.solve(feeder, Engine.everyPort(feeder, 20));
                assertThat((double) out.loading[element][0])
                        .as(engine.name())
                        .isCloseTo(20_000 / out.volts[0][0] / ratingA, within(1e-3));
            }
        }
    }
}
