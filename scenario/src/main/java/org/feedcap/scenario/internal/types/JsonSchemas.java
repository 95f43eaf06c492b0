package org.feedcap.scenario.internal.types;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.yaml.YamlBlock;

/** The parts of which the JSON Schema of case files is made. */
public final class JsonSchemas {
    private JsonSchemas() {}

    static ObjectNode of(Key key) {
        ObjectNode schema = key.type().schema();
        String fallback = key.fallback().apply(YamlBlock.empty(Location.NONE));
        boolean shown = fallback != null && !fallback.equals(Key.OWN_DEFAULTS);
        return (key.allowsNone() ? anyOf(schema, words(List.of("none"))) : schema)
                .put("description", key.description() + (shown ? " Default: " + fallback + "." : ""));
    }

    public static ObjectNode typed(String type) {
        return JsonNodeFactory.instance.objectNode().put("type", type);
    }

    static ObjectNode either(String... types) {
        return listing("type", List.of(types));
    }

    public static ObjectNode words(Collection<String> words) {
        return listing("enum", words);
    }

    static ObjectNode arrayOf(ObjectNode item) {
        return typed("array").set("items", item);
    }

    public static ObjectNode anyOf(ObjectNode first, ObjectNode second) {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        schema.putArray("anyOf").add(first).add(second);
        return schema;
    }

    private static ObjectNode listing(String keyword, Collection<String> items) {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        items.forEach(schema.putArray(keyword)::add);
        return schema;
    }
}
