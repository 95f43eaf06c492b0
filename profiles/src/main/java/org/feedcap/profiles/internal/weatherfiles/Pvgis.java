package org.feedcap.profiles.internal.weatherfiles;

import static java.lang.Integer.parseInt;
import static java.util.function.DoubleUnaryOperator.identity;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.FileRemarks;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.profiles.internal.weatherfiles.CalendarRows.Start;
import org.jspecify.annotations.Nullable;

/**
 * PVGIS's typical years and hourly series as CSV: an instant in UTC for each hour, which stands for the hour around it.
 */
final class Pvgis {
    private static final String FORMAT = "PVGIS, with instants in UTC that each stand for the hour around them";

    /** What PVGIS assumes. */
    private static final double ALBEDO = 0.2;

    /** On a flatter plane, the two decimals of the reflected light say too little about the horizontal. */
    private static final double LEAST_SLOPE_DEG = 10;

    private final Sheet sheet;
    private final int header;
    private final List<String> names;
    private final FileRemarks remarks;
    private final CalendarRows rows;

    private Pvgis(Sheet sheet) {
        this.sheet = sheet;
        header = header(sheet);
        names = sheet.cells(header);
        remarks = FileRemarks.above(sheet, header);
        double offsetH =
                WeatherFiles.labelled(remarks, "Irradiance Time Offset \\(h\\)").orElse(0);
        int shiftS = wholeMinutesS(offsetH) - 1800;
        rows = new CalendarRows(sheet, header + 1, 3600, ZoneOffset.UTC, row -> start(sheet.cell(row, 0), shiftS));
    }

    static boolean fits(Sheet sheet) {
        return header(sheet) >= 0;
    }

    static WeatherRecord read(Sheet sheet, Consumer<String> notes) {
        Pvgis file = new Pvgis(sheet);
        Series global = file.series("G(h)");
        return global != null ? file.record(global, file.series("Gd(h)"), file.series("Gb(n)")) : file.onPlane(notes);
    }

    static int wholeMinutesS(double hours) {
        return 60 * (int) Math.round(hours * 60);
    }

    private WeatherRecord onPlane(Consumer<String> notes) {
        double slopeDeg = WeatherFiles.labelled(remarks, "Slope").orElse(Double.NaN);
        Series total = series("G(i)");
        Series beam = series("Gb(i)");
        Series diffuse = series("Gd(i)");
        Series reflected = series("Gr(i)");
        if (slopeDeg == 0 && total != null) {
            return record(total, null, null);
        }
        if (slopeDeg == 0 && beam != null && diffuse != null) {
            Arrays.setAll(beam.values(), i -> beam.values()[i] + diffuse.values()[i]);
            return record(beam, diffuse, null);
        }
        if (slopeDeg >= LEAST_SLOPE_DEG && reflected != null) {
            notes.accept("The light is given on a tilted plane. Global horizontal irradiance is worked out from the"
                    + " part that the ground reflects; a download with slope 0 would need no such step.");
            double share = ALBEDO * (1 - Math.cos(Math.toRadians(slopeDeg))) / 2;
            Arrays.setAll(reflected.values(), i -> reflected.values()[i] / share);
            return record(reflected, null, null);
        }
        throw sheet.refusal(
                header,
                "The light is given only on a tilted or tracking plane, from which the horizontal does not follow.",
                "Download it again with slope 0. For PVGIS's own PV power, use the file as pv.file with 'column: P',"
                        + " 'unit: W' and 'timezone: UTC'.");
    }

    private WeatherRecord record(Series global, @Nullable Series diffuse, @Nullable Series directNormal) {
        return new WeatherRecord(
                FORMAT,
                Station.in(remarks),
                ZoneOffset.UTC,
                rows.typicalYear(),
                global,
                diffuse,
                directNormal,
                series("T2m"));
    }

    private @Nullable Series series(String name) {
        return names.contains(name) ? rows.series(names.indexOf(name), name, identity()) : null;
    }

    /** From a stamp like 20160101:0010. */
    private static Start start(String stamp, int shiftS) {
        return Start.of(
                parseInt(stamp, 0, 4, 10),
                parseInt(stamp, 4, 6, 10),
                parseInt(stamp, 6, 8, 10),
                parseInt(stamp, 9, 11, 10) * 3600 + parseInt(stamp, 11, 13, 10) * 60 + shiftS);
    }

    private static int header(Sheet sheet) {
        return WeatherFiles.headerRow(
                sheet,
                names -> names.get(0).matches("time(\\(UTC\\))?")
                        && names.stream().anyMatch(name -> name.matches("G[bd]?\\([hi]\\)")));
    }
}
