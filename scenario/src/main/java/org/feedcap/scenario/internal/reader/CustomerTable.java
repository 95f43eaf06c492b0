package org.feedcap.scenario.internal.reader;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.types.Key;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.CaseLimits;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;

/**
 * A customer table, CSV or xlsx. The mistakes in its rows are kept, to be reported together with those that only the
 * feeder and the meter files can show.
 */
final class CustomerTable {
    private static final int MOST_ROWS_ABOVE_TITLES = 50;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|totaal|sum|summe|gesamt(summe)?):?");

    private final Path file;
    private final List<CustomerRow> rows = new ArrayList<>();
    private final Problems problems = new Problems();
    private final Sheet sheet;
    private final ReadContext context;
    private final List<TableTitles.Title> titles;
    private final int titleRow;

    /** Takes an entry with {@code table}. Throws if the file is no such table at all. */
    CustomerTable(YamlBlock entry, boolean hasFeeder, ReadContext ofCase) {
        file = entry.get("table", FilePatterns.Found.class).files().get(0);
        context = new ReadContext(ofCase.folder(), false, problems, ofCase.notes());
        sheet = Sheet.read(file);
        TableTitles meaning =
                new TableTitles(entry.has("columns") ? entry.block("columns") : YamlBlock.empty(entry.at()));
        titleRow = titleRow(meaning, hasFeeder);
        titles = sheet.cells(titleRow).stream().map(meaning::of).toList();
        Problems ofTitles = new Problems();
        meaning.check(sheet.cells(titleRow), ofTitles);
        rejectTwins(ofTitles);
        ofTitles.throwIfAny();
        readRows(hasFeeder);
    }

    Path file() {
        return file;
    }

    List<CustomerRow> rows() {
        return rows;
    }

    Problems problems() {
        return problems;
    }

    /** The names that {FIELD} can take. */
    List<String> fields() {
        return titles.stream()
                .filter(CustomerTable::isField)
                .map(TableTitles.Title::name)
                .toList();
    }

    /** Lists the fields that none of these placeholders asks for. */
    Optional<String> unused(Collection<String> placeholders) {
        List<String> unused = titles.stream()
                .filter(title -> isField(title)
                        && !List.of(TableTitles.LOAD, TableTitles.CUSTOMER).contains(title.name()))
                .filter(title -> KeyText.match(title.name(), placeholders).isEmpty())
                .filter(title -> rows.stream().anyMatch(row -> row.fields().containsKey(title.name())))
                .map(title -> KeyText.quote(title.written()))
                .toList();
        return unused.isEmpty()
                ? Optional.empty()
                : Optional.of(file + ": Nothing uses " + (unused.size() == 1 ? "the column " : "the columns ")
                        + String.join(", ", unused)
                        + ". A title sets a key if it is that key's path, such as pv.kwp, or"
                        + " if 'columns' says so.");
    }

    private static boolean isField(TableTitles.Title title) {
        return title.key() == null
                ? !title.name().isEmpty()
                : title.name().equals(TableTitles.CUSTOMER) || title.isPlantOrDemand();
    }

    /** A heading may stand above the titles, and other worksheets before theirs. */
    private int titleRow(TableTitles meaning, boolean hasFeeder) {
        int widest = 0;
        int found = -1;
        int above = 0;
        for (int row = 0; row < sheet.rows(); row++) {
            above = sheet.line(row) == 0 ? 0 : above + 1;
            if (above == 0 || above > MOST_ROWS_ABOVE_TITLES || (found >= 0 && row > found + 1)) {
                continue;
            }
            widest = sheet.width(row) > sheet.width(widest) ? row : widest;
            boolean names = sheet.cells(row).stream()
                    .map(cell -> meaning.of(cell).name())
                    .anyMatch(
                            name -> name.equals(TableTitles.LOAD) || (!hasFeeder && name.equals(TableTitles.CUSTOMER)));
            found = names && (found < 0 || sheet.width(row) > sheet.width(found)) ? row : found;
        }
        if (found < 0) {
            throw sheet.refusal(
                    widest,
                    "No column has the title 'load', so the rows belong to nobody.",
                    "Give the column of the Loads' names that title, or add 'columns: {TITLE: load}' beside 'table'.");
        }
        return found;
    }

    private void rejectTwins(Problems found) {
        Set<String> seen = new HashSet<>();
        for (TableTitles.Title title : titles) {
            if (!title.name().isEmpty() && !seen.add(title.name())) {
                found.add(sheet.problem(
                        titleRow,
                        "Two columns stand for " + KeyText.quote(title.name()) + ".",
                        "Rename or remove one."));
            }
        }
    }

    private void readRows(boolean hasFeeder) {
        int end = titleRow + 1;
        while (end < sheet.rows() && sheet.line(end) > 0) {
            end++;
        }
        if (end < sheet.rows()
                || IntStream.range(0, titleRow)
                                .filter(row -> sheet.line(row) == 0)
                                .count()
                        > 1) {
            context.notes().add(file + ": Only the first worksheet with a column 'load' is read.");
        }
        if (end - titleRow - 1 > CaseLimits.HOUSEHOLDS) {
            throw CaseLimits.exceeded(
                    at(titleRow),
                    CaseLimits.HOUSEHOLDS,
                    "rows in a customer table",
                    "Give each feeder a table of its own.");
        }
        if (end == titleRow + 1) {
            throw sheet.refusal(titleRow, "The table has titles, but no rows.", "Add a row for each Load.");
        }
        TableCells cells = new TableCells(
                IntStream.range(titleRow + 1, end).boxed().flatMap(row -> IntStream.range(0, titles.size())
                        .filter(column -> titles.get(column).key() != null && !isField(titles.get(column)))
                        .mapToObj(column -> sheet.cell(row, column))));
        Map<String, CustomerRow> byLoad = new HashMap<>();
        for (int row = titleRow + 1; row < end; row++) {
            int place = row;
            if (isRemark(row, end)) {
                context.notes()
                        .add(file + ": Line " + sheet.line(row) + " is no customer, and is passed over: "
                                + sheet.quoted(row, 0) + ".");
            } else if (!sheet.cells(row).equals(sheet.cells(titleRow))) {
                problems.attempt(() -> row(place, cells, hasFeeder)).ifPresent(read -> add(read, byLoad));
            }
        }
    }

    /** A comment, or a total or a sentence below the rows. No Load has a blank in its name. */
    private boolean isRemark(int row, int end) {
        String first = sheet.cell(row, 0);
        boolean sentence = sheet.width(row) == 1 && titles.size() > 1 && first.split(" ", -1).length > 2;
        return first.startsWith("# ")
                || (end - row <= 3 && (sentence || TOTAL.matcher(first).matches()));
    }

    private void add(CustomerRow row, Map<String, CustomerRow> byLoad) {
        CustomerRow earlier = byLoad.putIfAbsent(row.load(), row);
        if (earlier == null) {
            rows.add(row);
        } else {
            problems.add(row.at()
                    .problem(
                            KeyText.quote(row.load()) + " already has a row, in line "
                                    + earlier.at().line() + ".",
                            "Keep one row for each Load. To add two meters up, write them in one cell as"
                                    + " 7001 + 7002."));
        }
    }

    private CustomerRow row(int row, TableCells cells, boolean hasFeeder) {
        Location at = at(row);
        if (sheet.width(row) > titles.size()) {
            throw at.badInput(
                    "The row has " + sheet.width(row) + " cells, but there are " + titles.size() + " titles.",
                    "Give each column a title, and put quotes around a cell that holds the separator.");
        }
        Map<String, String> fields = new HashMap<>();
        Map<String, String> settings = new HashMap<>();
        List<Change> changes = new ArrayList<>();
        for (int column = 0; column < sheet.width(row); column++) {
            TableTitles.Title title = titles.get(column);
            String cell = sheet.cell(row, column);
            if (TableCells.isEmpty(cell)) {
                continue;
            }
            boolean sets =
                    !title.isPlantOrDemand() || cell.startsWith("{") || Key.isNone(YamlNode.Scalar.typed(cell, at));
            if (isField(title) && !(sets && title.isPlantOrDemand())) {
                fields.put(title.name(), TableCells.id(cell));
            }
            KeyPath key = title.key();
            if (key != null && sets) {
                Change change = Change.of(key, cells.value(cell, title, at, problems), context);
                changes.add(change);
                settings.put(title.name(), change.value() instanceof YamlNode.Scalar value ? value.text() : cell);
            }
        }
        String load = fields.getOrDefault(TableTitles.LOAD, hasFeeder ? null : fields.get(TableTitles.CUSTOMER));
        if (load == null) {
            throw at.badInput("The row names no Load.", "Fill in its 'load', or remove the row.");
        }
        String name = KeyText.lower(TableCells.intact(load, TableTitles.LOAD, at));
        String bare = name.startsWith("load.") ? name.substring("load.".length()) : name;
        YamlNode match = new YamlNode.Sequence(List.of(YamlNode.Scalar.typed(bare, at)), at);
        return new CustomerRow(bare, keys(changes, at).with("match", match), settings, fields);
    }

    private YamlBlock keys(List<Change> changes, Location at) {
        changes.sort(Change.ORDER);
        YamlBlock keys = YamlBlock.empty(at);
        for (int i = 0; i < changes.size(); i++) {
            Change later = changes.get(i);
            for (Change earlier : changes.subList(0, i)) {
                if (later.path().keys().get(0).equals(earlier.path().keys().get(0)) && later.voids(earlier)) {
                    problems.add(at.problem(
                            "'" + earlier.path() + "' and '" + later.path() + "' exclude each other.",
                            "Leave one of the two cells empty."));
                }
            }
            keys = HouseholdKeys.ENTRY.merge(keys, later.patch());
        }
        return keys;
    }

    private Location at(int row) {
        return new Location(file.toString(), sheet.line(row));
    }
}
