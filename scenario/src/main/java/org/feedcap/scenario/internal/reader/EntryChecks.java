package org.feedcap.scenario.internal.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.keys.StrategyKeys;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Sequence;

/**
 * Looks at each entry before the feeder's loads are known, so that its mistakes are reported with all others. An entry
 * is tried together with those that match every household.
 */
final class EntryChecks {
    /** Keeps a huge case quick to read; what is not tried here is checked when its households are made. */
    private static final int MOST_LAYERS = 100_000;

    private static final double QUARTER_TURN_DEG = 90;

    private final ReadContext context;
    private final Set<KeyPath> effective = new HashSet<>();
    private final Set<KeyPath> reachingExistingPv = new HashSet<>();
    private int layers;
    private boolean anyExistingPv;

    EntryChecks(ReadContext context) {
        this.context = context;
    }

    void tryOut(EntryRules rules) {
        List<YamlBlock> entries = rules.merger().entries();
        List<Integer> universal =
                layers > MOST_LAYERS ? List.of() : rules.merger().universal();
        // Where entries overlap in part, one may lack a key that another supplies.
        boolean certain = rules.tables().isEmpty()
                && entries.stream()
                        .filter(entry -> entry.has("match"))
                        .allMatch(entry -> HouseholdEntries.patterns(entry).contains("*"));
        ReadContext lenient = new ReadContext(context.folder(), false, new Problems(), context.notes());
        ReadContext checking = certain ? context : lenient;
        Set<List<Object>> tried = new HashSet<>();
        for (int index = 0; index < entries.size() && layers <= MOST_LAYERS; index++) {
            if (certain && universal.contains(index) && universal.size() < entries.size()) {
                continue;
            }
            List<Integer> chosen =
                    with(with(universal, rules.merger().origins().get(index).head()), index);
            CustomerRow row = rules.merger().origins().get(index).row();
            if (row != null
                    && !tried.add(List.of(rules.merger().origins().get(index).head(), withoutSizes(row)))) {
                continue;
            }
            layers += chosen.size();
            Optional<PvSpec> pv = checking.problems()
                    .attempt(() -> rules.bind(chosen, checking, change -> effective.add(change.path())))
                    .map(HouseholdSpec::pv);
            pv.ifPresent(plant -> look(plant, rules.southern()));
            if (pv.filter(PvSpec::existing).isPresent()) {
                noteReachingExistingPv(rules.merger(), index);
            }
            if (anyExistingPv && rules.merger().givesExistingPvSharedInverter(chosen)) {
                context.notes()
                        .add("Existing PV gets the inverter functions of an entry for all households. If those plants"
                                + " have none, add 'inverter: none' to a later entry for them.");
            }
            if (entries.get(index).peek("strategy") instanceof YamlBlock strategy && strategy.has("name")) {
                StrategyKeys.withParameters(strategy, context);
            }
        }
    }

    /** Rows that differ only in their sizes take a change alike, so one of them is tried. */
    private static Map<String, String> withoutSizes(CustomerRow row) {
        Map<String, String> settings = new HashMap<>(row.settings());
        settings.replaceAll(
                (key, value) -> key.contains("kw") || key.endsWith("kva") || key.equals("customer") ? "" : value);
        return settings;
    }

    private void look(PvSpec pv, boolean southern) {
        anyExistingPv |= pv.existing();
        // Other tools count the azimuth from south.
        double fromSouthDeg = Math.abs(pv.azimuthDeg() - 180);
        boolean awayFromSun = southern ? fromSouthDeg < QUARTER_TURN_DEG : fromSouthDeg > QUARTER_TURN_DEG;
        if (awayFromSun && pv.tiltDeg() > 0) {
            context.notes()
                    .add("PV with azimuth " + KeyText.number(pv.azimuthDeg())
                            + " faces away from the equator: 0 is north and 180 south.");
        }
    }

    /** Takes an entry or a row with existing PV. Its own value overrides a change that other entries then hold. */
    private void noteReachingExistingPv(HouseholdEntries merger, int index) {
        for (Change change : merger.changes()) {
            String[] keys = change.path().keys().toArray(String[]::new);
            boolean statesItsOwn = merger.entries().get(index).peek(keys) instanceof YamlNode.Scalar
                    && IntStream.range(index + 1, merger.entries().size())
                            .noneMatch(later -> merger.origins().get(later).row() == null
                                    && merger.entries().get(later).has(keys[0]));
            if (!statesItsOwn && HouseholdEntries.KEPT_BY_EXISTING_PV.contains(keys[0])) {
                reachingExistingPv.add(change.path());
            }
        }
    }

