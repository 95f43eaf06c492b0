package org.feedcap.study.internal.casefile;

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
import org.feedcap.study.internal.casefile.Node.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * A block of known keys, and how two such blocks combine.
 *
 * @param shorthand the key that a single value in place of the block stands for
 * @param alternatives groups of ways to say one thing, each way being the keys that belong to it. Two ways of a group
 *     exclude each other, and the first one is the default.
 * @param outdated the keys of an earlier block that a later one makes void, besides other ways
 */
record BlockType(
        Map<String, Key> keys,
        @Nullable String shorthand,
        List<List<List<String>>> alternatives,
        BiFunction<Block, Block, List<String>> outdated)
        implements Type {

    static BlockType of(Key... keys) {
        return new BlockType(Map.of(), null, List.of(), (earlier, later) -> List.of()).and(List.of(keys));
    }

    BlockType and(List<Key> more) {
        Map<String, Key> all = new LinkedHashMap<>(keys);
        more.forEach(key -> all.putIfAbsent(key.name(), key));
        return new BlockType(all, shorthand, alternatives, outdated);
    }

    BlockType shorthand(String key) {
        return new BlockType(keys, key, alternatives, outdated);
    }

    /** Each way is its keys, parted by spaces. */
    BlockType oneOf(String... ways) {
        List<List<List<String>>> all = new ArrayList<>(alternatives);
        all.add(Arrays.stream(ways).map(way -> List.of(way.split(" "))).toList());
        return new BlockType(keys, shorthand, all, outdated);
    }

    BlockType outdating(BiFunction<Block, Block, List<String>> rule) {
        return new BlockType(keys, shorthand, alternatives, rule);
    }

    Key key(String name) {
        return Objects.requireNonNull(keys.get(name), name);
    }

    @Override
    public Node read(Node typed, String path, Reading reading) {
        if (shorthand != null && typed instanceof Scalar) {
            Node value = key(shorthand).read(typed, path, reading);
            return value.isInvalid() ? value : new Block(Map.of(shorthand, value), typed.at());
        }
        if (!(typed instanceof Block block)) {
            String first = keys.keySet().iterator().next();
            return reading.reject(
                    typed.at(), path, "This takes keys with values.", "Write them as in {" + first + ": ...}.");
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        List<String> meant = new ArrayList<>();
        block.entries().forEach((name, node) -> {
            Key key = Words.match(name, keys.keySet()).map(this::key).orElse(null);
            if (key == null) {
                reading.reject(node.at(), path, "There is no key " + Words.quote(name) + ".", remedy(name));
                nearest(name).ifPresent(meant::add);
                return;
            }
            Node value = key.read(node, below(path, key.name()), reading);
            if (entries.put(key.name(), value) != null) {
                reading.reject(node.at(), path, Words.quote(name) + " is given twice.", "Keep one of them.");
            }
        });
        rejectConflicts(new Block(entries, typed.at()), path, reading);
        // A misspelt key is not reported as missing too.
        meant.forEach(name -> entries.putIfAbsent(name, Node.invalid(typed.at())));
        return new Block(entries, typed.at());
    }

    /** Lays a later block over an earlier one, key by key at any depth. */
    Block merge(Block earlier, Block later) {
        Block kept = earlier.without(outdated.apply(earlier, later));
        for (List<List<String>> group : alternatives) {
            for (List<String> way : group) {
                kept = uses(later, way) || usedWays(later, group).isEmpty() ? kept : kept.without(way);
            }
        }
        Map<String, Node> entries = new LinkedHashMap<>(kept.entries());
        later.entries().forEach((name, value) -> entries.merge(name, value, (old, fresh) -> merge(name, old, fresh)));
        return new Block(entries, earlier.entries().isEmpty() ? later.at() : earlier.at());
    }

    private Node merge(String name, Node earlier, Node later) {
        if (earlier.isInvalid() && later instanceof Block) {
            return earlier;
        }
        if (!(earlier instanceof Block old && later instanceof Block fresh)) {
            return later;
        }
        if (key(name).type() instanceof BlockType type) {
            return type.merge(old, fresh);
        }
        Map<String, Node> names = new LinkedHashMap<>(old.entries());
        names.putAll(fresh.entries());
        return new Block(names, old.at());
    }

    /** Adds the defaults at any depth, in the table's order, and reports required keys that are missing. */
    Block complete(Block block, String path, Reading reading) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (Key key : keys.values()) {
            Node node = block.peek(key.name());
            if (node == null && applies(key.name(), block)) {
                node = fallback(key, block, path, reading);
            }
            if (node instanceof Block inner && key.type() instanceof BlockType type) {
                node = type.complete(inner, below(path, key.name()), reading);
            }
            if (node != null) {
                entries.put(key.name(), node);
            }
        }
        return new Block(entries, block.at());
    }

    private @Nullable Node fallback(Key key, Block block, String path, Reading reading) {
        if (key.isRequired()) {
            String cause = Words.quote(key.name()) + " is missing.";
            return reading.reject(block.at(), path, cause, "Add it. " + key.description());
        }
        String text = key.fallback().apply(block);
        if (text == null) {
            return null;
        }
        return text.equals(Key.OWN_DEFAULTS)
                ? Block.empty(block.at())
                : key.read(Scalar.typed(text, block.at()), below(path, key.name()), reading);
    }

    /** Whether a key belongs to the ways that a block takes. */
    private boolean applies(String name, Block block) {
        for (List<List<String>> group : alternatives) {
            List<List<String>> used = usedWays(block, group);
            List<String> taken = used.isEmpty() ? group.get(0) : used.get(0);
            if (!taken.contains(name) && group.stream().anyMatch(way -> way.contains(name))) {
                return false;
            }
        }
        return true;
    }

    private void rejectConflicts(Block block, String path, Reading reading) {
        for (List<List<String>> group : alternatives) {
            List<String> rivals = usedWays(block, group).stream()
                    .map(way -> way.stream().filter(block::has).findFirst().orElseThrow())
                    .toList();
            if (rivals.size() > 1) {
                String cause = "'" + rivals.get(0) + "' and '" + rivals.get(1) + "' exclude each other.";
                reading.reject(block.at(rivals.get(1)), path, cause, "Keep one of them.");
            }
        }
    }

    private static List<List<String>> usedWays(Block block, List<List<String>> group) {
        return group.stream().filter(way -> uses(block, way)).toList();
    }

    private static boolean uses(Block block, List<String> way) {
        return way.stream().anyMatch(block::has);
    }

    /** What to write in place of a key that this block does not have. */
    String remedy(String typed) {
        if (typed.contains(":") || typed.contains("=")) {
            return "Put a colon and a space between a key and its value.";
        }
        return homes(typed.substring(typed.lastIndexOf('.') + 1))
                .findFirst()
                .map(home -> "It belongs under '" + home + "'.")
                .orElseGet(() -> Suggestions.remedy(typed, keys.keySet()));
    }

    private Optional<String> nearest(String typed) {
        return Suggestions.nearest(typed.split("[:=]", 2)[0], keys.keySet());
    }

    /** The paths of the blocks further down that have a key of this name. */
    Stream<String> homes(String name) {
        return keys.values().stream().flatMap(key -> {
            Type type = key.type() instanceof ListType list ? list.item() : key.type();
            if (!(type instanceof BlockType inner)) {
                return Stream.empty();
            }
            return Words.match(name, inner.keys.keySet()).isPresent()
                    ? Stream.of(key.name())
                    : inner.homes(name).map(home -> key.name() + "." + home);
        });
    }

    static String below(String path, String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    @Override
    public ObjectNode schema() {
        ObjectNode schema = Schemas.typed("object").put("additionalProperties", false);
        ObjectNode properties = schema.putObject("properties");
        keys.values().forEach(key -> properties.set(key.name(), Schemas.of(key)));
        return shorthand == null ? schema : Schemas.anyOf(key(shorthand).type().schema(), schema);
    }
}
