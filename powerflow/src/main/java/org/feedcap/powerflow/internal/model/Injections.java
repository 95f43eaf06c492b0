package org.feedcap.powerflow.internal.model;

import org.jspecify.annotations.Nullable;

/** What the customers draw, as rows by port with one column for each operating point. Import is positive. */
public final class Injections {
    public final float[][] kw;
    public final float[][] kvar;

    /** By column, the pu of every Vsource on its own base. Null keeps the sources as the feeder was opened. */
    public float @Nullable [] sourcePu;

    /** By column, the step's start in seconds since the period's first midnight. See {@link Feeder#coupling}. */
    public final double[] timeS;

    /** From 1 January to the period's start, for the shapes that cover a year. */
    public double sinceNewYearS;

    /** Solves as OpenDSS's snapshot does, with no shape and no clock. Only for a power flow's first solutions. */
    public boolean snapshot;

    /** Gives a pandapower grid's own PV and storage the power that it states, and a script's PV none. */
    public boolean plantsAsStated;

    /** Switches off the script's own plants that are ports, so that only the customers draw or feed. */
    public boolean plantsOff;

    /** The length of a step. See {@link Feeder#coupling}. */
    public double stepS = 60;

    /** By column, the power that each kWp of the script's own PVSystems has available. */
    public final float[] sunKwPerKwp;

    /**
     * Leaves controls and storage as they stand, so that a step can be solved many times. See {@link Feeder#coupling}.
     */
    public boolean controlsFrozen;

    /**
     * If set, no control acts, and each {@link ControlledElement} is put at the position in its row and stays there. A
     * column of NaN has no solution. Only for a feeder with such elements that the reduced engine can solve.
     */
    public double @Nullable [][] heldPositions;

    public Injections(int ports, int columns) {
        kw = new float[ports][columns];
        kvar = new float[ports][columns];
        timeS = new double[columns];
        sunKwPerKwp = new float[columns];
    }

    /** Fills the first columns with these columns of another, apart from the held positions. */
    public void gather(Injections from, int[] columns) {
        boolean inOnePiece = Columns.areConsecutive(columns, columns.length);
        for (int port = 0; port < kw.length; port++) {
            if (inOnePiece) {
                System.arraycopy(from.kw[port], columns[0], kw[port], 0, columns.length);
                System.arraycopy(from.kvar[port], columns[0], kvar[port], 0, columns.length);
            } else {
                gather(from.kw[port], columns, kw[port]);
                gather(from.kvar[port], columns, kvar[port]);
            }
        }
        gather(from.sunKwPerKwp, columns, sunKwPerKwp);
        for (int at = 0; at < columns.length; at++) {
            timeS[at] = from.timeS[columns[at]];
        }
        stepS = from.stepS;
        sinceNewYearS = from.sinceNewYearS;
        snapshot = from.snapshot;
        plantsAsStated = from.plantsAsStated;
        plantsOff = from.plantsOff;
        float[] pu = from.sourcePu;
        sourcePu = pu == null ? null : gather(pu, columns, new float[timeS.length]);
    }

    /** These columns of rows of positions. */
    public static double[][] gather(double[][] rows, int[] columns) {
        double[][] gathered = new double[rows.length][columns.length];
        for (int row = 0; row < rows.length; row++) {
            for (int at = 0; at < columns.length; at++) {
                gathered[row][at] = rows[row][columns[at]];
            }
        }
        return gathered;
    }

    private static float[] gather(float[] from, int[] columns, float[] into) {
        for (int at = 0; at < columns.length; at++) {
            into[at] = from[columns[at]];
        }
        return into;
    }
}
