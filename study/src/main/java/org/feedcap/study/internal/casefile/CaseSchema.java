package org.feedcap.study.internal.casefile;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The JSON Schema of case files. It guides an editor; the reader takes more spellings and checks more. */
final class CaseSchema {
    private CaseSchema() {}

    static ObjectNode caseFile() {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        schema.put("$schema", "http://json-schema.org/draft-07/schema#").put("title", "FeedCap case file");
        schema.setAll(CaseKeys.CASE.schema());
        ArrayNode required = schema.putArray("required");
        CaseKeys.CASE.keys().values().stream().filter(Key::isRequired).forEach(key -> required.add(key.name()));
        ObjectNode compare = Schemas.anyOf(Schemas.typed("object"), Schemas.words(List.of("none")));
        compare.put("description", "Paths with lists of values. Every combination is a scenario.");
        schema.withObjectProperty("properties").set(Comparison.KEY, compare);
        return schema;
    }
}
