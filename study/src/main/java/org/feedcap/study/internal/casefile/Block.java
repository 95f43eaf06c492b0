package org.feedcap.study.internal.casefile;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.feedcap.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Keys with their values, in the order written.
 *
 * <p>The typed getters serve a block that has been checked and has its defaults. On a value whose mistake is already
 * reported they throw a {@link BadInputException} with no problem, so that one mistake gives one message.
 */
record Block(Map<String, Node> entries, Location at) implements Node {

    Block {
        entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    static Block empty(Location at) {
        return new Block(Map.of(), at);
    }

    boolean has(String key) {
        return entries.containsKey(key);
    }

    /** The node at a path of keys, as it is. */
    @Nullable
    Node peek(String... path) {
        Node node = this;
        for (String key : path) {
            node = node instanceof Block block ? block.entries.get(key) : null;
        }
        return node;
    }

    Block with(String key, Node value) {
        Map<String, Node> changed = new LinkedHashMap<>(entries);
        changed.put(key, value);
        return new Block(changed, at);
    }

    Block without(Collection<String> keys) {
        Map<String, Node> changed = new LinkedHashMap<>(entries);
        changed.keySet().removeAll(keys);
        return new Block(changed, at);
    }

    /** Where a key is written, or else this block. */
    Location at(String key) {
        return entries.getOrDefault(key, this).at();
    }

    /** Null for a key that is absent or {@code none}. */
    <T> @Nullable T find(String key, Class<T> type) {
        Node node = entries.get(key);
        return node == null || node.isOff() ? null : valueOf(node, type);
    }

    <T> T get(String key, Class<T> type) {
        return Objects.requireNonNull(find(key, type), key);
    }

    Block block(String key) {
        return get(key, Block.class);
    }

    /** Empty for a key that is absent. */
    <T> List<T> list(String key, Class<T> itemType) {
        Sequence sequence = find(key, Sequence.class);
        return sequence == null
                ? List.of()
                : sequence.items().stream().map(item -> valueOf(item, itemType)).toList();
    }

    double number(String key) {
        return get(key, Double.class);
    }

    int whole(String key) {
        return Math.toIntExact(get(key, Long.class));
    }

    boolean flag(String key) {
        return get(key, Boolean.class);
    }

    OptionalDouble optionalNumber(String key) {
        Double number = find(key, Double.class);
        return number == null ? OptionalDouble.empty() : OptionalDouble.of(number);
    }

    static <T> T valueOf(Node node, Class<T> type) {
        if (node.isInvalid()) {
            throw new BadInputException(List.of());
        }
        return type.cast(node instanceof Scalar scalar && type != Scalar.class ? scalar.value() : node);
    }
}
