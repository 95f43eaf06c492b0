package org.feedcap.bench;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One step of the village feeder, with all voltages, loadings and losses read. */
@SuppressWarnings("NullAway.Init")
public class PowerFlowKernel extends Kernel {
    @Param({"vector", "plain", "opendss"})
    public String engine;

    private Feeder feeder;
    private PowerFlow powerFlow;
    private Injections in;
    private PowerFlowResult out;

    @Setup
    public void open() {
        System.setProperty("feedcap.vector", Boolean.toString(engine.equals("vector")));
        feeder = FeederLoader.open(Path.of("feeders/village/master.dss"), FeederOptions.DEFAULTS);
        powerFlow = engine.equals("opendss") ? feeder.openDss() : feeder.reduced();
        in = feeder.newInjections(STEPS);
        out = feeder.newReadings(STEPS);
        SplittableRandom random = new SplittableRandom(1);
        for (int port = 0; port < in.kw.length; port++) {
            for (int step = 0; step < STEPS; step++) {
                in.kw[port][step] = (float) random.nextDouble(-2, 1);
                in.kvar[port][step] = (float) random.nextDouble(0.3);
            }
        }
    }

    @Benchmark
    public PowerFlowResult solve() {
        powerFlow.solve(in, STEPS, out);
        return out;
    }

    @TearDown
    public void close() {
        powerFlow.close();
        feeder.close();
    }
}
