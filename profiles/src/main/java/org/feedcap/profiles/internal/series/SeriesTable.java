package org.feedcap.profiles.internal.series;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.table.RowGroups;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.jspecify.annotations.Nullable;

/** A file of time series with its layout understood, ready to give any of them. For one thread at a time. */
public final class SeriesTable {
    private static final int FEWEST_SPARSE_VALUES = 4;

    private final TableLayout table;
    private final List<SeriesCells> tracks;
    private final SeriesFile spec;
    private final @Nullable ZoneId siteZone;
    private final Consumer<String> notes;
    private final Map<List<Object>, Timeline> timelines = new HashMap<>();
    private @Nullable SampledFile largeFile;
    private @Nullable TableLayout lastPart;
    private boolean typicalYear;

    /** A series with all of its rows, and the table that holds them. */
    record Complete(SeriesTable table, SeriesCells cells) {}

    /**
     * Works out the layout.
     *
     * @param spec only its keys on time count
     * @param siteZone null if there is no site, so that the zone has to be guessed
     * @param notes gets sentences about the file, which they do not name
     */
    public SeriesTable(Sheet sheet, SeriesFile spec, @Nullable ZoneId siteZone, Consumer<String> notes) {
        this(TableLayout.of(sheet, spec, notes), table -> SeriesFinder.of(table, notes), spec, siteZone, notes);
    }

    private SeriesTable(
            TableLayout table,
            Function<TableLayout, List<SeriesCells>> finder,
            SeriesFile spec,
            @Nullable ZoneId siteZone,
            Consumer<String> notes) {
        this.table = table;
        this.tracks = finder.apply(table);
        this.typicalYear = table.typicalYear();
        this.spec = spec;
        this.siteZone = siteZone;
        this.notes = notes;
    }

    /** Says that the sheet is only the sample of this file. */
    SeriesTable asSampleOf(RowGroups file) {
        largeFile = new SampledFile(file, table, tracks);
        return this;
    }

    /** Fetches the rows that a sample lacks. Only those of the last call are kept. */
    Complete complete(SeriesCells sampled) {
        if (largeFile == null) {
            return new Complete(this, sampled);
        }
        List<Integer> columns = largeFile.columns(sampled);
        boolean unfolded = largeFile.unfolded();
        IntUnaryOperator place = unfolded ? column -> column : columns::indexOf;
        Sheet part = largeFile.rows(sampled, columns);
        TableLayout layout = Optional.ofNullable(lastPart)
                .filter(last -> !unfolded)
                .flatMap(last -> last.reusedFor(
                        part,
                        table.time().moved(place),
                        table.header().of(columns, last.header().row())))
                .orElseGet(() -> table.over(part, unfolded ? null : columns, spec, notes));
        lastPart = layout;
        int[] rows = layout.blocks().get(0).rows();
        // The other readings of a row tell whether it is empty, and whether it repeats another.
        List<SeriesCells> beside = tracks.stream()
                .filter(other -> other == sampled || (other.rows() == sampled.rows() && other.reading()))
                .filter(other -> place.applyAsInt(other.column()) >= 0)
                .toList();
        Map<IntervalLengths, IntervalLengths> lengths = new HashMap<>();
        List<SeriesCells> moved = beside.stream()
                .map(cells -> new SeriesCells(
                        cells.name().isEmpty() ? String.valueOf(cells.column() + 1) : cells.name(),
                        cells.unit(),
                        cells.kind(),
                        place.applyAsInt(cells.column()),
                        rows,
                        lengths.computeIfAbsent(cells.lengths(), own -> own.in(layout, place.applyAsInt(own.column()))),
                        cells.reading()))
                .toList();
        typicalYear |= layout.typicalYear();
        return new Complete(
                new SeriesTable(layout, unused -> moved, spec, siteZone, notes), moved.get(beside.indexOf(sampled)));
    }

    /** Every column beside the times, whatever it holds. */
    public List<SeriesCells> tracks() {
        return tracks;
    }

    /** The one series with this name or number. */
    public SeriesCells seriesCells(String wanted) {
        List<SeriesSelection> found = picks().named(wanted);
        if (found.size() > 1 || found.get(0).parts().size() > 1) {
            throw headerRefusal("'" + wanted + "' names several columns.", "Name one.");
        }
        return found.get(0).first();
    }

