package org.feedcap.simulation.internal.compliance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.results.LimitLocation;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.Verdict;
import org.jspecify.annotations.Nullable;

/** Keeps count of one rule as the 10-minute values stream by. */
final class ViolationCounter {
    private final LimitRule rule;
    private final Windows windows;
    private final Weeks weeks;
    private final BitSet existing;
    private final @Nullable EventLog events;

    // By side, then by place or week. Values are signed, so that higher is always worse.
    private final float[][] worst;
    private final int[][] worstInterval;
    private final double[][] worstOfWeek;

    private final @Nullable Beyond[] beyond;

    /** What lay beyond the bound at one place. */
    private final class Beyond {
        int intervals;
        final int[] intervalsOfWeek = new int[weeks.count()];
        final @Nullable LimitValue[] worstOfWeek = new LimitValue[weeks.count()];
    }

    /** At the {@code existing} places, only values that are worse than the baseline's count. */
    ViolationCounter(LimitRule rule, Windows windows, BitSet existing, @Nullable EventLog events) {
        this.rule = rule;
        this.windows = windows;
        this.existing = existing;
        this.events = events;
        weeks = new Weeks(windows.intervalCount());
        int sides = rule.sides().size();
        worst = new float[sides][rule.places().size()];
        worstInterval = new int[sides][rule.places().size()];
        worstOfWeek = new double[sides][weeks.count()];
        for (int side = 0; side < sides; side++) {
            Arrays.fill(worst[side], Float.NEGATIVE_INFINITY);
            Arrays.fill(worstOfWeek[side], Double.NEGATIVE_INFINITY);
        }
        beyond = new Beyond[rule.places().size()];
    }

    LimitRule rule() {
        return rule;
    }

    void add(LimitRule.Sample sample, Baseline.@Nullable Samples baseline) {
        IntervalValues intervals = sample.intervals();
        int from = 0;
        while (from < intervals.count) {
            int to = endOfSameWeeks(intervals, from);
            for (int side = 0; side < worst.length; side++) {
                scan(side, sample, baseline, from, to);
            }
            from = to;
        }
    }

    private int endOfSameWeeks(IntervalValues intervals, int from) {
        int first = weeks.firstHolding(intervals.number[from]);
        int last = weeks.lastHolding(intervals.number[from]);
        int to = from + 1;
        while (to < intervals.count
                && weeks.firstHolding(intervals.number[to]) == first
                && weeks.lastHolding(intervals.number[to]) == last) {
            to++;
        }
        return to;
    }

    private void scan(int sideIndex, LimitRule.Sample sample, Baseline.@Nullable Samples baseline, int from, int to) {
        LimitRule.Side side = rule.sides().get(sideIndex);
        float[][] rows = side.rows().apply(sample);
        int[] number = sample.intervals().number;
        int firstWeek = weeks.firstHolding(number[from]);
        int lastWeek = weeks.lastHolding(number[from]);
        double knownOfWeeks = Math.min(worstOfWeek[sideIndex][firstWeek], worstOfWeek[sideIndex][lastWeek]);
        double worstHere = Double.NEGATIVE_INFINITY;
        for (int p = 0; rows.length > 0 && p < beyond.length; p++) {
            LimitLocation place = rule.places().get(p);
            float[] row = rows[place.row()];
            // Most rows hold no new record and keep the bound. Their worst value is of no use.
            float known = Math.min(worst[sideIndex][p], Math.nextDown((float) (knownOfWeeks * place.base())));
            int column = worstColumn(row, side.sign(), Math.min(known, side.signedBound(place)), from, to);
            if (column < 0) {
                continue;
            }
            float signed = side.sign() * row[column];
            worstHere = Math.max(worstHere, signed / place.base());
            knownOfWeeks = Math.max(knownOfWeeks, worstHere);
            if (signed > worst[sideIndex][p]) {
                worst[sideIndex][p] = signed;
                worstInterval[sideIndex][p] = number[column];
            }
            if (signed > side.signedBound(place)) {
                Baseline.Samples without = existing.get(p) ? baseline : null;
                for (int i = from; i < to; i++) {
                    float allowed = without == null ? side.signedBound(place) : rule.allowed(side, place, without, i);
                    if (side.sign() * row[i] > allowed) {
                        count(p, side, number[i], row[i] / place.base());
                    }
                }
            }
        }
        for (int week = firstWeek; week <= lastWeek; week++) {
            worstOfWeek[sideIndex][week] = Math.max(worstOfWeek[sideIndex][week], worstHere);
        }
    }

    /** Negative if no value, times the sign, lies above {@code known}. */
    private static int worstColumn(float[] row, float sign, float known, int from, int to) {
        float highest = known;
        int column = -1;
        for (int i = from; i < to; i++) {
            if (sign * row[i] > highest) {
                highest = sign * row[i];
                column = i;
            }
        }
        return column;
    }

    private void count(int p, LimitRule.Side side, int interval, double value) {
        Beyond found = beyond[p];
        if (found == null) {
            found = new Beyond();
            beyond[p] = found;
        }
        found.intervals++;
        for (int week = weeks.firstHolding(interval); week <= weeks.lastHolding(interval); week++) {
            found.intervalsOfWeek[week]++;
            LimitValue before = found.worstOfWeek[week];
            if (before == null || side.excess(value) > before.excess()) {
                found.worstOfWeek[week] = limitValue(p, side, interval, value);
            }
        }
        if (events != null && !rule.weekly()) {
            events.add(rule, p, side, interval, value);
        }
    }

