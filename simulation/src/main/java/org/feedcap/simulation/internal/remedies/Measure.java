package org.feedcap.simulation.internal.remedies;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.RemedySpec;

/**
 * One setting of one remedy, or of two together.
 *
 * @param changes to the case, as {@link CaseVariants} takes them
 * @param purchases by what is bought, so that two remedies that need the same part pay for it once
 */
record Measure(
        List<RemedySpec.Kind> kinds,
        String setting,
        String description,
        Map<String, Object> changes,
        Map<String, Purchase> purchases,
        double controlPerYear,
        List<String> cabledLines) {

    /** The scenario as configured. */
    static final Measure NONE = new Measure(List.of(), "", "", Map.of(), Map.of(), 0, List.of());

    record Purchase(double price, double years) {}

    /** One that costs nothing, and sets one key. */
    static Measure of(RemedySpec.Kind kind, String setting, String description, String key, Object value) {
        return new Measure(List.of(kind), setting, description, Map.of(key, value), Map.of(), 0, List.of());
    }

    Measure buying(Map<String, Purchase> parts) {
        return new Measure(kinds, setting, description, changes, parts, controlPerYear, cabledLines);
    }

    Measure controlling(double perYear) {
        return new Measure(kinds, setting, description, changes, purchases, perYear, cabledLines);
    }

    Measure along(List<String> lines) {
        return new Measure(kinds, setting, description, changes, purchases, controlPerYear, lines);
    }

    Measure and(Measure other) {
        if (kinds.isEmpty()) {
            return other;
        }
        Map<String, Object> both = new LinkedHashMap<>(changes);
        both.putAll(other.changes);
        Map<String, Purchase> parts = new LinkedHashMap<>(purchases);
        other.purchases.forEach((part, purchase) ->
                parts.merge(part, purchase, BinaryOperator.maxBy(Comparator.comparingDouble(Purchase::price))));
        return new Measure(
                Stream.concat(kinds.stream(), other.kinds.stream()).toList(),
                setting + " + " + other.setting,
                description + " with " + other.description,
                both,
                parts,
                controlPerYear + other.controlPerYear,
                Stream.concat(cabledLines.stream(), other.cabledLines.stream()).toList());
    }

    boolean reinforces() {
        return kinds.contains(RemedySpec.Kind.CABLE) || kinds.contains(RemedySpec.Kind.TRANSFORMER);
    }

    boolean changesGrid() {
        return changes.keySet().stream().anyMatch(key -> key.startsWith("feeder."));
    }

    double investment() {
        return purchases.values().stream().mapToDouble(Purchase::price).sum();
    }

    double annuity(RemedySpec.Costs costs) {
        return purchases.values().stream()
                .mapToDouble(each -> costs.annuity(each.price(), each.years()))
                .sum();
    }

    /** What it costs a year before any energy is counted. */
    double fixedPerYear(RemedySpec.Costs costs) {
        return annuity(costs) + controlPerYear;
    }
}