    /** Whether entries that held this change would give it to existing plants, which the change itself passes over. */
    boolean cannotStandInEntries(Change change) {
        return reachingExistingPv.contains(change.path());
    }

    /** Refuses a change that would be lost on every household of every scenario. */
    void rejectIfIdle(Change change) {
        String first = change.path().keys().get(0);
        boolean mayMiss = change.path().inHousehold() && !EntryRules.SELECTING.contains(first);
        if (!mayMiss || layers > MOST_LAYERS || effective.contains(change.path())) {
            return;
        }
        if (anyExistingPv && first.equals("inverter")) {
            context.notes()
                    .add(change.path() + " changes nothing, since existing PV keeps its inverter. To retrofit it, name"
                            + " the entry that marks it as existing, as in households[1].inverter.");
            return;
        }
        if (anyExistingPv && HouseholdEntries.KEPT_BY_EXISTING_PV.contains(first)) {
            context.notes().add(change.path() + " changes nothing, since existing PV keeps its size and cap.");
            return;
        }
        String remedy =
                switch (first) {
                    case "strategy" -> "No strategy of the case has this parameter; 'feedcap strategies' lists them.";
                    case "battery" -> "No household has a battery: give it a size too.";
                    default -> "No household has PV: give it a size too.";
                };
        context.reject(change.at(), change.path().toString(), "This reaches no household.", remedy);
    }

    /** The entries with their changes, and with the defaults of all that no earlier entry may have set. */
    Sequence resolved(EntryRules rules) {
        List<YamlBlock> entries = rules.merger().entries();
        List<Integer> universal = rules.merger().universal();
        ReadContext quiet = ReadContext.plain();
        Set<String> inherited = new HashSet<>();
        List<YamlNode> resolved = new ArrayList<>();
        for (int index = 0; index < entries.size(); index++) {
            if (rules.merger().origins().get(index).row() != null) {
                inherited.addAll(entries.get(index).entries().keySet());
                continue;
            }
            List<Integer> chosen =
                    with((long) universal.size() * entries.size() > MOST_LAYERS ? List.of() : universal, index);
            YamlBlock entry = entries.get(index).has("table")
                    ? entries.get(index)
                    : rules.merger().changed(chosen, change -> {}).get(chosen.indexOf(index));
            YamlBlock complete = entry.has("table") ? entry : EntryRules.complete(entry, quiet);
            for (String key : List.copyOf(complete.entries().keySet())) {
                YamlNode written = entry.peek(key);
                if (inherited.contains(key)) {
                    complete = written == null ? complete.without(List.of(key)) : complete.with(key, written);
                }
            }
            if (!HouseholdEntries.patterns(entry).isEmpty() || !universal.isEmpty()) {
                inherited.addAll(complete.entries().keySet());
            }
            resolved.add(complete);
        }
        resolved.addAll(changedRows(rules.merger(), universal));
        return new Sequence(resolved, Location.NONE);
    }

    /** The table stays a file, so the cells that a change overrides are overridden by entries at the end. */
    private static List<YamlBlock> changedRows(HouseholdEntries merger, List<Integer> universal) {
        Map<YamlBlock, List<YamlNode>> loadsByPatch = new LinkedHashMap<>();
        for (int index = 0; index < merger.entries().size() && !merger.changes().isEmpty(); index++) {
            HouseholdEntries.Origin origin = merger.origins().get(index);
            CustomerRow row = origin.row();
            if (row != null) {
                List<Integer> chosen = with(with(universal, origin.head()), index);
                YamlBlock changed = merger.changed(chosen, change -> {}).get(chosen.indexOf(index));
                YamlBlock patch = changed.without(changed.entries().keySet().stream()
                        .filter(key ->
                                Objects.equals(changed.peek(key), row.keys().peek(key)))
                        .toList());
                loadsByPatch
                        .computeIfAbsent(patch, key -> new ArrayList<>())
                        .add(YamlNode.Scalar.typed(row.load(), row.at()));
            }
        }
        return loadsByPatch.entrySet().stream()
                .filter(patch -> !patch.getKey().entries().isEmpty())
                .map(patch -> patch.getKey().with("match", new Sequence(patch.getValue(), Location.NONE)))
                .toList();
    }

    private static List<Integer> with(List<Integer> indexes, int index) {
        TreeSet<Integer> all = new TreeSet<>(indexes);
        all.add(index);
        return List.copyOf(all);
    }
}
