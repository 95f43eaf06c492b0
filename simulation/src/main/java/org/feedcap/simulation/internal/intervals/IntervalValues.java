package org.feedcap.simulation.internal.intervals;

/**
 * The 10-minute values of one block of time, as rows with a column for each interval that was solved. Where a step did
 * not converge, its intervals hold NaN.
 */
public final class IntervalValues {
    /** How many columns are in use. */
    public int count;

    /** Each column's interval, counted from the period's start. It rises, but skips what was not solved. */
    public final int[] number;

    /** By port, r.m.s., at the highest source voltage. */
    public final float[][] highV;

    /** By port, r.m.s., at the lowest source voltage. The same rows as {@link #highV} unless that is a range. */
    public final float[][] lowV;

    /** By port, with generation minus without. No rows unless the case limits it. */
    public final float[][] riseV;

    /** By monitored element, as a fraction of its rating. */
    public final float[][] loading;

    /** By three-phase bus. */
    public final float[][] unbalance;

    /** Steps that did not converge count as nothing. */
    public final float[] lossesKw;

    /** Counted in the first interval of their window. */
    public final float[] unconvergedSteps;

    /** How many rows of each kind there are. */
    public record Shape(int ports, int elements, int threePhaseBuses, boolean sourceRange, boolean rise) {}

    public IntervalValues(Shape shape, int columns) {
        number = new int[columns];
        highV = new float[shape.ports()][columns];
        lowV = shape.sourceRange() ? new float[shape.ports()][columns] : highV;
        riseV = new float[shape.rise() ? shape.ports() : 0][columns];
        loading = new float[shape.elements()][columns];
        unbalance = new float[shape.threePhaseBuses()][columns];
        lossesKw = new float[columns];
        unconvergedSteps = new float[columns];
    }

    /** Of the columns in use. */
    public double lossesKwh() {
        double kwh = 0;
        for (int i = 0; i < count; i++) {
            kwh += lossesKw[i] * (Windows.INTERVAL_S / 3600.0);
        }
        return kwh;
    }

    /** Gives the voltages at the highest source, the loading and the unbalance of a column no value. */
    public void blank(int column) {
        for (float[][] rows : new float[][][] {highV, loading, unbalance}) {
            for (float[] row : rows) {
                row[column] = Float.NaN;
            }
        }
    }

    /** Takes some columns from values of the same shape. */
    public void copy(IntervalValues source, int from, int columns) {
        copy(source.highV, highV, from, columns);
        if (lowV != highV) {
            copy(source.lowV, lowV, from, columns);
        }
        copy(source.riseV, riseV, from, columns);
        copy(source.loading, loading, from, columns);
        copy(source.unbalance, unbalance, from, columns);
        System.arraycopy(source.lossesKw, from, lossesKw, from, columns);
        System.arraycopy(source.unconvergedSteps, from, unconvergedSteps, from, columns);
    }

    /** Takes from a whole block's values the intervals that {@code like} holds. */
    public void select(IntervalValues block, IntervalValues like) {
        count = like.count;
        System.arraycopy(like.number, 0, number, 0, count);
        int first = block.number[0];
        select(block.highV, highV, first);
        select(block.lowV, lowV, first);
        select(block.riseV, riseV, first);
        select(block.loading, loading, first);
        select(block.unbalance, unbalance, first);
        select(
                new float[][] {block.lossesKw, block.unconvergedSteps},
                new float[][] {lossesKw, unconvergedSteps},
                first);
    }

    private void select(float[][] source, float[][] target, int firstInterval) {
        for (int row = 0; row < target.length; row++) {
            for (int column = 0; column < count; column++) {
                target[row][column] = source[row][number[column] - firstInterval];
            }
        }
    }

    private static void copy(float[][] source, float[][] target, int from, int columns) {
        for (int row = 0; row < target.length; row++) {
            System.arraycopy(source[row], from, target[row], from, columns);
        }
    }
}
