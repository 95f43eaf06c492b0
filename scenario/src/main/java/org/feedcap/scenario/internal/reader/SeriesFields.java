package org.feedcap.scenario.internal.reader;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Placeholders;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesTurn;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.KeyText;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;

/** Fills the fields of a household's rows into the {@code file} and {@code column} of its series. */
final class SeriesFields {
    private static final Pattern BEFORE_TERM = Pattern.compile("(?= [+-] (?![^{]*}))");

    private final Set<String> known = new LinkedHashSet<>();
    private final Path folder;
    private final Consumer<String> notes;

    SeriesFields(List<CustomerTable> tables, Path folder, Consumer<String> notes) {
        tables.forEach(table -> known.addAll(table.fields()));
        this.folder = folder;
        this.notes = notes;
    }

    /** Without a table, braces in a column are part of its name. */
    boolean asksForFields(SeriesFile series) {
        return series.hasFieldInFile()
                || (!known.isEmpty() && !Placeholders.fields(series.column()).isEmpty());
    }

    /** Whether a plant has no meter, so that it is made from the weather. */
    boolean isUnmetered(SeriesFile series, List<CustomerRow> rows) {
        boolean unmetered = asksForFields(series) && rows.stream().noneMatch(row -> fills(row, needed(series)));
        if (unmetered) {
            notes.accept(series.pattern() + ": Where the customer table names no series, PV is made from the weather.");
        }
        return unmetered;
    }

    /** Each row with a meter of its own adds to the household's series. */
    SeriesTurn.Own fill(SeriesFile series, String household, List<CustomerRow> rows) {
        List<String> needed = needed(series);
        List<CustomerRow> metered =
                rows.stream().filter(row -> fills(row, needed)).toList();
        if (metered.isEmpty()) {
            throw (rows.isEmpty() ? series.location() : rows.get(0).at())
                    .badInput(
                            "The customer table gives " + household + " no "
                                    + KeyText.quote(String.join("' and '", needed)) + ", which its series is named by.",
                            (rows.isEmpty() ? "Add a row for it" : "Fill in the cell")
                                    + ". For generated demand, write 'standard' in a column 'demand.type'; for a street"
                                    + " lamp, 'none' in a column 'customer'.");
        }
        Location at = metered.get(0).at();
        List<Path> files =
                series.hasFieldInFile() ? files(distinct(series.pattern(), household, metered), at) : List.of();
        String column = series.column();
        if (column == null || !Placeholders.ANY.matcher(column).find()) {
            return new SeriesTurn.Own(files, null, false, at);
        }
        String filled = String.join(" + ", distinct(column, household, metered));
        List<String> cells = metered.stream()
                .flatMap(row -> Placeholders.fields(column).stream()
                        .map(field -> row.fields().get(name(field, series.location()))))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return new SeriesTurn.Own(
                files, filled, cells.size() > 1 || cells.stream().anyMatch(cell -> cell.contains(" + ")), at);
    }

    /** The fields of the file and of the column's first term. A further term, such as the export, may be empty. */
    private List<String> needed(SeriesFile series) {
        List<String> ofFile = series.hasFieldInFile() ? Placeholders.fields(series.pattern()) : List.of();
        List<String> ofColumn = Arrays.stream(BEFORE_TERM.split(Objects.requireNonNullElse(series.column(), "")))
                .map(term -> Placeholders.fields(term).stream()
                        .map(field -> name(field, series.location()))
                        .toList())
                .filter(fields -> !fields.isEmpty())
                .reduce((first, further) -> first)
                .orElse(List.of());
        return Stream.concat(ofFile.stream().map(field -> name(field, series.location())), ofColumn.stream())
                .distinct()
                .toList();
    }

    private String name(String field, Location at) {
        return KeyText.match(field, known)
                .orElseThrow(() -> at.badInput(
                        "No customer table has a field for {" + KeyText.printable(field) + "}.",
                        known.isEmpty()
                                ? "Add an entry with 'table', or check the path."
                                : Suggestions.remedy(field, known)));
    }

    private static boolean fills(CustomerRow row, List<String> fields) {
        return row.fields().keySet().containsAll(fields);
    }

    private List<String> distinct(String template, String household, List<CustomerRow> rows) {
        // A later table's rows replace an earlier one's.
        String table = rows.get(rows.size() - 1).at().file();
        return rows.stream()
                .filter(row -> row.at().file().equals(table))
                .map(row -> Arrays.stream(BEFORE_TERM.split(template))
                        .filter(term -> fills(
                                row,
                                Placeholders.fields(term).stream()
                                        .map(field -> name(field, row.at()))
                                        .toList()))
                        .flatMap(term -> filled(term, household, row))
                        .collect(Collectors.joining()))
                .distinct()
                .toList();
    }

    /** A cell that adds two meters up makes a term for each, with the same sign. */
    private Stream<String> filled(String term, String household, CustomerRow row) {
        List<String> meters = Placeholders.fields(term).stream()
                .map(field -> cell(field, row))
                .filter(cell -> cell.contains(" + "))
                .limit(1)
                .flatMap(cell -> Arrays.stream(cell.split(" \\+ ")))
                .toList();
        String further = term.startsWith(" + ") || term.startsWith(" - ") ? term : " + " + term;
        return IntStream.range(0, Math.max(1, meters.size()))
                .mapToObj(i -> Placeholders.fill(i == 0 ? term : further, field -> {
                    String cell = field.equals("name") ? household : cell(field, row);
                    return cell.contains(" + ") && !meters.isEmpty()
                            ? meters.get(i).strip()
                            : cell;
                }));
    }

    private String cell(String field, CustomerRow row) {
        return TableCells.intact(row.fields().getOrDefault(name(field, row.at()), ""), field, row.at());
    }

    private List<Path> files(List<String> paths, Location at) {
        if (paths.size() > 1) {
            throw at.badInput(
                    "The rows of this household name several files: " + String.join(", ", paths) + ".",
                    "Put its meters into one file, where 'column' adds them up.");
        }
        ReadContext context = new ReadContext(folder, false, new Problems(), new HashSet<>());
        YamlNode found = FilePatterns.FILES.read(YamlNode.Scalar.typed(paths.get(0), at), "file", context);
        context.problems().throwIfAny();
        return YamlBlock.valueOf(found, FilePatterns.Found.class).files();
    }
}
