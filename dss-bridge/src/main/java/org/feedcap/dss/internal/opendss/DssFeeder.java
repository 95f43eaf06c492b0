package org.feedcap.dss.internal.opendss;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.feedcap.dss.internal.BusVoltage;
import org.feedcap.dss.internal.Customer;
import org.feedcap.dss.internal.Drawing;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.dss.internal.Injections;
import org.feedcap.dss.internal.Port;
import org.feedcap.dss.internal.PowerFlow;
import org.feedcap.dss.internal.Readings;
import org.feedcap.dss.internal.WatchedElement;
import org.feedcap.dss.internal.control.GridCoupling;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.network.Gauge;
import org.feedcap.dss.internal.network.ThreePhaseBus;
import org.feedcap.dss.internal.reduced.ReducedNetwork;
import org.feedcap.dss.internal.reduction.Reduction;
import org.feedcap.dss.internal.script.Workspace;
import org.feedcap.dss.internal.vector.Kernels;
import org.jspecify.annotations.Nullable;

/** An opened feeder. It keeps the contexts of closed power flows, since building a large circuit takes seconds. */
final class DssFeeder implements Feeder {
    private final Description description;
    private final Blueprint blueprint;
    private final @Nullable Reduction reduction;
    private final Atlas atlas;
    private final Workspace workspace;
    private final List<Port> ports;
    private final List<WatchedElement> elements;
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
            @Nullable String whyNotReducible) {}

    DssFeeder(
            Description description,
            Blueprint blueprint,
            @Nullable Reduction reduction,
            Atlas atlas,
            Workspace workspace) {
        this.atlas = atlas;
        this.description = description;
        this.blueprint = blueprint;
        this.reduction = reduction;
        this.workspace = workspace;
        ports = description.customers().stream()
                .flatMap(customer -> customer.ports().stream())
                .toList();
        elements = blueprint.network().gauges().stream().map(Gauge::watched).toList();
        threePhaseBuses =
                blueprint.network().buses().stream().map(ThreePhaseBus::name).toList();
        release(blueprint.script().engine());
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
    public List<WatchedElement> elements() {
        return elements;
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
        return blueprint.sourcesPu().clone();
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
    public GridCoupling coupling() {
        return blueprint.keepsState() ? GridCoupling.GRID_STATE : GridCoupling.INDEPENDENT;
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
        return blueprint.ownPv().kwp();
    }

    @Override
    public PowerFlow openDss() {
        return WithPlants.around(newFlow(), blueprint.ownPv().plain());
    }

    @Override
    public PowerFlow openDssWithoutGeneration() {
        DssFlow flow = newFlow();
        flow.switchOffGeneration();
        return WithPlants.around(flow, blueprint.ownPv().plain());
    }

    private DssFlow newFlow() {
        return new DssFlow(takeEngine(), blueprint, this::release, unsettled);
    }

    @Override
    public Drawing drawing() {
        return atlas.drawing(this::takeEngine, this::release);
    }

    @Override
    public List<BusVoltage> busVoltages(Injections in) {
        Drawing drawing = drawing();
        DssContext engine = takeEngine();
        try (PowerFlow flow = new DssFlow(engine, blueprint, this::release, unsettled)) {
            Readings readings = newReadings(1);
            flow.solve(in, 1, readings);
            return readings.converged[0] ? atlas.busVoltages(drawing, engine) : List.of();
        }
    }

    private DssContext takeEngine() {
        DssContext engine = takeIdle();
        if (engine == null) {
            engine = new DssContext(workspace.folder());
            try {
                blueprint.build(engine);
            } catch (RuntimeException e) {
                engine.close();
                throw e;
            }
        }
        return engine;
    }

    @Override
    public PowerFlow reduced() {
        return WithPlants.around(
                Kernels.fastestFlow(reducedNetwork()), blueprint.ownPv().plain());
    }

    @Override
    public ReducedNetwork reducedNetwork() {
        if (reduction == null) {
            throw new IllegalStateException("The feeder cannot be reduced: " + description.whyNotReducible());
        }
        return reduction.result();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            idle.forEach(DssContext::close);
            idle.clear();
            workspace.close();
        }
    }

    private synchronized @Nullable DssContext takeIdle() {
        if (closed) {
            throw new IllegalStateException("This feeder is closed");
        }
        return idle.poll();
    }

    private synchronized void release(DssContext engine) {
        if (closed || blueprint.keepsState()) {
            engine.close();
        } else {
            idle.push(engine);
        }
    }
}
