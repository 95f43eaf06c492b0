package org.feedcap.scenario.internal.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.scenario.internal.keys.CaseKeys;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.types.KeyType;
import org.feedcap.scenario.internal.types.NamesType;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;

/**
 * What a key of {@code --set} or {@code compare} points at.
 *
 * @param inHousehold whether the keys start at an entry of {@code households}, or else at the case
 * @param entry the one entry that it reaches, or {@link #EVERY_ENTRY}
 */
record KeyPath(boolean inHousehold, int entry, List<String> keys) {
    static final int EVERY_ENTRY = -1;

    private static final Pattern ENTRY_PREFIX =
            Pattern.compile("households(?:\\[(\\d{1,9})]|\\.(\\d{1,9}))?\\.(.+)", Pattern.CASE_INSENSITIVE);

    static KeyPath of(String typed, Location at) {
        Matcher prefixed = ENTRY_PREFIX.matcher(typed);
        if (prefixed.matches()) {
            String index = prefixed.group(1) == null ? prefixed.group(2) : prefixed.group(1);
            int entry = index == null ? EVERY_ENTRY : Integer.parseInt(index);
            return new KeyPath(true, entry, walk(HouseholdKeys.ENTRY, prefixed.group(3), "", at));
        }
        String first = typed.split("\\.", 2)[0];
        if (KeyText.match(first, HouseholdKeys.ENTRY.keys().keySet()).isPresent()) {
            return new KeyPath(true, EVERY_ENTRY, walk(HouseholdKeys.ENTRY, typed, "", at));
        }
        if (KeyText.match(first, List.of(CaseKeys.FOLDER)).isPresent()) {
            throw at.badInput("'folder' holds for the whole case file.", "Write it there.");
        }
        return new KeyPath(false, EVERY_ENTRY, walk(CaseKeys.CASE, typed, "", at));
    }

    private static List<String> walk(BlockType block, String typed, String walked, Location at) {
        String[] parts = typed.split("\\.", 2);
        String name = KeyText.match(parts[0], block.keys().keySet())
                .orElseThrow(() -> at.badInput(
                        "There is no key " + KeyText.quote(BlockType.below(walked, parts[0])) + ".",
                        remedy(block, parts[0], walked)));
        List<String> keys = new ArrayList<>(List.of(name));
        if (parts.length == 1) {
            return keys;
        }
        String path = BlockType.below(walked, name);
        KeyType type = block.key(name).type();
        if (type instanceof BlockType inner) {
            keys.addAll(walk(inner, parts[1], path, at));
        } else if (type instanceof NamesType) {
            keys.add(parts[1]);
        } else {
            throw at.badInput("'" + path + "' has no keys of its own.", "Give the value to '" + path + "'.");
        }
        return keys;
    }

    private static String remedy(BlockType block, String typed, String walked) {
        if (!walked.isEmpty()) {
            return block.remedy(typed);
        }
        List<BlockType> roots = List.of(HouseholdKeys.ENTRY, CaseKeys.CASE);
        List<String> firstKeys =
                roots.stream().flatMap(root -> root.keys().keySet().stream()).toList();
        return roots.stream()
                .flatMap(root -> root.households(typed))
                .findFirst()
                .map(household -> "Did you mean '" + household + "." + typed + "'?")
                .orElseGet(() -> Suggestions.remedy(typed, firstKeys));
    }

    /** Checks a value for this path, and gives the block that says just that. */
    YamlBlock patch(YamlNode typed, ReadContext context) {
        YamlNode nested = typed;
        for (int depth = keys.size() - 1; depth >= 0; depth--) {
            nested = new YamlBlock(Map.of(keys.get(depth), nested), typed.at());
        }
        return (YamlBlock) (inHousehold ? HouseholdKeys.ENTRY : CaseKeys.CASE).read(nested, "", context);
    }

    /** Whether this path leads to the other, or is the same. */
    boolean covers(KeyPath other) {
        return inHousehold == other.inHousehold
                && entry == other.entry
                && other.keys.size() >= keys.size()
                && other.keys.subList(0, keys.size()).equals(keys);
    }

    String lastKey() {
        return keys.get(keys.size() - 1);
    }

    @Override
    public String toString() {
        return (entry == EVERY_ENTRY ? "" : "households[" + entry + "].") + String.join(".", keys);
    }
}
