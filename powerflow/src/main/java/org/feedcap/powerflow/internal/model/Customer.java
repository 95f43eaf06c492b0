package org.feedcap.powerflow.internal.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One Load of the script, or several that are joined into one household.
 *
 * @param name in lower case, without the class
 * @param ports one for each phase of each Load
 * @param nominalV of its {@link #plantPorts}: phase to neutral, or between phases if they are so connected
 * @param demand of several Loads, their sum with the shape of the largest
 * @param household false for a street lamp or the like
 * @param joined null if it is one Load under its own name
 */
public record Customer(
        String name,
        String bus,
        List<Port> ports,
        double nominalV,
        ScriptDemand demand,
        boolean household,
        @Nullable Joined joined) {
    /**
     * The Loads of one household.
     *
     * @param demandShares by Load, its share of the demand that the script gives them all
     */
    public record Joined(List<Customer> loads, List<Double> demandShares, List<Port> plantPorts) {}

    public Customer {
        ports = List.copyOf(ports);
    }

    public Customer(String name, String bus, List<Port> ports, double nominalV, ScriptDemand demand) {
        this(name, bus, ports, nominalV, demand, true, null);
    }

    /** The PV and the battery connect at the bus and the voltage of the Load with the most phases. */
    static Customer of(String name, List<Customer> loads, boolean household) {
        Customer main = Collections.max(
                loads,
                Comparator.comparingInt((Customer load) -> load.ports.size()).thenComparingDouble(Customer::nominalV));
        if (loads.size() == 1 && name.equals(main.name)) {
            return new Customer(name, main.bus, main.ports, main.nominalV, main.demand, household, null);
        }
        Map<Set<String>, Port> byPhase = new LinkedHashMap<>();
        Stream.concat(Stream.of(main), loads.stream())
                .filter(load -> load.bus.equals(main.bus) && load.nominalV == main.nominalV)
                .flatMap(load -> load.ports.stream())
                .forEach(port ->
                        byPhase.putIfAbsent(Set.copyOf(List.of(port.phase().split("-", -1))), port));
        List<Double> weights =
                loads.stream().map(load -> Math.max(0, load.demand.meanKw())).toList();
        if (weights.stream().allMatch(kw -> kw == 0)) {
            weights = loads.stream().map(load -> (double) load.ports.size()).toList();
        }
        double sum = weights.stream().mapToDouble(Double::doubleValue).sum();
        ScriptDemand largest = loads.get(weights.indexOf(Collections.max(weights))).demand;
        ScriptDemand demand = new ScriptDemand(
                loads.stream().mapToDouble(load -> load.demand.kw()).sum(),
                loads.stream().mapToDouble(load -> load.demand.kvar()).sum(),
                largest.shape(),
                largest.lostShape());
        Joined joined = new Joined(loads, weights.stream().map(kw -> kw / sum).toList(), List.copyOf(byPhase.values()));
        List<Port> ports = loads.stream().flatMap(load -> load.ports.stream()).toList();
        return new Customer(name, main.bus, ports, main.nominalV, demand, household, joined);
    }

    /** Each with its own name, ports, nominal voltage and demand. */
    public List<Customer> loads() {
        return joined == null ? List.of(this) : joined.loads;
    }

    /** The share of a demand that the case gives the household, for its Load in this place. */
    public double demandShare(int load) {
        return joined == null ? 1 : joined.demandShares.get(load);
    }

    /** Where its PV and its battery can feed in: one port for each phase. */
    public List<Port> plantPorts() {
        return joined == null ? ports : joined.plantPorts;
    }

    /** Those of a plant on this phase, or on all if it is 0. A single-phase household keeps its own phase. */
    public List<Port> plantPorts(int phase) {
        List<Port> all = plantPorts();
        return phase == 0
                ? all
                : List.of(all.stream()
                        .filter(port -> port.phase().equals(Integer.toString(phase)))
                        .findFirst()
                        .orElse(all.get((phase - 1) % all.size())));
    }

    /** What one port's volts are checked against. A household may have Loads of 120 V and of 240 V. */
    public double nominalV(Port port) {
        return loads().stream()
                .filter(load -> load.ports.contains(port))
                .findFirst()
                .orElseThrow()
                .nominalV;
    }
}
