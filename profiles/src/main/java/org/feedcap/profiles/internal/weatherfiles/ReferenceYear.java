package org.feedcap.profiles.internal.weatherfiles;

import static java.lang.Integer.parseInt;
import static java.util.function.DoubleUnaryOperator.identity;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.FileRemarks;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.profiles.internal.weatherfiles.CalendarRows.Start;

/** The DWD's test reference years of 2010 and 2015: hours 1 to 24 in CET, direct and diffuse on the horizontal. */
final class ReferenceYear {
    private static final List<String> NAMES = List.of("MM", "DD", "HH", "t", "B", "D");
    private static final ZoneOffset CET = ZoneOffset.ofHours(1);

    private ReferenceYear() {}

    static boolean fits(Sheet sheet) {
        return header(sheet) >= 0;
    }

    static WeatherRecord read(Sheet sheet) {
        int header = header(sheet);
        int[] columns = NAMES.stream().mapToInt(sheet.cells(header)::indexOf).toArray();
        CalendarRows rows = new CalendarRows(sheet, header + 1, 3600, CET, row -> {
            if (sheet.width(row) != sheet.width(header)) {
                throw sheet.refusal(row, "The row does not have one number under each name.", "Correct or remove it.");
            }
            return Start.of(
                    CalendarRows.ANY_YEAR,
                    parseInt(sheet.cell(row, columns[0])),
                    parseInt(sheet.cell(row, columns[1])),
                    (parseInt(sheet.cell(row, columns[2])) - 1) * 3600);
        });
        Series diffuse = rows.series(columns[5], "D", identity());
        Series global = rows.series(columns[4], "B", identity());
        Arrays.setAll(global.values(), i -> global.values()[i] + diffuse.values()[i]);
        return new WeatherRecord(
                "A DWD test reference year, with hours that end at their stamp in CET",
                Station.in(FileRemarks.above(sheet, header)),
                CET,
                true,
                global,
                diffuse,
                null,
                rows.series(columns[3], "t", identity()));
    }

    private static int header(Sheet sheet) {
        return WeatherFiles.headerRow(sheet, names -> names.containsAll(NAMES));
    }
}
