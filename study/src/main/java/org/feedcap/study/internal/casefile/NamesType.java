package org.feedcap.study.internal.casefile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;

/** A block whose keys are the user's own names, such as line codes. */
record NamesType(ScalarType value, boolean ignoresCase) implements Type {

    @Override
    public Node read(Node typed, String path, Reading reading) {
        if (!(typed instanceof Block block)) {
            return reading.reject(typed.at(), path, "This takes names with values.", "Write {NAME: value}.");
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        block.entries().forEach((name, node) -> {
            Node read = value.read(node, path + "." + Words.printable(name), reading);
            if (entries.put(ignoresCase ? Words.lower(name) : name, read) != null) {
                reading.reject(node.at(), path, Words.quote(name) + " is given twice.", "Keep one of them.");
            }
        });
        return new Block(entries, typed.at());
    }

    @Override
    public ObjectNode schema() {
        return Schemas.typed("object").set("additionalProperties", value.schema());
    }
}
