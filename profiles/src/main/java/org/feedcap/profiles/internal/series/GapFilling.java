package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feedcap.scenario.internal.model.SeriesFile.Gaps;

/** Fills the gaps inside a series. Whether one matters is for later: the period may not need that time. */
final class GapFilling {
    static final int LONGEST_BRIDGE_S = 3600;

    private static final int DAY_S = 86_400;

    /** The intervals from {@code from} up to {@code to}. */
    record Gap(int from, int to, Filling filling) {}

    /** What became of a gap. */
    enum Filling {
        BRIDGED,
        ZERO,
        REPEATED,
        /** It holds other days' values, or zero, but only so that a forecast past the period's end finds some. */
        REFUSED
    }

    private GapFilling() {}

    /** Leaves no NaN in the series' values. */
    static List<Gap> fill(Series series, Gaps policy) {
        double[] values = series.values();
        List<Gap> gaps = new ArrayList<>();
        List<Gap> longGaps = new ArrayList<>();
        for (int from = 0; from < values.length; from++) {
            int to = from;
            while (to < values.length && Double.isNaN(values[to])) {
                to++;
            }
            if (to == from) {
                continue;
            }
            if (from > 0 && to < values.length && (long) (to - from) * series.stepS() <= LONGEST_BRIDGE_S) {
                bridge(values, from, to);
                gaps.add(new Gap(from, to, Filling.BRIDGED));
            } else if (policy == Gaps.ZERO) {
                Arrays.fill(values, from, to, 0);
                gaps.add(new Gap(from, to, Filling.ZERO));
            } else {
                longGaps.add(new Gap(from, to, policy == Gaps.REPEAT ? Filling.REPEATED : Filling.REFUSED));
            }
            from = to;
        }
        if (!longGaps.isEmpty()) {
            repeatNearestDay(values, DAY_S / series.stepS());
            longGaps.forEach(gap -> gaps.add(zeroIfStillOpen(values, gap)));
        }
        return gaps;
    }

    private static void bridge(double[] values, int from, int to) {
        double slope = (values[to] - values[from - 1]) / (to - from + 1);
        for (int i = from; i < to; i++) {
            values[i] = values[from - 1] + slope * (i - from + 1);
        }
    }

    /** From the day before; where there is none, from the day after. */
    private static void repeatNearestDay(double[] values, int perDay) {
        for (int i = perDay; i < values.length; i++) {
            values[i] = Double.isNaN(values[i]) ? values[i - perDay] : values[i];
        }
        for (int i = values.length - perDay - 1; i >= 0; i--) {
            values[i] = Double.isNaN(values[i]) ? values[i + perDay] : values[i];
        }
    }

    private static Gap zeroIfStillOpen(double[] values, Gap gap) {
        Gap outcome = gap;
        for (int i = gap.from(); i < gap.to(); i++) {
            if (Double.isNaN(values[i])) {
                values[i] = 0;
                outcome = new Gap(gap.from(), gap.to(), Filling.REFUSED);
            }
        }
        return outcome;
    }
}
