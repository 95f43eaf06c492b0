package org.feedcap.profiles.internal.series;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.table.LargeFile;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.SeriesAssignment.Offer;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.Gaps;
import org.feedcap.scenario.internal.model.SeriesTurn;

/** Reads the series of one study, each file and column once. For one thread at a time. */
public final class SeriesReader {
    /** Tables are kept up to this size, newest first, in case another of their columns is asked for. */
    private static final long KEPT_TABLE_BYTES =
            Math.min(128_000_000, Runtime.getRuntime().maxMemory() / 8);

    /** A file, and what its layout and times depend on; {@code timing} has only those keys. */
    private record Layout(Path file, SeriesFile timing, ZoneId zone) {}

    /** The columns that add up to one series, by their places in the file, so that its table need not be kept. */
    private record Column(Layout layout, List<Integer> tracks, List<Integer> subtracted) {}

    /** A file, with its layout for each way of reading its times. */
    private record Parsed(ParsedFile rows, Map<Layout, SeriesTable> exports) {}

    private final Consumer<String> notes;
    private final Function<Path, Sheet> parser;
    private final int largeBytes;
    private final Set<Path> files = new LinkedHashSet<>();
    private final Map<Path, Parsed> tables = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<List<String>, LoadNames> loadNames = new IdentityHashMap<>();
    private final Map<List<Object>, SeriesAssignment<Column>> assignments = new HashMap<>();
    private final Map<List<Object>, AlignedSeries> laid = new HashMap<>();
    private final Map<Object, BadInputException> refusals = new HashMap<>();

    /** The same note may be handed over more than once. */
    public SeriesReader(Consumer<String> notes) {
        this(notes, Sheet::read);
    }

    public SeriesReader(Consumer<String> notes, Function<Path, Sheet> parser) {
        this(notes, parser, LargeFile.FROM_BYTES);
    }

    SeriesReader(Consumer<String> notes, Function<Path, Sheet> parser, int largeBytes) {
        this.largeBytes = largeBytes;
        this.notes = notes;
        this.parser = parser;
    }

    /**
     * The series that is assigned to the spec's turn, as the same instance whenever it is the same column read the same
     * way.
     *
     * @throws BadInputException if the file cannot be used
     */
    public AlignedSeries read(SeriesFile spec, SeriesQuantity quantity, Period period) {
        if (quantity == SeriesQuantity.SOURCE_VOLTAGE && spec.gaps() == Gaps.ZERO) {
            throw spec.location().badInput("'gaps: zero' would switch the feeder off.", "Set 'gaps: repeat'.");
        }
        Column column = assigned(spec, quantity, period.zone());
        List<Object> key = List.of(column, String.valueOf(spec.unit()), spec.gaps(), quantity, period);
        return once(laid, key, () -> {
            RawSeries metered = metered(column, spec, quantity);
            Series series = Plausibility.checked(export(column.layout()), metered, spec, quantity);
            PeriodAlignment placement = new PeriodAlignment(series, spec, period, notes);
            return (metered.isPower() ? placement : placement.withoutZeroAsRemedy())
                    .align(export(column.layout()).typicalYear());
        });
    }

    /** The same series as the file has it: over all its own time, with its gaps. */
    public RawSeries metered(SeriesFile spec, SeriesQuantity quantity, ZoneId siteZone) {
        return metered(assigned(spec, quantity, siteZone), spec, quantity);
    }

