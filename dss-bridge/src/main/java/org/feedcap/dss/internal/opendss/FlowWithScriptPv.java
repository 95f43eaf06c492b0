package org.feedcap.dss.internal.opendss;

import java.util.List;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** Adds the uncontrolled PV plants' ports to the customers', for either engine. */
final class FlowWithScriptPv implements PowerFlow {
    private final PowerFlow engine;
    private final List<UncontrolledPv> plants;
    private final int plantPorts;
    private Injections all = new Injections(0, 0);

    private FlowWithScriptPv(PowerFlow engine, List<UncontrolledPv> plants) {
        this.engine = engine;
        this.plants = plants;
        plantPorts = plants.stream().mapToInt(plant -> plant.legs().size()).sum();
    }

    static PowerFlow around(PowerFlow engine, List<UncontrolledPv> plants) {
        return plants.isEmpty() ? engine : new FlowWithScriptPv(engine, plants);
    }

    @Override
    public void solve(Injections in, int columns, PowerFlowResult out) {
        int port = in.kw.length;
        if (all.timeS.length < columns || all.kw.length == 0) {
            all = new Injections(port + plantPorts, columns);
        }
        System.arraycopy(in.kw, 0, all.kw, 0, port);
        System.arraycopy(in.kvar, 0, all.kvar, 0, port);
        System.arraycopy(in.timeS, 0, all.timeS, 0, columns);
        System.arraycopy(in.sunKwPerKwp, 0, all.sunKwPerKwp, 0, columns);
        all.sourcePu = in.sourcePu;
        all.stepS = in.stepS;
        all.sinceNewYearS = in.sinceNewYearS;
        all.snapshot = in.snapshot;
        all.controlsFrozen = in.controlsFrozen;
        all.heldPositions = in.heldPositions;
        all.plantsAsStated = in.plantsAsStated;
        for (UncontrolledPv plant : plants) {
            float statedKw = (float) (-plant.statedKw() / plant.legs().size());
            float statedKvar = in.plantsAsStated
                    ? (float) (-plant.statedKvar() / plant.legs().size())
                    : 0;
            for (int leg = 0; leg < plant.legs().size(); leg++) {
                float[] kw = all.kw[port];
                float[] kvar = all.kvar[port++];
                for (int column = 0; column < columns; column++) {
                    kw[column] = in.plantsAsStated ? statedKw : plant.legKw(in.sunKwPerKwp[column]);
                    kvar[column] = statedKvar;
                }
            }
        }
        engine.solve(all, columns, out);
    }

    @Override
    public Runnable checkpoint() {
        return engine.checkpoint();
    }

    @Override
    public void close() {
        engine.close();
    }
}
