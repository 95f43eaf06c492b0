package org.feedcap.profiles.internal.series;

import static org.feedcap.profiles.internal.series.CalendarLayout.NONE;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.input.internal.Problems;
import org.feedcap.profiles.internal.series.GapFilling.Filling;
import org.feedcap.profiles.internal.series.GapFilling.Gap;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.Gaps;

/** Aligns one series with the period, and tells the user what that took. */
public final class PeriodAlignment {
    private static final int DAY_S = 86_400;
    private static final int YEAR_DAYS = 365;
    private static final int LOOK_AHEAD_DAYS = 3;
    private static final int MOST_REPORTED = 5;

    private final Series series;
    private final SeriesFile spec;
    private final Period period;
    private final Consumer<String> notes;
    private final CalendarLayout layout;
    private final Problems problems = new Problems();
    private final long gridS;
    private boolean zeroIsAValue = true;

    /** Fills the series' gaps in place. */
    public PeriodAlignment(Series series, SeriesFile spec, Period period, Consumer<String> notes) {
        this.series = series;
        this.spec = spec;
        this.period = period;
        this.notes = notes;
        layout = new CalendarLayout(series, (int) Math.round(period.standardOffsetH() * 3600));
        gridS = layout.gridS(period.startEpochS());
    }

    /** A series of real dates. */
    public AlignedSeries align() {
        return align(false);
    }

    /** For a price or a voltage, where zero is no way to fill a gap. */
    PeriodAlignment withoutZeroAsRemedy() {
        zeroIsAValue = false;
        return this;
    }

    private String gapRemedy() {
        return zeroIsAValue ? "set 'gaps: zero' or 'gaps: repeat'." : "set 'gaps: repeat'.";
    }

    /** A typical year stands for every year. */
    public AlignedSeries align(boolean typicalYear) {
        long days = (period.endEpochS() - gridS + DAY_S - 1) / DAY_S + LOOK_AHEAD_DAYS;
        long count = days * DAY_S / series.stepS();
        if (count > Resampling.MOST_INTERVALS) {
            problem(
                    0,
                    "At the file's step the period has more than the limit of " + Resampling.MOST_INTERVALS
                            + " values.",
                    "Shorten the period.");
            problems.throwIfAny();
        }
        int needed = (int) ((period.endEpochS() - gridS + series.stepS() - 1) / series.stepS());
        SeriesExtent extent = SeriesExtent.of(series);
        List<Gap> gaps = GapFilling.fill(series, spec.gaps());
        List<Integer> yearsBack = layout.yearsBack(period.startEpochS(), period.endEpochS());
        // Using a date's values twice is repeating, which only the user can ask for.
        boolean anyYear = typicalYear || spec.gaps() == Gaps.REPEAT || longEnough();
        int[] sources = layout.sources(gridS, (int) count, anyYear ? yearsBack : yearsBack.subList(0, 1));
        if (!typicalYear) {
            noteOtherYears(sources, needed);
            noteOwnDatesSkipped(yearsBack.get(0));
        }
        extend(sources, needed, yearsBack.get(0));
        report(gaps, CalendarLayout.used(sources, needed));
        problems.throwIfAny();

        double[] values = new double[sources.length];
        Arrays.setAll(values, i -> sources[i] == NONE ? 0 : series.values()[sources[i]]);
        String origin = spec.path(series.file()) + ": " + series.label().replaceAll("^'|'$", "");
        return new AlignedSeries(series, origin, extent, gridS, values, annualKwh(values), underAYear());
    }

    private boolean underAYear() {
        return underAYear(series);
    }

    public static boolean underAYear(Series series) {
        return series.lengthS() < (long) YEAR_DAYS * DAY_S - GapFilling.LONGEST_BRIDGE_S;
    }

    /** Whether the period is no longer than a year or than the series, leap days aside. */
    private boolean longEnough() {
        long leapDaysS = (period.days() / (4 * YEAR_DAYS) + 1L) * DAY_S;
        long offeredS = Math.max(series.lengthS(), (long) YEAR_DAYS * DAY_S);
        return period.endEpochS() - period.startEpochS() <= offeredS + leapDaysS + GapFilling.LONGEST_BRIDGE_S;
    }

    private void noteOtherYears(int[] sources, int needed) {
        for (int i = 0; i < needed; i++) {
            if (sources[i] != NONE && series.epochS(sources[i]) != epochS(i)) {
                notes.accept(spec.pattern() + ": Values of another year are laid onto the period by calendar date,"
                        + " beginning with " + layout.date(series.epochS(sources[i])) + " on " + layout.date(epochS(i))
                        + ". Weekdays may differ.");
                return;
            }
        }
    }

    private void noteOwnDatesSkipped(int yearsBack) {
        long fromS = Math.max(period.startEpochS(), series.startEpochS());
        long toS = Math.min(period.endEpochS(), series.endEpochS());
        if (yearsBack != 0 && toS - fromS >= DAY_S) {
            notes.accept(spec.pattern() + ": The period's own dates have values only from " + time(fromS) + " to "
                    + time(toS) + ", so a fuller year is preferred. Shorten 'period' to that time to use them.");
        }
    }

    /** Deals with the time that the series does not reach. */
    private void extend(int[] sources, int needed, int yearsBack) {
        int perDay = DAY_S / series.stepS();
        for (int from = 0; from < needed; from++) {
            int to = from;
            while (to < needed && sources[to] == NONE) {
                to++;
            }
            if (to > from) {
                extendOver(sources, from, to, needed, yearsBack);
                from = to;
            }
        }
        if (spec.gaps() != Gaps.ZERO) {
            for (int i = needed; i < sources.length; i++) {
                sources[i] = sources[i] == NONE ? sources[Math.max(0, i - perDay)] : sources[i];
            }
        }
    }

