package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.Coordinates;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.Connectivity;
import org.feedcap.powerflow.internal.network.Network;
import org.feedcap.powerflow.internal.network.Nodes;

/** Turns a circuit into a {@link Topology}, whose buses are numbered as {@link Nodes} has them. */
final class TopologyBuilder {
    static final Map<String, Double> METRES_PER_UNIT = Map.of(
            "mi", 1609.344, "kft", 304.8, "km", 1000.0, "m", 1.0, "ft", 0.3048, "in", 0.0254, "cm", 0.01, "mm", 0.001);

    private final DssContext engine;
    private final Script script;
    private final Network network;
    private boolean lengthsAssumed;

    /** Takes a context that holds the network's circuit. */
    TopologyBuilder(DssContext engine, Script script, Network network) {
        this.script = script;
        this.engine = engine;
        this.network = network;
    }

    /** The section of a line is the monitored line whose current it carries. */
    Topology draw(Map<String, String> sectionOfLine) {
        Map<String, Integer> elementRows = new HashMap<>();
        network.monitoredBranches()
                .forEach(monitoredBranch ->
                        elementRows.put(monitoredBranch.element().name(), elementRows.size()));
        List<Topology.Link> links = new ArrayList<>();
        for (Branch branch : network.branches()) {
            int[] ends = ElementInventory.exchangesPower(branch) ? new int[0] : busesOf(branch);
            for (int end = 1; end < ends.length; end++) {
                String name = branch.name();
                links.add(new Topology.Link(
                        name,
                        branch.isTransformer(),
                        ends[0],
                        ends[end],
                        branch.is("line") ? lengthM(branch) : 0,
                        branch.is("line") ? ohms(branch) : 0,
                        branch.is("transformer") ? kva(branch) : 0,
                        Connectivity.isOpen(branch),
                        elementRows.getOrDefault(sectionOfLine.getOrDefault(name, name), Topology.NOT_MONITORED)));
            }
        }
        Coordinates coordinates = script.coordinates();
        return new Topology(buses(coordinates.read()), List.copyOf(links), coordinates.geographic(), lengthsAssumed);
    }

    private List<Topology.Bus> buses(Map<String, Topology.Point> points) {
        Nodes nodes = network.nodes();
        Set<Integer> sources = network.sources().stream()
                .flatMap(source -> Arrays.stream(busesOf(source)).limit(1).boxed())
                .collect(Collectors.toSet());
        return IntStream.range(0, nodes.busCount())
                .mapToObj(bus ->
                        new Topology.Bus(nodes.busName(bus), points.get(nodes.busName(bus)), sources.contains(bus)))
                .toList();
    }

    private int[] busesOf(Branch branch) {
        return Arrays.stream(branch.nodes())
                .filter(node -> node != Nodes.EARTH)
                .map(network.nodes()::busOf)
                .distinct()
                .toArray();
    }

    /** From the positive-sequence admittance between the line's ends. A lone conductor's includes an equal return. */
    private static double ohms(Branch line) {
        int count = line.conductors();
        double g = 0;
        double b = 0;
        for (int near = 0; near < count; near++) {
            for (int far = 0; far < count; far++) {
                double weight = near == far ? -1.0 / count : 1.0 / (count * (count - 1));
                g += weight * line.admittance().re(line.entry(near, count + far));
                b += weight * line.admittance().im(line.entry(near, count + far));
            }
        }
        return g > 0 ? g / (g * g + b * b) / (count == 1 ? 2 : 1) : 0;
    }

    private double kva(Branch transformer) {
        engine.select(transformer.element());
        return CurrentRatings.numbers(engine.property("kvas"))[0];
    }

    private double lengthM(Branch line) {
        engine.select(line.element());
        if (engine.property("switch").matches("[yt].*")) {
            return 0;
        }
        double length = engine.number("length");
        double metres = metresPerUnit(engine, script.lengthUnitOf(line.name()));
        lengthsAssumed |= Double.isNaN(metres);
        return length * (Double.isNaN(metres) ? 1000 : metres);
    }

    /** Of the selected line's length, or else of its line code's impedances, or else NaN. It ends the selection. */
    static double metresPerUnit(DssContext engine, String statedUnit) {
        String unit = engine.property("units");
        String code = engine.property("linecode");
        if (!METRES_PER_UNIT.containsKey(unit) && !code.isEmpty()) {
            unit = engine.query("linecode." + code + ".units");
        }
        return METRES_PER_UNIT.getOrDefault(unit, METRES_PER_UNIT.getOrDefault(statedUnit, Double.NaN));
    }
}
