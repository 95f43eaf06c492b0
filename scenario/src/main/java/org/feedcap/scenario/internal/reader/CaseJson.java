package org.feedcap.scenario.internal.reader;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.scenario.internal.keys.CaseKeys;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.types.KeyType;
import org.feedcap.scenario.internal.types.ListType;
import org.feedcap.scenario.internal.types.ScalarType;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;
import org.feedcap.scenario.internal.yaml.YamlNode.Sequence;
import org.jspecify.annotations.Nullable;

/** Checked nodes as JSON, in the shortest form that a case file allows. */
final class CaseJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private CaseJson() {}

    /** Shares become fractions, as everywhere in the results. */
    static JsonNode resolved(YamlNode node, KeyType type) {
        return convert(node, type, false);
    }

    /** A block of the case, or of a household, with its values as they were written. */
    static JsonNode written(YamlNode node, KeyType type) {
        return convert(node, type, true);
    }

    /** Shares stay as they were written, since they label a scenario. */
    static Scenario.Setting setting(Change change) {
        KeyType type = change.path().inHousehold() ? HouseholdKeys.ENTRY : CaseKeys.CASE;
        for (String key : change.path().keys()) {
            type = typeOf(key, type);
        }
        JsonNode value = convert(change.value(), type, true);
        return new Scenario.Setting(change.path().toString(), text(value), value);
    }

    private static JsonNode convert(YamlNode node, @Nullable KeyType type, boolean asWritten) {
        if (node instanceof Scalar scalar) {
            return scalar(scalar, asWritten);
        }
        if (node instanceof Sequence sequence) {
            KeyType item = type instanceof ListType list ? list.item() : null;
            ArrayNode array = NODES.arrayNode();
            sequence.items().forEach(child -> array.add(convert(child, item, asWritten)));
            return array.size() == 1 && item instanceof ScalarType ? array.get(0) : array;
        }
        ObjectNode object = NODES.objectNode();
        ((YamlBlock) node).entries().forEach((key, child) -> {
            if (!child.isInvalid()) {
                object.set(key, convert(child, typeOf(key, type), asWritten));
            }
        });
        boolean brief = type instanceof BlockType block
                && object.size() == 1
                && block.shorthand() != null
                && object.has(block.shorthand());
        return brief ? object.elements().next() : object;
    }

    private static @Nullable KeyType typeOf(String key, @Nullable KeyType parent) {
        return parent instanceof BlockType block ? block.key(key).type() : null;
    }

    private static JsonNode scalar(Scalar scalar, boolean asWritten) {
        Object value = scalar.value() instanceof FeedInCap.Share share ? (Object) share.value() : scalar.value();
        // Durations and times of day are held as numbers too, but say more as text.
        boolean numeric = scalar.text().matches(asWritten ? "[-+]?[\\d.]+" : "[-+]?[\\d.]+%?");
        if (value instanceof Number number && numeric) {
            boolean whole = number instanceof Long || number.doubleValue() == Math.rint(number.doubleValue());
            return whole ? NODES.numberNode(number.longValue()) : NODES.numberNode(number.doubleValue());
        }
        return value instanceof Boolean flag ? NODES.booleanNode(flag) : NODES.textNode(scalar.text());
    }

    /** One line, such as "scheduled from=10:00". */
    private static String text(JsonNode value) {
        if (value.isValueNode()) {
            return value.isDouble() ? KeyText.number(value.asDouble()) : value.asText();
        }
        List<String> parts = new ArrayList<>();
        if (value.isArray()) {
            value.forEach(item -> parts.add(text(item)));
            return "[" + String.join(", ", parts) + "]";
        }
        value.properties().forEach(entry -> {
            String inner = text(entry.getValue());
            String named = entry.getKey() + "=" + (entry.getValue().isObject() ? "{" + inner + "}" : inner);
            // How an FMU is wired is long, and does not say which controller it is.
            if (!entry.getKey().equals("variables")) {
                parts.add(entry.getKey().equals("name") ? inner : named);
            }
        });
        return String.join(" ", parts);
    }
}