    private void extendOver(int[] sources, int from, int to, int needed, int yearsBack) {
        long fromS = Math.max(period.startEpochS(), epochS(from));
        long toS = Math.min(period.endEpochS(), epochS(to));
        String lack = "The series covers " + time(series.startEpochS()) + " to " + time(series.endEpochS())
                + ", which leaves " + time(fromS) + " to " + time(toS) + " of the period without values";
        if (toS - fromS <= GapFilling.LONGEST_BRIDGE_S && (from > 0 || to < needed)) {
            Arrays.fill(sources, from, to, sources[from > 0 ? from - 1 : to]);
            notes.accept(spec.pattern() + ": " + lack + "; the nearest value is held.");
        } else if (spec.gaps() == Gaps.ZERO) {
            notes.accept(spec.pattern() + ": " + lack + "; that time counts as zero.");
        } else if (spec.gaps() == Gaps.REPEAT) {
            int perDay = DAY_S / series.stepS();
            int length = series.values().length;
            int cycle = length < perDay ? length : length - length % perDay;
            long first = layout.unboundedSource(epochS(from), yearsBack);
            for (int i = from; i < to; i++) {
                sources[i] = Math.floorMod(first + i - from, cycle);
            }
            notes.accept(spec.pattern() + ": " + lack + "; it is repeated to fill that time.");
        } else {
            problem(
                    series.lineOf().applyAsInt(from == 0 ? 0 : series.values().length),
                    lack + ".",
                    "The series is too short: change 'period' to what it covers, or " + gapRemedy());
        }
    }

    private void report(List<Gap> gaps, BitSet used) {
        for (Filling filling : Filling.values()) {
            List<Gap> found = gaps.stream()
                    .filter(gap -> gap.filling() == filling
                            && !used.get(gap.from(), gap.to()).isEmpty())
                    .toList();
            if (found.isEmpty()) {
                continue;
            }
            switch (filling) {
                case BRIDGED -> noteGaps(found, "bridged by a straight line");
                case ZERO -> noteGaps(found, "counted as zero");
                case REPEATED -> noteGaps(found, "filled from the nearest day with values");
                case REFUSED -> refuse(found);
            }
        }
    }

    private void noteGaps(List<Gap> gaps, String how) {
        long totalS = gaps.stream().mapToLong(this::lengthS).sum();
        String start = time(series.epochS(gaps.get(0).from()));
        String what = gaps.size() == 1
                ? "A gap of " + SeriesText.duration(totalS) + " from " + start + " is "
                : gaps.size() + " gaps of " + SeriesText.duration(totalS) + " in all, the first from " + start
                        + ", are ";
        notes.accept(series.file() + ": " + what + how + " in column " + series.label() + ".");
    }

    private void refuse(List<Gap> gaps) {
        for (int i = 0; i < Math.min(MOST_REPORTED, gaps.size()); i++) {
            Gap gap = gaps.get(i);
            int later = i == MOST_REPORTED - 1 ? gaps.size() - MOST_REPORTED : 0;
            problem(
                    series.lineOf().applyAsInt(gap.from()),
                    "Column " + series.label() + " has a gap of " + SeriesText.duration(lengthS(gap)) + " from "
                            + time(series.epochS(gap.from()))
                            + (later > 0 ? ", and " + later + " more after it." : "."),
                    spec.gaps() == Gaps.REPEAT
                            ? "No other day has values for that time of day: fill it in"
                                    + (zeroIsAValue ? ", or set 'gaps: zero'." : ".")
                            : "Only gaps of up to an hour are bridged: fill it in, or " + gapRemedy());
        }
    }

    private double annualKwh(double[] laid) {
        LocalDate start = period.startDate();
        if (period.days() >= YEAR_DAYS) {
            return kwh(laid, gridS, period.startEpochS(), Math.min(period.endEpochS(), startS(start.plusYears(1))));
        }
        long fromS = startS(start.withDayOfYear(1));
        long toS = startS(start.withDayOfYear(1).plusYears(1));
        if (underAYear()) {
            return Arrays.stream(series.values()).average().orElse(0) * (toS - fromS) / 3600;
        }
        long yearGridS = layout.gridS(fromS);
        int count = (int) ((toS - yearGridS) / series.stepS() + 1);
        double[] year = Arrays.stream(layout.sources(yearGridS, count, layout.yearsBack(fromS, toS)))
                .mapToDouble(source -> source == NONE ? 0 : series.values()[source])
                .toArray();
        return kwh(year, yearGridS, fromS, toS);
    }

    private double kwh(double[] kw, long firstS, long fromS, long toS) {
        double kwS = 0;
        for (int i = 0; i < kw.length; i++) {
            long startS = firstS + (long) i * series.stepS();
            kwS += kw[i] * (double) Math.max(0, Math.min(toS, startS + series.stepS()) - Math.max(fromS, startS));
        }
        return kwS / 3600;
    }

    private long startS(LocalDate date) {
        return date.atStartOfDay(period.zone()).toEpochSecond();
    }

    private long epochS(int interval) {
        return gridS + (long) interval * series.stepS();
    }

    private long lengthS(Gap gap) {
        return (long) (gap.to() - gap.from()) * series.stepS();
    }

    private String time(long epochS) {
        return SeriesText.time(epochS, period.zone());
    }

    private void problem(int line, String cause, String remedy) {
        problems.add(series.file(), line, cause, remedy);
    }
}
