package org.feedcap.profiles.internal.weatherfiles;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.table.LargeFile;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.FileRemarks;
import org.feedcap.profiles.internal.series.NumberColumn;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.profiles.internal.series.SeriesText;
import org.feedcap.scenario.internal.model.WeatherFile;
import org.jspecify.annotations.Nullable;

/** Tells a weather file's format from its content, and reads it. */
public final class WeatherFiles {
    /** A pattern with one group, for {@link #parse}. */
    static final String NUMBER = "([-+]?\\d{1,5}(?:[.,]\\d+)?)(?![.\\d])";

    private static final int HEADER_ROWS = 100;
    private static final int LONGEST_STEP_S = 3 * 3600;

    /** A pyranometer reads a little below zero at night, and a cloud's edge never gives this much. */
    private static final double LOWEST_WM2 = -30;

    private static final double HIGHEST_WM2 = 2000;

    private WeatherFiles() {}

    /** False also for a file that cannot be opened. */
    public static boolean recognises(Path file) {
        try {
            Sheet sheet = LargeFile.of(file, LargeFile.FROM_BYTES)
                    .map(LargeFile::head)
                    .orElseGet(() -> Sheet.read(file));
            return hasFixedFormat(sheet) || StationTable.fits(sheet);
        } catch (BadInputException e) {
            return false;
        }
    }

    /**
     * Reads all of the file.
     *
     * @param siteZone null if there is no site
     * @param notes gets sentences about the file, which they do not name
     */
    public static WeatherRecord read(WeatherFile spec, @Nullable ZoneId siteZone, Consumer<String> notes) {
        Sheet sheet = Sheet.read(spec.file());
        WeatherRecord read = hasFixedFormat(sheet)
                ? inFixedFormat(sheet, spec, notes)
                : new StationTable(sheet, spec, siteZone, notes).read();
        Series global = read.globalWm2();
        if (global.stepS() > LONGEST_STEP_S) {
            throw sheet.refusal(
                    "The weather has steps of " + SeriesText.duration(global.stepS())
                            + ", too long to show a day's course.",
                    "Give hourly values, or finer ones.");
        }
        if (global.missingSteps() == global.values().length) {
            throw sheet.refusal(
                    "Column " + global.label() + " holds no irradiance: all its values are missing.",
                    "Take a station that measures sunlight.");
        }
        Stream.of(global, read.diffuseWm2(), read.directNormalWm2())
                .filter(Objects::nonNull)
                .forEach(WeatherFiles::clean);
        return new WeatherRecord(
                read.format(),
                read.station(),
                read.zone(),
                read.typicalYear(),
                global,
                ifOfUse(read.diffuseWm2(), global),
                ifOfUse(read.directNormalWm2(), global),
                mostlyKnown(read.airC()));
    }

    private static boolean hasFixedFormat(Sheet sheet) {
        return Epw.fits(sheet)
                || Tmy3.fits(sheet)
                || Pvgis.fits(sheet)
                || ReferenceYear.fits(sheet)
                || Tmy2.fits(sheet)
                || Surfrad.fits(sheet);
    }

    private static WeatherRecord inFixedFormat(Sheet sheet, WeatherFile spec, Consumer<String> notes) {
        if (!spec.columns().equals(new WeatherFile.Columns(null, null, null, null, null))
                || Stream.of(spec.unit(), spec.timezone(), spec.stamp(), spec.dateOrder())
                        .anyMatch(Objects::nonNull)) {
            notes.accept("The format fixes its columns, units and times, so the case's keys on them have no effect.");
        }
        if (Epw.fits(sheet)) {
            return Epw.read(sheet);
        }
        if (Tmy3.fits(sheet)) {
            return Tmy3.read(sheet);
        }
        if (Tmy2.fits(sheet)) {
            return Tmy2.read(sheet);
        }
        if (Surfrad.fits(sheet)) {
            return Surfrad.read(sheet);
        }
        return Pvgis.fits(sheet) ? Pvgis.read(sheet, notes) : ReferenceYear.read(sheet);
    }

    private static void clean(Series light) {
        double[] wm2 = light.values();
        for (int i = 0; i < wm2.length; i++) {
            if (wm2[i] < LOWEST_WM2 || wm2[i] > HIGHEST_WM2) {
                throw new BadInputException(new Problem(
                        light.file().toString(),
                        light.lineOf().applyAsInt(i),
                        "Column " + light.label() + " comes to " + SeriesText.number(wm2[i])
                                + " W/m2, which no sky gives.",
                        "Set 'unit' to what the column holds, and leave missing values empty."));
            }
            wm2[i] = Math.max(0, wm2[i]);
        }
    }

    /** A column of zeros under a sunny sky was never measured. */
    private static @Nullable Series ifOfUse(@Nullable Series part, Series global) {
        return part != null
                        && part.startEpochS() == global.startEpochS()
                        && part.stepS() == global.stepS()
                        && part.values().length == global.values().length
                        && Arrays.stream(part.values()).anyMatch(wm2 -> wm2 > 0)
                ? part
                : null;
    }

    private static @Nullable Series mostlyKnown(@Nullable Series series) {
        return series != null && 2 * series.missingSteps() < series.values().length ? series : null;
    }

    /** The first of the top rows whose cells fit, or -1. */
    static int headerRow(Sheet sheet, Predicate<List<String>> fits) {
        return IntStream.range(0, Math.min(HEADER_ROWS, sheet.rows()))
                .filter(row ->
                        sheet.width(row) < 1000 && !NumberColumn.isNumber(sheet, row, 0) && fits.test(sheet.cells(row)))
                .findFirst()
                .orElse(-1);
    }

    /** The number after a label that begins a remark, as in "Slope: 30 deg". */
    static OptionalDouble labelled(FileRemarks remarks, String label) {
        return remarks.find("^[# ]*" + label + "[^-+\\d]{0,30}?" + NUMBER + "[ a-z.()]*$")
                .mapToDouble(found -> parse(found.group(1)))
                .findFirst();
    }

    static double parse(String number) {
        return Double.parseDouble(number.replace(',', '.'));
    }

    /** A number in a header. */
    static double number(Sheet sheet, int row, int column, double least, double most) {
        String cell = sheet.cell(row, column).replace(',', '.').replace('\u2212', '-');
        double number = cell.matches("[-+]?\\d{1,9}(\\.\\d*)?|[-+]?\\.\\d+") ? Double.parseDouble(cell) : Double.NaN;
        if (!(number >= least && number <= most)) {
            throw sheet.refusal(
                    row,
                    "Cell " + (column + 1) + " should be a number from " + SeriesText.number(least) + " to "
                            + SeriesText.number(most) + ", but is " + sheet.quoted(row, column) + ".",
                    "Correct it, or download the file again.");
        }
        return number;
    }

    /** A header's hours ahead of UTC. */
    static ZoneOffset offset(Sheet sheet, int row, int column) {
        return ZoneOffset.ofTotalSeconds(Pvgis.wholeMinutesS(number(sheet, row, column, -12, 14)));
    }
}
