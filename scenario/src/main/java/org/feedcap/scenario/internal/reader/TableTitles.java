package org.feedcap.scenario.internal.reader;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.jspecify.annotations.Nullable;

/** What the titles of a customer table stand for. */
final class TableTitles {
    static final String LOAD = "load";
    static final String CUSTOMER = "customer";

    private static final List<String> NO_SETTINGS = List.of("match", "count", "table", "columns");
    private static final Pattern WITH_UNIT = Pattern.compile("(?i)(.*?) ?[\\[(]([km]?(?:wp?|wh|va)|%)[\\])]");

    /**
     * One column.
     *
     * @param name the key's path, or else the field's name in lower case; empty if the column has no title
     * @param key null for {@code load} and for a field
     * @param unit of its numbers, if the title gives one
     */
    record Title(String written, String name, @Nullable KeyPath key, String unit) {
        /** Such a column sets its key only with none or a block. A meter's id in it is a field. */
        boolean isPlantOrDemand() {
            return List.of("pv", "battery", "demand").contains(name);
        }
    }

    private final YamlBlock columns;

    /** Takes the entry's {@code columns}. */
    TableTitles(YamlBlock columns) {
        this.columns = columns;
    }

    Title of(String written) {
        Matcher withUnit = WITH_UNIT.matcher(written);
        String bare = withUnit.matches() ? withUnit.group(1) : written;
        String unit = withUnit.matches() ? withUnit.group(2) : "";
        Optional<String> renamed = KeyText.match(written, columns.entries().keySet())
                .or(() -> KeyText.match(bare, columns.entries().keySet()))
                .map(title -> columns.get(title, String.class));
        KeyPath key = key(renamed.orElse(bare));
        return new Title(written, key == null ? KeyText.lower(renamed.orElse(written)) : key.toString(), key, unit);
    }

    /** Refuses what {@code columns} says of a title that is not there, or of a key that does not exist. */
    void check(List<String> written, Problems problems) {
        columns.entries().forEach((title, target) -> {
            if (written.stream().noneMatch(each -> isTitle(title, each))) {
                problems.add(target.at()
                        .problem(
                                "columns: The table has no title " + KeyText.quote(title) + ".",
                                Suggestions.remedy(title, written)));
            }
            String path = columns.get(title, String.class);
            if (path.contains(".") && key(path) == null) {
                problems.add(target.at()
                        .problem(
                                "columns: " + KeyText.quote(path) + " is no key of a household.",
                                Suggestions.remedy(path, paths())));
            }
        });
    }

    private static boolean isTitle(String title, String written) {
        return KeyText.match(title, List.of(written, WITH_UNIT.matcher(written).replaceFirst("$1")))
                .isPresent();
    }

    /** The paths of a household's keys. */
    static List<String> paths() {
        return HouseholdKeys.ENTRY.keys().values().stream()
                .filter(key -> !NO_SETTINGS.contains(key.name()))
                .flatMap(key -> key.type() instanceof BlockType block
                        ? block.keys().keySet().stream().map(inner -> key.name() + "." + inner)
                        : Stream.of(key.name()))
                .toList();
    }

    private static @Nullable KeyPath key(String title) {
        try {
            KeyPath path = KeyPath.of(title, Location.NONE);
            boolean sets = path.inHousehold()
                    && path.entry() == KeyPath.EVERY_ENTRY
                    && !NO_SETTINGS.contains(path.keys().get(0));
            return sets ? path : null;
        } catch (BadInputException e) {
            return null;
        }
    }
}
