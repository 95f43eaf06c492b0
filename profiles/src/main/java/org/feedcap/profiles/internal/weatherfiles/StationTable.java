package org.feedcap.profiles.internal.weatherfiles;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.FileRemarks;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.profiles.internal.series.SeriesCells;
import org.feedcap.profiles.internal.series.SeriesTable;
import org.feedcap.profiles.internal.series.SeriesText;
import org.feedcap.profiles.internal.series.ValueKind;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;
import org.feedcap.scenario.internal.model.WeatherFile;
import org.feedcap.scenario.internal.model.WeatherFile.Unit;
import org.jspecify.annotations.Nullable;

/** Weather in a table with a stamp in each row: a weather service's, or plain CSV. */
final class StationTable {
    private static final double KELVIN = 273.15;
    private static final int HOTTEST_AIR_C = 60;
    private static final String FAHRENHEIT = "(?i).*((\u00b0 ?|[(\\[_]|deg(rees)?\\.? ?|: )F[)\\]]?|fahrenheit.*)";

    private final WeatherFile spec;
    private final Consumer<String> notes;
    private final @Nullable WeatherService service;
    private final SeriesFile timing;
    private final SeriesTable export;
    private final FileRemarks remarks;
    private final @Nullable Station station;

    StationTable(Sheet sheet, WeatherFile spec, @Nullable ZoneId siteZone, Consumer<String> notes) {
        this.spec = spec;
        this.notes = notes;
        String stated = spec.columns().ghi();
        int header = header(
                sheet, names -> namesLight(names) || names.stream().anyMatch(name -> name.equalsIgnoreCase(stated)));
        remarks = FileRemarks.above(sheet, header);
        station = Tmy3.hasStationLine(sheet, header) ? Tmy3.station(sheet, header) : Station.in(remarks);
        Conventions conventions = new Conventions(sheet, header, remarks);
        service = conventions.service();
        timing = conventions.timing(spec, notes);
        export = new SeriesTable(sheet, timing, siteZone, notes);
    }

    /** An inverter's log may hold irradiance too, but it is a profile. */
    static boolean fits(Sheet sheet) {
        int header = header(sheet, StationTable::namesLight);
        return header >= 0
                && (WeatherService.of(sheet.cells(header)) != null
                        || !WeatherService.has(sheet.cells(header), "(.*[^a-z/])?k?wh?[)\\]]?|.*power.*"));
    }

    /** A remark above the names may mention one of them, but does not reach over the readings. */
    private static int header(Sheet sheet, Predicate<List<String>> fits) {
        int width = Math.max(2, sheet.width(sheet.rows() - 1 - sheet.rows() / 4) - 1);
        int header = WeatherFiles.headerRow(sheet, names -> names.size() >= width && fits.test(names));
        return header >= 0 ? header : WeatherFiles.headerRow(sheet, names -> names.size() > 1 && fits.test(names));
    }

    private static boolean namesLight(List<String> names) {
        return WeatherService.of(names) != null
                || Stream.of(Heading.values()).anyMatch(light -> light != Heading.AIR && light.isAmong(names))
                || WeatherService.has(names, "(gti|poa|globinc|global_tilted)(?![a-z]).*");
    }

