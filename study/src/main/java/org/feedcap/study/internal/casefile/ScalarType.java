package org.feedcap.study.internal.casefile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Supplier;
import org.feedcap.study.internal.casefile.Node.Scalar;

/**
 * A single value.
 *
 * @param expected what to write, such as "a number in kW"
 */
record ScalarType(String expected, Parser parser, Supplier<ObjectNode> schemaSupplier) implements Type {

    /** Gives the value and its usual spelling, or throws a {@link Mistake}. */
    @FunctionalInterface
    interface Parser {
        Parsed parse(String typed, Reading reading);
    }

    record Parsed(String text, Object value) {}

    @Override
    public Node read(Node typed, String path, Reading reading) {
        // Without quotes, YAML takes {name} for a block with one empty key.
        if (typed instanceof Block block
                && block.entries().size() == 1
                && block.peek("name") instanceof Scalar value
                && value.text().isEmpty()) {
            return read(Scalar.typed(Turn.NAME, typed.at()), path, reading);
        }
        if (!(typed instanceof Scalar scalar)) {
            String hint = typed instanceof Node.Sequence ? " To try several values, list them under 'compare'." : "";
            return reading.reject(typed.at(), path, "This takes a single value.", "Write " + expected + "." + hint);
        }
        // Word processors curl quotes, which YAML then takes as part of the value.
        String text = scalar.text().strip().replaceFirst("^[\u201C\u201E\u2018](.*)[\u201D\u201C\u2019]$", "$1");
        if (text.isEmpty()) {
            return reading.reject(typed.at(), path, "The value is missing.", "Write " + expected + ".");
        }
        try {
            Parsed parsed = parser.parse(text, reading);
            return new Scalar(parsed.text(), parsed.value(), typed.at());
        } catch (Mistake mistake) {
            return reading.reject(typed.at(), path, String.valueOf(mistake.getMessage()), mistake.remedy());
        }
    }

    @Override
    public ObjectNode schema() {
        return schemaSupplier.get();
    }
}
