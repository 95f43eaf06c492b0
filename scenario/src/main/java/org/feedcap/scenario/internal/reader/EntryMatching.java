package org.feedcap.scenario.internal.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.scenario.internal.model.Glob;
import org.feedcap.scenario.internal.model.LoadGroup;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/** Finds the entries that match each Load, and from them the Loads that make one customer. */
final class EntryMatching {
    private final HouseholdEntries merger;
    private final boolean hasFeeder;

    EntryMatching(HouseholdEntries merger, boolean hasFeeder) {
        this.merger = merger;
        this.hasFeeder = hasFeeder;
    }

    /** In the order of each customer's first Load. Mistakes are left to {@link #entriesOf}. */
    List<LoadGroup> customers(Map<String, String> busByLoad, boolean byBus) {
        Map<String, YamlNode> stated = new HashMap<>();
        if (merger.entries().stream().anyMatch(entry -> entry.has("customer"))) {
            entriesOf(
                            busByLoad.keySet().stream()
                                    .map(load -> new LoadGroup(load, List.of(load), true))
                                    .toList(),
                            null,
                            new Problems())
                    .forEach((load, chosen) -> chosen.stream()
                            .flatMap(index -> Stream.ofNullable(
                                    merger.entries().get(index).peek("customer")))
                            .filter(customer -> !customer.isInvalid())
                            .forEach(customer -> stated.put(load, customer)));
        }
        Set<String> named = stated.values().stream().map(EntryMatching::name).collect(Collectors.toSet());
        Map<List<String>, List<String>> groups = new LinkedHashMap<>();
        busByLoad.forEach((load, bus) -> {
            YamlNode customer = stated.get(load);
            List<String> key;
            if (customer != null) {
                key = customer.isOff() ? List.of("none", load) : List.of("name", name(customer));
            } else {
                key = byBus && !named.contains(load) ? List.of("bus", bus) : List.of("name", load);
            }
            groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(load);
        });
        List<LoadGroup> customers = new ArrayList<>();
        groups.forEach((key, loads) -> {
            String name = key.get(1);
            boolean taken = named.contains(name) || (busByLoad.containsKey(name) && !loads.contains(name));
            boolean asLoad = key.get(0).equals("bus") && (loads.size() == 1 || taken);
            customers.add(new LoadGroup(
                    asLoad ? loads.get(0) : name, loads, !key.get(0).equals("none")));
        });
        return customers;
    }

    private static String name(YamlNode customer) {
        return KeyText.lower(((YamlNode.Scalar) customer).text());
    }

    /**
     * For each customer, the entries that match its name or one of its Loads.
     *
     * @param leftOut Loads that may have a row although they are no customers; null to look for no mistakes
     */
    Map<String, List<Integer>> entriesOf(List<LoadGroup> customers, @Nullable Set<String> leftOut, Problems problems) {
        Map<String, List<Integer>> matches = new LinkedHashMap<>();
        Map<String, List<Integer>> byLoad = new LinkedHashMap<>();
        for (LoadGroup customer : customers) {
            List<Integer> chosen = new ArrayList<>();
            matches.put(customer.name(), chosen);
            customer.loads().forEach(load -> byLoad.put(load, chosen));
        }
        Map<String, List<Integer>> byName = new LinkedHashMap<>(byLoad);
        byName.putAll(matches);
        int counted = 0;
        for (int index = 0; index < merger.entries().size(); index++) {
            YamlBlock entry = merger.entries().get(index);
            HouseholdEntries.Origin origin = merger.origins().get(index);
            CustomerRow row = origin.row();
            if (row != null) {
                List<Integer> chosen = byLoad.getOrDefault(row.load(), matches.get(row.load()));
                if (chosen != null) {
                    add(origin.head(), chosen);
                    add(index, chosen);
                } else if (leftOut != null && !leftOut.contains(row.load())) {
                    problems.add(unknown(row, problems.isFull() ? Set.of() : byLoad.keySet()));
                }
                continue;
            }
            Set<String> matched = new LinkedHashSet<>();
            int count = entry.has("count") ? entry.whole("count") : 0;
            if (!entry.has("match")) {
                IntStream.rangeClosed(counted + 1, counted + count).forEach(number -> matched.add("h" + number));
            }
            counted += count;
            for (String pattern : HouseholdEntries.patterns(entry)) {
                List<String> found = matching(pattern, byName.keySet());
                if (found.isEmpty() && leftOut != null) {
                    problems.add(entry.at("match")
                            .problem(
                                    "match: " + KeyText.quote(pattern) + " matches no "
                                            + (hasFeeder ? "load." : "household."),
                                    Suggestions.remedy(pattern, byName.keySet())));
                }
                matched.addAll(found);
            }
            for (String name : matched) {
                add(index, byName.getOrDefault(name, new ArrayList<>()));
            }
        }
        return matches;
    }

    private static void add(int index, List<Integer> chosen) {
        if (chosen.isEmpty() || chosen.get(chosen.size() - 1) < index) {
            chosen.add(index);
        }
    }

    private static Problem unknown(CustomerRow row, Set<String> loads) {
        return row.at()
                .problem(
                        "The feeder has no Load " + KeyText.quote(row.load()) + " in service.",
                        Suggestions.remedy(row.load(), loads) + " If it belongs to another feeder, remove the row.");
    }

    private static List<String> matching(String pattern, Set<String> names) {
        // OpenDSS calls a load "Load.name" in full.
        String bare = names.contains(pattern) ? pattern : pattern.replaceFirst("^load\\.", "");
        if (Glob.hasWildcards(bare)) {
            return names.stream().filter(name -> Glob.matches(bare, name)).toList();
        }
        return names.contains(bare) ? List.of(bare) : List.of();
    }
}
