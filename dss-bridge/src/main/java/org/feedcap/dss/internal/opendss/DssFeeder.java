package org.feedcap.dss.internal.opendss;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.powerflow.internal.model.BusVoltage;
import org.feedcap.powerflow.internal.model.ControlledElement;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.powerflow.internal.network.MonitoredBranch;
import org.feedcap.powerflow.internal.network.ThreePhaseBus;
import org.feedcap.powerflow.internal.plants.FlowWithPlants;
import org.feedcap.powerflow.internal.reduction.Reduction;
import org.feedcap.powerflow.internal.switching.SwitchedFlow;
import org.feedcap.powerflow.internal.switching.SwitchedNetwork;
import org.feedcap.powerflow.internal.vector.Kernels;
import org.jspecify.annotations.Nullable;

/** An opened feeder. It keeps the contexts of closed power flows, since building a large circuit takes seconds. */
final class DssFeeder implements Feeder {
    private final Description description;
    private final CircuitDefinition definition;
    private final @Nullable Reduction reduction;
    private final @Nullable Switching switching;
    private final BusGeometry geometry;
    private final TemporaryFolder workspace;
    private final List<Port> ports;
    private final List<MonitoredElement> elements;
    private final List<String> threePhaseBuses;
    private final Deque<DssContext> idle = new ArrayDeque<>();
    private final Set<String> unsettled = new ConcurrentSkipListSet<>();
    private boolean closed;

    record Description(
            List<Customer> customers,
            int unratedLines,
            int estimatedLines,
            List<String> unsupplied,
            double frequencyHz,
            List<String> notes,
            List<Path> files,
            List<String> changes,
            @Nullable String whyNotReducible) {}

    /** What the reduced engine works on, in place of one reduction, where controls move taps or capacitors. */
    record Switching(SwitchedNetwork network, Reductions reductions) {}

    DssFeeder(
            Description description,
            CircuitDefinition definition,
            @Nullable Reduction reduction,
            @Nullable Switching switching,
            BusGeometry geometry,
            TemporaryFolder workspace) {
        this.geometry = geometry;
        this.description = description;
        this.definition = definition;
        this.reduction = reduction;
        this.switching = switching;
        this.workspace = workspace;
        ports = description.customers().stream()
                .flatMap(customer -> customer.ports().stream())
                .toList();
        elements = definition.network().monitoredBranches().stream()
                .map(MonitoredBranch::element)
                .toList();
        threePhaseBuses =
                definition.network().buses().stream().map(ThreePhaseBus::name).toList();
        if (switching == null) {
            release(definition.script().engine());
        }
    }

    @Override
    public List<Customer> customers() {
        return description.customers();
    }

    @Override
    public List<Port> ports() {
        return ports;
    }

    @Override
    public List<MonitoredElement> elements() {
        return elements;
    }

    @Override
    public List<ControlledElement> controlledElements() {
        return definition.controlled().elements();
    }

    @Override
    public int unratedLines() {
        return description.unratedLines();
    }

    @Override
    public int estimatedLines() {
        return description.estimatedLines();
    }

    @Override
    public List<String> unsupplied() {
        return description.unsupplied();
    }

    @Override
    public double[] sourcesPu() {
        return definition.sourcesPu().clone();
    }

    @Override
    public boolean generatorFollowsShape() {
        return definition.shapes().movesGenerator();
    }

    @Override
    public boolean sourceFollowsShape() {
        return definition.shapes().movesSource();
    }

    @Override
    public List<String> threePhaseBuses() {
        return threePhaseBuses;
    }

    @Override
    public double frequencyHz() {
        return description.frequencyHz();
    }

    @Override
    public List<String> notes() {
        return description.notes();
    }

    @Override
    public List<Path> files() {
        return description.files();
    }

    @Override
    public List<String> changes() {
        return description.changes();
    }

    @Override
    public GridCoupling coupling() {
        if (definition.keepsState()) {
            return GridCoupling.GRID_STATE;
        }
        // Outside its band a plant is an impedance, which like a constant power is no control.
        boolean curves = definition.scriptPv().plants().stream().anyMatch(plant -> plant.sensor() != null);
        return curves ? GridCoupling.WITHIN_STEP : GridCoupling.INDEPENDENT;
    }

    @Override
    public List<String> unsettledControls() {
        return List.copyOf(unsettled);
    }

    @Override
    public Optional<String> whyNotReducible() {
        return Optional.ofNullable(description.whyNotReducible());
    }

    @Override
    public double ownPvKwp() {
        return definition.scriptPv().kwp();
    }

    @Override
    public boolean generates() {
        return !definition.generation().isEmpty()
                || !definition.scriptPv().asPorts().isEmpty();
    }

    @Override
    public boolean openDssCanRewind() {
        return whyNotReducible().isEmpty()
                && definition.generation().isEmpty()
                && (switching == null || !switching.network().timed());
    }

    @Override
    public PowerFlow openDss() {
        return withPlants(newFlow());
    }

    @Override
    public PowerFlow openDssOnTrial() {
        return withPlants(new DssFlow(takeEngine(), definition, this::release, new HashSet<>()));
    }

    @Override
    public PowerFlow openDssWithoutGeneration() {
        DssFlow flow = newFlow();
        flow.switchOffGeneration();
        return withPlants(flow);
    }

    private PowerFlow withPlants(DssFlow flow) {
        return FlowWithPlants.of(this, definition.scriptPv().plants(), flow, false);
    }

    private DssFlow newFlow() {
        return new DssFlow(takeEngine(), definition, this::release, unsettled);
    }

    @Override
    public Topology topology() {
        return geometry.topology(this::takeEngine, this::keep);
    }

    @Override
    public List<BusVoltage> busVoltages(Injections in) {
        Topology topology = topology();
        DssContext engine = takeEngine();
        try (PowerFlow flow = withPlants(new DssFlow(engine, definition, this::release, unsettled))) {
            PowerFlowResult result = newReadings(1);
            flow.solve(in, 1, result);
            return result.converged[0] ? geometry.busVoltages(topology, engine) : List.of();
        }
    }

    private DssContext takeEngine() {
        DssContext engine = takeIdle();
        if (engine == null) {
            engine = new DssContext(workspace.path());
            try {
                definition.build(engine);
            } catch (RuntimeException e) {
                engine.close();
                throw e;
            }
        }
        return engine;
    }

    @Override
    public PowerFlow reduced() {
        PowerFlow flow = switching == null
                ? Kernels.fastestFlow(reducedNetwork())
                : new SwitchedFlow(switching.network(), Kernels::fastest, unsettled);
        return FlowWithPlants.of(
                this, definition.scriptPv().plants(), definition.shapes().movingSource(flow), true);
    }

    @Override
    public ReducedNetwork reducedNetwork() {
        if (reduction == null) {
            throw new IllegalStateException(
                    "The feeder has no single reduction: " + whyNotReducible().orElse("its controls move it"));
        }
        return reduction.result();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            idle.forEach(DssContext::close);
            idle.clear();
            if (switching != null) {
                switching.reductions().close();
            }
            workspace.close();
        }
    }

    private synchronized @Nullable DssContext takeIdle() {
        if (closed) {
            throw new IllegalStateException("This feeder is closed");
        }
        return idle.poll();
    }

    private void release(DssContext engine) {
        if (definition.keepsState()) {
            engine.close();
        } else {
            keep(engine);
        }
    }

    /** The context must be as good as a new one. */
    private synchronized void keep(DssContext engine) {
        if (closed) {
            engine.close();
        } else {
            idle.push(engine);
        }
    }
}
