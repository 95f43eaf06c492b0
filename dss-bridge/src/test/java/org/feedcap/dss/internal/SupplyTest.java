package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Which customers have a supply, and at which nominal voltage and frequency. The values are the scripts' nameplates.
 */
class SupplyTest {
    private static final FeederOptions DROP =
            FeederOptions.DEFAULTS.with(new FeederOptions.Fallbacks(null, true, false));

    private static final String POLE =
            """
            New Circuit.road basekv=12.47 bus1=mv
            New Transformer.pole phases=1 windings=3 buses=[mv.1 lv.1.0 lv.0.2] kvs=[7.2 0.12 0.12] kvas=[50 50 50]
            New Load.leg bus1=lv.1 phases=1 kv=0.12
            New Load.across bus1=lv.1.2 phases=1 kv=0.24
            """;

    @TempDir
    Path folder;

    @Test
    void customersAndPlantsWithoutVoltageAreDroppedAndListed() {
        String script = Scripts.ONE_HOUSEHOLD
                + """
                New Load.typo phases=1 bus1=hme.1 kv=0.23
                New Line.tie bus1=src bus2=far r1=0.1 x1=0.1
                Open Line.tie 1
                New Load.cut bus1=far kv=0.4
                New PVSystem.roof bus1=far kv=0.4 pmpp=5 kva=5
                New Transformer.unfed buses=[nowhere lv] conns=[wye wye] kvs=[10 0.4]
                New Load.dark bus1=lv kv=0.4
                """;
        assertThatThrownBy(() -> Scripts.open(folder, script))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("feeder.unsupplied");

        try (Feeder feeder = Scripts.open(folder, script, DROP)) {
            assertThat(feeder.customers()).map(Customer::name).containsExactly("home");
            assertThat(feeder.unsupplied()).containsExactly("load.typo", "load.cut", "pvsystem.roof", "load.dark");
            assertThat(feeder.notes()).anyMatch(note -> note.contains("load.typo, load.cut, pvsystem.roof, load.dark"));
            assertThat(feeder.ownPvKwp()).isZero();
            for (Engine engine : Engine.values()) {
                assertThat((double) engine.solve(feeder, Engine.everyPort(feeder, 4.6f)).volts[0][0])
                        .isCloseTo(Scripts.voltsBehind(240, 0.5, 4.6), within(0.01));
            }
        }
    }

    @Test
    void aFeederWithNoSuppliedCustomerIsRefusedAllTheSame() {
        String script = Scripts.ONE_HOUSEHOLD + "Open Line.service 1";

        assertThatThrownBy(() -> Scripts.open(folder, script, DROP))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Customer 'home' has no voltage");
    }

    @Test
    void aGivenNominalVoltageIsNotForcedOnAnotherLevel() {
        String script =
                """
                Set DefaultBaseFrequency=60
                New Circuit.road basekv=12.47 bus1=mv
                New Transformer.pole phases=1 buses=[mv.1 lv.1] kvs=[7.2 0.24]
                New Load.home bus1=lv.1 phases=1 kv=0.24
                New Transformer.pad buses=[mv shop] conns=[wye wye] kvs=[12.47 0.48]
                New Load.shop bus1=shop kv=0.48
                """;

        assertThat(nominalV(script, 240)).containsExactly(240.0, 277.0);
        assertThat(nominalV(script, 277)).containsExactly(240.0, 277.0);
        assertThat(nominalV(script, 230)).containsExactly(230.0, 277.0);
    }

    @Test
    void levelsThatLieCloseTogetherAreToldApart() {
        String script = POLE
                + """
                New Transformer.town buses=[mv town] conns=[delta wye] kvs=[12.47 0.22]
                New Load.flat bus1=town.1 phases=1 kv=0.127
                """;

        assertThat(nominalV(script, 127)).containsExactly(120.0, 240.0, 127.0);
        assertThat(nominalV(script, 120)).containsExactly(120.0, 240.0, 127.0);
    }

    @Test
    void aHighLegServiceHas120And208And240Volts() {
        String script = POLE
                + """
                New Transformer.teaser phases=1 buses=[mv.2 lv.2.3] kvs=[7.2 0.24]
                New Load.down bus1=lv.3.1 phases=1 kv=0.24
                New Load.high bus1=lv.3 phases=1 kv=0.208
                New Load.motor bus1=lv.3.1.2 conn=delta kv=0.24
                """;

        assertThat(nominalV(script, 120)).containsExactly(120.0, 240.0, 240.0, 208.0, 240.0);
    }

    @ParameterizedTest
    @CsvSource({
        "60, phases=1 bus1=src.1 kv=0.24, 0.4157, 60, 240",
        "60, kv=0.38 bus1=src, 0.38, 60, 220",
        "50, kv=0.23 bus1=src conn=delta, 0.23, 50, 230",
        "50, kv=0.2 bus1=src conn=delta, 0.21, 50, 200",
        "50, kv=0.208 bus1=src, 0.208, 60, 120"
    })
    void theSiteDecidesTheFrequencyUnlessTheVoltagesRuleItOut(
            double siteHz, String load, double sourceKv, double hz, double nominalV) {
        String script = "New Circuit.c bus1=src basekv=" + sourceKv + "\nNew Load.home " + load;
        FeederOptions options = FeederOptions.DEFAULTS.with(new FeederOptions.Fallbacks(siteHz, false, false));
        try (Feeder feeder = Scripts.open(folder, script, options)) {
            assertThat(feeder.frequencyHz()).isEqualTo(hz);
            assertThat(feeder.customers().get(0).nominalV()).isEqualTo(nominalV);
        }
        try (Feeder feeder = Scripts.open(folder, "Set DefaultBaseFrequency=25\n" + script, options)) {
            assertThat(feeder.frequencyHz()).isEqualTo(25);
        }
    }

    private List<Double> nominalV(String script, double givenV) {
        try (Feeder feeder = Scripts.open(folder, script, FeederOptions.DEFAULTS.withNominalV(givenV))) {
            return feeder.customers().stream().map(Customer::nominalV).toList();
        }
    }
}
