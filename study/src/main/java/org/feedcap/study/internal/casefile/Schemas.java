package org.feedcap.study.internal.casefile;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;

/** The JSON Schema of case files. It guides an editor; the reader takes more spellings and checks more. */
final class Schemas {
    private Schemas() {}

    static ObjectNode caseFile() {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        schema.put("$schema", "http://json-schema.org/draft-07/schema#").put("title", "FeedCap case file");
        schema.setAll(CaseKeys.CASE.schema());
        ArrayNode required = schema.putArray("required");
        CaseKeys.CASE.keys().values().stream().filter(Key::isRequired).forEach(key -> required.add(key.name()));
        ObjectNode compare = anyOf(typed("object"), words(List.of("none")));
        compare.put("description", "Paths with lists of values. Every combination is a scenario.");
        schema.withObjectProperty("properties").set(Comparison.KEY, compare);
        return schema;
    }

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
