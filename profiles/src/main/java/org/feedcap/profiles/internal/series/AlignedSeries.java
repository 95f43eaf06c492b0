package org.feedcap.profiles.internal.series;

import java.nio.file.Path;
import java.util.Arrays;

/** A column aligned with a period: whole days at the file's own step, with no gap. Equal only to itself. */
public final class AlignedSeries {
    private final Path file;
    private final String label;
    private final String origin;
    private final SeriesExtent extent;
    private final boolean perKwp;
    private final int stepS;
    private final long startEpochS;
    private final double[] values;
    private final double annualKwh;
    private final boolean underAYear;

    AlignedSeries(
            Series source,
            String origin,
            SeriesExtent extent,
            long startEpochS,
            double[] values,
            double annualKwh,
            boolean underAYear) {
        this.origin = origin;
        this.extent = extent;
        this.file = source.file();
        this.label = source.label();
        this.perKwp = source.perKwp();
        this.stepS = source.stepS();
        this.startEpochS = startEpochS;
        this.values = values;
        this.annualKwh = annualKwh;
        this.underAYear = underAYear;
    }

    public Path file() {
        return file;
    }

    /** How messages name the column. */
    public String label() {
        return label;
    }

    /** The file as the case names it, and the column: "meters.csv: household_1". */
    public String origin() {
        return origin;
    }

    SeriesExtent extent() {
        return extent;
    }

    public boolean perKwp() {
        return perKwp;
    }

    public int stepS() {
        return stepS;
    }

    /** At the period's start, or less than a step before it. */
    public long startEpochS() {
        return startEpochS;
    }

    /** In the unit of the {@link SeriesQuantity}, up to some days past the period's end. Do not write to them. */
    public double[] values() {
        return values;
    }

    /** The values before a moment, as a series that no longer knows its lines. */
    public Series upTo(long endEpochS) {
        int count = (int) Math.min(values.length, (endEpochS - startEpochS + stepS - 1) / stepS);
        return new Series(file, label, perKwp, startEpochS, stepS, Arrays.copyOf(values, count), interval -> 0);
    }

    /** For a power: the energy of the period's first year, or of its calendar year if the period is shorter. */
    public double annualKwh() {
        return annualKwh;
    }

    /** Whether the file holds less than a year, so that {@link #annualKwh()} is extrapolated. */
    public boolean underAYear() {
        return underAYear;
    }
}
