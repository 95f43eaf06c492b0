package org.feedcap.study.internal.weatherfiles;

import static java.lang.Integer.parseInt;

import java.time.ZoneOffset;
import org.feedcap.study.internal.series.Series;
import org.feedcap.study.internal.series.sheet.Sheet;
import org.feedcap.study.internal.weatherfiles.CalendarRows.Start;

/** NREL's typical year: a line on the station, one of names, then hours that end at their stamp in standard time. */
final class Tmy3 {
    private static final double MISSING = -9900;

    private Tmy3() {}

    static boolean fits(Sheet sheet) {
        return sheet.rows() > 1 && sheet.cell(1, 0).startsWith("Date (MM/DD/YYYY)") && sheet.width(0) == 7;
    }

    static WeatherRecord read(Sheet sheet) {
        ZoneOffset zone = WeatherFiles.offset(sheet, 0, 3);
        CalendarRows rows = new CalendarRows(sheet, 2, 3600, zone, row -> {
            String[] date = sheet.cell(row, 0).split("/", -1);
            int hour = parseInt(sheet.cell(row, 1).split(":", -1)[0]);
            return Start.of(parseInt(date[2]), parseInt(date[0]), parseInt(date[1]), (hour - 1) * 3600);
        });
        return new WeatherRecord(
                "TMY3, with hours that end at their stamp in standard time (" + zone + ")",
                Station.at(WeatherFiles.number(sheet, 0, 4, -90, 90), WeatherFiles.number(sheet, 0, 5, -180, 180)),
                zone,
                rows.typicalYear(),
                series(sheet, rows, "GHI (W/m^2)"),
                series(sheet, rows, "DHI (W/m^2)"),
                series(sheet, rows, "DNI (W/m^2)"),
                series(sheet, rows, "Dry-bulb (C)"));
    }

    private static Series series(Sheet sheet, CalendarRows rows, String name) {
        int column = sheet.cells(1).indexOf(name);
        if (column < 0) {
            throw sheet.refusal(1, "This TMY3 file lacks the column '" + name + "'.", "Use the file as published.");
        }
        return rows.series(column, name, value -> value <= MISSING ? Double.NaN : value);
    }
}
