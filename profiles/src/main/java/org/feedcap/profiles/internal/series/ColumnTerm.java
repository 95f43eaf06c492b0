package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** One term of a {@code column} such as "import + pv - export". */
record ColumnTerm(String name, boolean subtracted) {
    private static final Pattern MINUS = Pattern.compile(" [-\u2212\u2013] ");
    private static final Pattern ANY_SIGN = Pattern.compile("(?=[-+])");

    /**
     * The terms of a sum, or else the one name. A dash may also belong to a name, as in "Meter 1 - import", so the longest
     * name that the file has comes first. Signs without blanks count only where every term is a column.
     */
    static List<ColumnTerm> of(String wanted, Predicate<String> exists) {
        List<ColumnTerm> terms = new ArrayList<>();
        for (String piece : wanted.split(" \\+ ", -1)) {
            boolean subtracted = false;
            String rest = piece.strip();
            while (true) {
                String text = rest;
                List<Integer> dashes =
                        MINUS.matcher(text).results().map(MatchResult::start).toList();
                if (dashes.isEmpty() || exists.test(text)) {
                    terms.add(new ColumnTerm(text, subtracted));
                    break;
                }
                int end = dashes.stream()
                        .filter(at -> exists.test(text.substring(0, at).strip()))
                        .reduce((shorter, longer) -> longer)
                        .orElse(-1);
                if (end < 0) {
                    // Nothing of it is there, so the message names it as written.
                    terms.add(new ColumnTerm(text, subtracted));
                    break;
                }
                terms.add(new ColumnTerm(text.substring(0, end).strip(), subtracted));
                rest = text.substring(end + " - ".length()).strip();
                subtracted = true;
            }
        }
        return terms.size() == 1 ? withoutBlanks(wanted, exists).orElse(terms) : terms;
    }

    private static Optional<List<ColumnTerm>> withoutBlanks(String wanted, Predicate<String> exists) {
        List<ColumnTerm> terms = ANY_SIGN.splitAsStream(wanted)
                .map(term -> new ColumnTerm(term.replaceFirst("^[-+]", "").strip(), term.startsWith("-")))
                .toList();
        // Ids and registers such as 7001-2 or 1-1:1.8.0 are no differences.
        boolean sum = terms.size() > 1
                && terms.stream().allMatch(term -> term.name.matches("\\p{L}[^*?]{2,}") && exists.test(term.name))
                && !exists.test(wanted);
        return sum ? Optional.of(terms) : Optional.empty();
    }
}
