package org.feedcap.scenario.internal.reader;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.keys.CaseKeys;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;

/**
 * A value from {@code --set} or {@code compare}.
 *
 * @param patch a block, of the case or of a household, that holds only this value
 */
record Change(KeyPath path, YamlBlock patch) {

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

    static Change of(KeyPath path, YamlNode typed, ReadContext context) {
        return new Change(path, path.patch(typed, context));
    }

    Location at() {
        return patch.at();
    }

    /** The value itself; where a mistake was reported on the way to it, the mark of that. */
    YamlNode value() {
        YamlNode node = patch;
        for (int depth = 0; depth < path.keys().size() && node instanceof YamlBlock block; depth++) {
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

    private static boolean losesKey(YamlBlock before, YamlBlock after) {
        return before.entries().entrySet().stream().anyMatch(entry -> {
            YamlNode kept = after.peek(entry.getKey());
            return kept == null
                    || (entry.getValue() instanceof YamlBlock was && kept instanceof YamlBlock is && losesKey(was, is));
        });
    }

    private boolean leads() {
        return LEADING_KEYS.contains(path.lastKey());
    }
}
