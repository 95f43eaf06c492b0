package org.feedcap.study.internal.casefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feedcap.study.internal.casefile.Node.Scalar;
import org.feedcap.study.internal.casefile.Node.Sequence;
import org.jspecify.annotations.Nullable;

/** The {@code compare} block: paths with the values to try. */
final class Comparison {
    static final String KEY = "compare";

    /** As typed, so that one which {@code --set} replaces or drops is never checked. */
    private final Map<KeyPath, Typed> typedValues = new LinkedHashMap<>();

    private record Typed(Node values, Reading reading) {}

    /** Takes the place of all that was compared so far. */
    void replace(@Nullable Node typed, Reading reading) {
        typedValues.clear();
        if (typed instanceof Block block) {
            block.entries().forEach((path, values) -> add(path, values, reading));
        } else if (typed != null
                && !Key.isNone(typed)
                && !(typed instanceof Scalar s && s.text().isEmpty())) {
            reading.reject(
                    typed.at(), KEY, "This takes keys with lists.", "Write it as in 'feed_in_cap: [none, 50%]'.");
        }
    }

    void add(String typedPath, Node values, Reading reading) {
        if (values instanceof Block nested && !nested.entries().isEmpty()) {
            nested.entries().forEach((key, inner) -> add(typedPath + "." + key, inner, reading));
            return;
        }
        reading.problems().attempt(() -> KeyPath.of(typedPath, values.at())).ifPresent(path -> {
            if (typedValues.put(path, new Typed(values, reading)) != null && !reading.commandLine()) {
                reading.reject(values.at(), KEY, "'" + path + "' is given twice.", "Keep one of them.");
            }
        });
    }

    /**
     * Gives way to a {@code --set}: a compared key keeps just that value, and one in a block that is switched off goes.
     *
     * @return whether the value is now one of the comparison's
     */
    boolean yieldTo(KeyPath path, Node typed, Reading reading) {
        if (Key.isNone(typed)) {
            typedValues.keySet().removeIf(compared -> path.covers(compared) && !path.equals(compared));
        }
        return typedValues.replace(path, new Typed(new Sequence(List.of(typed), typed.at()), reading)) != null;
    }

    /** For each compared key, its values. */
    List<List<Change>> read() {
        List<List<Change>> keys = new ArrayList<>();
        typedValues.forEach((path, typed) -> {
            List<Node> values = typed.values() instanceof Sequence list ? list.items() : List.of(typed.values());
            List<Change> changes = values.stream()
                    .map(value -> Change.of(path, value, typed.reading()))
                    .toList();
            if (changes.isEmpty()) {
                typed.reading()
                        .reject(
                                typed.values().at(),
                                KEY,
                                "The list of '" + path + "' is empty.",
                                "Give at least one value.");
            } else {
                rejectRepeats(changes, typed.reading());
                keys.add(changes);
            }
        });
        return keys;
    }

    private static void rejectRepeats(List<Change> changes, Reading reading) {
        Set<String> seen = new HashSet<>();
        for (Change change : changes) {
            Scenario.Setting setting = Json.setting(change);
            String text = setting.text();
            if (!text.isEmpty()
                    && !seen.add(setting.value().toString())
                    && reading.problems().isEmpty()) {
                reading.reject(
                        change.at(),
                        KEY,
                        "'" + change.path() + "' lists " + Words.quote(text) + " twice.",
                        "Keep one of them.");
            }
        }
    }

    /** Every way to take one value of each key; the last key varies fastest. */
    static List<List<Change>> combinations(List<List<Change>> keys) {
        List<List<Change>> combinations = List.of(List.of());
        for (List<Change> values : keys) {
            if ((long) combinations.size() * values.size() > Bounds.SCENARIOS) {
                throw Bounds.exceeded(
                        values.get(0).at(), Bounds.SCENARIOS, "scenarios", "Compare fewer values, or split the case.");
            }
            List<List<Change>> longer = new ArrayList<>();
            for (List<Change> combination : combinations) {
                for (Change value : values) {
                    List<Change> next = new ArrayList<>(combination);
                    next.add(value);
                    longer.add(next);
                }
            }
            combinations = longer;
        }
        return combinations;
    }
}
