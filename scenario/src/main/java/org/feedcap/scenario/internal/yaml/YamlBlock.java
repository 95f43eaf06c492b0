package org.feedcap.scenario.internal.yaml;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.feedcap.input.BadInputException;
import org.feedcap.scenario.internal.model.Location;
import org.jspecify.annotations.Nullable;

/**
 * Keys with their values, in the order written.
 *
 * <p>The typed getters serve a block that has been checked and has its defaults. On a value whose mistake is already
 * reported they throw a {@link BadInputException} with no problem, so that one mistake gives one message.
 */
public record YamlBlock(Map<String, YamlNode> entries, Location at) implements YamlNode {

    public YamlBlock {
        entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    public static YamlBlock empty(Location at) {
        return new YamlBlock(Map.of(), at);
    }

    public boolean has(String key) {
        return entries.containsKey(key);
    }

    /** The node at a path of keys, as it is. */
    @Nullable
    public YamlNode peek(String... path) {
        YamlNode node = this;
        for (String key : path) {
            node = node instanceof YamlBlock block ? block.entries.get(key) : null;
        }
        return node;
    }

    public YamlBlock with(String key, YamlNode value) {
        Map<String, YamlNode> changed = new LinkedHashMap<>(entries);
        changed.put(key, value);
        return new YamlBlock(changed, at);
    }

    public YamlBlock without(Collection<String> keys) {
        Map<String, YamlNode> changed = new LinkedHashMap<>(entries);
        changed.keySet().removeAll(keys);
        return new YamlBlock(changed, at);
    }

    /** Where a key is written, or else this block. */
    public Location at(String key) {
        return entries.getOrDefault(key, this).at();
    }

    /** Null for a key that is absent or {@code none}. */
    public <T> @Nullable T find(String key, Class<T> type) {
        YamlNode node = entries.get(key);
        return node == null || node.isOff() ? null : valueOf(node, type);
    }

    public <T> T get(String key, Class<T> type) {
        return Objects.requireNonNull(find(key, type), key);
    }

    public YamlBlock block(String key) {
        return get(key, YamlBlock.class);
    }

    /** Empty for a key that is absent. */
    public <T> List<T> list(String key, Class<T> itemType) {
        Sequence sequence = find(key, Sequence.class);
        return sequence == null
                ? List.of()
                : sequence.items().stream().map(item -> valueOf(item, itemType)).toList();
    }

    public double number(String key) {
        return get(key, Double.class);
    }

    public int whole(String key) {
        return Math.toIntExact(get(key, Long.class));
    }

    public boolean flag(String key) {
        return get(key, Boolean.class);
    }

    public OptionalDouble optionalNumber(String key) {
        Double number = find(key, Double.class);
        return number == null ? OptionalDouble.empty() : OptionalDouble.of(number);
    }

    public static <T> T valueOf(YamlNode node, Class<T> type) {
        if (node.isInvalid()) {
            throw new BadInputException(List.of());
        }
        return type.cast(node instanceof Scalar scalar && type != Scalar.class ? scalar.value() : node);
    }
}
