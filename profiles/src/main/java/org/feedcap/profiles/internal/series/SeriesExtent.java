package org.feedcap.profiles.internal.series;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * What a series holds in all its time, before any gap is filled.
 *
 * @param knownShare of that time, the share that has values
 */
record SeriesExtent(long startEpochS, long endEpochS, double knownShare, double mean, double peak) {
    static SeriesExtent of(Series series) {
        DoubleSummaryStatistics known = Arrays.stream(series.values())
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
        return new SeriesExtent(
                series.startEpochS(),
                series.endEpochS(),
                known.getCount() / (double) series.values().length,
                known.getAverage(),
                known.getMax());
    }
}