    WeatherRecord read() {
        WeatherFile.Columns stated = spec.columns();
        SeriesCells global = seriesCells(stated.ghi(), Heading.GLOBAL, "ghi_column");
        SeriesCells diffuse = seriesCells(stated.dhi(), Heading.DIFFUSE, "dhi_column");
        SeriesCells direct = seriesCells(stated.dni(), Heading.DIRECT_NORMAL, "dni_column");
        SeriesCells air = seriesCells(stated.temperature(), Heading.AIR, "temperature_column");
        SeriesCells first = global != null ? global : diffuse;
        if (first == null) {
            throw noGlobal();
        }
        LightUnit unit = unit(first).orElseGet(() -> {
            notes.accept("Column " + first.label() + " names no unit, and is read in W/m2. Set 'unit' if it is not.");
            return new LightUnit(Unit.W_PER_M2, false);
        });
        Series firstWm2 = light(first, unit);
        Series directWm2 = direct == null ? null : light(direct, unit);
        ZoneId zone = export.zone(first);
        if (timing.timezone() == null && !export.statesZone()) {
            notes.accept("The file names no zone for its stamps. Weather is often in UTC: if so, set 'timezone'.");
        }
        if (timing.stamp() == null && !export.statesStamp()) {
            notes.accept("Unless the file shows otherwise, its stamps start their intervals. Weather is often stamped"
                    + " at the end or the middle: if so, set 'stamp'.");
        }
        return new WeatherRecord(
                (service == null ? "A plain table, with column " + first.label() : service.title()) + " in "
                        + unit.symbol() + stampWords() + " (" + (ZoneOffset.UTC.equals(zone) ? "UTC" : zone) + ")",
                station,
                zone,
                export.typicalYear() || remarks.mention("typical|\\btmy|\\biwec"),
                global != null ? firstWm2 : sumOfParts(firstWm2, directWm2, unit),
                diffuse == null ? null : light(diffuse, unit),
                directWm2,
                air == null ? null : airC(air));
    }

    private String stampWords() {
        return timing.stamp() == Stamp.END
                ? ", with intervals that end at their stamp"
                : timing.stamp() == Stamp.MIDDLE ? ", with values that stand for the interval around their stamp" : "";
    }

    /** Global light as the diffuse and the direct, which a normal plane gives only with the sun's height. */
    private Series sumOfParts(Series diffuseWm2, @Nullable Series directNormalWm2, LightUnit unit) {
        SeriesCells horizontal = seriesCells(null, Heading.DIRECT_HORIZONTAL, "ghi_column");
        double[] wm2;
        if (horizontal != null) {
            wm2 = light(horizontal, unit).values();
        } else if (directNormalWm2 != null && station != null) {
            wm2 = PossibleSunlight.sunHeights(diffuseWm2, new Sun(station.latitudeDeg(), station.longitudeDeg()));
            Arrays.setAll(wm2, i -> wm2[i] * directNormalWm2.values()[i]);
        } else {
            throw noGlobal();
        }
        notes.accept("The file has no global irradiance, so that is the sum of the direct and the diffuse.");
        Arrays.setAll(wm2, i -> wm2[i] + diffuseWm2.values()[i]);
        return diffuseWm2.withValues(wm2);
    }

    private BadInputException noGlobal() {
        return export.headerRefusal(
                "This is weather without global horizontal irradiance: no column's name says that it holds that, and"
                        + " neither direct light nor light on a tilted plane can take its place.",
                "Download the weather again with global horizontal irradiance. Set 'ghi_column' only if it is one of: "
                        + labels(export.tracks()) + ".");
    }

