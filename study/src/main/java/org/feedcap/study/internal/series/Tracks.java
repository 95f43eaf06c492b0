package org.feedcap.study.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.study.internal.series.Table.Block;
import org.feedcap.study.internal.series.sheet.Sheet;

/** Finds the series in a block, also where several share a column and a label in each row tells them apart. */
final class Tracks {
    private static final int MOST_LABEL_COLUMNS = 12;
    private static final int PROBED_ROWS = 40;

    private final Table table;
    private final Sheet sheet;
    private final Block block;
    private final Header header;
    private final List<Integer> columns;

    private Tracks(Table table, Block block) {
        this.table = table;
        this.sheet = table.sheet();
        this.block = block;
        this.header = block.header();
        int width = header.names().size();
        for (int row : block.rows()) {
            width = Math.max(width, sheet.width(row));
        }
        columns = IntStream.range(0, width)
                .filter(column -> !table.time().all().contains(column))
                .boxed()
                .toList();
    }

    static List<Track> of(Table table) {
        return table.blocks().stream()
                .flatMap(block -> new Tracks(table, block).find().stream())
                .toList();
    }

    private List<Track> find() {
        List<Integer> labels = labelColumns();
        List<Integer> values =
                columns.stream().filter(column -> !labels.contains(column)).toList();
        List<Integer> numeric = values.stream()
                .filter(column -> Numbers.numeric(sheet, block.rows(), column))
                .toList();
        List<Integer> measured =
                numeric.stream().filter(column -> !isBookkeeping(column)).toList();
        List<Integer> readings = measured.isEmpty() ? numeric : measured;
        Map<String, int[]> groups = labels.isEmpty() ? Map.of("", block.rows()) : joinTariffs(groups(labels));
        List<Track> tracks = new ArrayList<>();
        groups.forEach((label, rows) -> {
            for (int column : labels.isEmpty() ? values : readings) {
                String own = label.isEmpty() || readings.size() > 1 ? header.name(column) : "";
                String name =
                        String.join(" ", block.title(), label, own).strip().replace("  ", " ");
                String unit = own.isEmpty() && Units.inName(header.name(column)).isPresent()
                        ? header.name(column)
                        : unit(column, rows, readings);
                tracks.add(new Track(name, unit, column, rows, readings.contains(column)));
            }
        });
        return tracks;
    }

    private boolean isBookkeeping(int column) {
        String name = header.name(column);
        if (name.isEmpty()) {
            // The row numbers that pandas and R write.
            return column == 0 && !header.names().isEmpty();
        }
        int[] rows = block.rows();
        String first = sheet.cell(rows[0], column);
        boolean serial = first.matches("\\d{7,}") && first.equals(sheet.cell(rows[rows.length - 1], column));
        return Units.inName(name + " " + header.unit(column)).isEmpty()
                && (serial || Vocabulary.BOOKKEEPING.fits(name) || Vocabulary.IDENTITY.fits(name));
    }

    /** From a row of units, a column of them, or a line such as "Unit: kW" above the header. */
    private String unit(int column, int[] rows, List<Integer> readings) {
        if (!header.unit(column).isEmpty()) {
            return header.unit(column);
        }
        for (int other : columns) {
            boolean belongs =
                    other == column + 1 || (readings.indexOf(column) == 0 && Vocabulary.UNIT.fits(header.name(other)));
            if (belongs && Units.standsAlone(sheet.cell(rows[0], other))) {
                return sameUnit(rows, other);
            }
        }
        for (int row = Math.max(0, header.row() - PROBED_ROWS); readings.size() == 1 && row < header.row(); row++) {
            String[] words = String.join(" ", sheet.cells(row)).split("[:= ]+", 2);
            if (words.length == 2 && Vocabulary.UNIT.fits(words[0]) && Units.standsAlone(words[1])) {
                return words[1];
            }
            for (int cell = 0; cell < sheet.width(row); cell++) {
                if (Vocabulary.UNIT.fits(sheet.cell(row, cell)) && Units.standsAlone(sheet.cell(row + 1, cell))) {
                    return sheet.cell(row + 1, cell);
                }
            }
        }
        return "";
    }

    private String sameUnit(int[] rows, int column) {
        String unit = sheet.cell(rows[0], column);
        for (int row : rows) {
            if (!sheet.isEmpty(row, column) && !sheet.cell(row, column).equalsIgnoreCase(unit)) {
                throw sheet.refusal(
                        row,
                        "The unit changes from '" + unit + "' to " + sheet.quoted(row, column) + ".",
                        "Give all of a series in one unit.");
            }
        }
        return unit;
    }

