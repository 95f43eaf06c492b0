package org.feedcap.scenario.internal.types;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Sequence;

/** One or more values of a type. A single one needs no brackets. */
public record ListType(KeyType item) implements KeyType {

    @Override
    public YamlNode read(YamlNode typed, String path, ReadContext context) {
        List<YamlNode> items = typed instanceof Sequence sequence ? sequence.items() : List.of(typed);
        if (items.isEmpty()) {
            return context.reject(typed.at(), path, "The list is empty.", "Give at least one item.");
        }
        // Messages name a household's keys as --set does, without "households".
        String itemPath = item instanceof BlockType ? "" : path;
        return new Sequence(
                items.stream().map(node -> item.read(node, itemPath, context)).toList(), typed.at());
    }

    @Override
    public ObjectNode schema() {
        ObjectNode list = JsonSchemas.arrayOf(item.schema());
        return item instanceof BlockType ? list : JsonSchemas.anyOf(list, item.schema());
    }
}
