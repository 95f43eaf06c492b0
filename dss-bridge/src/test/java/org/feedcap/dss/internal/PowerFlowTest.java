package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.vector.Kernels;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every engine promises. Expected values are worked out by hand. */
class PowerFlowTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void oneHouseholdFollowsOhmsLaw(Engine engine) {
        try (Feeder feeder = Scripts.open(folder, Scripts.ONE_HOUSEHOLD)) {
            for (float kw : new float[] {-12, 0, 9}) {
                PowerFlowResult out = engine.solve(feeder, Engine.everyPort(feeder, kw));
                double volts = Scripts.voltsBehind(240, 0.5, kw);
                double amps = Math.abs(1000 * kw / volts);
                assertThat((double) out.volts[0][0]).isCloseTo(volts, within(1e-3));
                assertThat((double) out.loading[0][0]).isCloseTo(amps / 100, within(1e-5));
                assertThat((double) out.lossesKw[0]).isCloseTo(amps * amps * 0.5 / 1000, within(1e-4));
            }
        }
    }

    /** With one of three equal wires loaded, the drop d on that phase gives sequences of d/3 and 240 - d/3. */
    @ParameterizedTest
    @EnumSource
    void unbalanceIsNegativeOverPositiveSequenceInEitherRotation(Engine engine) {
        for (String nodes : new String[] {"1.2.3", "1.3.2"}) {
            String script = Scripts.SOURCE + "New Line.l bus1=src bus2=b." + nodes
                    + " r1=0.4 r0=0.4 x1=0 x0=0 c1=0 c0=0\nNew Load.h bus1=b.1 phases=1 kv=0.23";
            try (Feeder feeder = Scripts.open(folder, script)) {
                double drop = 240 - Scripts.voltsBehind(240, 0.4, 10);
                assertThat(feeder.threePhaseBuses()).containsExactly("b");
                assertThat((double) engine.solve(feeder, Engine.everyPort(feeder, 10)).unbalance[0][0])
                        .isCloseTo(drop / (720 - drop), within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aColumnMaySetTheSourceWithoutAffectingTheNextCall(Engine engine) {
        try (Feeder feeder = Scripts.open(folder, Scripts.ONE_HOUSEHOLD, FeederOptions.DEFAULTS.withSourcePu(1.025));
                PowerFlow flow = engine.on(feeder)) {
            Injections in = Engine.everyPort(feeder, 0, 5);
            in.sourcePu = new float[] {1.05f, 0.95f};
            assertThat(Engine.solve(feeder, flow, in).volts[0])
                    .containsExactly(new float[] {252, (float) Scripts.voltsBehind(228, 0.5, 5)}, within(1e-3f));
            in.sourcePu = null;
            assertThat(Engine.solve(feeder, flow, in).volts[0][0]).isCloseTo(246, within(1e-3f));
            assertThat(feeder.ports().get(0).noLoadV()).isCloseTo(246, within(1e-3));
        }
    }

    /** Behind 0.5 ohm, 240 V can deliver 28.8 kW at most. */
    @ParameterizedTest
    @EnumSource
    void aColumnWithoutASolutionIsFlaggedAndSparesItsNeighbours(Engine engine) {
        try (Feeder feeder = Scripts.open(folder, Scripts.ONE_HOUSEHOLD)) {
            PowerFlowResult out = engine.solve(feeder, Engine.everyPort(feeder, 5, 29.5f, 5, Float.NaN, 5, 1e30f, 27));
            assertThat(out.converged).containsExactly(true, false, true, false, true, false, true);
            assertThat(out.volts[0][1]).isNaN();
            assertThat(out.loading[0][1]).isNaN();
            for (int column = 0; column < 6; column += 2) {
                assertThat((double) out.volts[0][column]).isCloseTo(Scripts.voltsBehind(240, 0.5, 5), within(1e-3));
            }
            assertThat((double) out.volts[0][6]).isCloseTo(Scripts.voltsBehind(240, 0.5, 27), within(2e-3));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCallGivesIdenticalResultsOnAnyInstanceAndThreadWhateverCameBefore(Engine engine) {
        try (Feeder feeder = FeederLoader.open(Checkout.file("feeders/rural/master.dss"), FeederOptions.DEFAULTS);
                PowerFlow used = engine.on(feeder)) {
            Injections in = Engine.heavyExport(feeder, 12, 70);
            PowerFlowResult fresh = CompletableFuture.supplyAsync(() -> engine.solve(feeder, in))
                    .join();
            Engine.solve(feeder, used, Engine.everyPort(feeder, 3, 1e4f, -2));
            assertThat(fresh.converged).containsOnly(true);
            for (PowerFlowResult again : List.of(Engine.solve(feeder, used, in), engine.solve(feeder, in))) {
                assertThat(again.volts).isDeepEqualTo(fresh.volts);
                assertThat(again.loading).isDeepEqualTo(fresh.loading);
                assertThat(again.unbalance).isDeepEqualTo(fresh.unbalance);
                assertThat(again.lossesKw).isEqualTo(fresh.lossesKw);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void columnsBeyondTheCountAreLeftAlone(Engine engine) {
        try (Feeder feeder = Scripts.open(folder, Scripts.ONE_HOUSEHOLD);
                PowerFlow flow = engine.on(feeder)) {
            PowerFlowResult out = feeder.newReadings(3);
            flow.solve(Engine.everyPort(feeder, 0, 0, 0), 2, out);
            assertThat(out.volts[0]).containsExactly(new float[] {240, 240, 0}, within(1e-3f));
        }
    }

    @Test
    void aSystemPropertySwitchesTheVectorApiOff() {
        System.setProperty("feedcap.vector", "false");
        try (Feeder feeder = Scripts.open(folder, Scripts.ONE_HOUSEHOLD)) {
            assertThat(Kernels.vectorised()).isFalse();
            assertThat((double) Engine.REDUCED.solve(feeder, Engine.everyPort(feeder, 1, 4)).volts[0][1])
                    .isCloseTo(Scripts.voltsBehind(240, 0.5, 4), within(1e-3));
        } finally {
            System.clearProperty("feedcap.vector");
        }
    }
}
