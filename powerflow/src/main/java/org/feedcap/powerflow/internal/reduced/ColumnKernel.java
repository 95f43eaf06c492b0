package org.feedcap.powerflow.internal.reduced;

import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.ReducedNetwork;

/** The kernel for a single column, which in any other would cost nearly as much as a whole tile. */
public final class ColumnKernel extends RowKernel {
    /** By row, its real and its imaginary part. */
    private final float[] values;

    public ColumnKernel(ReducedNetwork network) {
        super(network, 1);
        values = new float[2 * network.rows()];
    }

    @Override
    public void begin(int columns) {
        // There is only the one.
    }

    @Override
    public void load(int row, float[] re, float[] im, int from) {
        values[2 * row] = re[from];
        values[2 * row + 1] = im[from];
    }

    @Override
    protected void loadPowers(Injections in, int from) {
        drawnKw[0] = 0;
        for (int port = 0; port < network.ports(); port++) {
            load(ReducedNetwork.powerRow(network.ports(), port), in.kw[port], in.kvar[port], from);
            drawnKw[0] += in.kw[port][from];
        }
    }

    @Override
    protected void sum(int fromRow, int toRow) {
        ReducedNetwork.Sums sums = network.sums();
        int[] start = sums.start();
        int[] reads = sums.row();
        float[] weightRe = sums.weightRe();
        float[] weightIm = sums.weightIm();
        int term = start[fromRow];
        for (int row = fromRow; row < toRow; row++) {
            float re = 0;
            float im = 0;
            for (int end = start[row + 1]; term < end; term++) {
                float x = values[2 * reads[term]];
                float y = values[2 * reads[term] + 1];
                re += weightRe[term] * x - weightIm[term] * y;
                im += weightRe[term] * y + weightIm[term] * x;
            }
            values[2 * row] = re;
            values[2 * row + 1] = im;
        }
    }

    @Override
    protected void inject(int[] voltsRows) {
        int[] lastRows = network.lastVolts();
        float largest = 0;
        for (int port = 0; port < voltsRows.length; port++) {
            float x = values[2 * voltsRows[port]];
            float y = values[2 * voltsRows[port] + 1];
            float perSquare = 1 / (x * x + y * y);
            int last = 2 * lastRows[port];
            float dx = x - values[last];
            float dy = y - values[last + 1];
            float moved = (dx * dx + dy * dy) * perSquare;
            // A NaN stays.
            if (!(moved <= largest) && !Float.isNaN(largest)) {
                largest = moved;
            }
            values[last] = x;
            values[last + 1] = y;
            int power = 2 * ReducedNetwork.powerRow(voltsRows.length, port);
            int current = 2 * ReducedNetwork.currentRow(port);
            // The current fed in is -conj(S / U), with S in kVA.
            values[current] = -1000 * perSquare * (values[power] * x + values[power + 1] * y);
            values[current + 1] = -1000 * perSquare * (values[power] * y - values[power + 1] * x);
        }
        change[0] = largest;
    }

    @Override
    protected void writePeaks(ReducedNetwork.Peaks peaks, float[][] rows, int from) {
        for (int row = 0; row < rows.length; row++) {
            float largest = 0;
            for (int term = peaks.start()[row]; term < peaks.start()[row + 1]; term++) {
                largest = Math.max(largest, peaks.weight()[term] * square(peaks.row()[term]));
            }
            rows[row][from] = (float) Math.sqrt(largest);
        }
    }

    @Override
    protected void writeRatio(int numeratorRow, int denominatorRow, float[] into, int from) {
        into[from] = (float) Math.sqrt(square(numeratorRow) / square(denominatorRow));
    }

    private float square(int row) {
        return values[2 * row] * values[2 * row] + values[2 * row + 1] * values[2 * row + 1];
    }

    @Override
    public float re(int row, int column) {
        return values[2 * row];
    }

    @Override
    public float im(int row, int column) {
        return values[2 * row + 1];
    }
}
