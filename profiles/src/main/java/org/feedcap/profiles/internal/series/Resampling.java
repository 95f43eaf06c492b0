package org.feedcap.profiles.internal.series;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;

/** Turns the rows' numbers into means at an even step; amounts and totals become amounts per hour. */
final class Resampling {
    /** Of one series: six years of seconds, or what a small heap holds. */
    static final int MOST_INTERVALS =
            (int) Math.min(200_000_000, Runtime.getRuntime().maxMemory() / 40);

    private static final int STEADY_DISTANCES = 3;

    private final TableLayout table;
    private final Timeline timeline;
    private final SeriesCells seriesCells;
    private final Consumer<String> notes;
    private final long[] epochS;
    private final int stepS;
    private final long longestHoldS;

    /** Each note goes on from the column's name. */
    Resampling(TableLayout table, Timeline timeline, SeriesCells seriesCells, Consumer<String> notes) {
        this.table = table;
        this.timeline = timeline;
        this.seriesCells = seriesCells;
        this.notes = notes;
        epochS = timeline.epochS();
        stepS = timeline.stepS();
        longestHoldS = Math.max(GapFilling.LONGEST_BRIDGE_S, stepS) * 11L / 10;
    }

    Series series(double[] numbers, ValueKind measure) {
        if (measure == ValueKind.TOTAL) {
            return ofTotals(numbers);
        }
        return timeline.even() ? onGrid(numbers, measure) : ofSamples(numbers, measure);
    }

    private Series onGrid(double[] numbers, ValueKind measure) {
        double[] values = new double[(int) ((epochS[epochS.length - 1] - epochS[0]) / stepS) + 1];
        if (values.length == numbers.length) {
            System.arraycopy(numbers, 0, values, 0, values.length);
        } else {
            Arrays.fill(values, Double.NaN);
            for (int i = 0; i < numbers.length; i++) {
                values[(int) ((epochS[i] - epochS[0]) / stepS)] = numbers[i];
            }
        }
        for (int i = 0; measure == ValueKind.AMOUNT && i < values.length; i++) {
            values[i] /= stepS / 3600.0;
        }
        long startS = startS(0, stepS);
        return series(startS, values, (int) (epochS[0] - startS));
    }

    /** Without seconds, the middle of a quarter of an hour is written as minute 7 or 8. */
    private long startS(int row, int lengthS) {
        long startS = epochS[row] - timeline.stamp().lagS(lengthS);
        boolean rounded = timeline.stamp() == Stamp.MIDDLE && epochS[row] % 60 == 0 && lengthS >= 300;
        long nearestS = rounded ? Math.floorDiv(startS + lengthS / 2, lengthS) * lengthS : startS;
        return Math.abs(nearestS - startS) <= 30 ? nearestS : startS;
    }

    /** A running total knows the energy across a short gap, so that is spread evenly; a long one stays a gap. */
    private Series ofTotals(double[] readings) {
        double[] increases = new RunningTotal(table, timeline, seriesCells, notes).increases(readings);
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

    private Series ofSamples(double[] numbers, ValueKind measure) {
        if (seriesCells.lengths().stated()) {
            return ofIntervals(numbers, measure);
        }
        if (measure == ValueKind.AMOUNT) {
            throw unevenAmounts();
        }
        String hold =
                switch (timeline.stamp()) {
                    case START -> "until the next";
                    case MIDDLE -> "halfway to its neighbours";
                    case END -> "since the one before";
                };
        notes.accept("is sampled unevenly. Each value holds " + hold + ", for up to an hour, or longer if it is zero;"
                + " the step becomes " + SeriesText.duration(stepS) + ".");
        int last = numbers.length - 1;
        int firstS = timeline.stamp().lagS(steadyDistanceS(0));
        int lastS = steadyDistanceS(last - STEADY_DISTANCES);
        lastS -= timeline.stamp().lagS(lastS);
        Spread spread = new Spread(epochS[0] - firstS, epochS[last] + lastS);
        spread.add(epochS[0] - firstS, epochS[0], numbers[0]);
        spread.add(epochS[last], epochS[last] + lastS, numbers[last]);
        for (int i = 1; i < numbers.length; i++) {
            long lengthS = epochS[i] - epochS[i - 1];
            long changeS = epochS[i] - timeline.stamp().lagS((int) Math.min(Integer.MAX_VALUE, lengthS));
            if (lengthS <= longestHoldS || numbers[i - 1] == 0) {
                spread.add(epochS[i - 1], changeS, numbers[i - 1]);
            }
            if (lengthS <= longestHoldS || numbers[i] == 0) {
                spread.add(changeS, epochS[i], numbers[i]);
            }
        }
        return spread.series();
    }

    /** The step of the rows from this one on, if they keep one: then the outermost value lasts as long. Else 0. */
    private int steadyDistanceS(int from) {
        if (from < 0 || from + STEADY_DISTANCES >= epochS.length) {
            return 0;
        }
        long distanceS = epochS[from + 1] - epochS[from];
        boolean steady =
                IntStream.range(from, from + STEADY_DISTANCES).allMatch(i -> epochS[i + 1] - epochS[i] == distanceS);
        return steady && distanceS <= longestHoldS && distanceS >= 300 && epochS[from] % 300 == 0 ? (int) distanceS : 0;
    }

    /** Each row says how long it lasts. */
    private Series ofIntervals(double[] numbers, ValueKind measure) {
        notes.accept("has intervals of several lengths, and is resampled to " + SeriesText.duration(stepS) + ".");
        int last = numbers.length - 1;
        int[] statedS = Arrays.stream(timeline.rows())
                .map(seriesCells.lengths()::ofRowS)
                .toArray();
        long[] startS = new long[numbers.length];
        Arrays.setAll(startS, i -> startS(i, statedS[i]));
        long endS = startS[last] + Math.max(stepS, statedS[last]);
        Spread spread = new Spread(startS[0], endS);
        for (int i = 0; i <= last; i++) {
            long lengthS = (i < last ? startS[i + 1] : endS) - startS[i];
            if (seriesCells.lengths().inColumn() && (statedS[i] == 0 || statedS[i] > lengthS + 60)) {
                int row = timeline.rows()[i];
                throw table.sheet()
                        .refusal(
                                row,
                                table.sheet().quoted(row, seriesCells.lengths().column())
                                        + " is not the length of an interval that ends before the next one starts.",
                                "Correct it. If the stamps end their intervals, set 'stamp: end'.");
            }
            if (statedS[i] > 0 && statedS[i] + 60 < lengthS) {
                lengthS = statedS[i];
            }
            spread.add(
                    startS[i],
                    startS[i] + lengthS,
                    measure == ValueKind.AMOUNT ? numbers[i] * 3600 / lengthS : numbers[i]);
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
                                + SeriesText.duration(epochS[odd] - epochS[odd - 1])
                                + " after the row before, while others are about "
                                + SeriesText.duration(stepS)
                                + " apart, so the time that each energy belongs to is unknown.",
                        "Resample the series to one step, or add a column with each interval's end or length.");
    }

    private Series series(long startS, double[] values, int stampLagS) {
        return new Series(
                table.sheet().file(), seriesCells.label(), false, startS, stepS, values, interval -> table.sheet()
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
