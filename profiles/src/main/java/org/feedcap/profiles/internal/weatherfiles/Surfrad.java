package org.feedcap.profiles.internal.weatherfiles;

import static java.lang.Integer.parseInt;

import java.time.ZoneOffset;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.profiles.internal.weatherfiles.CalendarRows.Start;

/** NOAA's SURFRAD stations: a name, a place, and then minutes that end at their stamp in UTC, with no names. */
final class Surfrad {
    private static final int WIDTH = 48;
    private static final int GLOBAL = 8;
    private static final int DIRECT = 12;
    private static final int DIFFUSE = 14;
    private static final int AIR = 38;
    private static final double MISSING = -9999;

    private Surfrad() {}

    static boolean fits(Sheet sheet) {
        return sheet.rows() > 2 && sheet.cells(1).contains("version") && sheet.width(2) == WIDTH;
    }

    static WeatherRecord read(Sheet sheet) {
        // The step was three minutes up to 2008.
        int stepS = WeatherFiles.number(sheet, 2, 0, 1990, 2300) < 2009 ? 180 : 60;
        CalendarRows rows = new CalendarRows(
                sheet,
                2,
                stepS,
                ZoneOffset.UTC,
                row -> Start.of(
                        parseInt(sheet.cell(row, 0)),
                        parseInt(sheet.cell(row, 2)),
                        parseInt(sheet.cell(row, 3)),
                        parseInt(sheet.cell(row, 4)) * 3600 + parseInt(sheet.cell(row, 5)) * 60 - stepS));
        // All stations lie in the west, whichever sign their file gives.
        double longitudeDeg = -Math.abs(WeatherFiles.number(sheet, 1, 1, -180, 180));
        return new WeatherRecord(
                "SURFRAD, with intervals that end at their stamp (UTC)",
                Station.at(WeatherFiles.number(sheet, 1, 0, -90, 90), longitudeDeg),
                ZoneOffset.UTC,
                false,
                series(rows, GLOBAL, "dw_solar"),
                series(rows, DIFFUSE, "diffuse"),
                series(rows, DIRECT, "direct_n"),
                series(rows, AIR, "temp"));
    }

    private static Series series(CalendarRows rows, int column, String name) {
        return rows.series(column, name, value -> value <= MISSING ? Double.NaN : value);
    }
}