    /**
     * Writes for each column how near its worst place comes to the bound, on the scale of
     * {@link LimitRule.Side#excess}. An existing violation is as near as it is to being worsened beyond the tolerance.
     */
    void excess(LimitRule.Sample sample, Baseline.@Nullable Samples baseline, float[] into) {
        int count = sample.intervals().count;
        Arrays.fill(into, 0, count, Float.NEGATIVE_INFINITY);
        for (LimitRule.Side side : rule.sides()) {
            float[][] rows = side.rows().apply(sample);
            for (int p = 0; rows.length > 0 && p < beyond.length; p++) {
                LimitLocation place = rule.places().get(p);
                float[] row = rows[place.row()];
                float sign = side.sign();
                float bound = side.signedBound(place);
                float scale = (float) (1 / (place.base() * Math.max(1, side.bound())));
                if (baseline != null && existing.get(p)) {
                    for (int i = 0; i < count; i++) {
                        float allowed = rule.allowed(side, place, baseline, i);
                        into[i] = Math.max(into[i], (sign * row[i] - allowed) * scale);
                    }
                } else if (place.assessed()) {
                    for (int i = 0; i < count; i++) {
                        into[i] = Math.max(into[i], (sign * row[i] - bound) * scale);
                    }
                }
            }
        }
    }

    /** Quicker than a verdict. */
    boolean broken() {
        for (int p = 0; p < beyond.length; p++) {
            if (beyond[p] != null && breach(p) != null) {
                return true;
            }
        }
        return false;
    }

    Verdict verdict() {
        List<Verdict.AtPlace> places = new ArrayList<>();
        LimitValue worstOfAll = null;
        for (int p = 0; p < beyond.length; p++) {
            LimitValue worstHere = worstAt(p);
            Beyond found = beyond[p];
            places.add(new Verdict.AtPlace(
                    rule.places().get(p), worstHere, found == null ? 0 : found.intervals, breach(p)));
            worstOfAll = worse(worstOfAll, worstHere);
        }
        List<Verdict.Week> byWeek =
                IntStream.range(0, weeks.count()).mapToObj(this::week).toList();
        return new Verdict(rule.limit(), rule.assessed(), rule.decides(), worstOfAll, places, byWeek);
    }

    /** A weekly rule is broken by a week, not by a value, so its events are the weeks that fail. */
    void logFailedWeeks(EventLog log) {
        for (int p = 0; rule.weekly() && p < beyond.length; p++) {
            Beyond found = beyond[p];
            for (int week = 0; found != null && week < weeks.count(); week++) {
                LimitValue limitValue = found.worstOfWeek[week];
                if (limitValue != null && found.intervalsOfWeek[week] > weeks.allowedIntervals(rule.weeklyShare())) {
                    log.addWeek(
                            rule,
                            p,
                            limitValue,
                            weeks.firstInterval(week),
                            weeks.length(),
                            found.intervalsOfWeek[week]);
                }
            }
        }
    }

    private @Nullable LimitValue worstAt(int p) {
        LimitValue found = null;
        for (int side = 0; side < worst.length; side++) {
            if (worst[side][p] > Float.NEGATIVE_INFINITY) {
                LimitRule.Side bound = rule.sides().get(side);
                double value =
                        bound.sign() * worst[side][p] / rule.places().get(p).base();
                found = worse(found, limitValue(p, bound, worstInterval[side][p], value));
            }
        }
        return found;
    }

    private @Nullable LimitValue breach(int p) {
        Beyond found = beyond[p];
        LimitValue breach = null;
        for (int week = 0; found != null && week < weeks.count(); week++) {
            if (found.intervalsOfWeek[week] > weeks.allowedIntervals(rule.weeklyShare())) {
                breach = worse(breach, found.worstOfWeek[week]);
            }
        }
        return breach;
    }

    private Verdict.Week week(int week) {
        int most = 0;
        for (Beyond found : beyond) {
            most = Math.max(most, found == null ? 0 : found.intervalsOfWeek[week]);
        }
        int side = 0;
        for (int other = 1; other < worst.length; other++) {
            side = weekExcess(other, week) > weekExcess(side, week) ? other : side;
        }
        double signed = worstOfWeek[side][week];
        double value = Double.isFinite(signed) ? rule.sides().get(side).sign() * signed : Double.NaN;
        int allowed = weeks.allowedIntervals(rule.weeklyShare());
        return new Verdict.Week(windows.time(weeks.firstInterval(week)), most <= allowed, value, most, allowed);
    }

    private double weekExcess(int side, int week) {
        LimitRule.Side bound = rule.sides().get(side);
        return bound.excess(bound.sign() * worstOfWeek[side][week]);
    }

    private @Nullable LimitValue worse(@Nullable LimitValue a, @Nullable LimitValue b) {
        if (a == null || b == null) {
            return a == null ? b : a;
        }
        // Without a bound all excesses are alike, and the value decides.
        boolean bIsWorse = b.excess() == a.excess()
                ? rule.sides().get(0).sign() * (b.value() - a.value()) > 0
                : b.excess() > a.excess();
        return bIsWorse ? b : a;
    }

    private LimitValue limitValue(int p, LimitRule.Side side, int interval, double value) {
        return new LimitValue(
                rule.limit(),
                rule.places().get(p),
                interval,
                windows.time(interval),
                value,
                side.bound(),
                side.excess(value));
    }
}
