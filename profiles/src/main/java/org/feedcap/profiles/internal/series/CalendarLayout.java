package org.feedcap.profiles.internal.series;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the series' interval for each interval of a stretch of time, by calendar date. Time moves by whole days only,
 * so PV stays with the sun and no hour is lost or doubled at a change of the clocks. A 29 February that the series
 * lacks is its 28 February again.
 */
final class CalendarLayout {
    static final int NONE = -1;

    private static final int DAY_S = 86_400;

    private final Series series;
    private final int dateOffsetS;

    /** Dates change at midnight on a clock that is {@code dateOffsetS} ahead of UTC. */
    CalendarLayout(Series series, int dateOffsetS) {
        this.series = series;
        this.dateOffsetS = dateOffsetS;
    }

    /** The last moment at or before the given one at which an interval would start, if the series were endless. */
    long gridS(long epochS) {
        return epochS - Math.floorMod(epochS - series.startEpochS(), series.stepS());
    }

    /**
     * By how many years to go back into the series, best first: what covers most of the time, then what is nearest.
     * Less than an hour's advantage does not count, as that can be bridged. The time's own dates come first wherever
     * they cover at least half as much as the best.
     */
    List<Integer> yearsBack(long fromS, long toS) {
        int least = date(fromS).getYear() - date(series.endEpochS()).getYear() - 1;
        int most = date(toS).getYear() - date(series.startEpochS()).getYear() + 1;
        long[] coveredS = IntStream.rangeClosed(least, most)
                .mapToLong(years -> coveredS(fromS, toS, years))
                .toArray();
        long mostS = Arrays.stream(coveredS).max().orElse(0);
        List<Integer> useful = IntStream.rangeClosed(least, most)
                .filter(years -> coveredS[years - least] > 0)
                .boxed()
                .toList();
        int best = useful.stream()
                .filter(years ->
                        coveredS[years - least] >= (years == 0 ? mostS / 2 : mostS - GapFilling.LONGEST_BRIDGE_S))
                .min(Comparator.comparingInt(Math::abs))
                .orElse(0);
        return IntStream.concat(IntStream.of(best), IntStream.rangeClosed(least, most))
                .distinct()
                .boxed()
                .sorted(Comparator.comparingInt(years -> Math.abs(years - best)))
                .toList();
    }

    /**
     * For each of {@code count} intervals from {@code gridS} on, the series' own, or {@link #NONE}.
     *
     * @param yearsBack tried in this order
     */
    int[] sources(long gridS, int count, List<Integer> yearsBack) {
        int[] sources = new int[count];
        Arrays.fill(sources, NONE);
        int stepS = series.stepS();
        for (int from = 0; from < count; ) {
            long fromS = gridS + (long) from * stepS;
            int to = (int) Math.min(count, from + (nextMidnightS(fromS) - fromS + stepS - 1) / stepS);
            for (int years : yearsBack) {
                long shift = unboundedSource(fromS, years) - from;
                for (long i = Math.max(from, -shift); i < Math.min(to, series.values().length - shift); i++) {
                    sources[(int) i] = sources[(int) i] == NONE ? (int) (i + shift) : sources[(int) i];
                }
            }
            from = to;
        }
        return sources;
    }

    /** The interval that a moment would be, if the series were endless. */
    long unboundedSource(long epochS, int yearsBack) {
        return Math.floorDiv(epochS - shiftS(epochS, yearsBack) - series.startEpochS(), series.stepS());
    }

    LocalDate date(long epochS) {
        return LocalDate.ofEpochDay(Math.floorDiv(epochS + dateOffsetS, DAY_S));
    }

    /** The series' intervals that the first {@code count} sources use. */
    static BitSet used(int[] sources, int count) {
        BitSet used = new BitSet();
        for (int from = 0, to = 1; from < count; from = to++) {
            while (to < count && sources[to] == sources[to - 1] + 1 && sources[from] != NONE) {
                to++;
            }
            if (sources[from] != NONE) {
                used.set(sources[from], sources[from] + to - from);
            }
        }
        return used;
    }

    private long coveredS(long fromS, long toS, int yearsBack) {
        long coveredS = 0;
        for (long startS = fromS; startS < toS; startS = nextMidnightS(startS)) {
            long shiftS = shiftS(startS, yearsBack);
            long endS = Math.min(toS, nextMidnightS(startS));
            coveredS += Math.max(
                    0, Math.min(endS - shiftS, series.endEpochS()) - Math.max(startS - shiftS, series.startEpochS()));
        }
        return coveredS;
    }

    private long shiftS(long epochS, int yearsBack) {
        LocalDate date = date(epochS);
        return (date.toEpochDay() - date.minusYears(yearsBack).toEpochDay()) * DAY_S;
    }

    private long nextMidnightS(long epochS) {
        return epochS + DAY_S - Math.floorMod(epochS + dateOffsetS, DAY_S);
    }
}