    private @Nullable SeriesCells seriesCells(@Nullable String stated, Heading heading, String key) {
        if (stated != null) {
            return export.seriesCells(stated);
        }
        if (export.tracks().stream().map(SeriesCells::column).distinct().count()
                < export.tracks().size()) {
            return ofSeveralStations(key);
        }
        List<SeriesCells> found = named(name -> service == null ? heading.fits(name) : service.names(heading, name));
        List<SeriesCells> plainest = named(name -> heading.fits(name) && heading.fitsWithoutQualifier(name));
        if (found.size() > 1 && plainest.size() != 1) {
            throw export.headerRefusal(
                    "Several columns may be meant: " + labels(found) + ".", "Set '" + key + "' to one of them.");
        }
        if (found.size() > 1) {
            notes.accept("Of " + labels(found) + ", " + labels(plainest) + " is read. Set '" + key + "' for another.");
            return plainest.get(0);
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private List<SeriesCells> named(Predicate<String> fits) {
        return export.tracks().stream()
                .filter(seriesCells -> fits.test(seriesCells.name()))
                .toList();
    }

    private static String labels(List<SeriesCells> tracks) {
        return SeriesText.list(tracks.stream().map(SeriesCells::label).toList());
    }

    private @Nullable SeriesCells ofSeveralStations(String key) {
        if (spec.columns().ghi() != null) {
            return null;
        }
        throw export.headerRefusal(
                "The file holds several stations or quantities in the same columns.",
                "Give a file with one station, or set '" + key + "' to one of: " + labels(export.tracks()) + ".");
    }

    /** What a row of units, the name and the lines above say of a column, in that order. */
    private List<String> statements(SeriesCells seriesCells) {
        // As in "7. GHI. Global irradiation (Wh/m2)", "GHI Units: w/m2" or "Units: ghi in W/m2".
        String name = seriesCells.name().replaceFirst("\\W+$", "");
        String subject = "^(?:[#\\s\\d.*-]*|units?: *)" + Pattern.quote(name) + "(?!\\w)(.*)";
        Stream<String> remarked =
                name.isEmpty() ? Stream.empty() : remarks.find(subject).map(found -> found.group(1));
        return Stream.concat(Stream.of("[" + seriesCells.unit() + "]", seriesCells.name()), remarked)
                .toList();
    }

    private Optional<LightUnit> unit(SeriesCells seriesCells) {
        Optional<LightUnit> stated = statements(seriesCells).stream()
                .flatMap(text -> LightUnit.in(text).stream())
                .findFirst();
        Unit key = spec.unit();
        if (key != null && stated.isPresent() && stated.get().unit() != key) {
            notes.accept(
                    "Column " + seriesCells.label() + " is read in " + key.symbol() + ", as 'unit' says, but the file"
                            + " states " + stated.get().symbol() + ".");
        }
        if (key != null) {
            return stated.filter(own -> own.unit() == key).or(() -> Optional.of(new LightUnit(key, false)));
        }
        if (stated.isEmpty() && service != null) {
            return Optional.of(new LightUnit(service.unit(), false));
        }
        if (stated.isEmpty() && statements(seriesCells).stream().anyMatch(LightUnit::isImported)) {
            throw export.headerRefusal(
                    "Column " + seriesCells.label() + " is in a unit that FeedCap does not know.",
                    "Convert it to W/m2, and name that unit in its header.");
        }
        return stated;
    }

    /** A column with no unit of its own has that of the global light. */
    private Series light(SeriesCells seriesCells, LightUnit usual) {
        LightUnit unit = unit(seriesCells).orElse(usual);
        double[] numbers = export.numbers(seriesCells);
        double factor = unit.unit().factor();
        // In joules, nines may well be a value.
        boolean nines = unit.unit() != Unit.J_PER_M2;
        Arrays.setAll(numbers, i -> isMark(numbers[i]) && (nines || numbers[i] < 0) ? Double.NaN : numbers[i] * factor);
        // The DWD's hours follow the sun, so their stamps drift; each is an hour's sum all the same.
        return export.series(
                seriesCells, numbers, service == WeatherService.DWD_HOURS ? ValueKind.LEVEL : unit.measure());
    }

    private Series airC(SeriesCells seriesCells) {
        double[] numbers = export.numbers(seriesCells);
        double stepC = service == null ? 1 : service.airStepC();
        boolean fahrenheit =
                statements(seriesCells).stream().anyMatch(text -> text.strip().matches(FAHRENHEIT));
        boolean kelvin = stepC == 1
                && Arrays.stream(numbers)
                        .filter(n -> !Double.isNaN(n) && !isMark(n))
                        .allMatch(n -> n > 180);
        for (int i = 0; i < numbers.length; i++) {
            double celsius = fahrenheit ? (numbers[i] - 32) / 1.8 : kelvin ? numbers[i] - KELVIN : numbers[i] * stepC;
            numbers[i] = numbers[i] == -999 || Math.abs(celsius) >= 99 ? Double.NaN : celsius;
        }
        if (100
                        * Arrays.stream(numbers)
                                .filter(celsius -> celsius > HOTTEST_AIR_C)
                                .count()
                > numbers.length) {
            throw export.headerRefusal(
                    "Column " + seriesCells.label() + " is often above " + HOTTEST_AIR_C + " \u00b0C, which no air is.",
                    "If it is in Fahrenheit, add (F) to its name. If it is not the air's, set 'temperature_column'.");
        }
        return export.series(seriesCells, numbers, ValueKind.LEVEL);
    }

    /** Services mark what is missing with nines. */
    private static boolean isMark(double number) {
        return number <= -99 || number == 9999 || number == 32_767;
    }
}
