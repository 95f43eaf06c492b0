package org.feedcap.profiles.internal.series;

import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;

/**
 * Refuses a series that is too small or too large for the household that gets it. The whole series counts, whatever the
 * period.
 */
public final class MagnitudeCheck {
    /** Less than a doorbell and the meter itself draw. */
    private static final double LEAST_MEAN_DEMAND_KW = 0.005;

    /** On a clear day, level modules give about this much per kWp, times the sine of the sun's elevation. */
    private static final double CLEAR_KW_PER_KWP = 0.85;

    /** The sine of 30 degrees. A lower sun may well be behind hills, or the modules under snow. */
    private static final double HIGH_SUN = 0.5;

    /** About two weeks in summer: no weather is dark for so long. */
    private static final double TELLING_KWH_PER_KWP = 80;

    /** Over a year, cloudy coasts get 50 % of a clear sky's yield. */
    private static final double LEAST_SHARE = 0.2;

    /** Even a single dark day brings more. */
    private static final double LEAST_SHARE_OF_ANY_DAY = 0.003;

    /** A little over 1 is a plant that was larger than stated, which is noted; this is a wrong unit. */
    private static final double MOST_KW_PER_KWP = 10;

    private static final int SAMPLE_S = 1800;

    private MagnitudeCheck() {}

    /** For a series that annual_kwh does not rescale. */
    public static void requireDemand(AlignedSeries series, String household) {
        double meanKw = series.extent().mean();
        if (meanKw < LEAST_MEAN_DEMAND_KW) {
            String kwh = SeriesText.number(meanKw * 8760);
            throw refusal(
                    series,
                    meanKw == 0
                            ? "is zero throughout, so " + household + " would have no demand."
                            : "comes to only " + kwh + " kWh a year, which is too little for " + household + ".",
                    "Check 'column' and 'unit'. If the household does stand empty, add the entry {match: " + household
                            + ", demand: {annual_kwh: " + kwh + "}} at the end of 'households'.");
        }
    }

    /** {@code seriesKwp} is the size of the plant whose output the series gives: 1 if it is per kWp. */
    public static void requireYield(AlignedSeries series, double seriesKwp, Sun sun) {
        SeriesExtent extent = series.extent();
        String plant = series.perKwp() ? "1 kWp" : SeriesText.number(seriesKwp) + " kWp";
        String remedy = "Check 'column' and 'unit'"
                + (series.perKwp() ? "." : ", and give the size of the plant that was measured as 'series_kwp'.");
        if (extent.peak() > MOST_KW_PER_KWP * seriesKwp) {
            throw refusal(
                    series,
                    "peaks at " + SeriesText.number(extent.peak()) + " kW, which " + plant + " cannot give.",
                    remedy);
        }
        double possibleKwh = seriesKwp * extent.knownShare() * clearKwhPerKwp(extent, sun);
        double kwh = extent.mean() * extent.knownShare() * (extent.endEpochS() - extent.startEpochS()) / 3600;
        boolean tooLittle = possibleKwh >= TELLING_KWH_PER_KWP * seriesKwp
                ? kwh < LEAST_SHARE * possibleKwh
                : kwh > 0 && kwh < LEAST_SHARE_OF_ANY_DAY * possibleKwh;
        if (tooLittle) {
            throw refusal(
                    series,
                    "yields " + SeriesText.number(kwh) + " kWh in all, where " + plant + " would give over "
                            + SeriesText.number(possibleKwh) + " kWh under a clear sky.",
                    remedy + " If the plant does yield so little, enter it as a smaller one: "
                            + (series.perKwp()
                                    ? "'unit: kW', 'series_kwp: 0.1' and a tenth of its 'kwp'."
                                    : "lower 'kwp' and 'series_kwp' alike."));
        }
    }

    private static double clearKwhPerKwp(SeriesExtent extent, Sun sun) {
        double sum = 0;
        for (long timeS = extent.startEpochS() + SAMPLE_S / 2; timeS < extent.endEpochS(); timeS += SAMPLE_S) {
            double up = sun.direction((double) timeS).up();
            sum += up > HIGH_SUN ? up : 0;
        }
        return CLEAR_KW_PER_KWP * sum * SAMPLE_S / 3600;
    }

    private static BadInputException refusal(AlignedSeries series, String predicate, String remedy) {
        return new BadInputException(
                new Problem(series.file().toString(), 0, "Column " + series.label() + " " + predicate, remedy));
    }
}
