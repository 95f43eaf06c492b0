package org.feedcap.simulation.internal.remedies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.input.internal.NumberText;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.scenario.internal.model.CableType;
import org.feedcap.scenario.internal.model.RemedySpec;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;

/**
 * Orders the sections of each street for new cable. Overloaded ones come first. Then the customer who is furthest
 * beyond a voltage limit gets the section on its way that takes off most volts for each metre, and so on. A linear
 * estimate gives only that order; the power flow says how many are needed.
 */
final class CablePlan implements ReinforcementPlan {
    /** Along one section. */
    private static final int MOST_CABLES = 2;

    private final SupplyPaths paths;
    private final RemedySpec.Costs costs;
    private final CableType type;
    private final Map<Integer, Section> sections = new HashMap<>();
    private final List<Integer> streets = new ArrayList<>();
    private final List<List<Section>> orders = new ArrayList<>();

    /**
     * A chain of lines that carry one current.
     *
     * @param ratingA infinite if it has none
     * @param peakA the highest current in the scenario as configured
     */
    private record Section(List<Topology.Link> lines, double lengthM, double ohms, double ratingA, double peakA) {}

    /** Takes the breaches to cure, and the scenario's own verdict for the currents. */
    CablePlan(
            Feeder feeder,
            SupplyPaths paths,
            Compliance asConfigured,
            List<LimitValue> breaches,
            RemedySpec.Costs costs) {
        this.paths = paths;
        this.costs = costs;
        type = costs.cableType();
        findSections(feeder, asConfigured);
        List<LimitValue> curable = breaches.stream().anyMatch(breach -> breach.limit() != Limit.CONVERGENCE)
                ? breaches
                : everyCustomer(asConfigured);
        Map<Integer, List<LimitValue>> byStreet = new LinkedHashMap<>();
        curable.stream()
                .filter(breach -> street(breach) != Topology.NOT_MONITORED)
                .forEach(breach -> byStreet.computeIfAbsent(street(breach), unused -> new ArrayList<>())
                        .add(breach));
        byStreet.forEach((street, inStreet) -> {
            List<Section> order = order(inStreet);
            if (!order.isEmpty()) {
                streets.add(street);
                orders.add(order);
            }
        });
    }

    /** Where the power flow has no solution, the lowest voltages show where the feeder is weak. */
    private static List<LimitValue> everyCustomer(Compliance compliance) {
        return worstByPlace(compliance, Limit.UNDERVOLTAGE).toList();
    }

    private static Stream<LimitValue> worstByPlace(Compliance compliance, Limit limit) {
        return compliance.verdicts().stream()
                .filter(verdict -> verdict.limit() == limit)
                .flatMap(verdict -> verdict.places().stream())
                .flatMap(place -> Stream.ofNullable(place.worst()));
    }

    private void findSections(Feeder feeder, Compliance asConfigured) {
        Map<Integer, Double> loading = worstByPlace(asConfigured, Limit.LINES)
                .collect(Collectors.toMap(worst -> worst.place().row(), LimitValue::value));
        Set<Topology.Link> lowVoltage = paths.lowVoltageLines();
        feeder.topology().links().stream()
                .filter(link -> lowVoltage.contains(link) && link.monitored() != Topology.NOT_MONITORED)
                .collect(Collectors.groupingBy(Topology.Link::monitored))
                .forEach((row, lines) -> {
                    MonitoredElement element = feeder.elements().get(row);
                    List<Topology.Link> chain = inOrder(lines);
                    double lengthM =
                            chain.stream().mapToDouble(Topology.Link::lengthM).sum();
                    if (chain.size() == lines.size() && lengthM > 0) {
                        sections.put(
                                row,
                                new Section(
                                        chain,
                                        lengthM,
                                        chain.stream()
                                                .mapToDouble(Topology.Link::ohms)
                                                .sum(),
                                        element.rated() ? element.ratingA() : Double.POSITIVE_INFINITY,
                                        element.ratingA() * loading.getOrDefault(row, 0.0)));
                    }
                });
    }

    /** From one end to the other; fewer if the lines are no single chain. */
    private static List<Topology.Link> inOrder(List<Topology.Link> lines) {
        Map<Integer, List<Topology.Link>> linesAt = new LinkedHashMap<>();
        for (Topology.Link line : lines) {
            Stream.of(line.from(), line.to()).forEach(bus -> linesAt.computeIfAbsent(bus, unused -> new ArrayList<>())
                    .add(line));
        }
        int bus = linesAt.entrySet().stream()
                .filter(at -> at.getValue().size() == 1)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(-1);
        Set<Topology.Link> chain = new LinkedHashSet<>();
        for (int step = 0; step < lines.size(); step++) {
            for (Topology.Link line : linesAt.getOrDefault(bus, List.of())) {
                if (chain.add(line)) {
                    bus = SupplyPaths.otherEnd(line, bus);
                    break;
                }
            }
        }
        return List.copyOf(chain);
    }

