package org.feedcap.study.internal.check;

import static org.feedcap.study.internal.check.CheckText.listed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.simulation.internal.population.Pools;

/** Points at Loads that are probably not one household each. */
final class CustomerCheck {
    private CustomerCheck() {}

    static void of(Feeder feeder, Findings.Builder findings) {
        List<String> lamps = feeder.customers().stream()
                .filter(each -> !each.household())
                .map(Customer::name)
                .toList();
        if (!lamps.isEmpty()) {
            findings.understood("No household, and so only demand: " + listed(lamps) + ".");
        }
        List<String> joined = feeder.customers().stream()
                .filter(each -> each.loads().size() > 1)
                .map(each -> each.name() + " (" + each.loads().size() + ")")
                .toList();
        if (!joined.isEmpty()) {
            findings.understood("Several Loads make one household: " + listed(joined) + ".");
        }
        List<Customer> plain = feeder.customers().stream()
                .filter(each -> each.household()
                        && each.joined() == null
                        && !each.name().equals(Pools.CENTRAL_BATTERY))
                .toList();
        List<String> shared = plain.stream()
                .collect(Collectors.groupingBy(
                        Customer::bus, LinkedHashMap::new, Collectors.mapping(Customer::name, Collectors.toList())))
                .entrySet()
                .stream()
                .filter(bus -> bus.getValue().size() > 1)
                .map(bus -> bus.getKey() + " (" + listed(bus.getValue()) + ")")
                .toList();
        if (!shared.isEmpty()) {
            findings.assumed(
                    List.of(
                            "Loads that share a bus are each a household of their own, with a plant of its own: at "
                                    + listed(shared)
                                    + ". If they are parts of one customer, join them with 'feeder.customers: bus' or with the column 'customer' of a customer table."));
        }
        List<String> lumped = plain.stream()
                .filter(each -> each.demand().customers() > 1)
                .map(each -> each.name() + " (" + each.demand().customers() + ")")
                .toList();
        if (!lumped.isEmpty()) {
            findings.looksWrong(
                    "A Load is one household with one plant, but these stand for several customers by their NumCust: "
                            + listed(lumped)
                            + ". Give each the demand and the PV of them all, and read a size per household as one per Load.");
        }
    }
}
