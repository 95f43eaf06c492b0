package org.feedcap.simulation.internal.remedies;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;

/** The way from each place of a feeder to its transformer, or to the source where there is none. */
final class SupplyPaths {
    private final Feeder feeder;
    private final Topology topology;
    private final Map<String, Integer> busOfName = new HashMap<>();
    private final Map<String, Customer> customers = new HashMap<>();
    private final Map<String, Topology.Link> links = new HashMap<>();
    private final List<List<Topology.Link>> linksAt = new ArrayList<>();

    /** By bus, the link over which it is reached first from a source. */
    private final Map<Integer, Topology.Link> feeding = new HashMap<>();

    SupplyPaths(Feeder feeder) {
        this.feeder = feeder;
        topology = feeder.topology();
        feeder.customers().forEach(customer -> customers.put(customer.name(), customer));
        Deque<Integer> reached = new ArrayDeque<>();
        for (Topology.Bus bus : topology.buses()) {
            if (bus.source()) {
                reached.add(linksAt.size());
            }
            busOfName.put(bus.name(), linksAt.size());
            linksAt.add(new ArrayList<>());
        }
        for (Topology.Link link : topology.links()) {
            if (!link.open()) {
                links.putIfAbsent(link.name(), link);
                linksAt.get(link.from()).add(link);
                linksAt.get(link.to()).add(link);
            }
        }
        Set<Integer> seen = new HashSet<>(reached);
        while (!reached.isEmpty()) {
            int bus = reached.remove();
            for (Topology.Link link : linksAt.get(bus)) {
                if (seen.add(otherEnd(link, bus))) {
                    feeding.put(otherEnd(link, bus), link);
                    reached.add(otherEnd(link, bus));
                }
            }
        }
    }

    static int otherEnd(Topology.Link link, int bus) {
        return link.from() == bus ? link.to() : link.from();
    }

    /** Whether a breach is one of heat, at a line or a transformer. */
    static boolean isOverload(LimitValue breach) {
        return Set.of(Limit.LINES, Limit.TRANSFORMER, Limit.HOT_SPOT).contains(breach.limit());
    }

    /**
     * The links from a breach's place upwards, short of the transformer, with those beside them: a script may give each
     * phase a line of its own. A missing solution has no place.
     */
    List<Topology.Link> path(LimitValue breach) {
        List<Topology.Link> path = new ArrayList<>();
        int bus = bus(breach);
        for (Topology.Link link = feeding.get(bus); link != null && !link.transformer(); link = feeding.get(bus)) {
            int below = bus;
            int above = otherEnd(link, bus);
            linksAt.get(below).stream()
                    .filter(each -> !each.transformer() && otherEnd(each, below) == above)
                    .forEach(path::add);
            bus = above;
        }
        return path;
    }

    /** The transformer that is overloaded itself, or those that feed the place: several in a bank or in parallel. */
    List<Topology.Link> transformers(LimitValue breach) {
        if (breach.limit() == Limit.CONVERGENCE) {
            return feeder.customers().stream()
                    .flatMap(customer -> transformersAbove(busOfName.getOrDefault(customer.bus(), -1)).stream())
                    .distinct()
                    .toList();
        }
        Topology.Link own = isOverload(breach) ? links.get(breach.place().name()) : null;
        if (own != null && own.transformer()) {
            return own.kva() > 0 ? List.of(own) : List.of();
        }
        return transformersAbove(bus(breach));
    }

    private List<Topology.Link> transformersAbove(int start) {
        int bus = start;
        Topology.Link link = feeding.get(bus);
        while (link != null && !link.transformer()) {
            bus = otherEnd(link, bus);
            link = feeding.get(bus);
        }
        if (link == null) {
            return List.of();
        }
        int fed = bus;
        int above = otherEnd(link, bus);
        return linksAt.get(fed).stream()
                .filter(each -> each.kva() > 0 && otherEnd(each, fed) == above)
                .map(each -> links.getOrDefault(each.name(), each))
                .toList();
    }

    /** The lines that low-voltage customers are supplied over, and all that are joined to them without a transformer. */
    Set<Topology.Link> lowVoltageLines() {
        Deque<Integer> reached = feeder.customers().stream()
                .filter(customer -> customer.nominalV() < 1000)
                .flatMap(customer -> Stream.ofNullable(busOfName.get(customer.bus())))
                .collect(Collectors.toCollection(ArrayDeque::new));
        Set<Topology.Link> found = new HashSet<>();
        while (!reached.isEmpty()) {
            int bus = reached.remove();
            linksAt.get(bus).stream()
                    .filter(link -> !link.transformer() && found.add(link))
                    .forEach(link -> reached.add(otherEnd(link, bus)));
        }
        found.removeIf(link -> !link.name().startsWith("line."));
        return found;
    }

    /** The customer's bus, the three-phase bus, or the line's far end; -1 if there is none. */
    private int bus(LimitValue breach) {
        String name = breach.place().name();
        if (isOverload(breach)) {
            Topology.Link link = links.get(name);
            return link == null ? -1 : link.equals(feeding.get(link.from())) ? link.from() : link.to();
        }
        Customer customer = customers.get(name);
        return switch (breach.limit()) {
            case CONVERGENCE -> -1;
            case UNBALANCE -> busOfName.getOrDefault(name, -1);
            default -> customer == null ? -1 : busOfName.getOrDefault(customer.bus(), -1);
        };
    }

    /** Without its class, as a case names it. */
    static String shortName(Topology.Link link) {
        return link.name().substring(link.name().indexOf('.') + 1);
    }
}
