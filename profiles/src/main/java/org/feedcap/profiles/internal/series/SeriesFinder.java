package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.TableLayout.RowBlock;

/** Finds the series in a block, also where several share a column and a label in each row tells them apart. */
final class SeriesFinder {
    static final int MOST_LABEL_COLUMNS = 12;

    private final TableLayout table;
    private final Sheet sheet;
    private final RowBlock block;
    private final Header header;
    private final List<Integer> columns;
    private final IntervalLengths ends;
    private final List<IntervalLengths> lengths;

    private SeriesFinder(TableLayout table, RowBlock block) {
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
        ends = IntervalLengths.ofEnds(table);
        lengths = IntervalLengths.in(table, block, columns);
    }

    static List<SeriesCells> of(TableLayout table, Consumer<String> notes) {
        return table.blocks().stream()
                .flatMap(block -> new SeriesFinder(table, block).find(notes).stream())
                .toList();
    }

    private List<SeriesCells> find(Consumer<String> notes) {
        List<Integer> labels = labelColumns();
        List<Integer> values =
                columns.stream().filter(column -> !labels.contains(column)).toList();
        List<Integer> numeric = values.stream()
                .filter(column -> NumberColumn.numeric(sheet, block.rows(), column))
                .toList();
        List<Integer> measured =
                numeric.stream().filter(column -> !isBookkeeping(column)).toList();
        List<Integer> readings = measured.isEmpty() ? numeric : measured;
        Map<String, int[]> groups = labels.isEmpty() ? Map.of("", block.rows()) : joinTariffs(groups(labels));
        List<Integer> texts = columns.stream()
                .filter(column -> !numeric.contains(column) && !NumberColumn.numeric(sheet, block.rows(), column))
                .toList();
        StatedUnits units = StatedUnits.in(table, header, readings, texts);
        boolean anySeries = groups.values().stream()
                .anyMatch(rows -> readings.stream().anyMatch(column -> hasTwoValues(rows, column)));
        List<SeriesCells> tracks = new ArrayList<>();
        List<String> tooShort = new ArrayList<>();
        groups.forEach((label, rows) -> {
            String kind = readings.size() == 1 ? kind(rows, texts) : "";
            for (int column : labels.isEmpty() ? values : readings) {
                String own = label.isEmpty() || readings.size() > 1 ? header.name(column) : "";
                String name =
                        String.join(" ", block.title(), label, own).strip().replace("  ", " ");
                String unit =
                        own.isEmpty() && SeriesUnits.inName(header.name(column)).isPresent()
                                ? header.name(column)
                                : units.of(column, rows);
                boolean reading = readings.contains(column);
                if (!labels.isEmpty() && anySeries && !hasTwoValues(rows, column)) {
                    reading = false;
                    tooShort.add(SeriesText.label(name, column));
                }
                IntervalLengths lasting = reading ? lengthsOf(column, readings.get(0)) : ends;
                tracks.add(new SeriesCells(name, unit, kind, column, rows, lasting, reading));
            }
        });
        if (!tooShort.isEmpty()) {
            notes.accept("Fewer than two values are no time series, so these are left out: " + SeriesText.list(tooShort)
                    + ".");
        }
        return tracks;
    }

    private boolean isBookkeeping(int column) {
        String name = header.name(column);
        if (lengths.stream().anyMatch(found -> found.column() == column)) {
            return true;
        }
        if (name.isEmpty()) {
            // The row numbers that pandas and R write.
            return column == 0 && !header.names().isEmpty();
        }
        int[] rows = block.rows();
        String first = sheet.cell(rows[0], column);
        boolean serial = first.matches("\\d{7,}") && first.equals(sheet.cell(rows[rows.length - 1], column));
        return SeriesUnits.inName(name + " " + header.unit(column)).isEmpty()
                && (serial || HeaderWords.BOOKKEEPING.fits(name) || HeaderWords.IDENTITY.fits(name));
    }

    /** Of several columns of lengths, either all stand after their values or all before. */
    private IntervalLengths lengthsOf(int column, int firstReading) {
        if (lengths.isEmpty() || table.readings().hasLengths()) {
            return ends;
        }
        boolean leading = lengths.get(0).column() < firstReading;
        return lengths.stream()
                .filter(found -> leading == found.column() < column)
                .min(Comparator.comparingInt(found -> Math.abs(found.column() - column)))
                .orElse(lengths.get(lengths.size() - 1));
    }

    /** What the first and the last row both say under a name such as "type" or "direction". */
    private String kind(int[] rows, List<Integer> texts) {
        return texts.stream()
                .filter(column -> HeaderWords.KIND.fits(header.name(column)))
                .filter(column -> sheet.cell(rows[0], column).equals(sheet.cell(rows[rows.length - 1], column)))
                .map(column -> sheet.cell(rows[0], column))
                .collect(Collectors.joining(" "));
    }

    private boolean hasTwoValues(int[] rows, int column) {
        return Arrays.stream(rows)
                        .filter(row -> !NumberColumn.missing(sheet, row, column))
                        .limit(2)
                        .count()
                == 2;
    }

    /** The fewest columns that leave each series one row for each time. */
    private List<Integer> labelColumns() {
        int[] rows = block.rows();
        List<Integer> candidates = columns.stream()
                .filter(column -> mayLabel(sheet, header, rows, column))
                .sorted(Comparator.comparing(column -> !HeaderWords.IDENTITY.fits(header.name(column))))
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
                .filter(column -> HeaderWords.IDENTITY.fits(header.name(column)))
                .map(List::of)
                .filter(choice -> overlap(joinTariffs(groups(choice))))
                .findFirst()
                .orElse(List.of());
    }

    /** Text, or whole numbers that do not claim to be a power. */
    static boolean mayLabel(Sheet sheet, Header header, int[] rows, int column) {
        if (sheet.isEmpty(rows[0], column)) {
            return false;
        }
        if (!NumberColumn.numeric(sheet, rows, column)) {
            return true;
        }
        String name = header.name(column);
        return HeaderWords.IDENTITY.fits(name)
                || (sheet.cell(rows[0], column).matches("\\d{10,}")
                        && SeriesUnits.inName(name).isEmpty())
                || name.matches("(?i).*(id|nr|no|number|nummer|code|type)");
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
                .collect(Collectors.groupingBy(HeaderWords::withoutTariff, LinkedHashMap::new, Collectors.toList()))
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
