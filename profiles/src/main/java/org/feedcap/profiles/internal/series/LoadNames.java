package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds a household's name in that of a column, a meter or a file: household_1 in "Household 01 [kW]", but not in
 * household_10.
 */
final class LoadNames {
    static final LoadNames NONE = new LoadNames(List.of());

    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");

    /** How surely a text means the name, the surest last. */
    enum Fit {
        /** It holds a name that may well be there by chance, such as 1 or load. */
        WEAK,
        PART,
        WHOLE
    }

    record Match(String name, Fit fit) {}

    private final Set<String> names;
    private final Map<List<String>, List<String>> byWords = new HashMap<>();
    private final int mostWords;

    /** In lower case. */
    LoadNames(Collection<String> names) {
        this.names = new HashSet<>(names);
        this.names.forEach(name ->
                byWords.computeIfAbsent(words(name), key -> new ArrayList<>()).add(name));
        mostWords = byWords.keySet().stream().mapToInt(List::size).max().orElse(0);
    }

    /** The name that fits one of the texts best. */
    Optional<Match> in(List<String> texts) {
        return texts.stream()
                .flatMap(text -> in(text).stream())
                .reduce((best, next) -> next.fit().compareTo(best.fit()) > 0 ? next : best);
    }

    /** The longest name in the text; empty if two are as long. */
    Optional<Match> in(String text) {
        String lower = text.toLowerCase(Locale.ROOT).strip();
        if (names.contains(lower)) {
            return Optional.of(new Match(lower, Fit.WHOLE));
        }
        List<String> words = words(lower);
        for (int length = Math.min(mostWords, words.size()); length > 0; length--) {
            Set<String> found = new HashSet<>();
            for (int from = 0; from + length <= words.size(); from++) {
                found.addAll(byWords.getOrDefault(words.subList(from, from + length), List.of()));
            }
            if (found.size() > 1) {
                found.removeIf(name -> !lower.contains(name) || isCommon(name));
            }
            if (found.size() == 1) {
                String name = found.iterator().next();
                Fit fit = length == words.size() ? Fit.WHOLE : isCommon(name) ? Fit.WEAK : Fit.PART;
                return Optional.of(new Match(name, fit));
            }
        }
        return Optional.empty();
    }

    private static boolean isCommon(String name) {
        return name.matches("\\d{1,2}|(19|20)\\d\\d|\\p{L}{1,2}|[lpt]_?[123]")
                || name.matches("\\p{L}+")
                        && (SeriesSelection.Role.of(name) != SeriesSelection.Role.UNKNOWN
                                || name.matches("house|home|meter"));
    }

    private static List<String> words(String lower) {
        return WORD.matcher(lower)
                .results()
                .map(word -> word.group().replaceFirst("^0+(?=\\d)", ""))
                .toList();
    }
}
