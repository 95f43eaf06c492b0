package org.feedcap.profiles.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;

/**
 * Finds where in their intervals the stamps lie: as the file says, or else as the stamps show.
 *
 * @param shownS what the clock showed in each of the rows
 * @param valueless whether a row of the sheet lacks all its values
 */
record StampPosition(TableLayout table, int[] rows, long[] shownS, IntPredicate valueless, Consumer<String> notes) {
    private static final int DAY_S = 86_400;

    Stamp find(long stepS) {
        if (table.readings().hasLengths()) {
            return Stamp.START;
        }
        TimeColumns.Source source = table.time().start();
        Optional<Stamp> stated = stated(table);
        if (stated.isPresent()) {
            String name = source.name(table.header());
            return noted(
                    stated.get(),
                    named(name).isPresent()
                            ? "The stamps' column is named '" + name + "'"
                            : "The file says what its stamps mean");
        }
        ClockReadings readings = table.readings();
        if (readings.unix() || stepS >= DAY_S) {
            return Stamp.START;
        }
        int last = rows.length - 1;
        // No interval ends at the first midnight, so some exports leave that row empty.
        boolean emptyStart = nearlyAt(shownS[0], 0, stepS) && valueless.test(rows[0]) && !valueless.test(rows[last]);
        if (source.counted() && countsFromOne(source)) {
            return noted(Stamp.END, "The intervals of each day are counted from 1");
        }
        if (nearlyAt(shownS[emptyStart ? 1 : 0], stepS, stepS) && nearlyAt(shownS[last], 0, stepS)) {
            return noted(Stamp.END, "The stamps begin one step after midnight and stop at midnight");
        }
        return readings.showsHour24() && !nearlyAt(shownS[0], 0, stepS)
                ? noted(Stamp.END, "The stamps run to 24:00")
                : Stamp.START;
    }

    /** By the name of the stamps' column, or by a sentence in the remarks or in another column's name. */
    static Optional<Stamp> stated(TableLayout table) {
        String name = table.time().start().name(table.header());
        List<String> texts = Stream.concat(
                        table.remarks().clauses().stream(),
                        table.header().names().stream().limit(20))
                .toList();
        // Enedis stamps the load curve of a PRM, its metering point, at the end.
        if (name.equalsIgnoreCase("horodate") && texts.stream().anyMatch(text -> text.matches(".*\\bPRM\\b.*"))) {
            return Optional.of(Stamp.END);
        }
        List<Integer> times = table.time().all();
        List<Stamp> said = texts.stream()
                .filter(text -> !times.contains(table.header().names().indexOf(text)))
                .flatMap(text -> said(text).stream())
                .distinct()
                .toList();
        return named(name).or(() -> said.size() == 1 ? Optional.of(said.get(0)) : Optional.empty());
    }

    private static Optional<Stamp> named(String name) {
        if (HeaderWords.START.fits(name)) {
            return Optional.of(Stamp.START);
        }
        return HeaderWords.END.fits(name)
                ? Optional.of(Stamp.END)
                : HeaderWords.MIDDLE.fits(name) ? Optional.of(Stamp.MIDDLE) : Optional.empty();
    }

    /** "Period end: 30 June" and "Period ending 30.06.2023" are about the export, not about each stamp. */
    private static Optional<Stamp> said(String text) {
        String clause = text.replaceFirst("^[^:]*:(?=.*\\d)", "");
        if (clause.matches(".*(\\d{4}|\\d[-./]\\d+[-./]\\d).*")) {
            return Optional.empty();
        }
        if (HeaderWords.SAYS_START.fits(clause)) {
            return Optional.of(Stamp.START);
        }
        return HeaderWords.SAYS_END.fits(clause)
                ? Optional.of(Stamp.END)
                : HeaderWords.SAYS_MIDDLE.fits(clause) ? Optional.of(Stamp.MIDDLE) : Optional.empty();
    }

    private Stamp noted(Stamp stamp, String reason) {
        if (stamp != Stamp.START) {
            String place = stamp == Stamp.END ? "ends" : "middles";
            notes.accept(reason + ", so they are read as the " + place
                    + " of their intervals. Set 'stamp: start' if they are not.");
        }
        return stamp;
    }

    private boolean countsFromOne(TimeColumns.Source source) {
        var counts = Arrays.stream(rows)
                .map(row -> TimeColumns.count(table.sheet(), row, source.clock()))
                .summaryStatistics();
        return counts.getMin() > 0 && counts.getMax() * source.countedS() >= DAY_S - 3600;
    }

    /** An interval's end may be written as its last second. */
    private static boolean nearlyAt(long shownS, long timeOfDayS, long stepS) {
        return Math.floorMod(timeOfDayS - shownS, DAY_S) <= (stepS >= 60 ? 1 : 0);
    }
}
