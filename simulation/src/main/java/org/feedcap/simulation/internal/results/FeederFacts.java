package org.feedcap.simulation.internal.results;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.scenario.internal.model.LoadGroup;

/**
 * What results say of the feeder itself. The volts are those of the customers with the most common nominal voltage.
 *
 * @param customers without street lamps and the like
 * @param loadGroups the Loads of each customer, street lamps included
 * @param noLoadMinV the lowest that any of them gets while nobody draws or generates
 * @param unsettledControls in any run or search on this feeder so far
 * @param followsShapes whether the source, a generator or something that only OpenDSS solves, may follow a shape of the script
 */
public record FeederFacts(
        int customers,
        List<LoadGroup> loadGroups,
        int unratedLines,
        double nominalV,
        double noLoadMinV,
        double noLoadMaxV,
        List<String> unsettledControls,
        boolean followsShapes) {
    /** A sentence on a "class.name" that kept OpenDSS from a solution, with its remedy. */
    public static String unsettled(String control) {
        return "The control " + control + " does not settle, which leaves the power flow without a solution. Make its"
                + " band wider than the change that one of its own steps causes, or disable it.";
    }

    public static FeederFacts of(Feeder feeder) {
        Map<Double, List<Customer>> byNominalV = feeder.customers().stream()
                .collect(Collectors.groupingBy(Customer::nominalV, TreeMap::new, Collectors.toList()));
        List<Customer> usual = Collections.max(byNominalV.values(), Comparator.comparingInt(List::size));
        double[] noLoadV = usual.stream()
                .flatMap(customer -> customer.plantPorts().stream())
                .mapToDouble(Port::noLoadV)
                .sorted()
                .toArray();
        return new FeederFacts(
                (int) feeder.customers().stream().filter(Customer::household).count(),
                feeder.customers().stream().map(FeederFacts::loadGroup).toList(),
                feeder.unratedLines(),
                usual.get(0).nominalV(),
                noLoadV[0],
                noLoadV[noLoadV.length - 1],
                feeder.unsettledControls(),
                feeder.sourceFollowsShape()
                        || feeder.generatorFollowsShape()
                        || feeder.whyNotReducible().isPresent());
    }

    private static LoadGroup loadGroup(Customer customer) {
        return new LoadGroup(
                customer.name(), customer.loads().stream().map(Customer::name).toList(), customer.household());
    }

    /** The names of street lamps and the like. */
    public Set<String> noHouseholds() {
        return loadGroups.stream()
                .filter(group -> !group.household())
                .map(LoadGroup::name)
                .collect(Collectors.toSet());
    }
}
