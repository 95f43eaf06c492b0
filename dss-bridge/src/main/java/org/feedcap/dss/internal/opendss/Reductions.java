package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.MonitoredBranch;
import org.feedcap.powerflow.internal.network.Network;
import org.feedcap.powerflow.internal.network.NoLoadSolution;
import org.feedcap.powerflow.internal.network.Nodes;
import org.feedcap.powerflow.internal.network.Phasors;
import org.feedcap.powerflow.internal.reduction.CompensationInputs;
import org.feedcap.powerflow.internal.reduction.Reduction;
import org.feedcap.powerflow.internal.switching.Compensation;
import org.feedcap.powerflow.internal.switching.NetworkControl;
import org.feedcap.powerflow.internal.switching.VoltageSensor;
import org.jspecify.annotations.Nullable;

/**
 * A circuit's reductions: one for each set of positions of its taps and capacitors, or a compensated one for all. Each is
 * made when it is first needed, from OpenDSS's admittances and no-load solutions.
 */
final class Reductions implements AutoCloseable {
    /** The nodes of all the reductions that are kept, which bounds their memory. */
    private static final int KEPT_NODES = 200_000;

    private final CircuitDefinition definition;
    private final List<VoltageSensor> sensors;
    private final DssContext engine;
    private final Map<List<Double>, Reduction> kept = new LinkedHashMap<>(16, 0.75f, true);
    private @Nullable Compensation compensated;

    /** Takes over the context in which the circuit was first built. Only positions and the sources' pu matter here. */
    Reductions(CircuitDefinition definition, List<NetworkControl> controls) {
        this.definition = definition;
        engine = definition.script().engine();
        sensors =
                controls.stream().flatMap(control -> control.sensors().stream()).toList();
    }

    ReducedNetwork at(List<Double> positions) {
        return reduction(positions).result();
    }

    private synchronized Reduction reduction(List<Double> positions) {
        Reduction reduction = kept.computeIfAbsent(positions, this::prepare);
        if (kept.size() > Math.max(2, KEPT_NODES / definition.network().nodes().count())) {
            kept.remove(kept.keySet().iterator().next());
        }
        return reduction;
    }

    private Reduction prepare(List<Double> positions) {
        DssContext circuit = circuitAt(positions::get);
        double[] sourcesPu = definition.sourcesPu();
        NoLoadSolution asOpened = solve(circuit, source -> sourcesPu[source]);
        return new Reduction(network(circuit, null), asOpened, solve(circuit, source -> 1), sourcesPu[0]);
    }

    /** Reduced at the taps among these positions, and with every capacitor closed. */
    synchronized Compensation compensated(double[] positions) {
        if (compensated == null) {
            double[] taps = new double[positions.length];
            Arrays.setAll(taps, row -> definition.controlled().winding(row) > 0 ? positions[row] : Double.NaN);
            DssContext circuit = circuitAt(row -> Double.isNaN(taps[row]) ? 1 : taps[row]);
            double[] sourcesPu = definition.sourcesPu();
            CompensationInputs inputs =
                    new CompensationInputs(definition.network(), solve(circuit, source -> sourcesPu[source]));
            compensated = inputs.reduce(network(circuit, inputs), solve(circuit, source -> 1), sourcesPu[0], taps);
        }
        return compensated;
    }

    private DssContext circuitAt(IntToDoubleFunction positionByRow) {
        for (int row = 0; row < definition.controlled().elements().size(); row++) {
            definition.controlled().move(engine, row, positionByRow.applyAsDouble(row));
        }
        return engine;
    }

    private NoLoadSolution solve(DssContext circuit, IntToDoubleFunction pu) {
        for (int source = 0; source < definition.sourcesPu().length; source++) {
            circuit.setSourcePu(source, pu.applyAsDouble(source));
        }
        circuit.forgetSolution();
        if (!circuit.solveWithoutControls()) {
            throw new BadInputException(definition
                    .script()
                    .whole()
                    .problem(
                            "OpenDSS finds no solution without load once the taps and capacitors have moved.",
                            "Look for a tap range that reaches zero, or use 'engine: opendss'."));
        }
        return noLoadSolution(
                circuit, definition.network().nodes(), definition.network().sources());
    }

    /** The network with the admittances that the circuit has at present, and with the sensors as its first monitored branches. */
    private Network network(DssContext circuit, @Nullable CompensationInputs inputs) {
        Network opened = definition.network();
        Map<String, Branch> branches = new LinkedHashMap<>();
        opened.branches().forEach(branch -> branches.put(branch.name(), branch));
        Map<String, Branch> moved = new HashMap<>();
        ControlledElements controlled = definition.controlled();
        for (int row = 0; row < controlled.elements().size(); row++) {
            Branch branch = Objects.requireNonNull(
                    branches.get(controlled.elements().get(row).name()));
            circuit.select(branch.element());
            Branch present = branch.with(new Phasors(circuit.admittance()));
            moved.put(branch.name(), inputs == null ? present : inputs.extend(present, row, controlled.winding(row)));
        }
        branches.putAll(moved);
        List<MonitoredBranch> monitored = new ArrayList<>();
        sensors.forEach(
                sensor -> monitored.add(sensor.asMonitored(Objects.requireNonNull(branches.get(sensor.branch())))));
        for (MonitoredBranch each : opened.monitoredBranches()) {
            Branch branch = moved.getOrDefault(each.branch().name(), each.branch());
            monitored.add(new MonitoredBranch(each.element(), branch, each.ratedA(), each.inDelta()));
        }
        return new Network(opened.nodes(), List.copyOf(branches.values()), opened.ports(), monitored, opened.buses());
    }

    /** Reads the solution that a context has just found. */
    static NoLoadSolution noLoadSolution(DssContext circuit, Nodes nodes, List<Branch> branches) {
        List<String> names = circuit.nodes();
        double[] solved = new double[2 * names.size()];
        circuit.nodeVolts(solved);
        double[] volts = new double[2 * nodes.count()];
        for (int index = 0; index < names.size(); index++) {
            System.arraycopy(solved, 2 * index, volts, 2 * nodes.find(names.get(index)), 2);
        }
        List<Phasors> sourceAmps = new ArrayList<>();
        for (Branch branch : branches) {
            if (branch.is("vsource")) {
                double[] amps = new double[2 * branch.nodes().length];
                circuit.select(branch.element());
                circuit.currents(amps);
                sourceAmps.add(new Phasors(amps));
            }
        }
        return new NoLoadSolution(new Phasors(volts), sourceAmps);
    }

    @Override
    public synchronized void close() {
        engine.close();
    }
}
