package org.feedcap.scenario.internal.types;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * A block of known keys, and how two such blocks combine.
 *
 * @param shorthand the key that a single value in place of the block stands for
 * @param alternatives groups of ways to say one thing, each way being the keys that belong to it. Two ways of a group
 *     exclude each other, and the first one is the default.
 * @param outdated the keys of an earlier block that a later one makes void, besides other ways
 */
public record BlockType(
        Map<String, Key> keys,
        @Nullable String shorthand,
        List<List<List<String>>> alternatives,
        BiFunction<YamlBlock, YamlBlock, List<String>> outdated)
        implements KeyType {

    public static BlockType of(Key... keys) {
        return new BlockType(Map.of(), null, List.of(), (earlier, later) -> List.of()).and(List.of(keys));
    }

    public BlockType and(List<Key> more) {
        Map<String, Key> all = new LinkedHashMap<>(keys);
        more.forEach(key -> all.putIfAbsent(key.name(), key));
        return new BlockType(all, shorthand, alternatives, outdated);
    }

    public BlockType shorthand(String key) {
        return new BlockType(keys, key, alternatives, outdated);
    }

    /** Each way is its keys, parted by spaces. */
    public BlockType oneOf(String... ways) {
        List<List<List<String>>> all = new ArrayList<>(alternatives);
        all.add(Arrays.stream(ways).map(way -> List.of(way.split(" "))).toList());
        return new BlockType(keys, shorthand, all, outdated);
    }

    public BlockType outdating(BiFunction<YamlBlock, YamlBlock, List<String>> rule) {
        return new BlockType(keys, shorthand, alternatives, rule);
    }

    public Key key(String name) {
        return Objects.requireNonNull(keys.get(name), name);
    }

    @Override
    public YamlNode read(YamlNode typed, String path, ReadContext context) {
        if (shorthand != null && typed instanceof Scalar) {
            YamlNode value = key(shorthand).read(typed, path, context);
            return value.isInvalid() ? value : new YamlBlock(Map.of(shorthand, value), typed.at());
        }
        if (!(typed instanceof YamlBlock block)) {
            String first = keys.keySet().iterator().next();
            return context.reject(
                    typed.at(), path, "This takes keys with values.", "Write them as in {" + first + ": ...}.");
        }
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        List<String> meant = new ArrayList<>();
        block.entries().forEach((name, node) -> {
            Key key = KeyText.match(name, keys.keySet()).map(this::key).orElse(null);
            if (key == null) {
                context.reject(node.at(), path, "There is no key " + KeyText.quote(name) + ".", remedy(name));
                nearest(name).ifPresent(meant::add);
                return;
            }
            YamlNode value = key.read(node, below(path, key.name()), context);
            if (entries.put(key.name(), value) != null) {
                context.reject(node.at(), path, KeyText.quote(name) + " is given twice.", "Keep one of them.");
            }
        });
        rejectConflicts(new YamlBlock(entries, typed.at()), path, context);
        // A misspelt key is not reported as missing too.
        meant.forEach(name -> entries.putIfAbsent(name, YamlNode.invalid(typed.at())));
        return new YamlBlock(entries, typed.at());
    }

    /** Lays a later block over an earlier one, key by key at any depth. */
    public YamlBlock merge(YamlBlock earlier, YamlBlock later) {
        YamlBlock kept = earlier.without(outdated.apply(earlier, later));
        for (List<List<String>> group : alternatives) {
            for (List<String> way : group) {
                kept = uses(later, way) || usedWays(later, group).isEmpty() ? kept : kept.without(way);
            }
        }
        Map<String, YamlNode> entries = new LinkedHashMap<>(kept.entries());
        later.entries().forEach((name, value) -> entries.merge(name, value, (old, fresh) -> merge(name, old, fresh)));
        return new YamlBlock(entries, earlier.entries().isEmpty() ? later.at() : earlier.at());
    }

    private YamlNode merge(String name, YamlNode earlier, YamlNode later) {
        if (earlier.isInvalid() && later instanceof YamlBlock) {
            return earlier;
        }
        if (!(earlier instanceof YamlBlock old && later instanceof YamlBlock fresh)) {
            return later;
        }
        if (key(name).type() instanceof BlockType type) {
            return type.merge(old, fresh);
        }
        Map<String, YamlNode> names = new LinkedHashMap<>(old.entries());
        names.putAll(fresh.entries());
        return new YamlBlock(names, old.at());
    }

    /** Adds the defaults at any depth, in the table's order, and reports required keys that are missing. */
    public YamlBlock complete(YamlBlock block, String path, ReadContext context) {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        for (Key key : keys.values()) {
            YamlNode node = block.peek(key.name());
            if (node == null && applies(key.name(), block)) {
                node = fallback(key, block, path, context);
            }
            if (node instanceof YamlBlock inner && key.type() instanceof BlockType type) {
                node = type.complete(inner, below(path, key.name()), context);
            }
            if (node != null) {
                entries.put(key.name(), node);
            }
        }
        return new YamlBlock(entries, block.at());
    }

    private @Nullable YamlNode fallback(Key key, YamlBlock block, String path, ReadContext context) {
        if (key.isRequired()) {
            String cause = KeyText.quote(key.name()) + " is missing.";
            return context.reject(block.at(), path, cause, "Add it. " + key.description());
        }
        String text = key.fallback().apply(block);
        if (text == null) {
            return null;
        }
        return text.equals(Key.OWN_DEFAULTS)
                ? YamlBlock.empty(block.at())
                : key.read(Scalar.typed(text, block.at()), below(path, key.name()), context);
    }

    /** Whether a key belongs to the ways that a block takes. */
    private boolean applies(String name, YamlBlock block) {
        for (List<List<String>> group : alternatives) {
            List<List<String>> used = usedWays(block, group);
            List<String> taken = used.isEmpty() ? group.get(0) : used.get(0);
            if (!taken.contains(name) && group.stream().anyMatch(way -> way.contains(name))) {
                return false;
            }
        }
        return true;
    }

    private void rejectConflicts(YamlBlock block, String path, ReadContext context) {
        for (List<List<String>> group : alternatives) {
            List<String> conflicting = usedWays(block, group).stream()
                    .map(way -> way.stream().filter(block::has).findFirst().orElseThrow())
                    .toList();
            if (conflicting.size() > 1) {
                String cause = "'" + conflicting.get(0) + "' and '" + conflicting.get(1) + "' exclude each other.";
                context.reject(block.at(conflicting.get(1)), path, cause, "Keep one of them.");
            }
        }
    }

    private static List<List<String>> usedWays(YamlBlock block, List<List<String>> group) {
        return group.stream().filter(way -> uses(block, way)).toList();
    }

    private static boolean uses(YamlBlock block, List<String> way) {
        return way.stream().anyMatch(block::has);
    }

    /** What to write in place of a key that this block does not have. */
    public String remedy(String typed) {
        if (typed.contains(":") || typed.contains("=")) {
            return "Put a colon and a space between a key and its value.";
        }
        return households(typed.substring(typed.lastIndexOf('.') + 1))
                .findFirst()
                .map(household -> "It belongs under '" + household + "'.")
                .orElseGet(() -> Suggestions.remedy(typed, keys.keySet()));
    }

    private Optional<String> nearest(String typed) {
        return Suggestions.nearest(typed.split("[:=]", 2)[0], keys.keySet());
    }

    /** The paths of the blocks further down that have a key of this name. */
    public Stream<String> households(String name) {
        return keys.values().stream().flatMap(key -> {
            KeyType type = key.type() instanceof ListType list ? list.item() : key.type();
            if (!(type instanceof BlockType inner)) {
                return Stream.empty();
            }
            return KeyText.match(name, inner.keys.keySet()).isPresent()
                    ? Stream.of(key.name())
                    : inner.households(name).map(household -> key.name() + "." + household);
        });
    }

    public static String below(String path, String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    @Override
    public ObjectNode schema() {
        ObjectNode schema = JsonSchemas.typed("object").put("additionalProperties", false);
        ObjectNode properties = schema.putObject("properties");
        keys.values().forEach(key -> properties.set(key.name(), JsonSchemas.of(key)));
        return shorthand == null
                ? schema
                : JsonSchemas.anyOf(key(shorthand).type().schema(), schema);
    }
}
