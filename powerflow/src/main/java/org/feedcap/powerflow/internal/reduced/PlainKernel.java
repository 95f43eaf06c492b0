package org.feedcap.powerflow.internal.reduced;

import java.util.Arrays;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.ReducedNetwork;

/** The kernel in plain loops, each simple enough for a compiler to vectorise on its own. */
public final class PlainKernel extends RowKernel {
    private final float[][] re;
    private final float[][] im;
    private final float[] scratch;
    private int columns;

    public PlainKernel(ReducedNetwork network, int width) {
        super(network, width);
        re = new float[network.rows()][width];
        im = new float[network.rows()][width];
        scratch = new float[width];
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
    protected void loadPowers(Injections in, int from) {
        Arrays.fill(drawnKw, 0);
        for (int port = 0; port < network.ports(); port++) {
            int row = ReducedNetwork.powerRow(network.ports(), port);
            load(row, in.kw[port], in.kvar[port], from);
            addDrawn(re[row]);
        }
    }

    @Override
    protected void sum(int fromRow, int toRow) {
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

    @Override
    protected void inject(int[] voltsRows) {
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

    @Override
    protected void writePeaks(ReducedNetwork.Peaks peaks, float[][] rows, int from) {
        for (int row = 0; row < rows.length; row++) {
            peak(peaks, row, rows[row], from);
        }
    }

    private void peak(ReducedNetwork.Peaks peaks, int index, float[] into, int from) {
        Arrays.fill(scratch, 0, columns, 0);
        for (int term = peaks.start()[index]; term < peaks.start()[index + 1]; term++) {
            raiseSquares(peaks.weight()[term], re[peaks.row()[term]], im[peaks.row()[term]]);
        }
        writeRoots(into, from);
    }

    @Override
    protected void writeRatio(int numeratorRow, int denominatorRow, float[] into, int from) {
        invertSquares(re[denominatorRow], im[denominatorRow]);
        float[] x = re[numeratorRow];
        float[] y = im[numeratorRow];
        for (int c = 0; c < columns; c++) {
            scratch[c] *= x[c] * x[c] + y[c] * y[c];
        }
        writeRoots(into, from);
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
