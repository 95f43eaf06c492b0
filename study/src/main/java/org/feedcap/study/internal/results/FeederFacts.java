package org.feedcap.study.internal.results;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feedcap.dss.internal.Customer;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.dss.internal.Port;

/**
 * What results say of the feeder itself. The volts are those of the customers with the most common nominal voltage.
 *
 * @param noLoadMinV the lowest that any of them gets while nobody draws or generates
 */
public record FeederFacts(int customers, int unratedLines, double nominalV, double noLoadMinV, double noLoadMaxV) {
    public static FeederFacts of(Feeder feeder) {
        Map<Double, List<Customer>> byNominalV = feeder.customers().stream()
                .collect(Collectors.groupingBy(Customer::nominalV, TreeMap::new, Collectors.toList()));
        List<Customer> usual = Collections.max(byNominalV.values(), Comparator.comparingInt(List::size));
        double[] noLoadV = usual.stream()
                .flatMap(customer -> customer.ports().stream())
                .mapToDouble(Port::noLoadV)
                .sorted()
                .toArray();
        return new FeederFacts(
                feeder.customers().size(),
                feeder.unratedLines(),
                usual.get(0).nominalV(),
                noLoadV[0],
                noLoadV[noLoadV.length - 1]);
    }
}
