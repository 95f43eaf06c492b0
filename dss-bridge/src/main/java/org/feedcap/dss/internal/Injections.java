package org.feedcap.dss.internal;

import org.jspecify.annotations.Nullable;

/** What the customers draw, as rows by port with one column for each operating point. Import is positive. */
public final class Injections {
    public final float[][] kw;
    public final float[][] kvar;

    /** By column, the pu of every Vsource on its own base. Null keeps the sources as the feeder was opened. */
    public float @Nullable [] sourcePu;

    /** By column, the step's start in seconds since the period's first midnight. See {@link Feeder#keepsState}. */
    public final double[] timeS;

    /** The length of a step. See {@link Feeder#keepsState}. */
    public double stepS = 60;

    public Injections(int ports, int columns) {
        kw = new float[ports][columns];
        kvar = new float[ports][columns];
        timeS = new double[columns];
    }
}
