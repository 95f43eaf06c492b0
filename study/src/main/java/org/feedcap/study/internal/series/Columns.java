package org.feedcap.study.internal.series;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.casefile.SeriesFile.Unit;
import org.feedcap.study.internal.series.StampText.Kind;

/**
 * The columns of a table that a case means, counted from 0.
 *
 * @param values in name order; never empty
 */
record Columns(int time, List<Integer> values) {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    static Columns choose(Table table, SeriesFile spec, Quantity quantity, Consumer<String> notes) {
        int time = timeColumn(table, spec);
        String wanted = spec.column();
        List<Integer> values = wanted == null
                ? inferred(table, time, quantity, note -> notes.accept(spec.pattern() + ": " + note))
                : named(table, time, wanted);
        Comparator<Integer> byName =
                Comparator.comparing(column -> sortKey(table.names().get(column)));
        return new Columns(time, values.stream().sorted(byName).toList());
    }

    private static int timeColumn(Table table, SeriesFile spec) {
        String wanted = spec.timeColumn();
        if (wanted != null) {
            return one(table, wanted);
        }
        StampText text = new StampText(table.text(), spec.dateOrder());
        List<Kind> kinds = all(table).stream()
                .map(column -> text.parse(table.start(0, column), table.end(0, column)))
                .toList();
        // A long number may also be a meter's, so written dates come first.
        List<Integer> found = all(table).stream()
                .filter(column -> kinds.get(column) != Kind.UNKNOWN && kinds.get(column) != Kind.UNIX)
                .toList();
        if (found.isEmpty()) {
            found = all(table).stream()
                    .filter(column -> kinds.get(column) == Kind.UNIX)
                    .toList();
        }
        if (found.isEmpty()) {
            throw table.refusal(
                    0,
                    "No cell of this row is a time stamp in a known spelling: "
                            + Words.list(all(table).stream()
                                    .map(column -> table.quoted(0, column))
                                    .toList()) + ".",
                    "Write times like 2023-06-01 12:15, like 01.06.2023 12:15, or as Unix seconds.");
        }
        if (found.size() > 1) {
            throw table.headerRefusal(
                    "Several columns hold times: " + labels(table, found) + ".",
                    "Set 'time_column' to the one at which each interval starts.");
        }
        return found.get(0);
    }

    private static List<Integer> inferred(Table table, int time, Quantity quantity, Consumer<String> notes) {
        List<Integer> numeric = numeric(table, time);
        if (numeric.isEmpty()) {
            // Reading the only other column will name the cell that is at fault.
            List<Integer> others = all(table).stream()
                    .filter(column -> column != time && !table.cell(0, column).isEmpty())
                    .toList();
            if (others.size() == 1) {
                return others;
            }
            throw table.headerRefusal("No column beside the time holds numbers.", "Give a column of plain numbers.");
        }
        if (numeric.size() == 1) {
            return numeric;
        }
        if (numberedAlike(table, numeric) && (quantity == Quantity.DEMAND || quantity == Quantity.PV)) {
            notes.accept("Its columns are dealt out, one to each household: " + labels(table, numeric) + ".");
            return numeric;
        }
        List<Integer> fitting = numeric.stream()
                .filter(column -> mayHold(table, column, quantity))
                .toList();
        List<Integer> perKwp = fitting.stream()
                .filter(column -> unit(table, column).filter(Unit::perKwp).isPresent())
                .toList();
        List<Integer> best = perKwp.isEmpty() ? fitting : perKwp;
        if (best.size() == 1) {
            notes.accept("Column " + table.label(best.get(0)) + " is read as " + quantity.words() + ", going by the"
                    + " units in the header.");
            return best;
        }
        throw table.headerRefusal(
                "Several columns hold numbers: " + labels(table, numeric) + ".",
                "Set 'column' to the one with " + quantity.words() + ", or to \"*\" to deal them all out.");
    }

    private static List<Integer> named(Table table, int time, String wanted) {
        if (!wanted.matches(".*[*?].*") || table.names().contains(wanted)) {
            int column = one(table, wanted);
            if (column == time) {
                throw table.headerRefusal(
                        "Column " + table.label(column) + " holds the time.", "Set 'column' to one with values.");
            }
            return List.of(column);
        }
        Pattern glob = Pattern.compile(
                Pattern.quote(wanted).replaceAll("\\*+", "\\\\E.*\\\\Q").replace("?", "\\E.\\Q"),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        // A column with a name but no numbers is kept, so that its fault is heard and no household moves up.
        List<Integer> found = all(table).stream()
                .filter(column -> column != time && !table.names().get(column).isEmpty())
                .filter(column -> glob.matcher(table.names().get(column)).matches())
                .toList();
        if (found.isEmpty()) {
            throw table.headerRefusal(
                    "No column of values matches '" + wanted + "'.",
                    "The columns are " + labels(table, all(table)) + ".");
        }
        return found;
    }

    private static int one(Table table, String wanted) {
        List<String> names = table.names();
        List<Integer> found = all(table).stream()
                .filter(column -> names.contains(wanted)
                        ? names.get(column).equals(wanted)
                        : names.get(column).equalsIgnoreCase(wanted.strip()))
                .toList();
        if (found.size() > 1) {
            throw table.headerRefusal(
                    "Several columns are named '" + wanted + "'.", "Give the column's number instead, counted from 1.");
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        int number = wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) : 0;
        if (number < 1 || number > names.size()) {
            throw table.headerRefusal("There is no column '" + wanted + "'.", Suggestions.remedy(wanted, names));
        }
        return number - 1;
    }

    /** Like house1, house2, house3; but not the phases or tariffs of one meter, which would have to be added up. */
    private static boolean numberedAlike(Table table, List<Integer> columns) {
        List<String> names = columns.stream().map(table.names()::get).toList();
        List<String> stems = names.stream()
                .map(name -> DIGITS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("#"))
                .distinct()
                .toList();
        return stems.size() == 1
                && names.stream().distinct().count() == names.size()
                && !stems.get(0).matches("(.*[^a-z])?(l|t|p|phase|tariff?|register)[ _]?#.*|.*#\\.#\\.#.*");
    }

    private static boolean mayHold(Table table, int column, Quantity quantity) {
        return unit(table, column).map(quantity.units()::contains).orElse(true);
    }

    private static Optional<Unit> unit(Table table, int column) {
        return Units.inName(table.names().get(column));
    }

    /** Leaves out a column with no name, such as the row numbers that pandas and R write, unless it is the only one. */
    private static List<Integer> numeric(Table table, int time) {
        List<Integer> numeric = all(table).stream()
                .filter(column -> column != time && new Numbers(table, column).numeric())
                .toList();
        boolean numbered = numeric.size() > 1
                && numeric.get(0) == 0
                && table.names().get(0).isEmpty();
        return numbered ? numeric.subList(1, numeric.size()) : numeric;
    }

    /** Puts h2 before h10. */
    private static String sortKey(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }

    private static List<Integer> all(Table table) {
        return IntStream.range(0, table.names().size()).boxed().toList();
    }

    private static String labels(Table table, List<Integer> columns) {
        return Words.list(columns.stream().map(table::label).toList());
    }
}
