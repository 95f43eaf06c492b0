package org.feedcap.scenario.internal.reader;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.types.Key;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.CaseLimits;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;
import org.feedcap.scenario.internal.yaml.YamlNode.Sequence;
import org.jspecify.annotations.Nullable;

/** The {@code compare} block: paths with the values to try. */
final class CompareBlock {
    static final String KEY = "compare";

    /** As typed, so that one which {@code --set} replaces or drops is never checked. */
    private final Map<KeyPath, Typed> typedValues = new LinkedHashMap<>();

    private record Typed(YamlNode values, ReadContext context) {}

    /** Takes the place of all that was compared so far. */
    void replace(@Nullable YamlNode typed, ReadContext context) {
        typedValues.clear();
        if (typed instanceof YamlBlock block) {
            block.entries().forEach((path, values) -> add(path, values, context));
        } else if (typed != null
                && !Key.isNone(typed)
                && !(typed instanceof Scalar s && s.text().isEmpty())) {
            context.reject(
                    typed.at(), KEY, "This takes keys with lists.", "Write it as in 'feed_in_cap: [none, 50%]'.");
        }
    }

    void add(String typedPath, YamlNode values, ReadContext context) {
        if (values instanceof YamlBlock nested && !nested.entries().isEmpty()) {
            nested.entries().forEach((key, inner) -> add(typedPath + "." + key, inner, context));
            return;
        }
        context.problems().attempt(() -> KeyPath.of(typedPath, values.at())).ifPresent(path -> {
            if (typedValues.put(path, new Typed(values, context)) != null && !context.commandLine()) {
                context.reject(values.at(), KEY, "'" + path + "' is given twice.", "Keep one of them.");
            }
        });
    }

    /**
     * Gives way to a {@code --set}: a compared key keeps just that value, and one in a block that is switched off goes.
     *
     * @return whether the value is now one of the comparison's
     */
    boolean yieldTo(KeyPath path, YamlNode typed, ReadContext context) {
        if (Key.isNone(typed)) {
            typedValues.keySet().removeIf(compared -> path.covers(compared) && !path.equals(compared));
        }
        return typedValues.replace(path, new Typed(new Sequence(List.of(typed), typed.at()), context)) != null;
    }

    /** For each compared key, its values. */
    List<List<Change>> read() {
        List<List<Change>> keys = new ArrayList<>();
        typedValues.forEach((path, typed) -> {
            List<YamlNode> values = typed.values() instanceof Sequence list ? list.items() : List.of(typed.values());
            List<Change> changes = values.stream()
                    .map(value -> Change.of(path, value, typed.context()))
                    .toList();
            if (changes.isEmpty()) {
                typed.context()
                        .reject(
                                typed.values().at(),
                                KEY,
                                "The list of '" + path + "' is empty.",
                                "Give at least one value.");
            } else {
                rejectRepeats(changes, typed.context());
                keys.add(changes);
            }
        });
        return keys;
    }

    private static void rejectRepeats(List<Change> changes, ReadContext context) {
        Set<JsonNode> seen = new HashSet<>();
        for (Change change : changes) {
            Scenario.Setting setting = CaseJson.setting(change);
            String text = setting.text();
            if (!text.isEmpty()
                    && !seen.add(setting.value())
                    && context.problems().isEmpty()) {
                context.reject(
                        change.at(),
                        KEY,
                        "'" + change.path() + "' lists " + KeyText.quote(text) + " twice.",
                        "Keep one of them.");
            }
        }
    }

    /** Every way to take one value of each key; the last key varies fastest. */
    static List<List<Change>> combinations(List<List<Change>> keys) {
        List<List<Change>> combinations = List.of(List.of());
        for (List<Change> values : keys) {
            if ((long) combinations.size() * values.size() > CaseLimits.SCENARIOS) {
                throw CaseLimits.exceeded(
                        values.get(0).at(),
                        CaseLimits.SCENARIOS,
                        "scenarios",
                        "Compare fewer values, or split the case.");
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
