package org.feedcap.study.internal.casefile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.feedcap.study.internal.casefile.Node.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's {@code households} entries and the changes to them: what a household is, given the entries that match it.
 *
 * @param changes in the order in which they apply
 */
record Entries(List<Block> entries, List<Change> changes) {
    private static final BlockType ENTRY = HouseholdKeys.ENTRY;
    private static final List<String> SIZE_OF_EXISTING_PV =
            List.of("kwp", "kwp_per_mwh", "yield_to_demand", "kva", "kva_per_kwp");

    /**
     * Merges some entries, after the changes.
     *
     * @param chosen their indexes, in order
     * @param onEffect hears of each change that reaches this household
     */
    Block merge(List<Integer> chosen, Consumer<Change> onEffect) {
        return merged(changed(chosen, onEffect));
    }

    /** The chosen entries one by one, each with the changes that reach a household made of them. */
    List<Block> changed(List<Integer> chosen, Consumer<Change> onEffect) {
        List<Block> layers = new ArrayList<>(chosen.stream().map(entries::get).toList());
        // Another change may be the one that marks a plant as existing.
        List<Change> inverterLast = changes.stream()
                .sorted(Comparator.comparing(Entries::isOfInverter))
                .toList();
        for (Change change : inverterLast) {
            int only = change.path().entry();
            boolean toAll = only == KeyPath.EVERY_ENTRY
                    || (isOfInverter(change) && chosen.contains(only) && isGeneral(layers.get(chosen.indexOf(only))));
            Block patch = toAll ? reaching(change.patch(), merged(layers)) : change.patch();
            for (int layer = 0; layer < layers.size(); layer++) {
                if (!patch.entries().isEmpty() && (only == KeyPath.EVERY_ENTRY || only == chosen.get(layer))) {
                    layers.set(layer, ENTRY.merge(layers.get(layer), patch));
                    onEffect.accept(change);
                }
            }
        }
        return layers;
    }

    private static boolean isOfInverter(Change change) {
        return change.patch().has("inverter");
    }

    /** Whether an entry is for all households, and says nothing of existing plants. */
    private static boolean isGeneral(Block entry) {
        return patterns(entry).contains("*") && !hasExistingPv(entry);
    }

    /** Whether these entries give an existing plant inverter functions that were written for all households. */
    boolean retrofitsInPassing(List<Integer> chosen) {
        List<Block> layers = changed(chosen, change -> {});
        List<Block> stating =
                layers.stream().filter(layer -> layer.has("inverter")).toList();
        Block household = merged(layers);
        return hasExistingPv(household)
                && household.peek("inverter") instanceof Block
                && isGeneral(stating.get(stating.size() - 1));
    }

    /** The kWp that the case file gives to the plant of a PV series, unless a change brought another series. */
    OptionalDouble measuredKwp(List<Integer> chosen, Block household) {
        Block written = merged(chosen.stream().map(entries::get).toList());
        boolean sameSeries = written.peek("pv", "file") instanceof Scalar before
                && household.peek("pv", "file") instanceof Scalar after
                && before.value().equals(after.value());
        return sameSeries ? written.block("pv").optionalNumber("kwp") : OptionalDouble.empty();
    }

    private static Block merged(List<Block> layers) {
        Block household = Block.empty(Location.NONE);
        for (Block layer : layers) {
            household = ENTRY.merge(household, layer);
        }
        return household;
    }

    /** The part of a change to every entry that concerns one household. */
    private Block reaching(Block patch, Block household) {
        String key = patch.entries().keySet().iterator().next();
        Node value = patch.entries().getOrDefault(key, patch);
        Node part =
                switch (key) {
                    case "pv" -> reachingPv(value, household);
                    case "battery" -> hasOrGets(key, HouseholdKeys.BATTERY_SIZES, value, household) ? value : null;
                    case "feed_in_cap", "inverter" -> hasExistingPv(household) ? null : value;
                    case "strategy" -> reachingStrategy(value, household);
                    default -> value;
                };
        return part == null ? Block.empty(patch.at()) : patch.with(key, part);
    }

    private @Nullable Node reachingPv(Node value, Block household) {
        if (!hasExistingPv(household)) {
            return hasOrGets("pv", HouseholdKeys.PV_SIZES, value, household) ? value : null;
        }
        Block rest = value instanceof Block pv ? pv.without(SIZE_OF_EXISTING_PV) : Block.empty(value.at());
        return rest.entries().isEmpty() ? null : rest;
    }

    /** A size gives a plant to a household without one, unless the case takes it from some and leaves it to others. */
    private boolean hasOrGets(String plant, List<String> sizes, Node value, Block household) {
        Node present = household.peek(plant);
        if (!(value instanceof Block keys) || (present != null && !present.isOff())) {
            return true;
        }
        boolean exempt = present != null && entries.stream().anyMatch(entry -> entry.peek(plant) instanceof Block);
        return !exempt && sizes.stream().anyMatch(keys::has);
    }

    /** A parameter passes over the strategies that do not have it. */
    private static @Nullable Node reachingStrategy(Node value, Block household) {
        if (!(value instanceof Block keys) || keys.has("name") || keys.has("fmu")) {
            return value;
        }
        Block strategy = household.peek("strategy") instanceof Block chosen ? chosen : Block.empty(value.at());
        return keys.entries().keySet().stream().allMatch(key -> StrategyKeys.accepts(strategy, key)) ? value : null;
    }

    private static boolean hasExistingPv(Block household) {
        return household.peek("pv", "existing") instanceof Scalar flag
                && flag.value().equals(true);
    }

    /** The entries that match every household. */
    List<Integer> universal() {
        return IntStream.range(0, entries.size())
                .filter(index -> patterns(entries.get(index)).contains("*"))
                .boxed()
                .toList();
    }

    /** An entry with a count and no {@code match} is for its own households; one with neither is for all. */
    static List<String> patterns(Block entry) {
        if (entry.peek("match") instanceof Node.Sequence patterns) {
            return patterns.items().stream()
                    .map(item -> Words.lower(((Scalar) item).text()))
                    .toList();
        }
        return entry.has("count") ? List.of() : List.of("*");
    }
}
