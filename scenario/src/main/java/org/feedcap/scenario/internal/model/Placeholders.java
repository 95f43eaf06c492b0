package org.feedcap.scenario.internal.model;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {name} and {FIELD} in a series' {@code file} and {@code column}. */
public final class Placeholders {
    public static final Pattern ANY = Pattern.compile("\\{([^{}]+)}");

    private Placeholders() {}

    /** The fields of the customer table that a text asks for, as written. */
    public static List<String> fields(@Nullable String text) {
        return text == null || text.indexOf('{') < 0
                ? List.of()
                : ANY.matcher(text)
                        .results()
                        .filter(found -> !found.group().equals(SeriesTurn.NAME))
                        .map(found -> found.group(1))
                        .distinct()
                        .toList();
    }

    public static String fill(String text, Function<String, String> values) {
        return ANY.matcher(text).replaceAll(found -> Matcher.quoteReplacement(values.apply(found.group(1))));
    }
}
