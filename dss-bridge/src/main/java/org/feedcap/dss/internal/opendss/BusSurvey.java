package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.feedcap.powerflow.internal.model.BusVoltage;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.Network;
import org.feedcap.powerflow.internal.network.NodePair;
import org.feedcap.powerflow.internal.network.Nodes;
import org.feedcap.powerflow.internal.network.Phasors;

/** Finds for every bus which nodes are its phases and its neutral, what feeds it, and how far away that is. */
final class BusSurvey {
    /** Without load, a neutral or a spare conductor stays below this share of the bus's highest voltage. */
    private static final double LEAST_PHASE_SHARE = 0.3;

    /** A regulator changes the voltage by a tenth at most. */
    private static final double MOST_REGULATOR_RATIO = 1.25;

    private final Nodes nodes;
    private final Phasors noLoadVolts;
    private final double[] highestV;
    private final int[] neutrals;
    private final List<List<Integer>> phases = new ArrayList<>();
    private final Map<Integer, Way> ways = new HashMap<>();
    private final Map<Zone, Double> nominalV = new HashMap<>();
    private final double sourcePu;

    /** What one transformer or source feeds, from this bus on. */
    private record Zone(String origin, int bus) {}

    /** The level counts the transformers on the way. */
    private record Way(int bus, Zone zone, int level, double distanceM) {}

    BusSurvey(Network network, List<Customer> customers, Topology topology, Phasors noLoadVolts, double sourcePu) {
        this.noLoadVolts = noLoadVolts;
        this.sourcePu = sourcePu;
        nodes = network.nodes();
        highestV = new double[nodes.busCount()];
        neutrals = new int[nodes.busCount()];
        sortNodes(network.ports());
        walk(network.sources(), topology);
        for (Customer customer : customers) {
            NodePair port = network.ports().get(customer.ports().get(0).index());
            Way way = ways.get(nodes.busOf(port.phase()));
            if (way != null) {
                nominalV.putIfAbsent(way.zone(), customer.nominalV() / NominalVoltages.factor(port, noLoadVolts));
            }
        }
    }

    /** The buses that a source reaches, at these node voltages. */
    List<BusVoltage> read(Phasors volts) {
        List<BusVoltage> buses = new ArrayList<>();
        for (int bus = 0; bus < nodes.busCount(); bus++) {
            Way way = ways.get(bus);
            if (way != null) {
                int neutral = neutrals[bus];
                buses.add(new BusVoltage(
                        nodes.busName(bus),
                        phases.get(bus).stream()
                                .map(node -> new BusVoltage.Phase(nodes.numberOf(node), volts.between(node, neutral)))
                                .sorted(Comparator.comparingInt(BusVoltage.Phase::node))
                                .toList(),
                        nominalV.getOrDefault(way.zone(), highestV[way.zone().bus()] / sourcePu),
                        way.zone().origin(),
                        way.distanceM(),
                        nominalV.containsKey(way.zone())));
            }
        }
        return buses;
    }

    private void sortNodes(List<NodePair> ports) {
        for (int node = 1; node < nodes.count(); node++) {
            int bus = nodes.busOf(node);
            highestV[bus] = Math.max(highestV[bus], noLoadVolts.magnitude(node));
        }
        for (int bus = 0; bus < nodes.busCount(); bus++) {
            phases.add(new ArrayList<>());
        }
        for (int node = 1; node < nodes.count(); node++) {
            int bus = nodes.busOf(node);
            if (noLoadVolts.magnitude(node) > LEAST_PHASE_SHARE * highestV[bus]) {
                phases.get(bus).add(node);
            } else if (nodes.numberOf(node) > 3 && neutrals[bus] == Nodes.EARTH) {
                neutrals[bus] = node;
            }
        }
        for (NodePair port : ports) {
            if (!NominalVoltages.betweenPhases(port, noLoadVolts)) {
                neutrals[nodes.busOf(port.phase())] = port.neutral();
            }
        }
    }

    /** Dijkstra's search from all sources, which passes a transformer only when nothing else is left. */
    private void walk(List<Branch> sources, Topology topology) {
        Map<Integer, List<Topology.Link>> linksAt = new HashMap<>();
        for (Topology.Link link : topology.links()) {
            if (!link.open()) {
                linksAt.computeIfAbsent(link.from(), bus -> new ArrayList<>()).add(link);
                linksAt.computeIfAbsent(link.to(), bus -> new ArrayList<>()).add(link);
            }
        }
        PriorityQueue<Way> open =
                new PriorityQueue<>(Comparator.comparingInt(Way::level).thenComparingDouble(Way::distanceM));
        for (Branch source : sources) {
            int bus = nodes.busOf(source.nodes()[0]);
            if (bus >= 0) {
                open.add(new Way(bus, new Zone(source.name(), bus), 0, 0));
            }
        }
        while (!open.isEmpty()) {
            Way way = open.remove();
            if (ways.putIfAbsent(way.bus(), way) == null) {
                linksAt.getOrDefault(way.bus(), List.of()).forEach(link -> open.add(along(way, link)));
            }
        }
    }

    private Way along(Way way, Topology.Link link) {
        int next = link.from() == way.bus() ? link.to() : link.from();
        double ratio = highestV[next] / highestV[way.bus()];
        return link.transformer() && Math.max(ratio, 1 / ratio) > MOST_REGULATOR_RATIO
                ? new Way(next, new Zone(link.name(), next), way.level() + 1, 0)
                : new Way(next, way.zone(), way.level(), way.distanceM() + link.lengthM());
    }
}
