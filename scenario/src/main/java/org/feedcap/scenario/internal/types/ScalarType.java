package org.feedcap.scenario.internal.types;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;

/**
 * A single value.
 *
 * @param expected what to write, such as "a number in kW"
 */
public record ScalarType(String expected, Parser parser, Supplier<ObjectNode> schemaSupplier) implements KeyType {
    private static final Pattern CURLED = Pattern.compile("^[\u201C\u201E\u2018](.*)[\u201D\u201C\u2019]$");

    /** Gives the value and its usual spelling, or throws a {@link ValueError}. */
    @FunctionalInterface
    public interface Parser {
        Parsed parse(String typed, ReadContext context);
    }

    public record Parsed(String text, Object value) {}

    @Override
    public YamlNode read(YamlNode typed, String path, ReadContext context) {
        // Without quotes, YAML takes {name} or {meter} for a block with one empty key.
        if (typed instanceof YamlBlock block
                && block.entries().size() == 1
                && block.entries().values().iterator().next() instanceof Scalar value
                && value.text().isEmpty()
                && (block.has("name") || path.endsWith("column") || path.endsWith("file"))) {
            String placeholder = "{" + block.entries().keySet().iterator().next() + "}";
            return read(Scalar.typed(placeholder, typed.at()), path, context);
        }
        if (!(typed instanceof Scalar scalar)) {
            String hint =
                    typed instanceof YamlNode.Sequence ? " To try several values, list them under 'compare'." : "";
            return context.reject(typed.at(), path, "This takes a single value.", "Write " + expected + "." + hint);
        }
        // Word processors curl quotes, which YAML then takes as part of the value.
        String text = CURLED.matcher(scalar.text().strip()).replaceFirst("$1");
        if (text.isEmpty()) {
            return context.reject(typed.at(), path, "The value is missing.", "Write " + expected + ".");
        }
        try {
            Parsed parsed = parser.parse(text, context);
            return new Scalar(parsed.text(), parsed.value(), typed.at());
        } catch (ValueError mistake) {
            return context.reject(typed.at(), path, String.valueOf(mistake.getMessage()), mistake.remedy());
        }
    }

    @Override
    public ObjectNode schema() {
        return schemaSupplier.get();
    }
}
