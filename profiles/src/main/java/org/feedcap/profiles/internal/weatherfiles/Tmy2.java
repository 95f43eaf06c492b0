package org.feedcap.profiles.internal.weatherfiles;

import static java.lang.Integer.parseInt;

import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.weatherfiles.CalendarRows.Start;

/** NREL's older typical year: fields of fixed width, for hours that end at their stamp in standard time. */
final class Tmy2 {
    private static final Pattern STATION =
            Pattern.compile("\\d{5} .* (-?1?\\d) ([NS]) ?(\\d+) (\\d+) ([WE]) ?(\\d+) (\\d+) -?\\d+");
    private static final int ROW_LENGTH = 141;

    /** Where the month, day, hour, global, direct and diffuse light and air temperature begin and end. */
    private static final List<int[]> FIELDS = List.of(
            new int[] {2, 4},
            new int[] {4, 6},
            new int[] {6, 8},
            new int[] {16, 20},
            new int[] {22, 26},
            new int[] {28, 32},
            new int[] {66, 70});

    private Tmy2() {}

    static boolean fits(Sheet sheet) {
        return sheet.rows() > 1
                && sheet.cell(1, 0).length() == ROW_LENGTH
                && station(sheet).matches();
    }

    static WeatherRecord read(Sheet sheet) {
        Matcher station = station(sheet);
        ZoneOffset zone = station.matches() ? ZoneOffset.ofHours(parseInt(station.group(1)) % 19) : ZoneOffset.UTC;
        Sheet fields = sheet.blank();
        for (int row = 1; row < sheet.rows(); row++) {
            String line = sheet.cell(row, 0);
            if (line.length() != ROW_LENGTH) {
                throw sheet.refusal(row, "The row is not as long as a row of TMY2.", "Use the file as published.");
            }
            fields.addRow(
                    sheet.line(row),
                    FIELDS.stream().map(at -> line.substring(at[0], at[1])).toList());
        }
        CalendarRows rows = new CalendarRows(
                fields,
                0,
                3600,
                zone,
                row -> Start.of(
                        CalendarRows.ANY_YEAR,
                        parseInt(fields.cell(row, 0)),
                        parseInt(fields.cell(row, 1)),
                        (parseInt(fields.cell(row, 2)) - 1) * 3600));
        return new WeatherRecord(
                "TMY2, with hours that end at their stamp in standard time (" + zone + ")",
                Station.at(degrees(station, 2), degrees(station, 5)),
                zone,
                true,
                rows.series(3, "global horizontal", Tmy2::known),
                rows.series(5, "diffuse horizontal", Tmy2::known),
                rows.series(4, "direct normal", Tmy2::known),
                rows.series(6, "dry bulb", tenthsC -> known(tenthsC) / 10));
    }

    private static Matcher station(Sheet sheet) {
        return STATION.matcher(sheet.width(0) < 20 ? String.join(" ", sheet.cells(0)) : "");
    }

    private static double degrees(Matcher station, int group) {
        return ("SW".contains(station.group(group)) ? -1 : 1)
                * (Double.parseDouble(station.group(group + 1)) + Double.parseDouble(station.group(group + 2)) / 60);
    }

    private static double known(double value) {
        return value == 9999 ? Double.NaN : value;
    }
}
