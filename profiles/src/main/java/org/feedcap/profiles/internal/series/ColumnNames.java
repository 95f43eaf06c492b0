package org.feedcap.profiles.internal.series;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.input.internal.table.Sheet;

/** Finds and orders columns by name. */
final class ColumnNames {
    static final Pattern DIGITS = Pattern.compile("\\d+");

    private ColumnNames() {}

    /** The places of a name: spelled exactly if it is there, or else in any letter case. */
    static List<Integer> find(List<String> names, String wanted) {
        boolean exact = names.contains(wanted);
        return IntStream.range(0, names.size())
                .filter(i -> exact
                        ? names.get(i).equals(wanted)
                        : plain(names.get(i)).equals(plain(wanted)))
                .boxed()
                .toList();
    }

    /** The one column with this name or number, counted from 0. */
    static int one(Sheet sheet, int headerRow, List<String> names, String wanted, int width) {
        List<Integer> found = find(names, wanted);
        if (found.size() > 1) {
            throw sheet.refusal(
                    headerRow,
                    "Several columns are named '" + wanted + "'.",
                    "Give the column's number instead, counted from 1.");
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        int number = wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) : 0;
        if (number < 1 || number > Math.max(width, names.size())) {
            throw sheet.refusal(
                    headerRow,
                    "There is no column '" + wanted + "'.",
                    names.stream().allMatch(String::isEmpty)
                            ? "The file has no header: give the column's number, counted from 1."
                            : Suggestions.remedy(wanted, names));
        }
        return number - 1;
    }

    /** Each wildcard is a group. */
    static Pattern glob(String wanted) {
        return Pattern.compile(
                Pattern.quote(wanted).replaceAll("\\*+", "\\\\E(.*)\\\\Q").replace("?", "\\E(.)\\Q"),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    /** Puts h2 before h10. */
    static String sortKey(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }

    private static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ")
                .strip();
    }
}
