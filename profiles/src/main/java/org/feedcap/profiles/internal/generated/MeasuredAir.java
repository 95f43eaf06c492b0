package org.feedcap.profiles.internal.generated;

import org.feedcap.profiles.internal.series.AlignedSeries;
import org.jspecify.annotations.Nullable;

/**
 * The air temperature of a weather file, for heating and cooling.
 *
 * @param inPeriod null if there is no such file
 * @param inYears over the period's whole calendar years; null if the file is shorter than a year
 */
public record MeasuredAir(@Nullable AlignedSeries inPeriod, @Nullable AlignedSeries inYears) {
    public static final MeasuredAir NONE = new MeasuredAir(null, null);

    private static final int HOUR_S = 3600;

    /** In the year that has the stated yearly demand. */
    double usualC(long hourStartEpochS, double generatedC) {
        return midHourC(inYears, hourStartEpochS, generatedC);
    }

    double actualC(long hourStartEpochS, double usualC) {
        return midHourC(inPeriod, hourStartEpochS, usualC);
    }

    private static double midHourC(@Nullable AlignedSeries air, long hourStartEpochS, double otherwiseC) {
        if (air == null) {
            return otherwiseC;
        }
        long index = Math.floorDiv(hourStartEpochS + HOUR_S / 2 - air.startEpochS(), air.stepS());
        return index >= 0 && index < air.values().length ? air.values()[(int) index] : otherwiseC;
    }
}