    /** In order of time; NaN where a value is missing. */
    public double[] numbers(SeriesCells seriesCells) {
        int[] rows = timeline(seriesCells).rows();
        Sheet sheet = table.sheet();
        double[] numbers = new NumberColumn(sheet, rows, seriesCells.column(), seriesCells.label()).read();
        int[] statuses = IntStream.range(0, table.header().names().size())
                .filter(column -> HeaderWords.BOOKKEEPING.fits(table.header().name(column)))
                .toArray();
        for (int i = 0; i < rows.length && statuses.length > 0; i++) {
            int row = rows[i];
            if (sheet.isEmpty(row, seriesCells.column())
                    && IntStream.of(statuses)
                            .anyMatch(column -> HeaderWords.NO_CONSUMPTION.fits(sheet.cell(row, column)))) {
                numbers[i] = 0;
                notes.accept("Empty cells count as zero where their row's status says that nothing was used.");
            }
        }
        return numbers;
    }

    /** At an even step; amounts and totals become amounts per hour. */
    public Series series(SeriesCells seriesCells, double[] numbers, ValueKind measure) {
        return new Resampling(table, timeline(seriesCells), seriesCells, noteOn(seriesCells)).series(numbers, measure);
    }

    /** The zone that a series' stamps were read in, or else one to show them in. */
    public ZoneId zone(SeriesCells seriesCells) {
        return timeline(seriesCells).zone();
    }

    /** The row of the sheet that holds the names; what stands above it is the preamble. */
    public int headerRow() {
        return table.header().row();
    }

    /** Whether the file itself says on which clock its stamps are. */
    public boolean statesZone() {
        return !table.readings().local()
                || ZoneInference.inFile(table, table.blocks().get(0).rows()[0]).isPresent();
    }

    /** Whether it says where in its interval a stamp lies. */
    public boolean statesStamp() {
        return table.readings().hasLengths() || StampPosition.stated(table).isPresent();
    }

    /** Whether the rows stand for any year. */
    public boolean typicalYear() {
        return typicalYear;
    }

    /**
     * The series without its empty rows, if it fills only every second, fourth or so: hourly energies beside quarter
     * hours are no quarter hours with gaps.
     */
    SeriesCells atItsOwnStep(SeriesCells seriesCells, double[] numbers, ValueKind measure) {
        Timeline timeline = timeline(seriesCells);
        if (measure == ValueKind.TOTAL
                || !timeline.even()
                || seriesCells.lengths().stated()
                || IntStream.range(1, numbers.length).anyMatch(i -> !Double.isNaN(numbers[i - 1] + numbers[i]))) {
            return seriesCells;
        }
        int[] known = IntStream.range(0, numbers.length)
                .filter(i -> !Double.isNaN(numbers[i]))
                .toArray();
        long[] distancesS = IntStream.range(1, known.length)
                .mapToLong(k -> timeline.epochS()[known[k]] - timeline.epochS()[known[k - 1]])
                .sorted()
                .toArray();
        if (known.length < FEWEST_SPARSE_VALUES || distancesS[0] != distancesS[distancesS.length * 3 / 4]) {
            return seriesCells;
        }
        int first = timeline.rows()[known[0]];
        String sparse = "has a value only every " + SeriesText.duration(distancesS[0]);
        if (table.readings().shownS(first) % distancesS[0] == 0) {
            noteOn(seriesCells).accept(sparse + ", and is read at that step.");
            return seriesCells.withRows(
                    IntStream.of(known).map(i -> timeline.rows()[i]).toArray());
        }
        if (measure == ValueKind.AMOUNT) {
            throw sheet().refusal(
                            first,
                            "Column " + seriesCells.label() + " " + sparse
                                    + ", and the time that each energy belongs to is unknown.",
                            "Name another 'column', or move each value to the row at which its interval starts.");
        }
        return seriesCells;
    }

    public BadInputException headerRefusal(String cause, String remedy) {
        return table.headerRefusal(cause, remedy);
    }

    SeriesSelector picks() {
        return new SeriesSelector(table, tracks, notes);
    }

    Sheet sheet() {
        return table.sheet();
    }

    void note(String sentence) {
        notes.accept(sentence);
    }

    /** For sentences that go on from the column's name. */
    Consumer<String> noteOn(SeriesCells seriesCells) {
        return predicate -> notes.accept("Column " + seriesCells.label() + " " + predicate);
    }

    Timeline timeline(SeriesCells seriesCells) {
        return timelines.computeIfAbsent(List.of(seriesCells.rows(), seriesCells.lengths()), key -> {
            List<Integer> columns = Stream.concat(
                            Stream.of(seriesCells), tracks.stream().filter(SeriesCells::reading))
                    .filter(other -> other.rows() == seriesCells.rows() && other.lengths() == seriesCells.lengths())
                    .map(SeriesCells::column)
                    .distinct()
                    .toList();
            return new TimelineBuilder(table, seriesCells, columns, notes).read(spec, siteZone);
        });
    }
}
