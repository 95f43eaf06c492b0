package org.feedcap.scenario.internal.reader;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.feedcap.scenario.internal.keys.CaseKeys;
import org.feedcap.scenario.internal.types.JsonSchemas;
import org.feedcap.scenario.internal.types.Key;

/** The JSON Schema of case files. It guides an editor; the reader takes more spellings and checks more. */
final class CaseSchema {
    private CaseSchema() {}

    static ObjectNode caseFile() {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        schema.put("$schema", "http://json-schema.org/draft-07/schema#").put("title", "FeedCap case file");
        schema.setAll(CaseKeys.CASE.schema());
        ArrayNode required = schema.putArray("required");
        CaseKeys.CASE.keys().values().stream().filter(Key::isRequired).forEach(key -> required.add(key.name()));
        ObjectNode compare = JsonSchemas.anyOf(JsonSchemas.typed("object"), JsonSchemas.words(List.of("none")));
        compare.put("description", "Paths with lists of values. Every combination is a scenario.");
        schema.withObjectProperty("properties").set(CompareBlock.KEY, compare);
        return schema;
    }
}
