package org.feedcap.study.internal.casefile;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** What a key may hold. */
sealed interface Type permits ScalarType, ListType, CurveType, NamesType, BlockType {

    /**
     * Checks a node as typed and gives it in its one regular form. A mistake is reported, never thrown.
     *
     * @param path the keys that lead here, as {@code --set} takes them
     */
    Node read(Node typed, String path, Reading reading);

    /** The same rules as JSON Schema, for editors. */
    ObjectNode schema();
}
