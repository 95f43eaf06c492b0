package org.feedcap.profiles.internal.weatherfiles;

import static java.lang.Integer.parseInt;

import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.NumberColumn;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.profiles.internal.weatherfiles.CalendarRows.Start;
import org.jspecify.annotations.Nullable;

/** NREL's typical year: a line on the station, one of names, then hours that end at their stamp in standard time. */
final class Tmy3 {
    private static final double MISSING = -9900;

    private Tmy3() {}

    /** The same layout with a finer step is read as a plain table. */
    static boolean fits(Sheet sheet) {
        return sheet.rows() > 1
                && sheet.cell(1, 0).startsWith("Date (MM/DD/YYYY)")
                && sheet.width(0) >= 7
                && IntStream.range(2, Math.min(4, sheet.rows()))
                        .noneMatch(row -> sheet.cell(row, 1).matches("\\d+:(?!00).*"));
    }

    /**
     * Whether the row above a header gives number, name, state, zone, latitude, longitude and height. SolarAnywhere
     * begins its own tables with that too.
     */
    static boolean hasStationLine(Sheet sheet, int header) {
        int row = header - 1;
        return row >= 0
                && (sheet.width(row) == 7 || sheet.width(row) == 8)
                && IntStream.of(0, 2, 3, 4, 5, 6)
                        .allMatch(cell -> NumberColumn.isNumber(sheet, row, cell) == (cell != 2))
                && (row == 0 || sheet.width(row - 1) < sheet.width(row));
    }

    static ZoneOffset zone(Sheet sheet, int header) {
        return WeatherFiles.offset(sheet, header - 1, 3);
    }

    static @Nullable Station station(Sheet sheet, int header) {
        return Station.at(
                WeatherFiles.number(sheet, header - 1, 4, -90, 90),
                WeatherFiles.number(sheet, header - 1, 5, -180, 180));
    }

    static WeatherRecord read(Sheet sheet) {
        ZoneOffset zone = zone(sheet, 1);
        CalendarRows rows = new CalendarRows(sheet, 2, 3600, zone, row -> {
            String[] date = sheet.cell(row, 0).split("/", -1);
            int hour = parseInt(sheet.cell(row, 1).split(":", -1)[0]);
            return Start.of(parseInt(date[2]), parseInt(date[0]), parseInt(date[1]), (hour - 1) * 3600);
        });
        return new WeatherRecord(
                "TMY3, with hours that end at their stamp in standard time (" + zone + ")",
                station(sheet, 1),
                zone,
                rows.typicalYear(),
                series(sheet, rows, "GHI (W/m^2)"),
                series(sheet, rows, "DHI (W/m^2)"),
                series(sheet, rows, "DNI (W/m^2)"),
                series(sheet, rows, "Dry-bulb (C)"));
    }

    private static Series series(Sheet sheet, CalendarRows rows, String name) {
        int column = sheet.cells(1).stream()
                .map(cell -> cell.replace("))", ")"))
                .toList()
                .indexOf(name);
        if (column < 0) {
            throw sheet.refusal(1, "This TMY3 file lacks the column '" + name + "'.", "Use the file as published.");
        }
        return rows.series(column, name, value -> value <= MISSING ? Double.NaN : value);
    }
}
