package org.feedcap.scenario.internal.yaml;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.feedcap.input.internal.NumberText;

/** How names are matched and values shown. */
public final class KeyText {
    private static final int LONGEST_QUOTED = 80;

    private KeyText() {}

    /** The known name that was typed, whatever its letter case, hyphens, underscores and spaces. */
    public static Optional<String> match(String typed, Collection<String> known) {
        if (known.contains(typed)) {
            return Optional.of(typed);
        }
        String squashed = squash(typed);
        return known.stream().filter(name -> squash(name).equals(squashed)).findFirst();
    }

    public static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    /** {@code BEST_CAP} as "best-cap". */
    public static String of(Enum<?> constant) {
        return lower(constant.name()).replace('_', '-');
    }

    public static String quote(String typed) {
        return "'" + printable(typed.length() > LONGEST_QUOTED ? typed.substring(0, LONGEST_QUOTED) + "..." : typed)
                + "'";
    }

    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** With no exponent, and no more digits than were typed. */
    public static String number(double value) {
        return NumberText.significant(value, 15);
    }

    public static String percent(double share) {
        return number(share * 100) + "%";
    }

    private static String squash(String name) {
        return lower(name).replace("-", "").replace("_", "").replace(" ", "");
    }
}