    /** The files read so far, in the order of first use. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    private RawSeries metered(Column column, SeriesFile spec, SeriesQuantity quantity) {
        SeriesTable export = export(column.layout());
        SeriesSelection pick = new SeriesSelection(
                column.tracks().stream().map(export.tracks()::get).toList(),
                column.subtracted().stream().map(export.tracks()::get).collect(Collectors.toSet()));
        return RawSeries.read(export, pick, spec, quantity);
    }

    private Column assigned(SeriesFile spec, SeriesQuantity quantity, ZoneId zone) {
        SeriesTurn turn = spec.turn();
        SeriesFile shared = spec.withOrdinal(0);
        SeriesAssignment<Column> assignment = once(assignments, List.of(shared, quantity, zone), () -> {
            LoadNames loads = loadNames.computeIfAbsent(turn.recipients().loads(), LoadNames::new);
            return new SeriesAssignment<>(shared, loads, new Columns(shared, quantity, zone, loads), notes);
        });
        if (quantity != SeriesQuantity.DEMAND && quantity != SeriesQuantity.PV) {
            return assignment.only(quantity.words());
        }
        return assignment.assigned(turn);
    }

    /** The series of a spec's files. */
    private final class Columns implements SeriesAssignment.Source<Column> {
        private final SeriesFile spec;
        private final SeriesFile timing;
        private final SeriesQuantity quantity;
        private final ZoneId zone;
        private final LoadNames loads;

        Columns(SeriesFile spec, SeriesQuantity quantity, ZoneId zone, LoadNames loads) {
            this.spec = spec;
            this.timing = spec.timing();
            this.quantity = quantity;
            this.zone = zone;
            this.loads = loads;
        }

        @Override
        public List<Offer<Column>> all(Path file) {
            return offers(file, picks -> picks.chosen(spec.column(), quantity, loads));
        }

        @Override
        public List<Offer<Column>> own(Path file, String household) {
            String column = spec.columnOf(household);
            SeriesTurn.Own own = spec.turn().recipients().own().get(household);
            return offers(file, picks -> picks.own(column, quantity, own != null && own.severalMeters()));
        }

        private List<Offer<Column>> offers(Path file, Function<SeriesSelector, List<SeriesSelection>> choice) {
            Layout layout = new Layout(file, timing, zone);
            SeriesTable export = export(layout);
            SeriesSelector picks = export.picks();
            return choice.apply(picks).stream()
                    .map(pick -> new Offer<>(
                            file,
                            pick.name(),
                            picks.meters(pick),
                            new Column(
                                    layout,
                                    pick.parts().stream()
                                            .map(export.tracks()::indexOf)
                                            .toList(),
                                    pick.subtracted().stream()
                                            .map(export.tracks()::indexOf)
                                            .sorted()
                                            .toList())))
                    .toList();
        }
    }

    private SeriesTable export(Layout layout) {
        Parsed parsed = parsed(layout.file());
        return once(parsed.exports(), layout, () -> parsed.rows()
                .table(layout.timing(), layout.zone(), note -> notes.accept(about(layout, note))));
    }

    /** What holds for a whole pattern of files is said once. */
    private static String about(Layout layout, String note) {
        boolean ofThisFile = note.contains(" line ") || (note.startsWith("Column ") && !note.contains(" read "));
        return (ofThisFile || note.contains("averages")
                        ? layout.file()
                        : layout.timing().pattern()) + ": " + note;
    }

    private Parsed parsed(Path file) {
        files.add(file);
        Parsed parsed = once(tables, file, () -> new Parsed(new ParsedFile(file, parser, largeBytes), new HashMap<>()));
        long bytes = tables.values().stream()
                .mapToLong(kept -> kept.rows().memoryBytes())
                .sum();
        // The two newest stay whatever their size: households take turns between a file of demand and one of PV.
        for (Iterator<Parsed> oldest = tables.values().iterator(); bytes > KEPT_TABLE_BYTES && tables.size() > 2; ) {
            bytes -= oldest.next().rows().memoryBytes();
            oldest.remove();
        }
        return parsed;
    }

    /** Remembers refusals too, or a faulty file would be read again for every household. */
    private <K, V> V once(Map<K, V> results, K key, Supplier<V> reading) {
        BadInputException refusal = refusals.get(key);
        if (refusal != null) {
            throw refusal;
        }
        try {
            return results.computeIfAbsent(key, unused -> reading.get());
        } catch (BadInputException e) {
            refusals.put(key, e);
            throw e;
        }
    }
}
