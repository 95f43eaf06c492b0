package org.feedcap.profiles.internal.weatherfiles;

import static java.lang.Integer.parseInt;

import java.time.ZoneOffset;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.weatherfiles.CalendarRows.Start;

/** EnergyPlus weather: eight lines of header, then hours 1 to 24 that end at their stamp in standard time. */
final class Epw {
    private static final int HEADER_ROWS = 8;
    private static final int AIR = 6;
    private static final int GLOBAL = 13;
    private static final int DIRECT = 14;
    private static final int DIFFUSE = 15;

    private Epw() {}

    static boolean fits(Sheet sheet) {
        return sheet.cell(0, 0).equalsIgnoreCase("LOCATION") && sheet.width(0) >= 9 && row(sheet, "DATA PERIODS") >= 0;
    }

    static WeatherRecord read(Sheet sheet) {
        int periods = row(sheet, "DATA PERIODS");
        double perHour = WeatherFiles.number(sheet, periods, 2, 1, 60);
        if (60 % perHour != 0 || perHour % 1 != 0) {
            throw sheet.refusal(periods, "The number of records an hour does not divide 60.", "Correct it.");
        }
        int stepS = 3600 / (int) perHour;
        // PVGIS names the site's zone, but writes UTC, and instants rather than hours.
        int remark = row(sheet, "COMMENTS 2");
        String offsetH =
                remark < 0 ? "" : sheet.cell(remark, 1).replaceFirst("^Irradiance Time Offset \\(h\\): ?", "@");
        boolean offsetGiven = offsetH.matches("@-?\\d(\\.\\d+)?");
        boolean pvgis = offsetGiven
                || (sheet.cell(0, 4).equals("ECMWF/ERA") && sheet.cell(0, 1).equals("unknown"));
        int shiftS =
                pvgis ? Pvgis.wholeMinutesS(offsetGiven ? Double.parseDouble(offsetH.substring(1)) : -1) + 1800 : 0;
        ZoneOffset zone = pvgis ? ZoneOffset.UTC : WeatherFiles.offset(sheet, 0, 8);
        // Some number an hour's intervals by their starts, from minute 0.
        boolean minutesStart = stepS < 3600
                && periods + 2 < sheet.rows()
                && sheet.cell(periods + 1, 4).matches("0+")
                && sheet.cell(periods + 1, 3).equals(sheet.cell(periods + 2, 3));
        CalendarRows rows = new CalendarRows(sheet, periods + 1, stepS, zone, row -> {
            int minute = stepS == 3600 ? 60 : parseInt(sheet.cell(row, 4));
            int startS = minutesStart ? minute * 60 : (minute == 0 ? 60 : minute) * 60 - stepS;
            return Start.of(
                    parseInt(sheet.cell(row, 0)),
                    parseInt(sheet.cell(row, 1)),
                    parseInt(sheet.cell(row, 2)),
                    (parseInt(sheet.cell(row, 3)) - 1) * 3600 + startS + shiftS);
        });
        DoubleUnaryOperator light = wm2 -> wm2 >= 9999 ? Double.NaN : wm2;
        return new WeatherRecord(
                pvgis
                        ? "EPW from PVGIS, with instants in UTC that each stand for the hour around them"
                        : "EPW, with intervals that " + (minutesStart ? "start" : "end")
                                + " at their stamp in standard time (" + zone + ")",
                Station.at(WeatherFiles.number(sheet, 0, 6, -90, 90), WeatherFiles.number(sheet, 0, 7, -180, 180)),
                zone,
                rows.typicalYear(),
                rows.series(GLOBAL, "global horizontal", light),
                rows.series(DIFFUSE, "diffuse horizontal", light),
                rows.series(DIRECT, "direct normal", light),
                rows.series(AIR, "dry bulb", c -> c >= 99 ? Double.NaN : c));
    }

    private static int row(Sheet sheet, String keyword) {
        return IntStream.range(0, Math.min(HEADER_ROWS, sheet.rows()))
                .filter(row -> sheet.cell(row, 0).equalsIgnoreCase(keyword))
                .findFirst()
                .orElse(-1);
    }
}
