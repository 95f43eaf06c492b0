package org.feedcap.powerflow.internal.plants;

import java.util.List;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.plants.PlantOutput.FedPower;
import org.jspecify.annotations.Nullable;

/** Adds the ports of the script's own plants to the customers', for either engine. */
public final class FlowWithPlants implements PowerFlow {
    private final PowerFlow engine;
    private final List<ScriptPlant> plants;
    private final int customerPorts;
    private final int plantPorts;
    private final @Nullable PlantLoop loop;
    private final FedPower fed = new FedPower();
    private Injections all = new Injections(0, 0);
    private PowerFlowResult atPlants = new PowerFlowResult(0, 0, 0, 0);

    private FlowWithPlants(Feeder feeder, List<ScriptPlant> plants, PowerFlow engine) {
        this.plants = plants;
        this.engine = engine;
        customerPorts = feeder.ports().size();
        plantPorts = plants.stream().mapToInt(ScriptPlant::ports).sum();
        List<ScriptPlant> reading =
                plants.stream().dropWhile(plant -> !plant.readsVoltage()).toList();
        loop = reading.isEmpty() ? null : new PlantLoop(feeder, reading, customerPorts + plantPorts, engine);
    }

    /**
     * Takes an engine whose ports are the customers' and then the plants'.
     *
     * @param rewinds whether the engine returns wholly to a {@link PowerFlow#checkpoint}
     */
    public static PowerFlow of(Feeder feeder, List<ScriptPlant> plants, PowerFlow engine, boolean rewinds) {
        if (plants.isEmpty()) {
            return engine;
        }
        FlowWithPlants flow = new FlowWithPlants(feeder, plants, engine);
        return flow.loop == null || feeder.controlledElements().isEmpty()
                ? flow
                : new PlantsUnderControls(feeder, flow, rewinds ? PlantLoop.COLUMNS : 1);
    }

    @Override
    public void solve(Injections in, int columns, PowerFlowResult out) {
        take(in, columns);
        if (loop == null || in.plantsOff) {
            engine.solve(all, columns, out);
        } else {
            PowerFlowResult solved = out.withPortsOf(atPlants);
            engine.solve(all, columns, solved);
            loop.settle(all, columns, solved, out);
        }
    }

    /** Solves with the controls free, unless a plant's power then turns out to depend on its voltage. */
    boolean solvesInOnePass(Injections in, int columns, PowerFlowResult out) {
        if (loop == null || plants.stream().anyMatch(plant -> plant.sensor() != null)) {
            return false;
        }
        Runnable back = engine.checkpoint();
        take(in, columns);
        PowerFlowResult solved = out.withPortsOf(atPlants);
        engine.solve(all, columns, solved);
        boolean settled = loop.isSettled(all, columns, solved);
        if (!settled) {
            back.run();
        }
        return settled;
    }

    /** Solves the first of the last steps again, with the plants' powers as they came to rest and the controls free. */
    void letControlsAct(int columns, PowerFlowResult out) {
        all.controlsFrozen = false;
        engine.solve(all, columns, out);
    }

    private void take(Injections in, int columns) {
        if (all.timeS.length < columns || all.kw.length == 0) {
            all = new Injections(customerPorts + plantPorts, columns);
            atPlants = new PowerFlowResult(loop == null ? 0 : plantPorts, 0, 0, columns);
        }
        System.arraycopy(in.kw, 0, all.kw, 0, customerPorts);
        System.arraycopy(in.kvar, 0, all.kvar, 0, customerPorts);
        System.arraycopy(in.timeS, 0, all.timeS, 0, columns);
        System.arraycopy(in.sunKwPerKwp, 0, all.sunKwPerKwp, 0, columns);
        all.sourcePu = in.sourcePu;
        all.stepS = in.stepS;
        all.sinceNewYearS = in.sinceNewYearS;
        all.snapshot = in.snapshot;
        all.controlsFrozen = in.controlsFrozen;
        all.heldPositions = in.heldPositions;
        all.plantsAsStated = in.plantsAsStated;
        all.plantsOff = in.plantsOff;
        int port = customerPorts;
        for (ScriptPlant plant : plants) {
            addAtNoLoadVoltage(plant, port, columns);
            port += plant.ports();
        }
    }

    private void addAtNoLoadVoltage(ScriptPlant plant, int firstPort, int columns) {
        double sensedPu = plant.noLoadSensedPu();
        fed.set(0, 0);
        for (int column = 0; column < columns; column++) {
            if (!all.plantsOff) {
                plant.output().at(all, column, sensedPu, fed);
            }
            for (int leg = 0; leg < plant.legs(); leg++) {
                double share = plant.drawnShare(plant.noLoadV()[leg]);
                all.kw[firstPort + leg][column] = (float) (share * fed.kw);
                all.kvar[firstPort + leg][column] = (float) (share * fed.kvar);
            }
        }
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
