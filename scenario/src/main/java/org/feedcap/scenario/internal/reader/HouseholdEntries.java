package org.feedcap.scenario.internal.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.keys.StrategyKeys;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's {@code households} entries and the changes to them: what a household is, given the entries that match
 * it.
 *
 * @param changes in the order in which they apply
 * @param entries those of the case file, each table followed by its rows
 * @param origins one for each of these
 */
record HouseholdEntries(List<YamlBlock> entries, List<Origin> origins, List<Change> changes) {
    /**
     * Where an entry is from.
     *
     * @param written the place in the case file of the entry, or of its table
     * @param head the place among the entries of the entry itself, or of its table
     * @param row null unless it is a table's row
     */
    record Origin(int written, int head, @Nullable CustomerRow row) {}

    /** A change of one of these keys for all households passes over existing plants, wholly or in part. */
    static final List<String> KEPT_BY_EXISTING_PV = List.of("pv", "feed_in_cap", "inverter");

    private static final BlockType ENTRY = HouseholdKeys.ENTRY;
    private static final List<String> SIZE_OF_EXISTING_PV =
            List.of("kwp", "kwp_per_mwh", "yield_to_demand", "kva", "kva_per_kwp");

    /**
     * Merges some entries, after the changes.
     *
     * @param chosen their indexes, in order
     * @param onEffect hears of each change that reaches this household
     */
    YamlBlock merge(List<Integer> chosen, Consumer<Change> onEffect) {
        return merged(changed(chosen, onEffect));
    }

