package org.feedcap.powerflow.internal.reduced;

import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** The arithmetic of the reduced power flow on a tile: the rows of one network, for a few columns side by side. */
public interface Kernel {
    /** What a kernel is to be good at: one column, a few, or many. */
    enum Width {
        SINGLE,
        NARROW,
        WIDE
    }

    /** How many columns a tile holds. */
    int width();

    /** Starts a tile of which this many columns are in use. */
    void begin(int columns);

    /** Fills an input row from the columns that start at {@code from}. */
    void load(int row, float[] re, float[] im, int from);

    /** Takes the ports' powers, and sets their currents for the voltages without load. The sources must be loaded. */
    void start(Injections in, int from);

    /** As {@link #start}, but it may begin at the voltages of the last tile, which must have had a solution in these columns. */
    default void resume(Injections in, int from) {
        start(in, from);
    }

    /**
     * Works out the voltages from the currents, and new currents from those.
     *
     * @return by column, the largest squared relative change of a loaded port's voltage, taken over some ports or all;
     *     valid until the next call
     */
    float[] iterate();

    /** As {@link #iterate}, over all ports, and writes the outputs. It need not keep the new currents. */
    float[] finish(PowerFlowResult out, int from);

    /** The sum of the ports' active powers. */
    float drawnKw(int column);

    /** After {@link #finish}, of one of the rows of the supply. */
    float re(int row, int column);

    float im(int row, int column);
}