    /** The fewest columns that leave each series one row for each time. */
    private List<Integer> labelColumns() {
        int[] rows = block.rows();
        List<Integer> candidates = columns.stream()
                .filter(this::mayLabel)
                .sorted(Comparator.comparing(column -> !Vocabulary.IDENTITY.fits(header.name(column))))
                .limit(MOST_LABEL_COLUMNS)
                .toList();
        if (candidates.isEmpty()) {
            return List.of();
        }
        int clashes = clashes(row -> "");
        if (clashes * 10L >= rows.length) {
            List<List<Integer>> choices = new ArrayList<>();
            candidates.forEach(column -> choices.add(List.of(column)));
            candidates.forEach(first -> candidates.stream()
                    .filter(second -> second > first)
                    .forEach(second -> choices.add(List.of(first, second))));
            Optional<List<Integer>> found = choices.stream()
                    .filter(choice -> clashes(row -> label(row, choice)) * 10L < clashes)
                    .filter(choice -> 2 * groups(choice).size() <= rows.length)
                    .findFirst();
            if (found.isPresent()) {
                return found.get();
            }
        }
        // Sensors that report when they like never clash.
        return candidates.stream()
                .filter(column -> Vocabulary.IDENTITY.fits(header.name(column)))
                .map(List::of)
                .filter(choice -> overlap(joinTariffs(groups(choice))))
                .findFirst()
                .orElse(List.of());
    }

    /** Text, or whole numbers that do not claim to be a power. */
    private boolean mayLabel(int column) {
        int[] rows = block.rows();
        if (sheet.isEmpty(rows[0], column)) {
            return false;
        }
        if (!Numbers.numeric(sheet, rows, column)) {
            return true;
        }
        String name = header.name(column);
        return Vocabulary.IDENTITY.fits(name) || name.matches("(?i).*(id|nr|no|number|nummer|code|type)");
    }

    /** How many rows come no later than one before them with their label, in the better of the two directions. */
    private int clashes(IntFunction<String> label) {
        Map<String, long[]> spans = new HashMap<>();
        int rising = 0;
        int falling = 0;
        for (int row : block.rows()) {
            long timeS = table.readings().universalS(row);
            long[] span = spans.computeIfAbsent(label.apply(row), key -> new long[] {Long.MAX_VALUE, Long.MIN_VALUE});
            rising += timeS <= span[1] ? 1 : 0;
            falling += timeS >= span[0] ? 1 : 0;
            span[0] = Math.min(span[0], timeS);
            span[1] = Math.max(span[1], timeS);
        }
        return Math.min(rising, falling);
    }

    private boolean overlap(Map<String, int[]> groups) {
        List<long[]> spans = groups.values().stream()
                .map(rows -> Arrays.stream(rows)
                        .mapToLong(table.readings()::universalS)
                        .summaryStatistics())
                .map(times -> new long[] {times.getMin(), times.getMax()})
                .sorted(Comparator.comparingLong(span -> span[0]))
                .toList();
        return IntStream.range(1, spans.size()).anyMatch(i -> spans.get(i)[0] < spans.get(i - 1)[1]);
    }

    private String label(int row, List<Integer> labels) {
        return labels.size() == 1
                ? sheet.cell(row, labels.get(0))
                : sheet.cell(row, labels.get(0)) + " " + sheet.cell(row, labels.get(1));
    }

    private Map<String, int[]> groups(List<Integer> labels) {
        Map<String, IntStream.Builder> found = new LinkedHashMap<>();
        for (int row : block.rows()) {
            found.computeIfAbsent(label(row, labels), key -> IntStream.builder())
                    .add(row);
        }
        Map<String, int[]> groups = new LinkedHashMap<>();
        found.forEach((label, rows) -> groups.put(label, rows.build().toArray()));
        return groups;
    }

    /** Day and night registers that take turns are one series. */
    private Map<String, int[]> joinTariffs(Map<String, int[]> groups) {
        Map<String, int[]> joined = new LinkedHashMap<>();
        groups.keySet().stream()
                .collect(Collectors.groupingBy(Vocabulary::withoutTariff, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(labels -> {
                    int[] rows = labels.stream()
                            .flatMapToInt(label -> Arrays.stream(groups.get(label)))
                            .sorted()
                            .toArray();
                    long times = Arrays.stream(rows)
                            .mapToLong(table.readings()::universalS)
                            .distinct()
                            .count();
                    if (times * 10 > rows.length * 9L) {
                        joined.put(String.join(" + ", labels.stream().sorted().toList()), rows);
                    } else {
                        labels.forEach(label -> joined.put(label, groups.get(label)));
                    }
                });
        return joined;
    }
}
