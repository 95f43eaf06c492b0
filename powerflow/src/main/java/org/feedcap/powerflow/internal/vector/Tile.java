package org.feedcap.powerflow.internal.vector;

import java.util.Arrays;
import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** The values that operations work on, with one column in each vector lane. */
final class Tile {
    static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    /** A row is this many real parts, then as many imaginary parts: whole vectors, and whole intervals of minutes. */
    static final int WIDTH = 80;

    static final int ROW = 2 * WIDTH;

    /** The place of a row that is never written. */
    static final int ZERO = 0;

    private static final int MOST_INDEX = (1 << 30) - 1;

    final float[] values;
    /** By column, the largest squared relative change at a port. */
    final float[] change = new float[WIDTH];

    final float[] drawnKw = new float[WIDTH];
    /** The squares of the output that was worked out last. */
    final float[] squares = new float[WIDTH];

    /** Where in the values the places are counted from. */
    private int origin;

    Injections in = new Injections(0, 0);
    PowerFlowResult out = new PowerFlowResult(0, 0, 0, 0);
    /** The column of {@link #in} or {@link #out} at which the tile begins. */
    int from;

    private int columns;

    Tile(int length) {
        values = new float[Objects.checkIndex(length + CacheLines.LINE_FLOATS, MOST_INDEX)];
    }

    void begin(int columnsInUse) {
        columns = columnsInUse;
        origin = CacheLines.firstAligned(values);
        Arrays.fill(values, origin + ZERO, origin + ZERO + ROW, 0);
    }

    /** The mask changes no index. It shows the compiler that adding a column cannot overflow, which saves it work. */
    int index(int place) {
        return (origin + place) & MOST_INDEX;
    }

    void load(int place, float[] re, float[] im, int first) {
        int at = index(place);
        if (columns < WIDTH) {
            Arrays.fill(values, at, at + ROW, 0);
        }
        System.arraycopy(re, first, values, at, columns);
        System.arraycopy(im, first, values, at + WIDTH, columns);
    }

    void writeVolts(int port) {
        // Nobody asks for the voltages at the script's own plants.
        if (port < out.volts.length) {
            if (out.consumers != null) {
                out.consumers.voltsSquared().accept(port, from, columns, squares);
            }
            writeRoots(out.volts[port]);
        }
    }

    void writeLoading(int element) {
        if (element < out.loading.length) {
            takeRoots();
            if (out.consumers != null) {
                out.consumers.loading().accept(element, from, columns, squares);
            }
            if (writesRows()) {
                System.arraycopy(squares, 0, out.loading[element], from, columns);
            }
        }
    }

    void writeUnbalance(int bus) {
        if (bus < out.unbalance.length) {
            if (out.consumers != null) {
                out.consumers.unbalanceSquared().accept(bus, from, columns, squares);
            }
            writeRoots(out.unbalance[bus]);
        }
    }

    private void writeRoots(float[] row) {
        if (writesRows()) {
            takeRoots();
            System.arraycopy(squares, 0, row, from, columns);
        }
    }

    private boolean writesRows() {
        return out.consumers == null || out.consumers.rowsToo();
    }

    private void takeRoots() {
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector.fromArray(SPECIES, squares, c).sqrt().intoArray(squares, c);
        }
    }
}
