package org.feedcap.scenario.internal.yaml;

import java.util.List;
import org.feedcap.scenario.internal.model.Location;

/** A part of a case file with its place in it. Nodes are immutable. */
public sealed interface YamlNode permits YamlNode.Scalar, YamlNode.Sequence, YamlBlock {

    Location at();

    /** Whether this is {@code none}. */
    default boolean isOff() {
        return this instanceof Scalar scalar && scalar.value() == Mark.OFF;
    }

    /** Whether a mistake in this value has been reported. */
    default boolean isInvalid() {
        return this instanceof Scalar scalar && scalar.value() == Mark.INVALID;
    }

    static Scalar off(Location at) {
        return new Scalar("none", Mark.OFF, at);
    }

    static Scalar invalid(Location at) {
        return new Scalar("", Mark.INVALID, at);
    }

    /**
     * A single value.
     *
     * @param text as typed; once its {@code KeyType} has read it, in its usual spelling
     * @param value what its type made of it; until then the text
     */
    record Scalar(String text, Object value, Location at) implements YamlNode {
        public static Scalar typed(String text, Location at) {
            return new Scalar(text, text, at);
        }
    }

    record Sequence(List<YamlNode> items, Location at) implements YamlNode {
        public Sequence {
            items = List.copyOf(items);
        }
    }

    enum Mark {
        OFF,
        INVALID
    }
}
