package org.feedcap.study.internal.weatherfiles;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.casefile.SeriesFile.DateOrder;
import org.feedcap.study.internal.casefile.SeriesFile.Stamp;
import org.feedcap.study.internal.casefile.WeatherFile;
import org.feedcap.study.internal.casefile.WeatherFile.Unit;
import org.feedcap.study.internal.series.Export;
import org.feedcap.study.internal.series.Measure;
import org.feedcap.study.internal.series.Series;
import org.feedcap.study.internal.series.Track;
import org.feedcap.study.internal.series.Words;
import org.feedcap.study.internal.series.sheet.Sheet;
import org.jspecify.annotations.Nullable;

/** Weather in a table with a stamp in each row: a weather service's, or plain CSV. */
final class StationTable {
    private static final double KELVIN = 273.15;

    private final Sheet sheet;
    private final WeatherFile spec;
    private final Consumer<String> notes;
    private final @Nullable Service service;
    private final Export export;
    private final @Nullable ZoneId zone;

    StationTable(Sheet sheet, WeatherFile spec, @Nullable ZoneId siteZone, Consumer<String> notes) {
        this.sheet = sheet;
        this.spec = spec;
        this.notes = notes;
        int header = WeatherFiles.headerRow(sheet, names -> Service.of(names) != null);
        service = header < 0 ? null : Service.of(sheet.cells(header));
        zone = spec.timezone() != null ? spec.timezone() : service != null ? serviceZone(header) : preambleZone();
        String time = spec.columns().time();
        if (time == null && service == Service.DWD_HOURS) {
            // The second column of times is the true solar time.
            time = "MESS_DATUM";
        }
        export = new Export(
                sheet,
                new SeriesFile(
                        spec.file().toString(),
                        List.of(spec.file()),
                        null,
                        time,
                        null,
                        zone,
                        spec.stamp() == null && (service != null || meansHourBefore()) ? Stamp.END : spec.stamp(),
                        spec.gaps(),
                        false,
                        spec.dateOrder() == null && service != null ? DateOrder.DAY_FIRST : spec.dateOrder(),
                        0,
                        spec.location()),
                siteZone,
                notes);
    }

    /** An inverter's log may hold irradiance too, but it is a profile. */
    static boolean fits(Sheet sheet) {
        return WeatherFiles.headerRow(
                        sheet,
                        names -> Service.of(names) != null
                                || (Service.has(names, Service.GLOBAL)
                                        && !Service.has(names, "(.*[^a-z/])?k?wh?[)\\]]?|.*power.*")
                                        && names.size() > 1))
                >= 0;
    }

    WeatherRecord read() {
        Track global = track(spec.columns().ghi(), service == null ? Service.GLOBAL : service.global(), "ghi_column");
        if (global == null) {
            throw export.headerRefusal(
                    "No column's name says that it holds global horizontal irradiance.",
                    "Set 'ghi_column' to one of: "
                            + Words.list(
                                    export.tracks().stream().map(Track::label).toList()) + ".");
        }
        Track diffuse =
                track(spec.columns().dhi(), service == null ? Service.DIFFUSE : service.diffuse(), "dhi_column");
        Track direct = track(spec.columns().dni(), Service.DIRECT, "dni_column");
        Track air = track(
                spec.columns().temperature(), service == null ? Service.AIR : service.air(), "temperature_column");
        Unit unit = unit(global);
        if (service == null && zone == null && spec.stamp() == null) {
            notes.accept(
                    "Unless the file shows otherwise, its stamps start their intervals on the site's clock. Weather"
                            + " is often in UTC with stamps at the end: if so, set 'timezone' and 'stamp'.");
        }
        return new WeatherRecord(
                service == null
                        ? "A plain table, with column " + global.label() + " in " + unit.symbol()
                        : service.title() + " in " + unit.symbol()
                                + (spec.stamp() == Stamp.START ? "" : ", with intervals that end at their stamp")
                                + " (" + (ZoneOffset.UTC.equals(zone) ? "UTC" : zone) + ")",
                Station.inPreamble(sheet),
                export.zone(global),
                false,
                light(global, unit),
                diffuse == null ? null : light(diffuse, unit),
                direct == null ? null : light(direct, unit),
                air == null ? null : airC(air));
    }

    /** The DWD's ten-minute stamps are in CET up to 1999, and its files are cut at that year's end. */
    private ZoneId serviceZone(int header) {
        boolean early = service == Service.DWD_TEN_MINUTES
                && sheet.cells(Math.min(header + 1, sheet.rows() - 1)).stream()
                        .anyMatch(cell -> cell.matches("19\\d{10}"));
        return early ? ZoneOffset.ofHours(1) : ZoneOffset.UTC;
    }

