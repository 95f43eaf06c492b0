package org.feedcap.study.internal.casefile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.feedcap.study.internal.casefile.Node.Sequence;

/** One or more values of a type. A single one needs no brackets. */
record ListType(Type item) implements Type {

    @Override
    public Node read(Node typed, String path, Reading reading) {
        List<Node> items = typed instanceof Sequence sequence ? sequence.items() : List.of(typed);
        if (items.isEmpty()) {
            return reading.reject(typed.at(), path, "The list is empty.", "Give at least one item.");
        }
        // Messages name a household's keys as --set does, without "households".
        String itemPath = item instanceof BlockType ? "" : path;
        return new Sequence(
                items.stream().map(node -> item.read(node, itemPath, reading)).toList(), typed.at());
    }

    @Override
    public ObjectNode schema() {
        ObjectNode list = Schemas.arrayOf(item.schema());
        return item instanceof BlockType ? list : Schemas.anyOf(list, item.schema());
    }
}
