package org.feedcap.powerflow.internal.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The results of a power flow, as rows with one column for each operating point. */
public final class PowerFlowResult {
    /** By port, from the phase to the customer's own neutral. */
    public final float[][] volts;

    /** By monitored element, the most loaded conductor's current as a fraction of its rating. */
    public final float[][] loading;

    /** By three-phase bus, negative- over positive-sequence voltage. */
    public final float[][] unbalance;

    /** In all lines, transformers and earthing, iron losses included. */
    public final float[] lossesKw;

    /** By {@link ControlledElement}, its position once the controls have acted. */
    public final double[][] positions;

    /** Where this is false the column has no solution, and all its results are NaN. */
    public final boolean[] converged;

    /**
     * If set, an engine that can do so gives them the loading and the squares of volts and unbalance while those are in
     * the processor's cache, and sets {@link #consumed}. What they get of a column without a solution is void.
     */
    public @Nullable RowConsumers consumers;

    public boolean consumed;

    /** Takes a piece of a row. It may be given the same piece again, and then the later one holds. */
    public interface RowConsumer {
        /** The values begin at place 0, and {@code firstColumn} is a multiple of 10. */
        void accept(int row, int firstColumn, int columns, float[] values);
    }

    /** One for each kind of row. The rows themselves are written only if {@code rowsToo}. */
    public record RowConsumers(
            RowConsumer voltsSquared, RowConsumer loading, RowConsumer unbalanceSquared, boolean rowsToo) {}

    public PowerFlowResult(int ports, int elements, int threePhaseBuses, int columns) {
        this(ports, elements, threePhaseBuses, 0, columns);
    }

    public PowerFlowResult(int ports, int elements, int threePhaseBuses, int controlled, int columns) {
        positions = new double[controlled][columns];
        volts = new float[ports][columns];
        loading = new float[elements][columns];
        unbalance = new float[threePhaseBuses][columns];
        lossesKw = new float[columns];
        converged = new boolean[columns];
    }

    private PowerFlowResult(PowerFlowResult shared, float[][] volts, float[][] loading) {
        this.volts = volts;
        this.loading = loading;
        positions = shared.positions;
        unbalance = shared.unbalance;
        lossesKw = shared.lossesKw;
        converged = shared.converged;
    }

    /** A view that writes into these same rows, with more rows of loading before them and with no consumers. */
    public PowerFlowResult withLoadingFirst(float[][] more) {
        float[][] all = new float[more.length + loading.length][];
        System.arraycopy(more, 0, all, 0, more.length);
        System.arraycopy(loading, 0, all, more.length, loading.length);
        return new PowerFlowResult(this, volts, all);
    }

    /** The same with the volts of more ports after these. */
    public PowerFlowResult withPortsOf(PowerFlowResult more) {
        float[][] all = Arrays.copyOf(volts, volts.length + more.volts.length);
        System.arraycopy(more.volts, 0, all, volts.length, more.volts.length);
        return new PowerFlowResult(this, all, loading);
    }

    /** Marks a column as having no solution. */
    public void discard(int column) {
        converged[column] = false;
        lossesKw[column] = Float.NaN;
        blank(volts, column);
        blank(loading, column);
        blank(unbalance, column);
        for (double[] row : positions) {
            row[column] = Double.NaN;
        }
    }

    /** Copies the first {@code count} of the listed columns to those listed in {@code at}. */
    public void copyColumns(int[] columns, PowerFlowResult into, int[] at, int count) {
        for (int i = 0; i < count; i++) {
            into.converged[at[i]] = converged[columns[i]];
            into.lossesKw[at[i]] = lossesKw[columns[i]];
            for (int row = 0; row < into.positions.length; row++) {
                into.positions[row][at[i]] = positions[row][columns[i]];
            }
        }
        copy(volts, columns, into.volts, at, count);
        copy(loading, columns, into.loading, at, count);
        copy(unbalance, columns, into.unbalance, at, count);
    }

    private static void copy(float[][] rows, int[] columns, float[][] into, int[] at, int count) {
        boolean inOnePiece = Columns.areConsecutive(columns, count) && Columns.areConsecutive(at, count);
        for (int row = 0; count > 0 && row < into.length; row++) {
            float[] from = rows[row];
            float[] to = into[row];
            if (inOnePiece) {
                System.arraycopy(from, columns[0], to, at[0], count);
                continue;
            }
            for (int i = 0; i < count; i++) {
                to[at[i]] = from[columns[i]];
            }
        }
    }

    private static void blank(float[][] rows, int column) {
        for (float[] row : rows) {
            row[column] = Float.NaN;
        }
    }
}
