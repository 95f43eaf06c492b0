package org.feedcap.scenario.internal.types;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.feedcap.scenario.internal.yaml.YamlNode;

/** What a key may hold. */
public sealed interface KeyType permits ScalarType, ListType, CurveType, NamesType, BlockType {

    /**
     * Checks a node as typed and gives it in its one regular form. A mistake is reported, never thrown.
     *
     * @param path the keys that lead here, as {@code --set} takes them
     */
    YamlNode read(YamlNode typed, String path, ReadContext context);

    /** The same rules as JSON Schema, for editors. */
    ObjectNode schema();
}
