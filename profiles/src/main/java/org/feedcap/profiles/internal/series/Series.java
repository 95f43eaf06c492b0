package org.feedcap.profiles.internal.series;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * One column over its own time, at an even step, in the unit of its {@link SeriesQuantity}.
 *
 * @param label how messages name the column
 * @param values the mean of each interval, or NaN in a gap
 * @param lineOf the file's line at or before an interval
 */
public record Series(
        Path file,
        String label,
        boolean perKwp,
        long startEpochS,
        int stepS,
        double[] values,
        IntUnaryOperator lineOf) {
    public long epochS(int interval) {
        return startEpochS + (long) interval * stepS;
    }

    public long endEpochS() {
        return epochS(values.length);
    }

    public long lengthS() {
        return (long) values.length * stepS;
    }

    public Series withValues(double[] others) {
        return new Series(file, label, perKwp, startEpochS, stepS, others, lineOf);
    }

    public int missingSteps() {
        return (int) Arrays.stream(values).filter(Double::isNaN).count();
    }

    /** The known values times their hours: kWh of a series in kW. */
    public double integralH() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).sum() * stepS / 3600;
    }

    /** From the first known value to the last; empty if there is none. */
    public Series trimmed() {
        int from = 0;
        int to = values.length;
        while (from < to && Double.isNaN(values[from])) {
            from++;
        }
        while (from < to && Double.isNaN(values[to - 1])) {
            to--;
        }
        int first = from;
        return to - from == values.length
                ? this
                : new Series(
                        file,
                        label,
                        perKwp,
                        epochS(from),
                        stepS,
                        Arrays.copyOfRange(values, from, to),
                        interval -> lineOf.applyAsInt(first + interval));
    }
}
