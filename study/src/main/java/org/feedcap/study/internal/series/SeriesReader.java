package org.feedcap.study.internal.series;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.study.internal.casefile.Location;
import org.feedcap.study.internal.casefile.Period;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.casefile.SeriesFile.Gaps;
import org.feedcap.study.internal.series.sheet.Sheet;

/** Reads the series of one study, each file and column once. For one thread at a time. */
public final class SeriesReader {
    /** Tables are kept up to this size, newest first, in case another of their columns is asked for. */
    private static final long KEPT_TABLE_BYTES =
            Math.min(128_000_000, Runtime.getRuntime().maxMemory() / 8);

    /** A file as one series of the case reads it; {@code spec} has no ordinal. */
    private record Use(Path file, SeriesFile spec, Quantity quantity, ZoneId zone) {}

    /** One of the series that a file gives for that use. */
    private record Column(Use use, int index) {}

    /** The columns of the files that have been opened so far, in the order of dealing. */
    private static final class Deck {
        private final List<Column> columns = new ArrayList<>();
        private int opened;
    }

    /** A sheet, with its layout for each way of reading its times. */
    private static final class Parsed {
        private final Sheet sheet;
        private final Map<List<Object>, Export> exports = new HashMap<>();
        private final Map<List<Object>, List<Pick>> picks = new HashMap<>();

        Parsed(Sheet sheet) {
            this.sheet = sheet;
        }
    }

    private final Consumer<String> notes;
    private final Set<Path> files = new LinkedHashSet<>();
    private final Map<Path, Parsed> tables = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Use, Integer> counts = new HashMap<>();
    private final Map<List<Object>, Deck> decks = new HashMap<>();
    private final Map<List<Object>, LaidSeries> laid = new HashMap<>();
    private final Map<Object, BadInputException> refusals = new HashMap<>();

    /** The same note may be handed over more than once. */
    public SeriesReader(Consumer<String> notes) {
        this.notes = notes;
    }

    /**
     * The column that the spec's ordinal is dealt, as the same instance whenever it is the same column read the same way.
     *
     * @throws BadInputException if the file cannot be used
     */
    public LaidSeries read(SeriesFile spec, Quantity quantity, Period period) {
        refuseUnusable(spec, quantity);
        SeriesFile shared = spec.withOrdinal(0);
        Deck deck = decks.computeIfAbsent(List.of(shared, quantity, period.zone()), key -> new Deck());
        // A file is opened only when its turn comes, so that its table is still at hand for its columns.
        while (deck.columns.size() <= spec.ordinal()
                && deck.opened < spec.files().size()) {
            Use use = new Use(spec.files().get(deck.opened), shared, quantity, period.zone());
            IntStream.range(0, once(counts, use, () -> picks(use).size()))
                    .forEach(index -> deck.columns.add(new Column(use, index)));
            deck.opened++;
        }
        int count = deck.columns.size();
        if (spec.ordinal() >= count && count > 1) {
            notes.accept(spec.pattern() + ": Its " + count + " series are fewer than the households, so some are used"
                    + " again.");
        }
        Column column = deck.columns.get(spec.ordinal() % count);
        return once(laid, List.of(column, period), () -> lay(column, period));
    }

    /** The files read so far, in the order of first use. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    private List<Pick> picks(Use use) {
        String wanted = use.spec().column();
        return once(
                parsed(use.file()).picks,
                List.of(use, "picks"),
                () -> wanted == null
                        ? export(use).picks().inferred(use.quantity())
                        : export(use).picks().named(wanted));
    }

    private Export export(Use use) {
        Parsed parsed = parsed(use.file());
        return once(
                parsed.exports,
                List.of(use),
                () -> new Export(parsed.sheet, use.spec(), use.zone(), note -> notes.accept(about(use, note))));
    }

    /** What holds for a whole pattern of files is said once. */
    private static String about(Use use, String note) {
        boolean ofThisFile = note.contains(" line ") || (note.startsWith("Column ") && !note.contains(" read "));
        return (ofThisFile || note.contains("averages")
                        ? use.file()
                        : use.spec().pattern()) + ": " + note;
    }

    private LaidSeries lay(Column column, Period period) {
        Use use = column.use();
        Export export = export(use);
        Metered metered = Metered.read(export, picks(use).get(column.index()), use.spec(), use.quantity());
        Series series = metered.series().trimmed();
        new Plausibility(series, metered.unit(), export::note).check(use.quantity());
        return new Placement(series, use.spec(), period, notes).lay();
    }

    private Parsed parsed(Path file) {
        files.add(file);
        Parsed parsed = once(tables, file, () -> new Parsed(Sheet.read(file)));
        long bytes = tables.values().stream()
                .mapToLong(kept -> kept.sheet.memoryBytes())
                .sum();
        // The two newest stay whatever their size: households take turns between a file of demand and one of PV.
        for (Iterator<Parsed> oldest = tables.values().iterator(); bytes > KEPT_TABLE_BYTES && tables.size() > 2; ) {
            bytes -= oldest.next().sheet.memoryBytes();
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

    private static void refuseUnusable(SeriesFile spec, Quantity quantity) {
        if (quantity == Quantity.SOURCE_VOLTAGE && spec.gaps() == Gaps.ZERO) {
            throw refusal(spec.location(), "'gaps: zero' would switch the feeder off.", "Set 'gaps: repeat'.");
        }
    }

    private static BadInputException refusal(Location location, String cause, String remedy) {
        return new BadInputException(new Problem(location.file(), location.line(), cause, remedy));
    }
}
