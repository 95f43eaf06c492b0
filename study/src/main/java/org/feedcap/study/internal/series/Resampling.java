package org.feedcap.study.internal.series;

import java.util.Arrays;
import java.util.function.Consumer;
import org.feedcap.study.internal.casefile.SeriesFile.Stamp;

/** Turns the rows' numbers into means at an even step; amounts and totals become amounts per hour. */
final class Resampling {
    /** Of one series: six years of seconds, or what a small heap holds. */
    static final int MOST_INTERVALS =
            (int) Math.min(200_000_000, Runtime.getRuntime().maxMemory() / 40);

    private final Table table;
    private final Timeline timeline;
    private final Track track;
    private final Consumer<String> notes;
    private final long[] epochS;
    private final int stepS;
    private final long longestHoldS;

    /** The notes are about the column, and lack their subject. */
    Resampling(Table table, Timeline timeline, Track track, Consumer<String> notes) {
        this.table = table;
        this.timeline = timeline;
        this.track = track;
        this.notes = notes;
        epochS = timeline.epochS();
        stepS = timeline.stepS();
        longestHoldS = Math.max(GapFilling.LONGEST_BRIDGE_S, stepS) * 11L / 10;
    }

    Series series(double[] numbers, Measure measure) {
        if (measure == Measure.TOTAL) {
            return ofTotals(numbers);
        }
        return timeline.even() ? onGrid(numbers, measure) : ofSamples(numbers, measure);
    }

    private Series onGrid(double[] numbers, Measure measure) {
        double[] values = new double[(int) ((epochS[epochS.length - 1] - epochS[0]) / stepS) + 1];
        if (values.length == numbers.length) {
            System.arraycopy(numbers, 0, values, 0, values.length);
        } else {
            Arrays.fill(values, Double.NaN);
            for (int i = 0; i < numbers.length; i++) {
                values[(int) ((epochS[i] - epochS[0]) / stepS)] = numbers[i];
            }
        }
        for (int i = 0; measure == Measure.AMOUNT && i < values.length; i++) {
            values[i] /= stepS / 3600.0;
        }
        int lagS = timeline.stamp().lagS(stepS);
        return series(epochS[0] - lagS, values, lagS);
    }

    /** A running total knows the energy across a short gap, so that is spread evenly; a long one stays a gap. */
    private Series ofTotals(double[] readings) {
        double[] increases = new Totals(table, timeline, track, notes).increases(readings);
        Spread spread = new Spread(epochS[0], epochS[epochS.length - 1]);
        for (int before = -1, i = 0; i < readings.length; i++) {
            if (Double.isNaN(readings[i])) {
                continue;
            }
            long lengthS = before < 0 ? 0 : epochS[i] - epochS[before];
            if (before >= 0 && (lengthS - stepS <= GapFilling.LONGEST_BRIDGE_S || increases[i] == 0)) {
                spread.add(epochS[before], epochS[i], increases[i] / (lengthS / 3600.0));
                if (lengthS > stepS && timeline.even() && increases[i] > 0) {
                    notes.accept("lacks some readings; the energy across each gap of up to an hour is spread evenly.");
                }
            } else if (before >= 0) {
                notes.accept("lacks readings for over an hour; what the meter counted in such a gap is left out.");
            }
            before = i;
        }
        return spread.series();
    }

    private Series ofSamples(double[] numbers, Measure measure) {
        boolean bounded = table.readings().hasLengths();
        if (measure == Measure.AMOUNT && !bounded) {
            throw unevenAmounts();
        }
        notes.accept(
                bounded
                        ? "has intervals of several lengths, and is resampled to " + Words.duration(stepS) + "."
                        : "is sampled unevenly. Each value holds "
                                + switch (timeline.stamp()) {
                                    case START -> "until the next";
                                    case MIDDLE -> "halfway to its neighbours";
                                    case END -> "since the one before";
                                }
                                + ", for up to an hour, or longer if it is zero; the step becomes "
                                + Words.duration(stepS) + ".");
        int last = numbers.length - 1;
        long lastLengthS = bounded ? Math.max(stepS, table.readings().lengthS(timeline.rows()[last])) : 0;
        Spread spread = new Spread(epochS[0], epochS[last] + lastLengthS);
        for (int i = 0; i < numbers.length; i++) {
            long lengthS = i < last ? epochS[i + 1] - epochS[i] : lastLengthS;
            double value = numbers[timeline.stamp() == Stamp.END ? Math.min(last, i + 1) : i];
            int statedS = table.readings().lengthS(timeline.rows()[i]);
            if (bounded && statedS > 0 && statedS + 60 < lengthS) {
                lengthS = statedS;
            }
            if (timeline.stamp() == Stamp.MIDDLE && i < last && lengthS <= longestHoldS) {
                spread.add(epochS[i], epochS[i] + lengthS / 2, value);
                spread.add(epochS[i] + lengthS / 2, epochS[i + 1], numbers[i + 1]);
            } else if (bounded || lengthS <= longestHoldS || value == 0) {
                spread.add(epochS[i], epochS[i] + lengthS, measure == Measure.AMOUNT ? value * 3600 / lengthS : value);
            }
        }
        return spread.series();
    }

    private RuntimeException unevenAmounts() {
        int odd = 1;
        while (odd < epochS.length - 1 && epochS[odd] - epochS[odd - 1] == stepS) {
            odd++;
        }
        int row = timeline.rows()[odd];
        return table.sheet()
                .refusal(
                        row,
                        "The step is not even: " + table.readings().quoted(row) + " comes "
                                + Words.duration(epochS[odd] - epochS[odd - 1])
                                + " after the row before, while others are about "
                                + Words.duration(stepS) + " apart, so the time that each energy belongs to is unknown.",
                        "Resample the series to one step, or add a column with each interval's end.");
    }

    private Series series(long startS, double[] values, int stampLagS) {
        return new Series(table.sheet().file(), track.label(), false, startS, stepS, values, interval -> table.sheet()
                .line(timeline.rowAt(startS + stampLagS + (long) interval * stepS)));
    }

    /** Collects stretches of time into the steps that they touch. */
    private final class Spread {
        private final long startS;
        private final double[] sums;
        private final int[] knownS;

        Spread(long fromS, long toS) {
            startS = timeline.even() ? fromS : fromS - Math.floorMod(fromS, Math.min(stepS, 900));
            sums = new double[(int) ((toS - startS + stepS - 1) / stepS)];
            knownS = new int[sums.length];
        }

        void add(long fromS, long toS, double value) {
            for (long atS = fromS; atS < toS && !Double.isNaN(value); ) {
                int step = (int) ((atS - startS) / stepS);
                long untilS = Math.min(toS, startS + (step + 1L) * stepS);
                sums[step] += value * ((double) (untilS - atS) / stepS);
                knownS[step] += (int) (untilS - atS);
                atS = untilS;
            }
        }

        /** A step that is only partly known gets the mean of that part. */
        Series series() {
            Arrays.setAll(sums, i -> knownS[i] == 0 ? Double.NaN : sums[i] * ((double) stepS / knownS[i]));
            return Resampling.this.series(startS, sums, 0);
        }
    }
}
