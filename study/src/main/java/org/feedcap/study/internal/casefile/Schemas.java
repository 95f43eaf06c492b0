package org.feedcap.study.internal.casefile;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;

/** The parts of which the JSON Schema of case files is made. */
final class Schemas {
    private Schemas() {}

    static ObjectNode of(Key key) {
        ObjectNode schema = key.type().schema();
        String fallback = key.fallback().apply(Block.empty(Location.NONE));
        boolean shown = fallback != null && !fallback.equals(Key.OWN_DEFAULTS);
        return (key.allowsNone() ? anyOf(schema, words(List.of("none"))) : schema)
                .put("description", key.description() + (shown ? " Default: " + fallback + "." : ""));
    }

    static ObjectNode typed(String type) {
        return JsonNodeFactory.instance.objectNode().put("type", type);
    }

    static ObjectNode either(String... types) {
        return listing("type", List.of(types));
    }

    static ObjectNode words(Collection<String> words) {
        return listing("enum", words);
    }

    static ObjectNode arrayOf(ObjectNode item) {
        return typed("array").set("items", item);
    }

    static ObjectNode anyOf(ObjectNode first, ObjectNode second) {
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
