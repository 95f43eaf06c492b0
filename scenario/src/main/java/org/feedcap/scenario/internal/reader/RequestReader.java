package org.feedcap.scenario.internal.reader;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.feedcap.input.internal.NumberText;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.TypedNumber;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.scenario.internal.model.ConnectionRequest;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.yaml.KeyText;

/** Reads requests to connect PV, from a table or from a command's options. */
public final class RequestReader {
    private static final int MOST_REQUESTS = 500;
    private static final int MOST_ROWS_ABOVE_TITLES = 50;
    private static final double MOST_KWP = 1e6;
    private static final Pattern PHASE = Pattern.compile("l?([1-9][0-9]?)(\\.0)?");
    private static final Pattern COUNT = Pattern.compile("[1-3](\\.0)?");
    private static final String TITLES = "Give it the titles 'at' and 'kwp', and if you like 'phase' and 'id'.";

    private enum Column {
        AT("at", "load", "bus", "household"),
        KWP("kwp", "pv.kwp"),
        PHASE("phase", "phases", "pv.phase"),
        ID("id", "request", "name");

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<String> titles;

        Column(String... titles) {
            this.titles = List.of(titles);
        }

        /** Its own title goes before the others. */
        List<Integer> among(List<String> cells) {
            List<String> written =
                    cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
            List<String> accepted = written.contains(titles.get(0)) ? titles.subList(0, 1) : titles;
            return IntStream.range(0, written.size())
                    .filter(column -> accepted.contains(written.get(column)))
                    .boxed()
                    .toList();
        }
    }

    private RequestReader() {}

    /** {@code phase} is empty if none is asked for. */
    public static ConnectionRequest of(String id, String at, String kwp, String phase, Location location) {
        if (at.isBlank()) {
            throw location.badInput("The request names no place.", "Name a Load or a bus.");
        }
        return new ConnectionRequest(
                id, at.strip(), kwp(kwp.strip(), location), phase(phase.strip(), location), location);
    }

    private static double kwp(String typed, Location location) {
        TypedNumber number = TypedNumber.of(typed);
        List<Double> readings =
                number.readings(false).stream().map(BigDecimal::doubleValue).toList();
        if (readings.size() > 1) {
            throw location.badInput(
                    "The size " + KeyText.quote(typed) + " may be " + NumberText.plain(readings.get(0)) + " or "
                            + NumberText.plain(readings.get(1)) + " kWp.",
                    "Write one of these.");
        }
        if (readings.isEmpty()
                || !Set.of("", "kwp").contains(number.unit())
                || !(readings.get(0) > 0)
                || readings.get(0) > MOST_KWP) {
            throw location.badInput(
                    typed.isEmpty() ? "The request has no size." : KeyText.quote(typed) + " is no size of a plant.",
                    "Give the kWp as a number above 0 and up to 1000000, such as 9.8.");
        }
        return readings.get(0);
    }

    private static OptionalInt phase(String typed, Location location) {
        String word = typed.toLowerCase(Locale.ROOT);
        Matcher number = PHASE.matcher(word);
        if (number.matches()) {
            return OptionalInt.of(Integer.parseInt(number.group(1)));
        }
        if (!word.isEmpty() && !word.equals("all")) {
            throw location.badInput(
                    KeyText.quote(typed) + " is no phase.",
                    "Use 1, 2 or 3 for that one phase, or 'all' for all phases of the bus.");
        }
        return word.isEmpty() ? OptionalInt.empty() : OptionalInt.of(ConnectionRequest.ALL_PHASES);
    }

    /** In the table's order. {@code notes} hears of the columns that are not read. */
    public static List<ConnectionRequest> read(Path file, Consumer<String> notes) {
        if (!Files.exists(file)) {
            throw new Location(file.toString(), 0)
                    .badInput("There is no such file.", "Correct the path; it starts at the working folder.");
        }
        Sheet sheet = Sheet.read(file);
        int titleRow = IntStream.range(0, Math.min(sheet.rows(), MOST_ROWS_ABOVE_TITLES))
                .filter(row -> !Column.AT.among(sheet.cells(row)).isEmpty()
                        && !Column.KWP.among(sheet.cells(row)).isEmpty())
                .findFirst()
                .orElseThrow(() -> sheet.refusal("The table has no columns for the place and the size.", TITLES));
        Map<Column, Integer> columns = columns(sheet, titleRow, notes);
        Problems problems = new Problems();
        List<ConnectionRequest> requests = new ArrayList<>();
        // A row without a line begins another worksheet.
        for (int row = titleRow + 1; row < sheet.rows() && sheet.line(row) > 0 && !problems.isFull(); row++) {
            int at = row;
            problems.attempt(() -> requests.add(request(sheet, at, titleRow, columns)));
        }
        problems.throwIfAny();
        if (requests.isEmpty() || requests.size() > MOST_REQUESTS) {
            throw sheet.refusal(
                    "The table has " + NumberText.count(requests.size(), "request") + ".",
                    "Give it 1 to " + MOST_REQUESTS + " rows below its titles.");
        }
        return requests;
    }

    private static ConnectionRequest request(Sheet sheet, int row, int titleRow, Map<Column, Integer> columns) {
        if (sheet.width(row) > sheet.width(titleRow)) {
            throw sheet.refusal(
                    row,
                    "The row has more cells than the table has titles.",
                    "Write decimals with a point, or give every column a title.");
        }
        Function<Column, String> cell =
                column -> columns.containsKey(column) ? sheet.cell(row, columns.get(column)) : "";
        String phase = cell.apply(Column.PHASE);
        if (COUNT.matcher(phase).matches()
                && sheet.cell(titleRow, columns.getOrDefault(Column.PHASE, 0)).equalsIgnoreCase("phases")) {
            throw sheet.refusal(
                    row,
                    "Under the title 'phases', " + KeyText.quote(phase) + " may say how many phases, or which.",
                    "Write L1, L2 or L3 for that one phase, and 'all' for all phases of the bus.");
        }
        return of(
                cell.apply(Column.ID),
                cell.apply(Column.AT),
                cell.apply(Column.KWP),
                phase,
                new Location(sheet.file().toString(), sheet.line(row)));
    }

    private static Map<Column, Integer> columns(Sheet sheet, int titleRow, Consumer<String> notes) {
        Map<Column, Integer> columns = new EnumMap<>(Column.class);
        for (Column column : Column.values()) {
            List<Integer> found = column.among(sheet.cells(titleRow));
            if (found.size() > 1 && column != Column.ID) {
                throw sheet.refusal(
                        titleRow,
                        "The columns " + sheet.quoted(titleRow, found.get(0)) + " and "
                                + sheet.quoted(titleRow, found.get(1)) + " mean the same.",
                        "Give only one of them the title '" + column.titles.get(0) + "'.");
            }
            found.stream().findFirst().ifPresent(place -> columns.put(column, place));
        }
        List<String> unused = IntStream.range(0, sheet.width(titleRow))
                .filter(place -> !columns.containsValue(place) && !sheet.isEmpty(titleRow, place))
                .mapToObj(place -> sheet.quoted(titleRow, place))
                .toList();
        if (!unused.isEmpty()) {
            notes.accept(sheet.file() + ": Only at, kwp, phase and id are read, and not "
                    + NumberText.listed(unused, 10, ", ") + ".");
        }
        return columns;
    }
}
