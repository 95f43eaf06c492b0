package org.feedcap.powerflow.internal.plants;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.control.OuterLoopSolver;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.plants.PlantOutput.FedPower;

/**
 * Solves again the steps in which a plant's voltage changes its power. No tap or capacitor
 * moves meanwhile. It serves one thread at a time.
 */
final class PlantLoop implements OuterLoop, PlantIterations.FirstSolution {
    /** How many steps are solved side by side. */
    static final int COLUMNS = 160;

    /** Of each inverter's rating. */
    private static final double PROBE_SHARE = 0.02;

    private final List<ScriptPlant> plants;
    private final int firstPort;
    private final List<OuterLoop> loops = List.of(this);
    private final OuterLoopSolver solver;
    private final List<PlantResponse> responses;
    private final Injections open;
    private final PowerFlowResult settled;
    private final int[] openColumns = new int[COLUMNS];
    private final FedPower fed = new FedPower();
    private final FedPower asked = new FedPower();
    private Injections in;
    private PowerFlowResult out;

    /** Takes the plants that read their voltage, which have the last of this many ports. */
    PlantLoop(Feeder feeder, List<ScriptPlant> plants, int ports, PowerFlow engine) {
        this.plants = plants;
        firstPort = ports - unknowns();
        open = new Injections(ports, COLUMNS);
        settled = feeder.newReadings(COLUMNS);
        solver = new OuterLoopSolver(feeder, engine, GridCoupling.WITHIN_STEP);
        in = open;
        out = settled;
        responses = probe(engine);
    }

    /**
     * Takes a first solution with the volts of all ports. It corrects the plants' powers in {@code first}, and the results
     * in {@code into}, which shares that solution's rows.
     */
    void settle(Injections first, int columns, PowerFlowResult solved, PowerFlowResult into) {
        in = first;
        out = solved;
        int count = 0;
        for (int column = 0; column < columns; column++) {
            if (out.converged[column] && isOpen(column)) {
                openColumns[count++] = column;
            }
            if (count == COLUMNS || (count > 0 && column == columns - 1)) {
                settle(Arrays.copyOf(openColumns, count), into);
                count = 0;
            }
        }
    }

    boolean isSettled(Injections first, int columns, PowerFlowResult solved) {
        in = first;
        out = solved;
        return IntStream.range(0, columns).noneMatch(column -> out.converged[column] && isOpen(column));
    }

    /** Whether any plant would feed another power at the voltage that it got than at its no-load voltage. */
    private boolean isOpen(int column) {
        int port = firstPort;
        for (ScriptPlant plant : plants) {
            for (int leg = 0; leg < plant.legs(); leg++) {
                if (plant.drawnShare(out.volts[port + leg][column]) != plant.drawnShare(plant.noLoadV()[leg])
                        && (in.kw[port + leg][column] != 0 || in.kvar[port + leg][column] != 0)) {
                    return true;
                }
            }
            if (plant.sensor() != null) {
                plant.output().at(in, column, plant.noLoadSensedPu(), fed);
                plant.output().at(in, column, plant.sensedPu(out.volts, port, column), asked);
                if (!asked.isSameAs(fed)) {
                    return true;
                }
            }
            port += plant.ports();
        }
        return false;
    }

    private void settle(int[] columns, PowerFlowResult into) {
        open.gather(in, columns);
        open.heldPositions = in.heldPositions == null ? null : Injections.gather(in.heldPositions, columns);
        solver.solve(loops, open, columns.length, at -> columns[at], true, settled);
        settled.copyColumns(IntStream.range(0, columns.length).toArray(), into, columns, columns.length);
    }

    @Override
    public int unknowns() {
        return plants.stream().mapToInt(ScriptPlant::ports).sum();
    }

    @Override
    public Iterations prepare(Feeder ofCustomers, PowerFlow powerFlow, double timeS, int places) {
        return new PlantIterations(responses, firstPort, this, places);
    }

    /** Probes the unloaded feeder for how strongly all controlled plants together move the voltage of each. */
    private List<PlantResponse> probe(PowerFlow powerFlow) {
        Injections probes = new Injections(open.kw.length, 3);
        probes.snapshot = true;
        probes.controlsFrozen = true;
        int port = firstPort;
        for (ScriptPlant plant : plants) {
            for (int leg = 0; leg < plant.legs(); leg++) {
                probes.kw[port + leg][1] = (float) (-probeKw(plant) / plant.legs());
                probes.kvar[port + leg][2] = probes.kw[port + leg][1];
            }
            port += plant.ports();
        }
        PowerFlowResult moved = new PowerFlowResult(port, 0, 0, 3);
        if (plants.stream().anyMatch(plant -> plant.sensor() != null)) {
            powerFlow.solve(probes, 3, moved);
        }
        List<PlantResponse> responses = new ArrayList<>();
        port = firstPort;
        for (ScriptPlant plant : plants) {
            responses.add(new PlantResponse(plant, puPerKw(plant, moved, port, 1), puPerKw(plant, moved, port, 2)));
            port += plant.ports();
        }
        return responses;
    }

    private static double probeKw(ScriptPlant plant) {
        return plant.sensor() == null ? 0 : PROBE_SHARE * plant.sensor().kva();
    }

    private static double puPerKw(ScriptPlant plant, PowerFlowResult moved, int port, int column) {
        double movedPu = Math.abs(plant.sensedPu(moved.volts, port, column) - plant.sensedPu(moved.volts, port, 0));
        return movedPu > 0 ? movedPu / probeKw(plant) : 0;
    }

    @Override
    public Injections in() {
        return in;
    }

    @Override
    public PowerFlowResult out() {
        return out;
    }
}
