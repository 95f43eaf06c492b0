package org.feedcap.powerflow.internal.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A feeder whose Loads are joined into households. Every port keeps its place, so the power flows are the same. */
public final class JoinedFeeder implements Feeder {
    private final Feeder feeder;
    private final List<Customer> customers;
    private final List<Port> ports;

    /**
     * Takes a feeder in which each Load is a customer.
     *
     * @param loadsByCustomer in the customers' order; every Load is in one of them
     */
    public JoinedFeeder(Feeder feeder, Map<String, List<String>> loadsByCustomer, Set<String> noHouseholds) {
        this.feeder = feeder;
        Map<String, Customer> byName =
                feeder.customers().stream().collect(Collectors.toMap(Customer::name, load -> load));
        List<Customer> joined = new ArrayList<>();
        loadsByCustomer.forEach((name, loads) -> joined.add(Customer.of(
                name,
                loads.stream()
                        .map(load -> owned(Objects.requireNonNull(byName.get(load)), joined.size()))
                        .toList(),
                !noHouseholds.contains(name))));
        customers = List.copyOf(joined);
        ports = customers.stream()
                .flatMap(customer -> customer.ports().stream())
                .sorted(Comparator.comparingInt(Port::index))
                .toList();
    }

    private static Customer owned(Customer load, int owner) {
        List<Port> ports = load.ports().stream()
                .map(port -> new Port(port.index(), owner, port.phase(), port.noLoadV()))
                .toList();
        return new Customer(load.name(), load.bus(), ports, load.nominalV(), load.demand());
    }

    @Override
    public List<Customer> customers() {
        return customers;
    }

    @Override
    public List<Port> ports() {
        return ports;
    }

    @Override
    public List<MonitoredElement> elements() {
        return feeder.elements();
    }

    @Override
    public int unratedLines() {
        return feeder.unratedLines();
    }

    @Override
    public int estimatedLines() {
        return feeder.estimatedLines();
    }

    @Override
    public List<String> unsupplied() {
        return feeder.unsupplied();
    }

    @Override
    public double[] sourcesPu() {
        return feeder.sourcesPu();
    }

    @Override
    public List<String> threePhaseBuses() {
        return feeder.threePhaseBuses();
    }

    @Override
    public double frequencyHz() {
        return feeder.frequencyHz();
    }

    @Override
    public double ownPvKwp() {
        return feeder.ownPvKwp();
    }

    @Override
    public boolean generates() {
        return feeder.generates();
    }

    @Override
    public List<String> notes() {
        return feeder.notes();
    }

    @Override
    public List<Path> files() {
        return feeder.files();
    }

    @Override
    public List<String> changes() {
        return feeder.changes();
    }

    @Override
    public List<ControlledElement> controlledElements() {
        return feeder.controlledElements();
    }

    @Override
    public boolean generatorFollowsShape() {
        return feeder.generatorFollowsShape();
    }

    @Override
    public boolean sourceFollowsShape() {
        return feeder.sourceFollowsShape();
    }

    @Override
    public GridCoupling coupling() {
        return feeder.coupling();
    }

    @Override
    public List<String> unsettledControls() {
        return feeder.unsettledControls();
    }

    @Override
    public Optional<String> whyNotReducible() {
        return feeder.whyNotReducible();
    }

    @Override
    public boolean openDssCanRewind() {
        return feeder.openDssCanRewind();
    }

    @Override
    public PowerFlow openDss() {
        return feeder.openDss();
    }

    @Override
    public PowerFlow openDssOnTrial() {
        return feeder.openDssOnTrial();
    }

    @Override
    public PowerFlow openDssWithoutGeneration() {
        return feeder.openDssWithoutGeneration();
    }

    @Override
    public PowerFlow reduced() {
        return feeder.reduced();
    }

    @Override
    public ReducedNetwork reducedNetwork() {
        return feeder.reducedNetwork();
    }

    @Override
    public Topology topology() {
        return feeder.topology();
    }

    @Override
    public List<BusVoltage> busVoltages(Injections in) {
        return feeder.busVoltages(in);
    }

    @Override
    public void close() {
        feeder.close();
    }
}
