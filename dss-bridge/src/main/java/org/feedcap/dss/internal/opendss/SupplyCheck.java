package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.Problems;
import org.feedcap.powerflow.internal.network.Connectivity;
import org.feedcap.powerflow.internal.network.NodePair;
import org.feedcap.powerflow.internal.network.Nodes;
import org.feedcap.powerflow.internal.network.Phasors;

/** Refuses a feeder on which a customer would have no voltage, at the line that defines that customer. */
final class SupplyCheck {
    /** No public supply is this low, while stray voltage on a dead conductor stays below it. */
    static final double LEAST_SUPPLY_V = 25;

    private static final List<String> PLANTS = List.of("pvsystem", "generator", "storage");
    private static final List<String> FOLLOWING_A_SHAPE = List.of("vsource", "isource", "generator", "storage");

    private final Script script;
    private final List<ScriptLoad> loads;
    private final Problems problems = new Problems();
    private final boolean drop;
    private final Map<String, LoadReader.LoadConnection> plants = new LinkedHashMap<>();
    private final Set<String> unsupplied = new LinkedHashSet<>();

    /** With {@code drop}, customers and plants without voltage raise an {@link UnsuppliedException}. */
    SupplyCheck(Script script, List<ScriptLoad> loads, ElementInventory inventory, boolean drop) {
        this.script = script;
        this.loads = loads;
        this.drop = drop;
        if (drop) {
            PLANTS.stream()
                    .flatMap(className -> inventory.of(className).stream())
                    .forEach(plant -> plants.put(plant, LoadReader.connection(inventory.select(plant))));
        }
    }

    void requireCustomers() {
        if (loads.isEmpty()) {
            throw new BadInputException(
                    script.whole().problem("The circuit has no enabled Load.", "Add a Load for each household."));
        }
        for (ScriptLoad load : loads) {
            if (load.legs().stream().anyMatch(leg -> leg.from() < 0 || leg.to() < 0)) {
                report(load, "its bus has a node that is no number", "Write the bus as NAME.1 or NAME.1.2.3.4.");
            }
            if (!(load.legBaseV() > 0
                    && Double.isFinite(load.demand().kw() + load.demand().kvar()))) {
                problems.add(script.definitionOf(load.element())
                        .problem(
                                "Load '" + load.name() + "' has no usable kV, kW or kvar.",
                                "Give it a kV above zero, and kvar instead of a power factor of zero."));
            }
        }
        problems.throwIfAny();
    }

    /** A source or plant that stays in the circuit cannot do without its shape. */
    void requireShapes(ElementInventory inventory) {
        for (String className : FOLLOWING_A_SHAPE) {
            for (String element : inventory.of(className)) {
                String shape = FollowedShapes.nameFor(className, inventory.select(element), script.mode());
                String otherwise = className.endsWith("source") ? "" : " Or set feeder.generation to \"off\".";
                script.lostShapes()
                        .cause("loadshape." + shape)
                        .map(Supplier::get)
                        .ifPresent(lost -> problems.add(
                                lost.file(),
                                lost.line(),
                                lost.cause() + " A " + className + " of the script follows that shape.",
                                lost.remedy() + otherwise));
            }
        }
        problems.throwIfAny();
    }

    List<NodePair> ports(Nodes nodes) {
        List<NodePair> ports = new ArrayList<>();
        for (ScriptLoad load : loads) {
            for (ScriptLoad.Leg leg : load.legs()) {
                ports.add(new NodePair(nodes.find(load.bus(), leg.from()), nodes.find(load.bus(), leg.to())));
            }
        }
        return List.copyOf(ports);
    }

    void requireConnection(Nodes nodes, Connectivity connectivity) {
        for (ScriptLoad load : loads) {
            load.legs().stream()
                    .flatMap(leg -> List.of(leg.from(), leg.to()).stream())
                    .filter(number -> connectivity.floats(nodes.find(load.bus(), number)))
                    .findFirst()
                    .ifPresent(number -> reportUnsupplied(
                            load,
                            "nothing connects node " + number + " of bus '" + load.bus() + "' to a source",
                            "Check the bus's name and nodes, and that the lines to it have this conductor and are"
                                    + " enabled and closed."));
        }
        dropOrRefuse(nodes, port -> connectivity.floats(port.phase()) || connectivity.floats(port.neutral()));
    }

    void requireVoltage(Nodes nodes, List<NodePair> ports, Phasors noLoadVolts) {
        int port = 0;
        for (ScriptLoad load : loads) {
            double lowestV = Double.POSITIVE_INFINITY;
            for (int leg = 0; leg < load.legs().size(); leg++) {
                NodePair pair = ports.get(port++);
                lowestV = Math.min(lowestV, noLoadVolts.between(pair.phase(), pair.neutral()));
            }
            if (Double.isNaN(lowestV) || lowestV < LEAST_SUPPLY_V) {
                reportUnsupplied(
                        load,
                        String.format(Locale.ROOT, "it gets %.1f V at bus '%s' without any load", lowestV, load.bus()),
                        "Check its nodes, the source's voltage, and that the lines and the transformer above it"
                                + " are closed and fed. A generator, PV or storage does not count as a supply.");
            }
        }
        dropOrRefuse(nodes, pair -> noLoadVolts.between(pair.phase(), pair.neutral()) < LEAST_SUPPLY_V);
    }

    /** Where no customer would be left, the fault lies with the source, and dropping is no remedy. */
    private void dropOrRefuse(Nodes nodes, Predicate<NodePair> dead) {
        if (drop && unsupplied.size() < loads.size()) {
            plants.forEach((plant, at) -> {
                if (at.legs().stream()
                        .map(leg -> new NodePair(nodes.find(at.bus(), leg.from()), nodes.find(at.bus(), leg.to())))
                        .anyMatch(port -> port.phase() >= 0 && port.neutral() >= 0 && dead.test(port))) {
                    unsupplied.add(plant);
                }
            });
            if (!unsupplied.isEmpty()) {
                throw new UnsuppliedException(List.copyOf(unsupplied));
            }
        }
        problems.throwIfAny();
    }

    private void reportUnsupplied(ScriptLoad load, String why, String remedy) {
        if (unsupplied.isEmpty()) {
            script.trips().forEach(problems::add);
        }
        unsupplied.add(load.element());
        String own = script.isTranslated()
                ? "Check that closed switches and lines in service lead from it to an ext_grid."
                : remedy;
        String disable = script.isTranslated() ? "set in_service to False" : "add 'Disable " + load.element() + "'";
        String otherwise = " If it is out of service, " + disable
                + ", or set feeder.unsupplied to drop, which leaves out all such customers.";
        report(load, why, own + (drop ? "" : otherwise));
    }

    private void report(ScriptLoad load, String why, String remedy) {
        problems.add(script.definitionOf(load.element())
                .problem("Customer '" + load.name() + "' has no voltage: " + why + ".", remedy));
    }
}
