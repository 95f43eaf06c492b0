package org.feedcap.dss.internal.opendss;

import java.util.Set;
import java.util.function.Consumer;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.MonitoredBranch;
import org.feedcap.powerflow.internal.network.Network;
import org.feedcap.powerflow.internal.network.NodePair;
import org.feedcap.powerflow.internal.network.Phasors;
import org.jspecify.annotations.Nullable;

/** The power flow in OpenDSS itself, column after column. Every voltage and current is the engine's own. */
final class DssFlow implements PowerFlow {
    private final DssContext engine;
    private final CircuitDefinition definition;
    private final Network network;
    private final Consumer<DssContext> release;
    private final Set<String> unsettled;
    private final int firstPortLoad;

    private int[] exchanging;
    private double[] nodeVolts;

    /** The network's number for each of the engine's nodes; null while they are in the same order. */
    private int @Nullable [] renumbered;

    private final Phasors volts;
    private final Phasors conductors;
    private boolean clockStarted;
    private boolean closed;

    /**
     * Takes a context that holds the circuit of this definition, and hands it to {@code release} when closed.
     *
     * @param unsettled gets the controls that do not settle
     */
    DssFlow(DssContext engine, CircuitDefinition definition, Consumer<DssContext> release, Set<String> unsettled) {
        this.unsettled = unsettled;
        this.engine = engine;
        this.definition = definition;
        this.release = release;
        network = definition.network();
        firstPortLoad = engine.loadCount() - network.ports().size();

        exchanging = network.branches().stream()
                .filter(ElementInventory::exchangesPower)
                .mapToInt(Branch::element)
                .toArray();
        nodeVolts = new double[2 * (network.nodes().count() - 1)];
        volts = new Phasors(new double[2 * network.nodes().count()]);
        int mostConductors = network.branches().stream()
                .mapToInt(branch -> branch.nodes().length)
                .reduce(2, Math::max);
        conductors = new Phasors(new double[2 * mostConductors]);
    }

    /** For good: a circuit with generation keeps state, so its context is not used again. */
    void switchOffGeneration() {
        if (definition.generation().isEmpty()) {
            return;
        }
        definition.generation().forEach(name -> engine.run("disable " + Argument.quote(name)));
        engine.forgetSolution();
        engine.solveWithoutControls();
        renumbered = engine.nodes().stream().mapToInt(network.nodes()::find).toArray();
        nodeVolts = new double[2 * renumbered.length];
        exchanging = network.branches().stream()
                .filter(branch -> ElementInventory.exchangesPower(branch)
                        && !definition.generation().contains(branch.name()))
                .mapToInt(Branch::element)
                .toArray();
    }

    @Override
    public void solve(Injections in, int columns, PowerFlowResult out) {
        if (closed) {
            throw new IllegalStateException("This power flow is closed");
        }
        if (!definition.keepsState()) {
            engine.forgetSolution();
        } else if (!clockStarted && !in.snapshot) {
            definition.startClock(engine);
            clockStarted = true;
        }
        for (int column = 0; column < columns; column++) {
            apply(in, column);
            boolean solved = solveApplied(in, column);
            out.converged[column] = solved && read(in, column, out);
            if (!out.converged[column]) {
                unsettled.addAll(definition.unsettledControls(engine));
                out.discard(column);
                engine.forgetSolution();
            }
        }
    }

    private boolean solveApplied(Injections in, int column) {
        double[][] held = in.heldPositions;
        if (held == null) {
            return in.controlsFrozen && definition.keepsState() ? engine.solveWithoutControls() : engine.solve();
        }
        if (Double.isNaN(held[0][column])) {
            return false;
        }
        for (int row = 0; row < held.length; row++) {
            definition.controlled().move(engine, row, held[row][column]);
        }
        return engine.solveWithoutControls();
    }

    /** The engine's queue of actions cannot be set, so only the positions return. */
    @Override
    public Runnable checkpoint() {
        double[] positions = definition.controlled().positions(engine);
        return () -> {
            for (int row = 0; row < positions.length; row++) {
                definition.controlled().move(engine, row, positions[row]);
            }
        };
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            release.accept(engine);
        }
    }

    private void apply(Injections in, int column) {
        float[] sourcePu = in.sourcePu;
        double[] openedPu = definition.sourcesPu();
        for (int source = 0; source < openedPu.length; source++) {
            engine.setSourcePu(source, sourcePu == null ? openedPu[source] : sourcePu[column]);
        }
        for (int port = 0; port < in.kw.length; port++) {
            engine.setLoad(firstPortLoad + port, in.kw[port][column], in.kvar[port][column]);
        }
        ScriptPv own = definition.scriptPv();
        for (int plant = 0; plant < own.kept().size(); plant++) {
            engine.setIrradiance(
                    own.kept().get(plant), in.plantsAsStated ? own.statedSun().get(plant) : in.sunKwPerKwp[column]);
        }
        if (clockStarted) {
            // Controls see the step's end. Most solutions first move the clock there themselves.
            boolean atClock = in.controlsFrozen || definition.script().mode().solvesAtClock();
            engine.setClock(in.timeS[column] + (atClock ? in.stepS : 0), in.stepS);
            definition.shapes().set(engine, in, column);
        }
    }

    /** Returns false if the engine's solution holds a value that is no number. */
    private boolean read(Injections in, int column, PowerFlowResult out) {
        readNodeVolts();
        double sum = 0;
        for (int port = 0; port < out.volts.length; port++) {
            NodePair pair = network.ports().get(port);
            out.volts[port][column] = (float) volts.between(pair.phase(), pair.neutral());
            sum += out.volts[port][column];
        }
        for (int bus = 0; bus < out.unbalance.length; bus++) {
            out.unbalance[bus][column] = (float) network.buses().get(bus).unbalance(volts);
        }
        for (int element = 0; element < out.loading.length; element++) {
            MonitoredBranch monitoredBranch = network.monitoredBranches().get(element);
            engine.select(monitoredBranch.branch().element());
            engine.currents(conductors.parts());
            out.loading[element][column] = (float) monitoredBranch.loading(conductors);
        }
        for (int row = 0; row < out.positions.length; row++) {
            out.positions[row][column] = definition.controlled().position(engine, row);
        }
        out.lossesKw[column] = (float) lossesKw(in, column);
        return Double.isFinite(sum + out.lossesKw[column]);
    }

    private void readNodeVolts() {
        engine.nodeVolts(nodeVolts);
        if (renumbered == null) {
            System.arraycopy(nodeVolts, 0, volts.parts(), 2, nodeVolts.length);
            return;
        }
        for (int node = 0; node < renumbered.length; node++) {
            System.arraycopy(nodeVolts, 2 * node, volts.parts(), 2 * renumbered[node], 2);
        }
    }

    /** What is fed in and not drawn. The engine's own total would leave out earthing and other shunts. */
    private double lossesKw(Injections in, int column) {
        double drawnKw = 0;
        for (int element : exchanging) {
            drawnKw += drawnKw(element);
        }
        for (int port = 0; port < in.kw.length; port++) {
            drawnKw += definition.constantPower() ? in.kw[port][column] : drawnKw(definition.firstPortElement() + port);
        }
        return -drawnKw;
    }

    private double drawnKw(int element) {
        engine.select(element);
        int count = engine.powers(conductors.parts()) / 2;
        double kw = 0;
        for (int conductor = 0; conductor < count; conductor++) {
            kw += conductors.re(conductor);
        }
        return kw;
    }
}
