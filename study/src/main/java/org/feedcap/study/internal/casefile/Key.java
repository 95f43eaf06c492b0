package org.feedcap.study.internal.casefile;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One row of the table of keys.
 *
 * @param fallback the default as it would be typed, given the rest of the block; null for none
 * @param allowsNone whether {@code none} switches it off
 */
record Key(
        String name,
        Type type,
        String description,
        Function<Block, @Nullable String> fallback,
        boolean isRequired,
        boolean allowsNone) {

    /** The default of a block that consists of its keys' defaults. */
    static final String OWN_DEFAULTS = "{}";

    private static final List<String> NONE_WORDS = List.of("none", "off", "no", "false", "null", "~");

    static Key key(String name, Type type, String description) {
        return new Key(name, type, description, block -> null, false, false);
    }

    Key orElse(String text) {
        return orElse(block -> text);
    }

    Key orElse(Function<Block, @Nullable String> text) {
        return new Key(name, type, description, text, isRequired, allowsNone);
    }

    /** Has its default only in some blocks. */
    Key when(Predicate<Block> applies) {
        return orElse(block -> applies.test(block) ? fallback.apply(block) : null);
    }

    Key required() {
        return new Key(name, type, description, fallback, true, allowsNone);
    }

    Key orNone() {
        return new Key(name, type, description, fallback, isRequired, true);
    }

    Node read(Node typed, String path, Reading reading) {
        return allowsNone && isNone(typed) ? Node.off(typed.at()) : type.read(typed, path, reading);
    }

    /** Whether a key of a block holds this word. */
    static Predicate<Block> says(String key, String word) {
        return block ->
                block.peek(key) instanceof Node.Scalar scalar && scalar.text().equals(word);
    }

    static boolean isNone(Node typed) {
        return typed instanceof Node.Scalar scalar
                && NONE_WORDS.contains(Words.lower(scalar.text().strip()));
    }
}
