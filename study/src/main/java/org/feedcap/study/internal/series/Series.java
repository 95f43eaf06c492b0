package org.feedcap.study.internal.series;

import java.nio.file.Path;
import java.util.function.IntUnaryOperator;

/**
 * One column over its own time, at an even step, in the unit of its {@link Quantity}.
 *
 * @param label how messages name the column
 * @param values the mean of each interval, or NaN in a gap; the first and the last are known
 * @param lineOf the file's line at or before an interval
 */
record Series(
        Path file,
        String label,
        boolean perKwp,
        long startEpochS,
        int stepS,
        double[] values,
        IntUnaryOperator lineOf) {
    long epochS(int interval) {
        return startEpochS + (long) interval * stepS;
    }

    long endEpochS() {
        return epochS(values.length);
    }

    long lengthS() {
        return (long) values.length * stepS;
    }
}
