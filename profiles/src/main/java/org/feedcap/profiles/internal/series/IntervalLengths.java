package org.feedcap.profiles.internal.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;

/** How long each row says that its interval is: by naming its end, or in a column such as "PT15M" or "60 min". */
final class IntervalLengths {
    private static final int PROBED_ROWS = 2000;
    private static final int LONGEST_S = 400 * 86_400;
    private static final Pattern SPELLED =
            Pattern.compile("(pt?)?(\\d{1,6})[ -]?(s|sec\\w*|sek\\w*|m|min\\w*|h|hours?|hrs?|std|d|days?|y)?\\.?");

    private final TableLayout table;
    private final int column;
    private final String name;
    private final Map<String, Integer> known = new HashMap<>();

    private IntervalLengths(TableLayout table, int column, String name) {
        this.table = table;
        this.column = column;
        this.name = StampWords.bare(name);
    }

    /** By the rows' own ends, if they have any. */
    static IntervalLengths ofEnds(TableLayout table) {
        return new IntervalLengths(table, TimeColumns.NONE, "");
    }

    /** The columns of lengths. Only one that matches the distance between some rows counts. */
    static List<IntervalLengths> in(TableLayout table, TableLayout.RowBlock block, List<Integer> columns) {
        return columns.stream()
                .map(column -> new IntervalLengths(table, column, block.header().name(column)))
                .filter(lengths -> lengths.fit(block.rows()))
                .toList();
    }

    /** The same lengths in other rows of the file, where their column may have another place. */
    IntervalLengths in(TableLayout other, int place) {
        return new IntervalLengths(other, place, name);
    }

    int column() {
        return column;
    }

    boolean stated() {
        return inColumn() || table.readings().hasLengths();
    }

    boolean inColumn() {
        return column != TimeColumns.NONE;
    }

    /** 0 if the row does not say. */
    int ofRowS(int row) {
        return inColumn()
                ? known.computeIfAbsent(table.sheet().cell(row, column), this::seconds)
                : table.readings().lengthS(row);
    }

    private boolean fit(int[] rows) {
        Sheet sheet = table.sheet();
        boolean named = HeaderWords.LENGTH.fits(name);
        if (!named && NumberColumn.numeric(sheet, rows, column)) {
            return false;
        }
        int[] stating = IntStream.of(rows)
                .limit(PROBED_ROWS)
                .filter(row -> !NumberColumn.missing(sheet, row, column))
                .toArray();
        if (stating.length == 0 || ofRowS(stating[0]) == 0) {
            return false;
        }
        long[] timesS = IntStream.of(rows)
                .limit(PROBED_ROWS)
                .mapToLong(table.readings()::universalS)
                .sorted()
                .toArray();
        long fitting = IntStream.of(stating)
                .filter(row -> ofRowS(row) > 0)
                .filter(row -> Arrays.binarySearch(timesS, table.readings().universalS(row) + ofRowS(row)) >= 0)
                .count();
        // Intervals that are numbered through the day have many "lengths".
        return fitting > 0 && IntStream.of(stating).map(this::ofRowS).distinct().count() <= 6;
    }

    private int seconds(String cell) {
        Matcher parts = SPELLED.matcher(StampWords.bare(cell));
        if (!parts.matches() || (parts.group(3) == null && !HeaderWords.LENGTH.fits(name))) {
            return 0;
        }
        long count = Long.parseLong(parts.group(2));
        String unit = parts.group(3) != null ? parts.group(3) : bareUnit(count);
        int unitS =
                switch (unit.equals("std") ? 'h' : unit.charAt(0)) {
                    case 's' -> 1;
                    case 'm' -> "p".equals(parts.group(1)) ? 31 * 86_400 : 60;
                    case 'h' -> 3600;
                    case 'd' -> 86_400;
                    default -> 365 * 86_400;
                };
        return (int) Math.min(LONGEST_S, count * unitS);
    }

    private String bareUnit(long count) {
        if (name.matches(".*[^a-z](h|hours?)[)\\]]?")) {
            return "h";
        }
        return name.contains("min") ? "min" : name.matches(".*[^a-z](s|sec\\w*)[)\\]]?") || count > 120 ? "s" : "min";
    }
}
