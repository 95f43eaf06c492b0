package org.feedcap.scenario.internal.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.keys.StrategyKeys;
import org.feedcap.scenario.internal.model.Glob;
import org.feedcap.scenario.internal.model.HouseholdRules;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.CaseLimits;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;

/**
 * Makes households from the entries of a case file.
 *
 * @param southern whether modules face north by default
 */
record EntryRules(HouseholdEntries merger, boolean hasFeeder, boolean southern) implements HouseholdRules {

    /** Takes the entries of a completed case, and the changes that point into them. */
    static EntryRules of(YamlBlock root, List<Change> changes) {
        List<YamlBlock> entries = new ArrayList<>(root.list("households", YamlBlock.class));
        List<Change> others = new ArrayList<>();
        for (Change change : changes) {
            if (change.path().entry() >= entries.size()) {
                throw change.at()
                        .badInput(
                                "There is no households[" + change.path().entry() + "].",
                                "Entries count from 0, and the last one is households[" + (entries.size() - 1) + "].");
            }
            if (change.patch().has("match") || change.patch().has("count")) {
                select(entries, change);
            } else {
                others.add(change);
            }
        }
        YamlNode feeder = root.peek("feeder");
        boolean southern = root.peek("site", "latitude") instanceof Scalar latitude
                && latitude.text().startsWith("-");
        return new EntryRules(
                new HouseholdEntries(List.copyOf(entries), List.copyOf(others)),
                feeder != null && !feeder.isOff(),
                southern);
    }

    /** A new count goes to the entries that have one, or else to the first. */
    private static void select(List<YamlBlock> entries, Change change) {
        boolean anyCount = entries.stream().anyMatch(entry -> entry.has("count"));
        for (int index = 0; index < entries.size(); index++) {
            YamlBlock entry = entries.get(index);
            boolean counts = anyCount ? entry.has("count") : index == 0;
            int only = change.path().entry();
            if (only == KeyPath.EVERY_ENTRY ? change.patch().has("match") || counts : only == index) {
                entries.set(index, HouseholdKeys.ENTRY.merge(entry, change.patch()));
            }
        }
    }

    @Override
    public List<String> countedNames() {
        return IntStream.rangeClosed(1, count())
                .mapToObj(number -> "h" + number)
                .toList();
    }

    /** The number of households that {@code count} gives. */
    int count() {
        long count = 0;
        for (YamlBlock entry : merger.entries()) {
            if (entry.has("count") && hasFeeder) {
                throw entry.at("count")
                        .badInput(
                                "count: With a feeder, its loads are the households.",
                                "Choose loads with 'match' in its place.");
            }
            count += entry.has("count") ? entry.whole("count") : 0;
            if (count > CaseLimits.HOUSEHOLDS) {
                throw CaseLimits.exceeded(entry.at("count"), CaseLimits.HOUSEHOLDS, "households", "Split the case.");
            }
        }
        return hasFeeder ? 0 : (int) Math.max(count, 1);
    }

    @Override
    public List<HouseholdSpec> households(List<String> names) {
        if (names.size() > CaseLimits.HOUSEHOLDS) {
            throw CaseLimits.exceeded(
                    merger.entries().get(0).at(), CaseLimits.HOUSEHOLDS, "households", "Split the feeder.");
        }
        ReadContext context = ReadContext.plain();
        Map<List<Integer>, Optional<HouseholdSpec>> kinds = new HashMap<>();
        SeriesSharing dealer =
                new SeriesSharing(hasFeeder ? names.stream().map(KeyText::lower).toList() : List.of());
        List<HouseholdSpec> households = new ArrayList<>();
        matches(names, context.problems()).forEach((name, chosen) -> kinds.computeIfAbsent(
                        chosen, key -> context.problems().attempt(() -> bind(key, context, change -> {})))
                .ifPresent(kind -> households.add(dealer.next(name, kind))));
        context.problems().throwIfAny();
        return List.copyOf(households);
    }

    /** For each name in lower case, the entries that match it. */
    private Map<String, List<Integer>> matches(List<String> names, Problems problems) {
        Map<String, List<Integer>> matches = new LinkedHashMap<>();
        names.forEach(name -> matches.put(KeyText.lower(name), new ArrayList<>()));
        int counted = 0;
        for (int index = 0; index < merger.entries().size(); index++) {
            YamlBlock entry = merger.entries().get(index);
            Set<String> matched = new LinkedHashSet<>();
            int count = entry.has("count") ? entry.whole("count") : 0;
            if (!entry.has("match")) {
                IntStream.rangeClosed(counted + 1, counted + count).forEach(number -> matched.add("h" + number));
            }
            counted += count;
            for (String pattern : HouseholdEntries.patterns(entry)) {
                List<String> found = matching(pattern, matches.keySet());
                if (found.isEmpty()) {
                    problems.add(entry.at("match")
                            .problem(
                                    "match: " + KeyText.quote(pattern) + " matches no "
                                            + (hasFeeder ? "load." : "household."),
                                    Suggestions.remedy(pattern, matches.keySet())));
                }
                matched.addAll(found);
            }
            for (String name : matched) {
                matches.getOrDefault(name, new ArrayList<>()).add(index);
            }
        }
        return matches;
    }

    private static List<String> matching(String pattern, Set<String> names) {
        // OpenDSS calls a load "Load.name" in full.
        String bare = names.contains(pattern) ? pattern : pattern.replaceFirst("^load\\.", "");
        if (Glob.hasWildcards(bare)) {
            return names.stream().filter(name -> Glob.matches(bare, name)).toList();
        }
        return names.contains(bare) ? List.of(bare) : List.of();
    }

    /** The household that some entries make, with no name yet. With none, it is the script's load as it is. */
    HouseholdSpec bind(List<Integer> chosen, ReadContext context, Consumer<Change> onEffect) {
        Location at = merger.entries()
                .get(chosen.isEmpty() ? 0 : chosen.get(chosen.size() - 1))
                .at();
        YamlBlock merged = chosen.isEmpty()
                ? YamlBlock.empty(at).with("demand", YamlBlock.empty(at).with("from", Scalar.typed("feeder", at)))
                : merger.merge(chosen, onEffect);
        YamlBlock household = complete(merged, context);
        if (!hasFeeder && household.peek("demand", "from") != null) {
            throw household
                    .block("demand")
                    .at("from")
                    .badInput(
                            "demand: There is no feeder to take the demand from.",
                            "Add 'feeder', or give 'annual_kwh' or a 'file'.");
        }
        if (!hasFeeder && household.peek("inverter") instanceof YamlBlock inverter) {
            throw inverter.at()
                    .badInput("inverter: Voltage support needs a feeder.", "Add 'feeder', or set 'inverter' to none.");
        }
        return HouseholdBinder.bind(household, merger.measuredKwp(chosen, household), southern, at);
    }

    static YamlBlock complete(YamlBlock merged, ReadContext context) {
        YamlBlock household = HouseholdKeys.ENTRY.complete(merged, "", context);
        return household.peek("strategy") instanceof YamlBlock strategy
                ? household.with("strategy", StrategyKeys.withParameters(strategy, context))
                : household;
    }
}