    /** The chosen entries one by one, each with the changes that reach a household made of them. */
    List<YamlBlock> changed(List<Integer> chosen, Consumer<Change> onEffect) {
        List<YamlBlock> layers =
                new ArrayList<>(chosen.stream().map(entries::get).toList());
        List<Integer> written =
                chosen.stream().map(index -> origins.get(index).written()).toList();
        // Another change may be the one that marks a plant as existing.
        List<Change> inverterLast = changes.stream()
                .sorted(Comparator.comparing(HouseholdEntries::isOfInverter))
                .toList();
        for (Change change : inverterLast) {
            int only = change.path().entry();
            boolean toAll = only == KeyPath.EVERY_ENTRY
                    || (isOfInverter(change) && written.contains(only) && isGeneral(layers.get(written.indexOf(only))));
            YamlBlock patch = toAll ? reaching(change.patch(), merged(layers)) : change.patch();
            for (int layer = 0; layer < layers.size(); layer++) {
                if (!patch.entries().isEmpty() && (only == KeyPath.EVERY_ENTRY || only == written.get(layer))) {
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
    private static boolean isGeneral(YamlBlock entry) {
        return patterns(entry).contains("*") && !hasExistingPv(entry);
    }

    /** Whether these entries give an existing plant inverter functions that were written for all households. */
    boolean givesExistingPvSharedInverter(List<Integer> chosen) {
        List<YamlBlock> layers = changed(chosen, change -> {});
        List<YamlBlock> stating =
                layers.stream().filter(layer -> layer.has("inverter")).toList();
        YamlBlock household = merged(layers);
        return hasExistingPv(household)
                && household.peek("inverter") instanceof YamlBlock
                && isGeneral(stating.get(stating.size() - 1));
    }

    /** The kWp that the case file gives to the plant of a PV series, unless a change brought another series. */
    OptionalDouble measuredKwp(List<Integer> chosen, YamlBlock household) {
        YamlBlock written = merged(chosen.stream().map(entries::get).toList());
        boolean sameSeries = written.peek("pv", "file") instanceof Scalar before
                && household.peek("pv", "file") instanceof Scalar after
                && before.value().equals(after.value());
        return sameSeries ? written.block("pv").optionalNumber("kwp") : OptionalDouble.empty();
    }

    private static YamlBlock merged(List<YamlBlock> layers) {
        YamlBlock household = YamlBlock.empty(Location.NONE);
        for (YamlBlock layer : layers) {
            household = ENTRY.merge(household, layer);
        }
        return household;
    }

    /** The part of a change to every entry that concerns one household. */
    private YamlBlock reaching(YamlBlock patch, YamlBlock household) {
        String key = patch.entries().keySet().iterator().next();
        YamlNode value = patch.entries().getOrDefault(key, patch);
        YamlNode part =
                switch (key) {
                    case "pv" -> reachingPv(value, household);
                    case "battery" -> hasOrGets(key, HouseholdKeys.BATTERY_SIZES, value, household) ? value : null;
                    case "strategy" -> reachingStrategy(value, household);
                    default -> KEPT_BY_EXISTING_PV.contains(key) && hasExistingPv(household) ? null : value;
                };
        return part == null ? YamlBlock.empty(patch.at()) : patch.with(key, part);
    }

    private @Nullable YamlNode reachingPv(YamlNode value, YamlBlock household) {
        if (!hasExistingPv(household) && value.isOff() && household.peek("pv", "existing_kwp") != null) {
            return YamlBlock.empty(value.at()).with("kwp", new Scalar("0", 0.0, value.at()));
        }
        if (!hasExistingPv(household)) {
            return hasOrGets("pv", HouseholdKeys.PV_SIZES, value, household) ? value : null;
        }
        YamlBlock rest = value instanceof YamlBlock pv ? pv.without(SIZE_OF_EXISTING_PV) : YamlBlock.empty(value.at());
        return rest.entries().isEmpty() ? null : rest;
    }

    /** A size gives a plant to a household without one, unless the case takes it from some and leaves it to others. */
    private boolean hasOrGets(String plant, List<String> sizes, YamlNode value, YamlBlock household) {
        YamlNode present = household.peek(plant);
        if (!(value instanceof YamlBlock keys) || (present != null && !present.isOff())) {
            return true;
        }
        boolean exempt = present != null && entries.stream().anyMatch(entry -> entry.peek(plant) instanceof YamlBlock);
        return !exempt && sizes.stream().anyMatch(keys::has);
    }

    /** A parameter skips the strategies that do not have it. */
    private static @Nullable YamlNode reachingStrategy(YamlNode value, YamlBlock household) {
        if (!(value instanceof YamlBlock keys) || keys.has("name") || keys.has("fmu")) {
            return value;
        }
        YamlBlock strategy =
                household.peek("strategy") instanceof YamlBlock chosen ? chosen : YamlBlock.empty(value.at());
        return keys.entries().keySet().stream().allMatch(key -> StrategyKeys.accepts(strategy, key)) ? value : null;
    }

    private static boolean hasExistingPv(YamlBlock household) {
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

    /**
     * An entry with a count and no {@code match} is for its own households, and a table for its rows; others are for
     * all.
     */
    static List<String> patterns(YamlBlock entry) {
        if (entry.peek("match") instanceof YamlNode.Sequence patterns) {
            return patterns.items().stream()
                    .map(item -> KeyText.lower(((Scalar) item).text()))
                    .toList();
        }
        return entry.has("count") || entry.has("table") ? List.of() : List.of("*");
    }

    /** The rows of tables among these entries. */
    List<CustomerRow> rows(List<Integer> chosen) {
        return chosen.stream()
                .flatMap(index -> Stream.ofNullable(origins.get(index).row()))
                .toList();
    }

    /** Equal for entries that make the same household, as the rows of a table do that differ only in their fields. */
    List<Object> kind(List<Integer> chosen) {
        List<Object> kind = new ArrayList<>();
        for (int index : chosen) {
            CustomerRow row = origins.get(index).row();
            Map<String, String> settings = new HashMap<>(row == null ? Map.of() : row.settings());
            settings.remove("customer");
            kind.add(row == null ? index : settings);
        }
        return kind;
    }
}
