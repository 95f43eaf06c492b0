package org.feedcap.input.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user probably meant. */
public final class Suggestions {
    private static final int MOST_LISTED = 12;

    private Suggestions() {}

    /** The closest known name, unless even that one has little in common with the typed one. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        return known.stream()
                .min(Comparator.comparingInt((String name) -> distance(typed, name))
                        .thenComparing(name -> name))
                .filter(name -> distance(typed, name) <= Math.max(2, Math.max(typed.length(), name.length()) / 2));
    }

    /** A remedy: the nearest name if there is one, else the names to choose from. */
    public static String remedy(String typed, Collection<String> known) {
        return nearest(typed, known).map(name -> "Did you mean '" + name + "'?").orElseGet(() -> choices(known));
    }

    private static String choices(Collection<String> known) {
        if (known.isEmpty()) {
            return "There is none to choose from: remove it.";
        }
        List<String> listed = known.stream().limit(MOST_LISTED).toList();
        int more = known.size() - listed.size();
        return "Use one of: " + String.join(", ", listed) + (more > 0 ? " (and " + more + " more)." : ".");
    }

    private static int distance(String typed, String name) {
        return LevenshteinDistance.getDefaultInstance()
                .apply(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
    }
}
