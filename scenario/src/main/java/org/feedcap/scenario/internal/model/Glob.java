package org.feedcap.scenario.internal.model;

/** Patterns in which * stands for any text and ? for one character. */
public final class Glob {
    private Glob() {}

    public static boolean hasWildcards(String pattern) {
        return pattern.contains("*") || pattern.contains("?");
    }

    /** Ignores letter case. Only the last star is ever retried, so no pattern takes long. */
    public static boolean matches(String pattern, String name) {
        int inPattern = 0;
        int inName = 0;
        int star = -1;
        int starEnd = 0;
        while (inName < name.length()) {
            if (pattern.startsWith("*", inPattern)) {
                star = inPattern++;
                starEnd = inName;
            } else if (pattern.startsWith("?", inPattern) || pattern.regionMatches(true, inPattern, name, inName, 1)) {
                inPattern++;
                inName++;
            } else if (star >= 0) {
                inPattern = star + 1;
                inName = ++starEnd;
            } else {
                return false;
            }
        }
        return pattern.substring(inPattern).chars().allMatch(c -> c == '*');
    }
}
