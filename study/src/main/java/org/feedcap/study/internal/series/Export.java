package org.feedcap.study.internal.series;

import java.time.ZoneId;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.study.internal.casefile.SeriesFile;
import org.feedcap.study.internal.series.sheet.Sheet;
import org.jspecify.annotations.Nullable;

/** A file of time series with its layout understood, ready to give any of them. For one thread at a time. */
public final class Export {
    private final Table table;
    private final List<Track> tracks;
    private final SeriesFile spec;
    private final @Nullable ZoneId siteZone;
    private final Consumer<String> notes;
    private final Map<int[], Timeline> timelines = new IdentityHashMap<>();

    /**
     * Works out the layout.
     *
     * @param spec only its keys on time count
     * @param siteZone null if there is no site, so that the zone has to be guessed
     * @param notes gets sentences about the file, which they do not name
     */
    public Export(Sheet sheet, SeriesFile spec, @Nullable ZoneId siteZone, Consumer<String> notes) {
        this.table = Table.of(sheet, spec, notes);
        this.tracks = Tracks.of(table);
        this.spec = spec;
        this.siteZone = siteZone;
        this.notes = notes;
    }

    /** Every column beside the times, whatever it holds. */
    public List<Track> tracks() {
        return tracks;
    }

    /** The one track with this name or number. */
    public Track track(String wanted) {
        List<Pick> found = picks().named(wanted);
        if (found.size() > 1 || found.get(0).parts().size() > 1) {
            throw headerRefusal("'" + wanted + "' names several columns.", "Name one.");
        }
        return found.get(0).first();
    }

    /** In order of time; NaN where a value is missing. */
    public double[] numbers(Track track) {
        int[] rows = timeline(track).rows();
        Sheet sheet = table.sheet();
        double[] numbers = new Numbers(sheet, rows, track.column(), track.label()).read();
        int[] statuses = IntStream.range(0, table.header().names().size())
                .filter(column -> Vocabulary.BOOKKEEPING.fits(table.header().name(column)))
                .toArray();
        for (int i = 0; i < rows.length && statuses.length > 0; i++) {
            int row = rows[i];
            if (sheet.isEmpty(row, track.column())
                    && IntStream.of(statuses)
                            .anyMatch(column -> Vocabulary.NO_CONSUMPTION.fits(sheet.cell(row, column)))) {
                numbers[i] = 0;
                notes.accept("Empty cells count as zero where their row's status says that nothing was used.");
            }
        }
        return numbers;
    }

    /** At an even step; amounts and totals become amounts per hour. */
    public Series series(Track track, double[] numbers, Measure measure) {
        return new Resampling(table, timeline(track), track, noteOn(track)).series(numbers, measure);
    }

    /** The zone that a track's stamps were read in, or else one to show them in. */
    public ZoneId zone(Track track) {
        return timeline(track).zone();
    }

    public BadInputException headerRefusal(String cause, String remedy) {
        return table.headerRefusal(cause, remedy);
    }

    Picks picks() {
        return new Picks(table, tracks, notes);
    }

    Sheet sheet() {
        return table.sheet();
    }

    void note(String sentence) {
        notes.accept(sentence);
    }

    /** For sentences that lack their subject. */
    Consumer<String> noteOn(Track track) {
        return predicate -> notes.accept("Column " + track.label() + " " + predicate);
    }

    Timeline timeline(Track track) {
        return timelines.computeIfAbsent(track.rows(), rows -> {
            List<Integer> columns = tracks.stream()
                    .filter(other -> other.rows() == rows && (other.reading() || other.column() == track.column()))
                    .map(Track::column)
                    .toList();
            return new Timing(table, rows, columns, notes).read(spec, siteZone);
        });
    }
}
