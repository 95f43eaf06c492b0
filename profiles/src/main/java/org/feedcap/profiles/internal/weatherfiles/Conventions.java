package org.feedcap.profiles.internal.weatherfiles;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.FileRemarks;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.DateOrder;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;
import org.feedcap.scenario.internal.model.SeriesTurn;
import org.feedcap.scenario.internal.model.WeatherFile;
import org.jspecify.annotations.Nullable;

/** What a table of weather says of its times in ways that only weather has. The rest is read as in any series. */
final class Conventions {
    private final Sheet sheet;
    private final int header;
    private final List<String> names;
    private final FileRemarks remarks;
    private final @Nullable WeatherService service;

    /** The header's row is -1 if no name in it is known. */
    Conventions(Sheet sheet, int header, FileRemarks remarks) {
        this.sheet = sheet;
        this.header = header;
        names = header < 0 ? List.of() : sheet.cells(header);
        this.remarks = remarks;
        service = WeatherService.of(names);
    }

    @Nullable
    WeatherService service() {
        return service;
    }

    /** The case's keys, with what the file's source is known to mean in place of those left out. */
    SeriesFile timing(WeatherFile spec, Consumer<String> notes) {
        String time = spec.columns().time() != null ? spec.columns().time() : timeColumn();
        return new SeriesFile(
                spec.file().toString(),
                List.of(spec.file()),
                null,
                time,
                null,
                spec.timezone() != null ? spec.timezone() : zone(time, notes),
                spec.stamp() != null ? spec.stamp() : stamp(spec.columns().ghi()),
                spec.gaps(),
                false,
                spec.dateOrder() != null ? spec.dateOrder() : dateOrder(),
                SeriesTurn.FIRST,
                spec.location());
    }

    private @Nullable String timeColumn() {
        if (Tmy3.hasStationLine(sheet, header) && remarks.mention("typical")) {
            // In UTC, a February of a leap year would reach into the 29th.
            return names.get(0);
        }
        // The DWD's second column of times is the true solar time.
        return service == WeatherService.DWD_HOURS ? "MESS_DATUM" : null;
    }

    private @Nullable DateOrder dateOrder() {
        return service != null
                ? DateOrder.DAY_FIRST
                : Tmy3.hasStationLine(sheet, header) ? DateOrder.MONTH_FIRST : null;
    }

    private @Nullable Stamp stamp(@Nullable String globalName) {
        List<String> light = globalName != null ? List.of(globalName) : names;
        if (service != null
                || (WeatherService.has(names, "time \\(hh:mm\\)") && Tmy3.hasStationLine(sheet, header))
                || WeatherService.has(light, "(shortwave|direct|diffuse)_radiation( .*)?")) {
            // TMY3's and Open-Meteo's names stand for the mean of the interval before the stamp.
            return Stamp.END;
        }
        if (remarks.mention("NASA/POWER")) {
            return Stamp.START;
        }
        // In the CSV of the NSRDB and of SAM, a column of minutes makes instants of the rows.
        boolean sam = remarks.mention("^(time zone|tz): ")
                || WeatherService.has(names, "clearsky ghi|fill flag|surface albedo|tdry");
        return (sam && WeatherService.has(names, "minute")) || WeatherService.has(light, "\\w+_radiation_instant( .*)?")
                ? Stamp.MIDDLE
                : null;
    }

    private @Nullable ZoneId zone(@Nullable String timeColumn, Consumer<String> notes) {
        if (service != null) {
            // The DWD's ten-minute stamps are in CET up to 1999, and its files are cut at that year's end.
            boolean early = service == WeatherService.DWD_TEN_MINUTES
                    && WeatherService.has(sheet.cells(Math.min(header + 1, sheet.rows() - 1)), "19\\d{10}");
            return early ? ZoneOffset.ofHours(1) : ZoneOffset.UTC;
        }
        if (WeatherService.has(timeColumn != null ? List.of(timeColumn) : names, "(.*[^a-z])?(utc|gmt)([^a-z].*)?")) {
            return null;
        }
        if (remarks.mention("time reference\\W+true solar time")) {
            throw sheet.refusal(
                    header, "The stamps are in true solar time, which no clock keeps.", "Download the file in UTC.");
        }
        double offsetS = statedOffsetS().orElseGet(this::meridianOffsetS);
        if (!(Math.abs(offsetS) <= 14 * 3600)) {
            return null;
        }
        ZoneOffset offset = ZoneOffset.ofTotalSeconds((int) offsetS);
        notes.accept("The stamps are read with the offset that the file states above them: " + offset + ".");
        return offset;
    }

    private OptionalDouble statedOffsetS() {
        if (Tmy3.hasStationLine(sheet, header)) {
            return OptionalDouble.of(Tmy3.zone(sheet, header).getTotalSeconds());
        }
        // Open-Meteo keeps this offset all year, whatever zone it names beside it.
        return WeatherFiles.labelled(remarks, "utc_offset_seconds");
    }

    /** NASA POWER's LST is the time of the nearest 15th meridian. NaN for any other file. */
    private double meridianOffsetS() {
        Station station = Station.in(remarks);
        return station != null && remarks.mention("NASA/POWER") && remarks.mention("\\bLST\\b")
                ? 3600.0 * Math.round(station.longitudeDeg() / 15)
                : Double.NaN;
    }
}
