package org.feedcap.study.internal.casefile;

import java.util.List;

/** A part of a case file with its place in it. Nodes are immutable. */
sealed interface Node permits Node.Scalar, Node.Sequence, Block {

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
     * @param text as typed; once its {@link Type} has read it, in its usual spelling
     * @param value what its type made of it; until then the text
     */
    record Scalar(String text, Object value, Location at) implements Node {
        static Scalar typed(String text, Location at) {
            return new Scalar(text, text, at);
        }
    }

    record Sequence(List<Node> items, Location at) implements Node {
        public Sequence {
            items = List.copyOf(items);
        }
    }

    enum Mark {
        OFF,
        INVALID
    }
}
