package org.feedcap.scenario.internal.types;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/**
 * One row of the table of keys.
 *
 * @param fallback the default as it would be typed, given the rest of the block; null for none
 * @param allowsNone whether {@code none} switches it off
 */
public record Key(
        String name,
        KeyType type,
        String description,
        Function<YamlBlock, @Nullable String> fallback,
        boolean isRequired,
        boolean allowsNone) {

    /** The default of a block that consists of its keys' defaults. */
    public static final String OWN_DEFAULTS = "{}";

    private static final List<String> NONE_WORDS = List.of("none", "off", "no", "false", "null", "~");

    public static Key key(String name, KeyType type, String description) {
        return new Key(name, type, description, block -> null, false, false);
    }

    public Key orElse(String text) {
        return orElse(block -> text);
    }

    public Key orElse(Function<YamlBlock, @Nullable String> text) {
        return new Key(name, type, description, text, isRequired, allowsNone);
    }

    /** Has its default only in some blocks. */
    public Key when(Predicate<YamlBlock> applies) {
        return orElse(block -> applies.test(block) ? fallback.apply(block) : null);
    }

    public Key required() {
        return new Key(name, type, description, fallback, true, allowsNone);
    }

    public Key orNone() {
        return new Key(name, type, description, fallback, isRequired, true);
    }

    YamlNode read(YamlNode typed, String path, ReadContext context) {
        return allowsNone && isNone(typed) ? YamlNode.off(typed.at()) : type.read(typed, path, context);
    }

    /** Whether a key of a block holds this word. */
    public static Predicate<YamlBlock> says(String key, String word) {
        return block -> block.peek(key) instanceof YamlNode.Scalar scalar
                && scalar.text().equals(word);
    }

    public static boolean isNone(YamlNode typed) {
        return typed instanceof YamlNode.Scalar scalar
                && NONE_WORDS.contains(KeyText.lower(scalar.text().strip()));
    }
}
