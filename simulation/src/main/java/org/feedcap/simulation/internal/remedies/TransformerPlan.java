package org.feedcap.simulation.internal.remedies;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.scenario.internal.model.RemedySpec;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;

/** Takes each transformer that is overloaded, or that feeds a place beyond a voltage limit, through the usual sizes. */
final class TransformerPlan implements ReinforcementPlan {
    private static final List<Integer> SIZES_KVA =
            List.of(10, 16, 25, 50, 100, 160, 250, 400, 630, 800, 1000, 1250, 1600, 2000, 2500);

    /** The largest that {@code costs.transformer} buys. */
    private static final double STANDARD_KVA = 630;

    private final SupplyPaths paths;
    private final RemedySpec.Costs costs;

    /** Transformers in parallel or in a bank grow together. */
    private final List<List<Topology.Link>> stations;

    TransformerPlan(SupplyPaths paths, List<LimitValue> breaches, RemedySpec.Costs costs) {
        this.paths = paths;
        this.costs = costs;
        Set<Topology.Link> taken = new HashSet<>();
        stations = breaches.stream()
                .filter(breach -> breach.limit() != Limit.LINES)
                .map(breach -> paths.transformers(breach).stream()
                        .filter(transformer -> !larger(transformer).isEmpty() && taken.add(transformer))
                        .toList())
                .filter(station -> !station.isEmpty())
                .toList();
    }

    static Measure.Purchase purchase(double kva, RemedySpec.Costs costs) {
        return new Measure.Purchase(costs.transformer() * Math.max(1, kva / STANDARD_KVA), costs.transformerYears());
    }

    /** A rating that a tap has moved a little is still its size. */
    private static List<Integer> larger(Topology.Link transformer) {
        return SIZES_KVA.stream().filter(kva -> kva > 1.11 * transformer.kva()).toList();
    }

    @Override
    public int[] steps() {
        return stations.stream()
                .mapToInt(station -> station.stream()
                        .mapToInt(each -> larger(each).size())
                        .min()
                        .orElseThrow())
                .toArray();
    }

    @Override
    public boolean isIn(int part, LimitValue breach) {
        return breach.limit() != Limit.LINES && !Collections.disjoint(stations.get(part), paths.transformers(breach));
    }

    @Override
    public Measure measure(int[] taken) {
        Map<String, Integer> kvaByName = new LinkedHashMap<>();
        Map<String, Measure.Purchase> purchases = new LinkedHashMap<>();
        for (int part = 0; part < taken.length; part++) {
            for (Topology.Link transformer : taken[part] == 0 ? List.<Topology.Link>of() : stations.get(part)) {
                int kva = larger(transformer).get(taken[part] - 1);
                kvaByName.put(SupplyPaths.shortName(transformer), kva);
                purchases.put(transformer.name(), purchase(kva, costs));
            }
        }
        String sizes =
                kvaByName.values().stream()
                                .distinct()
                                .sorted()
                                .map(String::valueOf)
                                .collect(Collectors.joining(", ")) + " kVA";
        String description =
                (kvaByName.size() == 1 ? "a transformer" : kvaByName.size() + " transformers") + " of " + sizes;
        return Measure.of(RemedySpec.Kind.TRANSFORMER, sizes, description, "feeder.transformer_kva", kvaByName)
                .buying(purchases);
    }
}