    /** The row of the section by which the way to a breach leaves the station. */
    private int street(LimitValue breach) {
        if (breach.limit() == Limit.TRANSFORMER || breach.limit() == Limit.HOT_SPOT) {
            return Topology.NOT_MONITORED;
        }
        return paths.path(breach).stream()
                .map(Topology.Link::monitored)
                .filter(sections::containsKey)
                .reduce(Topology.NOT_MONITORED, (lower, upper) -> upper);
    }

    /** A section is named once for each cable along it. */
    private List<Section> order(List<LimitValue> breaches) {
        Map<Section, Integer> cables = new IdentityHashMap<>();
        List<Section> order = new ArrayList<>();
        Map<Section, Double> overloaded = new LinkedHashMap<>();
        Map<LimitValue, List<Section>> ways = new LinkedHashMap<>();
        for (LimitValue breach : breaches) {
            if (breach.limit() != Limit.LINES) {
                ways.put(
                        breach,
                        paths.path(breach).stream()
                                .flatMap(link -> Stream.ofNullable(sections.get(link.monitored())))
                                .distinct()
                                .toList());
            } else if (sections.get(breach.place().row()) != null) {
                Section section = sections.get(breach.place().row());
                overloaded.put(section, section.ratingA() * breach.value() / breach.bound());
            }
        }
        Map<LimitValue, Double> excess = new LinkedHashMap<>();
        ways.keySet().forEach(breach -> excess.put(breach, Double.isFinite(breach.excess()) ? breach.excess() : 0));
        Consumer<Section> lay = section -> {
            double volts = voltsGained(section, cables.getOrDefault(section, 0));
            excess.replaceAll(
                    (breach, pu) -> ways.getOrDefault(breach, List.of()).contains(section)
                            ? pu - volts / Math.max(100, breach.place().base())
                            : pu);
            cables.merge(section, 1, Integer::sum);
            order.add(section);
        };
        Predicate<Section> hasRoom = section -> cables.getOrDefault(section, 0) < MOST_CABLES;
        overloaded.forEach((section, neededA) -> {
            do {
                lay.accept(section);
            } while (hasRoom.test(section) && ratingA(section, cables.getOrDefault(section, 0)) < neededA);
        });
        while (!excess.isEmpty()) {
            LimitValue worst = Collections.max(excess.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            ways.getOrDefault(worst, List.of()).stream()
                    .filter(hasRoom)
                    .max(Comparator.comparingDouble(
                            section -> voltsGained(section, cables.getOrDefault(section, 0)) / section.lengthM()))
                    .ifPresentOrElse(lay, () -> excess.remove(worst));
        }
        overloaded.keySet().stream().filter(hasRoom).forEach(lay);
        return order;
    }

    private double voltsGained(Section section, int cables) {
        return section.peakA() * (1 / siemens(section, cables) - 1 / siemens(section, cables + 1));
    }

    private double siemens(Section section, int cables) {
        return (cables > 0 && replaces(section) ? 0 : 1 / section.ohms()) + cables / cableOhms(section);
    }

    /** The current divides by resistance, so the first conductor to reach its rating limits the sum. */
    private double ratingA(Section section, int cables) {
        double cableV = type.ratingA() * cableOhms(section);
        return siemens(section, cables)
                * (replaces(section) ? cableV : Math.min(cableV, section.ratingA() * section.ohms()));
    }

    /** An overloaded line is replaced if, beside the cable, it would let the two carry less than the cable alone. */
    private boolean replaces(Section section) {
        double besideA = section.ratingA() * (1 + section.ohms() / cableOhms(section));
        return section.peakA() > section.ratingA() && besideA < type.ratingA();
    }

    private double cableOhms(Section section) {
        return type.ohmsPerKm() * section.lengthM() / 1000;
    }

    @Override
    public int[] steps() {
        return orders.stream().mapToInt(List::size).toArray();
    }

    @Override
    public boolean isIn(int part, LimitValue breach) {
        return breach.limit() == Limit.CONVERGENCE || street(breach) == streets.get(part);
    }

    @Override
    public Measure measure(int[] taken) {
        List<Map<String, Object>> cables = new ArrayList<>();
        Set<String> lines = new LinkedHashSet<>();
        double lengthM = 0;
        for (int part = 0; part < taken.length; part++) {
            for (Section section : orders.get(part).subList(0, taken[part])) {
                boolean first = lines.addAll(
                        section.lines().stream().map(Topology.Link::name).toList());
                cables.add(Map.of(
                        "along",
                                section.lines().stream()
                                        .map(SupplyPaths::shortName)
                                        .toList(),
                        "type", type.title(),
                        "replace", first && replaces(section)));
                lengthM += section.lengthM();
            }
        }
        String setting = NumberText.rounded(lengthM, lengthM < 10 ? 1 : 0) + " m of " + type.title();
        return Measure.of(RemedySpec.Kind.CABLE, setting, setting + " cable", "feeder.cables", cables)
                .buying(Map.of("cable", new Measure.Purchase(costs.cablePerKm() * lengthM / 1000, costs.cableYears())))
                .along(List.copyOf(lines));
    }
}
