package org.feedcap.powerflow.internal.reduced;

import java.util.Arrays;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;

/** The kernel in plain loops, each simple enough for a compiler to vectorise on its own. */
public final class PlainKernel implements Kernel {
    private final ReducedNetwork network;
    private final float[][] re;
    private final float[][] im;
    private final float[] change;
    private final float[] drawnKw;
    private final float[] scratch;
    private int columns;

    public PlainKernel(ReducedNetwork network, int width) {
        this.network = network;
        re = new float[network.rows()][width];
        im = new float[network.rows()][width];
        change = new float[width];
        drawnKw = new float[width];
        scratch = new float[width];
    }

    @Override
    public int width() {
        return scratch.length;
    }

    @Override
    public void begin(int columnsInUse) {
        columns = columnsInUse;
    }

    @Override
    public void load(int row, float[] fromRe, float[] fromIm, int from) {
        System.arraycopy(fromRe, from, re[row], 0, columns);
        System.arraycopy(fromIm, from, im[row], 0, columns);
    }

    @Override
    public void start(Injections in, int from) {
        Arrays.fill(drawnKw, 0);
        for (int port = 0; port < network.ports(); port++) {
            int row = ReducedNetwork.powerRow(network.ports(), port);
            load(row, in.kw[port], in.kvar[port], from);
            addDrawn(re[row]);
        }
        sum(ReducedNetwork.inputRows(network.ports()), network.sweepStart());
        inject(network.lastVolts());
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
            peak(network.volts(), port, out.volts[port], from);
        }
        for (int element = 0; element < out.loading.length; element++) {
            peak(network.loading(), element, out.loading[element], from);
        }
        ReducedNetwork.Pairs sequences = network.unbalance();
        for (int bus = 0; bus < out.unbalance.length; bus++) {
            ratio(sequences.first()[bus], sequences.second()[bus], out.unbalance[bus], from);
        }
        return change;
    }

    private void sum(int fromRow, int toRow) {
        for (int row = fromRow; row < toRow; row++) {
            sum(row);
        }
    }

    private void sum(int row) {
        ReducedNetwork.Sums sums = network.sums();
        Arrays.fill(re[row], 0, columns, 0);
        Arrays.fill(im[row], 0, columns, 0);
        for (int term = sums.start()[row]; term < sums.start()[row + 1]; term++) {
            int source = sums.row()[term];
            add(re[row], sums.weightRe()[term], re[source], -sums.weightIm()[term], im[source]);
            add(im[row], sums.weightRe()[term], im[source], sums.weightIm()[term], re[source]);
        }
    }

    private void inject(int[] voltsRows) {
        Arrays.fill(change, 0);
        for (int port = 0; port < voltsRows.length; port++) {
            inject(port, voltsRows[port]);
        }
    }

    private void inject(int port, int voltsRow) {
        float[] voltsRe = re[voltsRow];
        float[] voltsIm = im[voltsRow];
        int last = network.lastVolts()[port];
        int power = ReducedNetwork.powerRow(network.ports(), port);
        int current = ReducedNetwork.currentRow(port);
        invertSquares(voltsRe, voltsIm);
        raiseChange(voltsRe, voltsIm, re[last], im[last]);
        System.arraycopy(voltsRe, 0, re[last], 0, columns);
        System.arraycopy(voltsIm, 0, im[last], 0, columns);
        // The current fed in is -conj(S / U), with S in kVA.
        mix(re[current], re[power], voltsRe, 1, im[power], voltsIm);
        mix(im[current], re[power], voltsIm, -1, im[power], voltsRe);
    }

    private void peak(ReducedNetwork.Peaks peaks, int index, float[] into, int from) {
        Arrays.fill(scratch, 0, columns, 0);
        for (int term = peaks.start()[index]; term < peaks.start()[index + 1]; term++) {
            raiseSquares(peaks.weight()[term], re[peaks.row()[term]], im[peaks.row()[term]]);
        }
        writeRoots(into, from);
    }

    private void ratio(int numeratorRow, int denominatorRow, float[] into, int from) {
        invertSquares(re[denominatorRow], im[denominatorRow]);
        float[] x = re[numeratorRow];
        float[] y = im[numeratorRow];
        for (int c = 0; c < columns; c++) {
            scratch[c] *= x[c] * x[c] + y[c] * y[c];
        }
        writeRoots(into, from);
    }

    @Override
    public float drawnKw(int column) {
        return drawnKw[column];
    }

    @Override
    public float re(int row, int column) {
        return re[row][column];
    }

    @Override
    public float im(int row, int column) {
        return im[row][column];
    }

    private void add(float[] sum, float a, float[] x, float b, float[] y) {
        for (int c = 0; c < columns; c++) {
            sum[c] += a * x[c] + b * y[c];
        }
    }

    private void addDrawn(float[] kw) {
        for (int c = 0; c < columns; c++) {
            drawnKw[c] += kw[c];
        }
    }

    private void invertSquares(float[] x, float[] y) {
        for (int c = 0; c < columns; c++) {
            scratch[c] = 1 / (x[c] * x[c] + y[c] * y[c]);
        }
    }

    private void raiseChange(float[] x, float[] y, float[] lastX, float[] lastY) {
        for (int c = 0; c < columns; c++) {
            float dx = x[c] - lastX[c];
            float dy = y[c] - lastY[c];
            change[c] = Math.max(change[c], (dx * dx + dy * dy) * scratch[c]);
        }
    }

    private void mix(float[] amps, float[] kw, float[] x, float sign, float[] kvar, float[] y) {
        for (int c = 0; c < columns; c++) {
            amps[c] = -1000 * scratch[c] * (kw[c] * x[c] + sign * kvar[c] * y[c]);
        }
    }

    private void raiseSquares(float weight, float[] x, float[] y) {
        for (int c = 0; c < columns; c++) {
            scratch[c] = Math.max(scratch[c], weight * (x[c] * x[c] + y[c] * y[c]));
        }
    }

    private void writeRoots(float[] into, int from) {
        for (int c = 0; c < columns; c++) {
            scratch[c] = (float) Math.sqrt(scratch[c]);
        }
        System.arraycopy(scratch, 0, into, from, columns);
    }
}
