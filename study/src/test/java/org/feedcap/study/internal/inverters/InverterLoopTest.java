package org.feedcap.study.internal.inverters;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.feedcap.controllers.internal.inverter.Curve;
import org.feedcap.controllers.internal.inverter.Inverter;
import org.feedcap.controllers.internal.inverter.Preset;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.powerflow.internal.control.OuterLoopSolver;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.grid.InverterSetpoints;
import org.feedcap.simulation.internal.inverters.InverterLoop;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search must settle far beyond any rating and with any curve, and then every inverter must be on its curves. */
class InverterLoopTest {
    private static final int STEPS = 64;

    private static Inverter inverter(String name, double kva) {
        Curve cliff = Curve.of(1.098, 1, 1.1, 0);
        Curve steep = Curve.of(0.998, 0.5, 1, 0, 1.05, 0, 1.052, -0.5);
        return switch (name) {
            case "steep-watt" -> new Inverter(kva, Curve.NONE, cliff, Curve.NONE);
            case "steep-var" -> new Inverter(kva, steep, Curve.NONE, Curve.NONE);
            case "steep-both" -> new Inverter(kva, steep, cliff, Curve.NONE);
            case "cosphi-watt" -> new Inverter(kva, Curve.NONE, Curve.of(1.06, 1, 1.1, 0), Curve.of(0.2, 1, 1, 0.8));
            default -> Preset.valueOf(name).inverter(kva, kva, 230);
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"VDE4105_QU", "IEEE1547_B", "AS4777_A", "steep-watt", "steep-var", "steep-both", "cosphi-watt"})
    @Tag("slow")
    void settlesOnTheIeeeFeeder(String curves) {
        Path master = ReferenceData.file("feeders/ieee-european-lv/LVTestCase/Master.dss");
        try (Feeder feeder = FeederLoader.open(master, FeederOptions.DEFAULTS.withSourcePu(1))) {
            for (double kva : new double[] {10, 25, 50}) {
                assertSettles(feeder, curves, kva);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"VDE4105_QU", "IEEE1547_B", "AS4777_A", "steep-watt", "steep-var", "steep-both", "cosphi-watt"})
    void settlesWithAShiftingNeutral(String curves, @TempDir Path folder) {
        Studies.writeStreet(folder, 24, 25, 400, 200);
        try (Feeder feeder =
                FeederLoader.open(folder.resolve("street.dss"), FeederOptions.DEFAULTS.withSourcePu(1.02))) {
            for (double kva : new double[] {10, 25, 50}) {
                assertSettles(feeder, curves, kva);
            }
        }
    }

    /** Alone, an inverter has all the response that the probe finds, which no neighbour cancels. */
    @Test
    void settlesAloneOnALongLine(@TempDir Path folder) {
        Studies.writeStreet(folder, 1, 600, 400, 200);
        try (Feeder feeder =
                FeederLoader.open(folder.resolve("street.dss"), FeederOptions.DEFAULTS.withSourcePu(1.04))) {
            for (String curves : List.of("VDE4105_QU", "IEEE1547_B", "steep-watt", "steep-var", "steep-both")) {
                assertSettles(feeder, curves, 10);
                assertSettles(feeder, curves, 25);
            }
        }
    }

    private static void assertSettles(Feeder feeder, String curves, double kva) {
        Random random = new Random(5);
        Injections in = feeder.newInjections(STEPS);
        List<Connection> connections = new ArrayList<>();
        double[] unused = {};
        for (Customer customer : feeder.customers()) {
            InverterSetpoints setpoints = new InverterSetpoints(inverter(curves, kva), STEPS);
            for (int t = 0; t < STEPS; t++) {
                setpoints.outputKw[t] = kva * (t + 1) / STEPS * random.nextDouble(0.8, 1);
                setpoints.spareKw[t] = setpoints.outputKw[t] * (random.nextInt(5) == 0 ? 0.9 : 1);
                in.kw[customer.ports().get(0).index()][t] = (float) (random.nextDouble(2) - setpoints.outputKw[t]);
            }
            connections.add(new Connection(
                    customer, Connection.ALL_PORTS, unused, unused, unused, unused, 0, setpoints, List.of()));
        }
        PowerFlowResult out = feeder.newReadings(STEPS);

        try (OuterLoopSolver solver = new OuterLoopSolver(feeder, feeder.reduced(), GridCoupling.WITHIN_STEP)) {
            solver.solve(InverterLoop.of(connections).stream().toList(), in, STEPS, column -> column, true, out);
        }
        double highestLoading = 0;
        for (int t = 0; t < STEPS; t++) {
            if (!out.converged[t]) {
                // The power rises from step to step, up to where the cable itself can carry no more.
                assertThat(kva).isEqualTo(50);
                assertThat(highestLoading).as("before step %d fails", t).isGreaterThan(3.5);
                continue;
            }
            for (float[] loading : out.loading) {
                highestLoading = Math.max(highestLoading, loading[t]);
            }
            for (Connection connection : connections) {
                assertOnItsCurves(
                        connection.setpoints(),
                        t,
                        out.volts[connection.customer().ports().get(0).index()][t] / 230.0);
            }
        }
    }

    private static void assertOnItsCurves(InverterSetpoints setpoints, int t, double voltagePu) {
        Inverter inverter = setpoints.inverter;
        DoubleSummaryStatistics kw = new DoubleSummaryStatistics();
        DoubleSummaryStatistics kvar = new DoubleSummaryStatistics();
        for (double nearPu : new double[] {voltagePu - 3e-5, voltagePu, voltagePu + 3e-5}) {
            kw.accept(inverter.givenUpKw(nearPu, setpoints.outputKw[t], setpoints.spareKw[t]));
            kvar.accept(inverter.drawnKvar(nearPu, setpoints.outputKw[t], setpoints.givenUpKw[t]));
        }
        assertThat(setpoints.givenUpKw[t]).isBetween(kw.getMin() - 1e-6, kw.getMax() + 1e-6);
        assertThat(setpoints.drawnKvar[t]).isBetween(kvar.getMin() - 1e-6, kvar.getMax() + 1e-6);
    }
}
