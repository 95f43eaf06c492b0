package org.feedcap.powerflow.internal.reduced;

import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;

/** The kernel for a single column, which in any other would cost nearly as much as a whole tile. */
public final class ColumnKernel implements Kernel {
    private final ReducedNetwork network;

    /** By row, its real and its imaginary part. */
    private final float[] values;

    private final float[] change = new float[1];
    private float drawnKw;

    public ColumnKernel(ReducedNetwork network) {
        this.network = network;
        values = new float[2 * network.rows()];
    }

    @Override
    public int width() {
        return 1;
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
    public void start(Injections in, int from) {
        loadPowers(in, from);
        sum(ReducedNetwork.inputRows(network.ports()), network.sweepStart());
        inject(network.lastVolts());
    }

    @Override
    public void resume(Injections in, int from) {
        loadPowers(in, from);
        inject(network.volts().row());
    }

    private void loadPowers(Injections in, int from) {
        drawnKw = 0;
        for (int port = 0; port < network.ports(); port++) {
            load(ReducedNetwork.powerRow(network.ports(), port), in.kw[port], in.kvar[port], from);
            drawnKw += in.kw[port][from];
        }
    }

    @Override
    public float[] iterate() {
        sum(network.sweepStart(), network.sweepEnd());
        inject(network.volts().row());
        return change;
    }

    @Override
    public float[] finish(PowerFlowResult out, int from) {
        iterate();
        sum(network.sweepEnd(), network.rows());
        for (int port = 0; port < out.volts.length; port++) {
            out.volts[port][from] = peak(network.volts(), port);
        }
        for (int element = 0; element < out.loading.length; element++) {
            out.loading[element][from] = peak(network.loading(), element);
        }
        ReducedNetwork.Pairs sequences = network.unbalance();
        for (int bus = 0; bus < out.unbalance.length; bus++) {
            out.unbalance[bus][from] = (float)
                    Math.sqrt(square(sequences.first()[bus]) / square(sequences.second()[bus]));
        }
        return change;
    }

    private void sum(int fromRow, int toRow) {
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

    private void inject(int[] voltsRows) {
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

    private float peak(ReducedNetwork.Peaks peaks, int index) {
        float largest = 0;
        for (int term = peaks.start()[index]; term < peaks.start()[index + 1]; term++) {
            largest = Math.max(largest, peaks.weight()[term] * square(peaks.row()[term]));
        }
        return (float) Math.sqrt(largest);
    }

    private float square(int row) {
        return values[2 * row] * values[2 * row] + values[2 * row + 1] * values[2 * row + 1];
    }

    @Override
    public float drawnKw(int column) {
        return drawnKw;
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
