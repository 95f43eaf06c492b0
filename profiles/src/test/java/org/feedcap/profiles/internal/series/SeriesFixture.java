package org.feedcap.profiles.internal.series;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.table.LargeFile;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesTurn;
import org.jspecify.annotations.Nullable;

/** Files and the keys that a case would give with them. Unless changed: demand on 1 June 2023 in Berlin. */
final class SeriesFixture {
    /** As a row's value, leaves that row out. */
    static final String NO_ROW = "no row";

    final Set<String> notes = new LinkedHashSet<>();
    final SeriesReader reader;
    SeriesQuantity quantity = SeriesQuantity.DEMAND;

    @Nullable
    String column;

    @Nullable
    String timeColumn;

    SeriesFile.@Nullable Unit unit;

    @Nullable
    ZoneId timezone;

    SeriesFile.@Nullable Stamp stamp;
    SeriesFile.@Nullable DateOrder dateOrder;
    SeriesFile.Gaps gaps = SeriesFile.Gaps.ERROR;
    ZoneId site = ZoneId.of("Europe/Berlin");

    private final Path folder;
    private final Function<Path, Sheet> parser;
    private final int largeBytes;
    private final List<Path> files = new ArrayList<>();
    private LocalDate start = LocalDate.of(2023, 6, 1);
    private int days = 1;

    SeriesFixture(Path folder) {
        this(folder, Sheet::read, LargeFile.FROM_BYTES);
    }

    /** Files from {@code largeBytes} up count as large. The parser gets those that are read whole. */
    SeriesFixture(Path folder, Function<Path, Sheet> parser, int largeBytes) {
        this.folder = folder;
        this.parser = parser;
        this.largeBytes = largeBytes;
        reader = new SeriesReader(notes::add, parser, largeBytes);
    }

    /** A file in kW on a clock that is never changed. */
    static String rows(String from, int stepMinutes, int count, IntFunction<Object> value) {
        LocalDateTime first = LocalDateTime.parse(from);
        return IntStream.range(0, count)
                .filter(row -> !NO_ROW.equals(value.apply(row)))
                .mapToObj(row -> first.plusMinutes((long) row * stepMinutes) + "," + value.apply(row))
                .collect(Collectors.joining("\n", "time,load_kw\n", "\n"));
    }

    /** A header, in which ~ ends a line, and a line for each time. */
    static String lines(
            String header, String from, int stepMinutes, int count, BiFunction<LocalDateTime, Integer, String> line) {
        return IntStream.range(0, count)
                .mapToObj(row -> line.apply(LocalDateTime.parse(from).plusMinutes((long) row * stepMinutes), row))
                .filter(text -> !NO_ROW.equals(text))
                .collect(Collectors.joining("\n", header.replace('~', '\n') + "\n", "\n"));
    }

    SeriesFixture file(String text) {
        return file(text.getBytes(StandardCharsets.UTF_8));
    }

    SeriesFixture file(byte[] bytes) {
        try {
            files.add(Files.write(folder.resolve("meter" + (files.size() + 1) + ".csv"), bytes));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    SeriesFixture period(String firstDay, int dayCount) {
        start = LocalDate.parse(firstDay);
        days = dayCount;
        return this;
    }

    AlignedSeries series(int ordinal) {
        SeriesFile spec = new SeriesFile(
                        "meter*.csv",
                        files,
                        column,
                        timeColumn,
                        unit,
                        timezone,
                        stamp,
                        gaps,
                        false,
                        dateOrder,
                        SeriesTurn.FIRST,
                        Location.NONE)
                .withOrdinal(ordinal);
        return reader.read(spec, quantity, Period.of(site, start, days, 3600));
    }

    /** Within the period, at the file's step. */
    double[] values() {
        AlignedSeries series = series(0);
        long lengthS = Period.of(site, start, days, 3600).endEpochS() - series.startEpochS();
        return Arrays.copyOf(series.values(), (int) (lengthS / series.stepS()));
    }

    /** All that the first file offers, as a check of it alone would list it. */
    List<RawSeries> survey() {
        SeriesFile spec = SeriesFile.of(files.get(0));
        List<RawSeries> found = new ArrayList<>();
        SeriesTable table = new ParsedFile(files.get(0), parser, largeBytes).table(spec, site, notes::add);
        FileSurvey.of(table, spec, null, found::add, notes::add);
        return found;
    }

    /** Each series' name and energy. */
    List<String> energiesKwh() {
        return survey().stream()
                .map(found -> found.pick().name() + " "
                        + SeriesText.number(found.series().integralH()))
                .toList();
    }

    List<String> starts() {
        return survey().stream()
                .map(found ->
                        Instant.ofEpochSecond(found.series().startEpochS()).toString())
                .toList();
    }

    String refusal() {
        return String.valueOf(
                assertThrows(BadInputException.class, this::values).getMessage());
    }
}
