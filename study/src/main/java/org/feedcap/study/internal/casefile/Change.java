package org.feedcap.study.internal.casefile;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A value from {@code --set} or {@code compare}.
 *
 * @param patch a block, of the case or of a household, that holds only this value
 */
record Change(KeyPath path, Block patch) {

    /**
     * The order in which changes apply, whatever the order they were given in: a block before its keys, and a key that
     * voids others before those.
     */
    static final Comparator<Change> ORDER = Comparator.comparingInt(
                    (Change change) -> change.path.keys().size())
            .thenComparing(change -> !change.leads());

    private static final List<String> LEADING_KEYS = Stream.of(
                    List.of("file", "name", "fmu", "standard"), HouseholdKeys.PV_SIZES, HouseholdKeys.BATTERY_SIZES)
            .flatMap(List::stream)
            .toList();

    static Change of(KeyPath path, Node typed, Reading reading) {
        return new Change(path, path.patch(typed, reading));
    }

    Location at() {
        return patch.at();
    }

    /** The value itself; where a mistake was reported on the way to it, the mark of that. */
    Node value() {
        Node node = patch;
        for (int depth = 0; depth < path.keys().size() && node instanceof Block block; depth++) {
            node = block.entries().values().iterator().next();
        }
        return node;
    }

    /** Whether applying this after the other would throw away a key that the other gives, as a type does a file. */
    boolean voids(Change earlier) {
        if (path.inHousehold() != earlier.path.inHousehold() || path.entry() != earlier.path.entry()) {
            return false;
        }
        BlockType type = path.inHousehold() ? HouseholdKeys.ENTRY : CaseKeys.CASE;
        return losesKey(earlier.patch, type.merge(earlier.patch, patch));
    }

    private static boolean losesKey(Block before, Block after) {
        return before.entries().entrySet().stream().anyMatch(entry -> {
            Node kept = after.peek(entry.getKey());
            return kept == null
                    || (entry.getValue() instanceof Block was && kept instanceof Block is && losesKey(was, is));
        });
    }

    private boolean leads() {
        return LEADING_KEYS.contains(path.lastKey());
    }
}
