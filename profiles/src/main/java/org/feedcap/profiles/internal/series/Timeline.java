package org.feedcap.profiles.internal.series;

import java.time.ZoneId;
import java.util.Arrays;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;

/**
 * When some rows were read, in rising order and with no time twice.
 *
 * @param even whether all rows lie on a grid of {@code stepS}, though some may be missing; if not, {@code stepS} is the
 *     step to resample them to
 * @param stamp where in its interval each time lies
 * @param zone in which to show the times
 */
record Timeline(int[] rows, long[] epochS, int stepS, boolean even, Stamp stamp, ZoneId zone) {
    /** The last row at or before a moment; the first if there is none. */
    int rowAt(long momentS) {
        int found = Arrays.binarySearch(epochS, momentS);
        return rows[found >= 0 ? found : Math.max(0, -found - 2)];
    }
}
