package org.feedcap.profiles.internal.series;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.table.LargeFile;
import org.feedcap.input.internal.table.RowGroups;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.jspecify.annotations.Nullable;

/**
 * A file of series, read once. A large one with many meters is not held in memory: its layout is worked out from a
 * sample of its rows, and each series is fetched when it is asked for.
 */
public final class ParsedFile {
    /** With more columns than these, a file is wide. */
    static final int FEW_COLUMNS = 16;

    private static final int LEADING_ROWS = 8;

    /** Intervals that are numbered through the day show their length only in a whole day. */
    private static final int ROWS_OF_A_DAY = 300;

    private static final int FEW_TIMES = 3;
    private static final Pattern FRACTION = Pattern.compile("-?0[.,]\\d+");

    private final Path file;
    private final Function<Path, Sheet> parser;
    private @Nullable RowGroups groups;
    private Sheet sheet;

    /** A file from {@code largeBytes} up counts as large, and the parser reads any other. */
    ParsedFile(Path file, Function<Path, Sheet> parser, int largeBytes) {
        this.file = file;
        this.parser = parser;
        try {
            groups = LargeFile.of(file, largeBytes)
                    .flatMap(large -> grouping(large.head()).map(grouping -> RowGroups.read(large, grouping)))
                    .orElse(null);
        } catch (BadInputException refusal) {
            // The first rows may have been misleading.
            sheet = whole().orElseThrow(() -> refusal);
            return;
        }
        sheet = groups == null ? parser.apply(file) : groups.sample();
    }

    public static ParsedFile read(Path file) {
        return new ParsedFile(file, Sheet::read, LargeFile.FROM_BYTES);
    }

    /** The arguments are those of {@link SeriesTable}. */
    public SeriesTable table(SeriesFile spec, @Nullable ZoneId siteZone, Consumer<String> notes) {
        RowGroups large = groups;
        if (large == null) {
            return new SeriesTable(sheet, spec, siteZone, notes);
        }
        // Titles and totals among the readings are judged best with all rows at hand.
        if (!large.onlyReadings() && tryWhole()) {
            return table(spec, siteZone, notes);
        }
        try {
            return new SeriesTable(sheet, spec, siteZone, notes).asSampleOf(large);
        } catch (BadInputException refusal) {
            if (tryWhole()) {
                return table(spec, siteZone, notes);
            }
            throw refusal;
        }
    }

    long memoryBytes() {
        return sheet.memoryBytes();
    }

    private boolean tryWhole() {
        Optional<Sheet> whole = whole();
        if (whole.isPresent()) {
            sheet = whole.get();
            groups = null;
        }
        return whole.isPresent();
    }

    private Optional<Sheet> whole() {
        try {
            return Optional.of(parser.apply(file));
        } catch (BadInputException tooLarge) {
            return Optional.empty();
        }
    }

    /** Empty unless each row has a date, and the file is long with labels or wide. */
    private static Optional<RowGroups.Grouping> grouping(Sheet head) {
        DateCells dates = head.rows() < 2 || Nem12.fits(head) ? null : DateCells.find(head);
        if (dates == null || dates.dated().isEmpty()) {
            return Optional.empty();
        }
        int first = dates.firstReading();
        int date = dates.dated().get(0);
        Header header = Header.above(head, 0, first);
        StampText stamps = new StampText(dates.style());
        int[] rows = IntStream.range(first, head.rows())
                .filter(row -> stamps.parse(head, row, date).dated())
                .toArray();
        List<Integer> times =
                Stream.concat(dates.dated().stream(), dates.clocks().stream()).toList();
        int width = Math.max(header.names().size(), head.width(first));
        // Where one time's rows fill the whole head, the meters' ids do not repeat yet.
        boolean idsRepeat = times.stream().anyMatch(column -> variety(head, rows, column) > FEW_TIMES);
        List<Integer> candidates = IntStream.range(0, width)
                .filter(column -> !times.contains(column) && SeriesFinder.mayLabel(head, header, rows, column))
                .filter(column -> IntStream.of(rows).noneMatch(row -> isFraction(head, row, column)))
                .filter(column -> !idsRepeat || 10 * variety(head, rows, column) < 9L * rows.length)
                .boxed()
                .toList();
        List<Integer> labels = candidates.size() > SeriesFinder.MOST_LABEL_COLUMNS ? List.of() : candidates;
        if (labels.isEmpty() && width <= FEW_COLUMNS) {
            return Optional.empty();
        }
        boolean numbered = dates.clocks().isEmpty()
                && header.names().stream().anyMatch(name -> HeaderWords.HOUR.fits(name) || HeaderWords.SLOT.fits(name));
        return Optional.of(new RowGroups.Grouping(
                head.line(first),
                labels,
                times,
                cell -> isDate(cell, head, stamps),
                numbered ? ROWS_OF_A_DAY : LEADING_ROWS));
    }

    /** As a sheet's cell, for which the usual spellings are much quicker to parse. */
    private static boolean isDate(String cell, Sheet head, StampText stamps) {
        Sheet alone = head.blank();
        alone.addRow(0, List.of(cell));
        return alone.rows() == 1 && stamps.parse(alone, 0, 0).dated();
    }

    /** A reading, whatever its column is called. */
    private static boolean isFraction(Sheet sheet, int row, int column) {
        return FRACTION.matcher(sheet.cell(row, column)).matches();
    }

    private static long variety(Sheet sheet, int[] rows, int column) {
        return IntStream.of(rows)
                .mapToObj(row -> sheet.cell(row, column))
                .distinct()
                .count();
    }
}
