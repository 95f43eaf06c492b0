package org.feedcap.scenario.internal.reader;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.types.BlockType;
import org.feedcap.scenario.internal.types.KeyType;
import org.feedcap.scenario.internal.types.ScalarTypes;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlTree;

/** Turns the cells of a customer table, as spreadsheets write them, into what a case file would say. */
final class TableCells {
    private static final Set<String> EMPTY = Set.of("", "-", "--", "\u2013", "nan", "n/a", "#n/a", "#nv", "null");
    private static final Set<String> YES =
            Set.of("x", "y", "j", "ja", "wahr", "waar", "oui", "vrai", "si", "s\u00ed", "sim", "1.0");
    private static final Set<String> NO =
            Set.of("n", "nein", "nee", "falsch", "onwaar", "non", "faux", "n\u00e3o", "0.0");
    private static final Pattern SHOWS_MARK =
            Pattern.compile("(?:\\d+([.,])(?:\\d{1,2}|\\d{4,})|(?:0|\\d{4,})([.,])\\d{3})(?: ?[^\\d.,]+)?");
    private static final Pattern TWO_READINGS = Pattern.compile("([1-9]\\d{0,2})([.,])(\\d{3})( ?[^\\d.,]*)");
    private static final Pattern ROUNDED_ID = Pattern.compile("\\d([.,]\\d+[eE]\\+?|[eE]\\+)\\d\\d");
    private static final Pattern GUARDED = Pattern.compile("'[-=+@\\d]");
    private static final Pattern WHOLE = Pattern.compile("(\\d+)[.,]0+");
    private static final Pattern PLAIN_NUMBER = Pattern.compile("[\\d.,' ]+");

    /** Empty unless the table's numbers show one mark beyond doubt. */
    private final String decimalMark;

    /** Takes all cells that set a key. */
    TableCells(Stream<String> settings) {
        List<String> marks = settings.map(SHOWS_MARK::matcher)
                .filter(Matcher::matches)
                .map(number -> Objects.requireNonNullElse(number.group(1), number.group(2)))
                .distinct()
                .toList();
        decimalMark = marks.size() == 1 ? marks.get(0) : "";
    }

    static boolean isEmpty(String cell) {
        return EMPTY.contains(KeyText.lower(cell));
    }

    /** Without the apostrophe that keeps it text in a spreadsheet, or the decimals that pandas gives a column of whole numbers with gaps. */
    static String id(String cell) {
        if (GUARDED.matcher(cell).lookingAt()) {
            return cell.substring(1);
        }
        Matcher whole = WHOLE.matcher(cell);
        return whole.matches() && cell.length() - whole.end(1) <= 3 ? whole.group(1) : cell;
    }

    /** Refuses an id such as 6,43E+17, whose digits are lost. */
    static String intact(String id, String title, Location at) {
        if (ROUNDED_ID.matcher(id).matches()) {
            throw at.badInput(
                    title + ": A spreadsheet has rounded this id to " + KeyText.quote(id) + ", so its digits are lost.",
                    "Format the column as text, and fill it again from the original.");
        }
        return id;
    }

    YamlNode value(String cell, TableTitles.Title title, Location at, Problems problems) {
        if (cell.startsWith("[") || (cell.startsWith("{") && cell.contains(":"))) {
            return YamlTree.parse(cell, line -> at, problems);
        }
        // Spreadsheets group digits with blanks that do not break.
        String text = cell.replace('\u00a0', ' ').replace('\u202f', ' ');
        Matcher number = TWO_READINGS.matcher(text);
        if (title.name().equals(TableTitles.CUSTOMER) || title.name().endsWith("column")) {
            text = intact(id(cell), title.written(), at);
        } else if (isFlag(Objects.requireNonNull(title.key()))) {
            text = YES.contains(KeyText.lower(cell)) ? "true" : NO.contains(KeyText.lower(cell)) ? "false" : cell;
        } else if (number.matches() && !decimalMark.isEmpty()) {
            // A fourth decimal leaves one reading.
            text = number.group(2).equals(decimalMark)
                    ? number.replaceFirst("$1.$30$4")
                    : number.replaceFirst("$1$3$4");
        }
        boolean bare = !title.unit().isEmpty() && PLAIN_NUMBER.matcher(text).matches();
        return YamlNode.Scalar.typed(bare ? text + " " + title.unit() : text, at);
    }

    private static boolean isFlag(KeyPath path) {
        KeyType type = HouseholdKeys.ENTRY;
        for (String key : path.keys()) {
            type = type instanceof BlockType block ? block.key(key).type() : type;
        }
        return type.equals(ScalarTypes.FLAG);
    }
}
