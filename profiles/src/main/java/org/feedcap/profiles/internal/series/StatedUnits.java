package org.feedcap.profiles.internal.series;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;

/**
 * Finds what a block states about a column's unit outside that column's name.
 *
 * @param readings the columns of measured numbers
 * @param texts the columns with neither times nor numbers
 * @param shared what the remarks say of all columns, or nothing
 */
record StatedUnits(TableLayout table, Header header, List<Integer> readings, List<Integer> texts, String shared) {
    /** "Unit: kW" and a title are about all columns, if none has a unit of its own. */
    static StatedUnits in(TableLayout table, Header header, List<Integer> readings, List<Integer> texts) {
        FileRemarks remarks = table.remarks();
        String shared = remarks.about(HeaderWords.UNIT::fits, StatedUnits::alone)
                .or(() -> remarks.about(HeaderWords.READINGS::fits, text -> alone(text)
                        .filter(unit -> SeriesUnits.inName(unit).isPresent())))
                .filter(unit -> readings.stream()
                        .map(header::name)
                        .allMatch(name -> SeriesUnits.inName(name).isEmpty()
                                && own(remarks, name).isEmpty()))
                .orElse("");
        return new StatedUnits(table, header, readings, texts, shared);
    }

    /** From a row of units, a column of them, or the remarks; empty if there is none. */
    String of(int column, int[] rows) {
        if (!header.unit(column).isEmpty() || !readings.contains(column)) {
            return header.unit(column);
        }
        boolean named = SeriesUnits.inName(header.name(column)).isPresent();
        return inColumn(column, rows, named)
                .or(() -> named ? Optional.empty() : inRemarks(column))
                .orElse("");
    }

    /** A currency or the like beside a value does not overrule the unit in its name. */
    private Optional<String> inColumn(int column, int[] rows, boolean named) {
        Sheet sheet = table.sheet();
        int[] filled = IntStream.of(rows)
                .filter(row -> !NumberColumn.missing(sheet, row, column))
                .limit(1)
                .toArray();
        int row = filled.length == 0 ? rows[0] : filled[0];
        return texts.stream()
                .filter(other -> belongs(other, column, row))
                .filter(other -> {
                    String cell = sheet.cell(row, other);
                    return SeriesUnits.standsAlone(cell)
                            ? !named
                                    || (SeriesUnits.inName(cell).isPresent()
                                            && !SeriesUnits.isPrice(header.name(column)))
                            : !named && SeriesUnits.inBrackets(cell).isPresent();
                })
                .min(Comparator.comparing(
                        other -> SeriesUnits.inName(sheet.cell(row, other)).isEmpty()))
                .map(other -> same(row, rows, other));
    }

    /** A lone "W" may be a flag, so it counts only right after the value or under a name that says "unit". */
    private boolean belongs(int other, int column, int row) {
        boolean first = readings.indexOf(column) == 0;
        return other == column + 1
                || (first && HeaderWords.UNIT.fits(header.name(other)))
                || (readings.size() == 1
                        && table.sheet().cell(row, other).length() > 1
                        && SeriesUnits.inName(table.sheet().cell(row, other)).isPresent());
    }

    private String same(int first, int[] rows, int column) {
        Sheet sheet = table.sheet();
        String unit = sheet.cell(first, column);
        Set<String> seen = new HashSet<>(Set.of(unit));
        for (int row : rows) {
            String cell = sheet.cell(row, column);
            if (!seen.add(cell) || NumberColumn.missing(sheet, row, column) || cell.equalsIgnoreCase(unit)) {
                continue;
            }
            if (SeriesUnits.inName(cell).isEmpty() || !SeriesUnits.inName(cell).equals(SeriesUnits.inName(unit))) {
                throw sheet.refusal(
                        row,
                        "The unit changes from '" + unit + "' to " + sheet.quoted(row, column) + ".",
                        "Give all of a series in one unit.");
            }
        }
        return unit;
    }

    private Optional<String> inRemarks(int column) {
        String name = header.name(column);
        return own(table.remarks(), name)
                .or(() -> Optional.of(shared.isEmpty() || SeriesUnits.namesOther(name) ? "" : shared));
    }

    /** As in "electricity in kW". */
    private static Optional<String> own(FileRemarks remarks, String name) {
        return remarks.about(name::equalsIgnoreCase, StatedUnits::alone);
    }

    private static Optional<String> alone(String text) {
        return Optional.of(text).filter(SeriesUnits::standsAlone);
    }
}