    private @Nullable ZoneId preambleZone() {
        OptionalDouble seconds = Station.labelled(sheet, "utc_offset_seconds");
        OptionalDouble hours = Station.labelled(sheet, "(?i)time zone");
        double offsetS = seconds.isPresent() ? seconds.getAsDouble() : 3600 * hours.orElse(Double.NaN);
        if (!(Math.abs(offsetS) <= 14 * 3600)) {
            return null;
        }
        ZoneOffset offset = ZoneOffset.ofTotalSeconds((int) offsetS);
        notes.accept("The stamps are read with the offset that the file states above them: " + offset + ".");
        return offset;
    }

    /** Open-Meteo's name for the mean of the interval before the stamp. */
    private boolean meansHourBefore() {
        return WeatherFiles.headerRow(sheet, names -> Service.has(names, "shortwave_radiation( .*)?")) >= 0;
    }

    private @Nullable Track track(@Nullable String stated, String pattern, String key) {
        if (stated != null) {
            return export.track(stated);
        }
        if (export.tracks().stream().map(Track::column).distinct().count()
                < export.tracks().size()) {
            return ofSeveralStations(key);
        }
        List<Track> found = export.tracks().stream()
                .filter(track -> Service.isNamed(track.name(), pattern))
                .toList();
        if (found.size() > 1) {
            throw export.headerRefusal(
                    "Several columns may be meant: "
                            + Words.list(found.stream().map(Track::label).toList()) + ".",
                    "Set '" + key + "' to one of them.");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private @Nullable Track ofSeveralStations(String key) {
        if (spec.columns().ghi() != null) {
            return null;
        }
        throw export.headerRefusal(
                "The file holds several stations or quantities in the same columns.",
                "Give a file with one station, or set '" + key + "' to one of: "
                        + Words.list(export.tracks().stream().map(Track::label).toList()) + ".");
    }

    private Unit unit(Track global) {
        if (spec.unit() != null) {
            return spec.unit();
        }
        if (service != null) {
            return service.unit();
        }
        String name = (global.name() + " " + global.unit()).toLowerCase(Locale.ROOT);
        if (name.matches(".*(kw|[km]j|j[/_ ]*m).*")) {
            throw export.headerRefusal(
                    "Column " + global.label() + " is not in W/m2, Wh/m2 or J/cm2.", "Convert it to one of them.");
        }
        if (name.matches(".*j([/_ ]|per)*cm.*")) {
            return Unit.J_PER_CM2;
        }
        if (name.matches(".*wh([/_ ]|per)*m.*")) {
            return Unit.WH_PER_M2;
        }
        if (!name.matches(".*w([/_ ]|per)*m.*")) {
            notes.accept("Column " + global.label() + " names no unit, and is read in W/m2. Set 'unit' if it is not.");
        }
        return Unit.W_PER_M2;
    }

    private Series light(Track track, Unit unit) {
        double[] numbers = export.numbers(track);
        double factor = unit.factor();
        Arrays.setAll(numbers, i -> isMark(numbers[i]) ? Double.NaN : numbers[i] * factor);
        if (service == Service.DWD_HOURS) {
            // Its hours follow the sun, so their stamps drift; each is an hour's sum all the same.
            return export.series(track, numbers, Measure.LEVEL);
        }
        return export.series(track, numbers, unit.isEnergy() ? Measure.AMOUNT : Measure.LEVEL);
    }

    private Series airC(Track track) {
        double[] numbers = export.numbers(track);
        double stepC = service == null ? 1 : service.airStepC();
        boolean fahrenheit = (track.name() + track.unit()).matches(".*(\u00b0 ?|[(\\[_]|deg ?)F[)\\]]?");
        boolean kelvin = service == null
                && Arrays.stream(numbers)
                        .filter(n -> !Double.isNaN(n) && !isMark(n))
                        .allMatch(n -> n > 180);
        for (int i = 0; i < numbers.length; i++) {
            double celsius = fahrenheit ? (numbers[i] - 32) / 1.8 : kelvin ? numbers[i] - KELVIN : numbers[i] * stepC;
            numbers[i] = numbers[i] == -999 || Math.abs(celsius) >= 99 ? Double.NaN : celsius;
        }
        return export.series(track, numbers, Measure.LEVEL);
    }

    /** Services mark what is missing with nines. */
    private static boolean isMark(double number) {
        return number <= -99 || number == 9999 || number == 32_767;
    }
}
