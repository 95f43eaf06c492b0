package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;

/**
 * What stands above a run of readings: names, perhaps with rows of groups and units, or nothing.
 *
 * @param row that of the names, or the first reading's if there are none
 * @param units what a row of units says under each name
 * @param title the nearest line above that is no part of the header
 */
record Header(int row, List<String> names, List<String> units, String title) {
    private static final int MOST_ROWS = 12;

    /** Looks at the rows from {@code top} up to the first reading's. */
    static Header above(Sheet sheet, int top, int firstReading) {
        List<Integer> rows = new ArrayList<>();
        int row = firstReading - 1;
        for (; row >= Math.max(top, firstReading - MOST_ROWS); row--) {
            // A much wider row above the names is a table of its own, about the meter.
            int widest = rows.isEmpty() ? 0 : Math.max(sheet.width(rows.get(0)), sheet.width(firstReading)) + 1;
            boolean belongs = rows.isEmpty() || (!isComment(sheet, row) && sheet.width(row) <= widest);
            belongs &= rows.isEmpty() || !isPreamble(sheet, row, firstReading);
            if (belongs && spans(sheet, row, firstReading)) {
                rows.add(row);
            } else if (!rows.isEmpty()) {
                break;
            }
        }
        if (rows.stream().anyMatch(found -> !isComment(sheet, found))) {
            rows.removeIf(found -> isComment(sheet, found));
        }
        String title = row >= top ? String.join(" ", sheet.cells(row)).strip() : "";
        // A rule such as "=====" is no title.
        title = title.chars().anyMatch(Character::isLetterOrDigit) ? title : "";
        if (rows.isEmpty()) {
            return new Header(firstReading, List.of(), List.of(), title);
        }
        Optional<Integer> unitRow =
                rows.stream().filter(found -> holdsUnits(sheet, found)).findFirst();
        int nameRow = rows.stream()
                .filter(found -> !unitRow.equals(Optional.of(found)))
                .reduce((nearer, farther) -> variety(sheet, farther) > variety(sheet, nearer) ? farther : nearer)
                .orElse(rows.get(0));
        // Above the names, units count only in a row that says what it is.
        List<String> units = unitRow.filter(found -> found >= nameRow || HeaderWords.UNIT.fits(sheet.cell(found, 0)))
                .map(sheet::cells)
                .orElse(List.of());
        return new Header(nameRow, names(sheet, nameRow, top), units, title);
    }

    /** Above a row that names the time, one that is wider, stands apart, or gives a date or a zone holds no names. */
    private static boolean isPreamble(Sheet sheet, int row, int firstReading) {
        if (sheet.cells(row + 1).stream().anyMatch(HeaderWords.MONTH::fits)
                && sheet.cells(row + 1).stream().anyMatch(HeaderWords.YEAR::fits)) {
            // As the place's numbers are, above the NSRDB's columns of year, month and day.
            return IntStream.range(0, sheet.width(row)).anyMatch(column -> NumberColumn.isNumber(sheet, row, column));
        }
        return HeaderWords.TIME.fits(sheet.cell(row + 1, 0))
                && row + 2 < sheet.rows()
                && (sheet.width(row) > Math.max(sheet.width(row + 1), sheet.width(firstReading))
                        || sheet.line(row + 1) - sheet.line(row) > sheet.line(row + 2) - sheet.line(row + 1)
                        || (!sheet.isEmpty(row, 0) && DateCells.likeADate(sheet.cell(row, 1)))
                        || isComment(sheet, row)
                        || HeaderWords.ZONE.fits(sheet.cell(row, 0)));
    }

    static boolean isComment(Sheet sheet, int row) {
        return !sheet.isEmpty(row, 0)
                && sheet.text()[sheet.start(row, 0)] == '#'
                && !sheet.cell(row, 0).matches("#|#(N/A|NV|[A-Z/0]+[!?])");
    }

    String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    String unit(int column) {
        return column < units.size() ? units.get(column) : "";
    }

    /** That of a sheet with only these columns. */
    Header of(List<Integer> columns, int newRow) {
        return new Header(
                newRow,
                columns.stream()
                        .filter(column -> column < names.size())
                        .map(names::get)
                        .toList(),
                columns.stream()
                        .filter(column -> column < units.size())
                        .map(units::get)
                        .toList(),
                title);
    }

    /** With blanks for separators, "time" stands above both the date and the time of day. */
    Header withNameInserted(int column) {
        List<String> more = new ArrayList<>(names);
        more.add(Math.min(column, more.size()), "");
        return new Header(row, more, units, title);
    }

    /** A title fills one cell; a header reaches over most of the readings. */
    private static boolean spans(Sheet sheet, int row, int reading) {
        int width = sheet.width(row);
        if (sheet.separator() == ' ' || isComment(sheet, row)) {
            return width > 1 && width <= sheet.width(reading) && width >= sheet.width(reading) - 1;
        }
        long filled = sheet.cells(row).stream().filter(cell -> !cell.isEmpty()).count();
        return width > 1 && 2 * width >= sheet.width(reading) && (filled > 1 || sheet.isEmpty(row, 0));
    }

    private static boolean holdsUnits(Sheet sheet, int row) {
        List<String> filled = sheet.cells(row).stream()
                .skip(1)
                .filter(cell -> !cell.isEmpty())
                .toList();
        long units = filled.stream().filter(SeriesUnits::standsAlone).count();
        return units > 0
                && 3 * units >= filled.size()
                && filled.stream().allMatch(cell -> cell.length() < 20)
                && filled.stream()
                        .noneMatch(cell -> !SeriesUnits.standsAlone(cell)
                                && SeriesUnits.inName(cell).isPresent());
    }

    private static long variety(Sheet sheet, int row) {
        return IntStream.range(0, sheet.width(row))
                .mapToObj(column -> sheet.cell(row, column))
                .skip(1)
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .count();
    }

    /** Names that repeat are told apart by the groups in the row above, if that helps. */
    private static List<String> names(Sheet sheet, int row, int top) {
        List<String> names = new ArrayList<>(sheet.cells(row));
        names.replaceAll(name -> name.replace('\u00a0', ' ').strip());
        names.set(0, names.get(0).replaceFirst("^# *(?=.)", ""));
        if (row == top
                || isPreamble(sheet, row - 1, row + 1)
                || names.stream().distinct().count() == names.size()) {
            return names;
        }
        List<String> grouped = new ArrayList<>();
        String group = "";
        for (int column = 0; column < names.size(); column++) {
            group = sheet.isEmpty(row - 1, column) ? group : sheet.cell(row - 1, column);
            grouped.add(column == 0 ? names.get(0) : (group + " " + names.get(column)).strip());
        }
        // A key and its value are no groups.
        return sheet.width(row - 1) > (sheet.isEmpty(row - 1, 0) ? 1 : 2)
                        && grouped.stream().distinct().count() == names.size()
                ? grouped
                : names;
    }
}
