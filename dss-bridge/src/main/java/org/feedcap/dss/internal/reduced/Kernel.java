package org.feedcap.dss.internal.reduced;

/** The arithmetic of the reduced power flow on a tile: every row of one network, for a few columns side by side. */
public interface Kernel {
    /** How many columns a tile holds. */
    int width();

    /** Starts a tile of which this many columns are in use. */
    void begin(int columns);

    /** Fills an input row from the columns that start at {@code from}. */
    void load(int row, float[] re, float[] im, int from);

    /** Works out one row from its terms. */
    void sum(int row);

    /**
     * Sets a port's current to what its power needs at the voltage in this row, and remembers that voltage.
     *
     * @param change by column; raised to the squared relative change from the voltage remembered before
     */
    void inject(int port, int voltsRow, float[] change);

    /** Writes one of the peaks into the columns that start at {@code from}. */
    void peak(ReducedNetwork.Peaks peaks, int index, float[] into, int from);

    /** Writes the ratio of two rows' magnitudes into the columns that start at {@code from}. */
    void ratio(int numeratorRow, int denominatorRow, float[] into, int from);

    float re(int row, int column);

    float im(int row, int column);
}
