package org.feedcap.powerflow.internal.vector;

import static org.feedcap.powerflow.internal.vector.Tile.LANES;
import static org.feedcap.powerflow.internal.vector.Tile.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.Kernel;
import org.feedcap.powerflow.internal.reduced.RowKernel;

/**
 * The kernel for as many columns as one vector holds, which cost little more than a single one. Lanes that are not in
 * use hold what they held before, and no other lane depends on them.
 */
final class NarrowKernel extends RowKernel {
    /** A row is a vector of real parts, then one of imaginary parts. */
    private static final int ROW = 2 * LANES;

    private final float[] values;
    private final float[] output = new float[LANES];
    private int origin;
    private int columns;

    private NarrowKernel(ReducedNetwork network) {
        super(network, LANES);
        values = new float[ROW * network.rows() + CacheLines.LINE_FLOATS];
    }

    static Kernel of(ReducedNetwork network) {
        return new NarrowKernel(network);
    }

    @Override
    public void begin(int columnsInUse) {
        columns = columnsInUse;
        int aligned = CacheLines.firstAligned(values);
        if (aligned != origin) {
            System.arraycopy(values, origin, values, aligned, ROW * network.rows());
            origin = aligned;
        }
    }

    @Override
    public void load(int row, float[] re, float[] im, int from) {
        copy(re, from, values, index(row));
        copy(im, from, values, index(row) + LANES);
    }

    @Override
    protected void loadPowers(Injections in, int from) {
        Arrays.fill(drawnKw, 0);
        for (int port = 0; port < network.ports(); port++) {
            int row = ReducedNetwork.powerRow(network.ports(), port);
            load(row, in.kw[port], in.kvar[port], from);
            FloatVector.fromArray(SPECIES, drawnKw, 0)
                    .add(FloatVector.fromArray(SPECIES, values, index(row)))
                    .intoArray(drawnKw, 0);
        }
    }

    @Override
    protected void sum(int fromRow, int toRow) {
        ReducedNetwork.Sums sums = network.sums();
        int[] start = sums.start();
        int[] reads = sums.row();
        float[] weightRe = sums.weightRe();
        float[] weightIm = sums.weightIm();
        float[] values = this.values;
        int origin = this.origin;
        int term = start[fromRow];
        for (int row = fromRow; row < toRow; row++) {
            FloatVector re = FloatVector.zero(SPECIES);
            FloatVector im = FloatVector.zero(SPECIES);
            for (int end = start[row + 1]; term < end; term++) {
                int at = origin + ROW * reads[term];
                FloatVector x = FloatVector.fromArray(SPECIES, values, at);
                FloatVector y = FloatVector.fromArray(SPECIES, values, at + LANES);
                FloatVector a = FloatVector.broadcast(SPECIES, weightRe[term]);
                FloatVector b = FloatVector.broadcast(SPECIES, weightIm[term]);
                re = x.mul(a).sub(y.mul(b)).add(re);
                im = y.fma(a, x.mul(b)).add(im);
            }
            re.intoArray(values, origin + ROW * row);
            im.intoArray(values, origin + ROW * row + LANES);
        }
    }

    @Override
    protected void inject(int[] voltsRows) {
        int[] lastRows = network.lastVolts();
        FloatVector largest = FloatVector.zero(SPECIES);
        for (int port = 0; port < voltsRows.length; port++) {
            int volts = index(voltsRows[port]);
            int last = index(lastRows[port]);
            int power = index(ReducedNetwork.powerRow(voltsRows.length, port));
            int current = index(ReducedNetwork.currentRow(port));
            FloatVector x = FloatVector.fromArray(SPECIES, values, volts);
            FloatVector y = FloatVector.fromArray(SPECIES, values, volts + LANES);
            FloatVector perSquare = FloatVector.broadcast(SPECIES, 1f).div(x.fma(x, y.mul(y)));
            FloatVector dx = x.sub(FloatVector.fromArray(SPECIES, values, last));
            FloatVector dy = y.sub(FloatVector.fromArray(SPECIES, values, last + LANES));
            largest = dx.fma(dx, dy.mul(dy)).mul(perSquare).max(largest);
            x.intoArray(values, last);
            y.intoArray(values, last + LANES);
            FloatVector kw = FloatVector.fromArray(SPECIES, values, power);
            FloatVector kvar = FloatVector.fromArray(SPECIES, values, power + LANES);
            // The current fed in is -conj(S / U), with S in kVA.
            FloatVector scale = perSquare.mul(FloatVector.broadcast(SPECIES, -1000f));
            kw.fma(x, kvar.mul(y)).mul(scale).intoArray(values, current);
            kw.mul(y).sub(kvar.mul(x)).mul(scale).intoArray(values, current + LANES);
        }
        largest.intoArray(change, 0);
    }

    @Override
    protected void writePeaks(ReducedNetwork.Peaks peaks, float[][] rows, int from) {
        for (int row = 0; row < rows.length; row++) {
            FloatVector largest = FloatVector.zero(SPECIES);
            for (int term = peaks.start()[row]; term < peaks.start()[row + 1]; term++) {
                largest = square(peaks.row()[term])
                        .mul(FloatVector.broadcast(SPECIES, peaks.weight()[term]))
                        .max(largest);
            }
            largest.sqrt().intoArray(output, 0);
            copy(output, 0, rows[row], from);
        }
    }

    @Override
    protected void writeRatio(int numeratorRow, int denominatorRow, float[] into, int from) {
        square(numeratorRow).div(square(denominatorRow)).sqrt().intoArray(output, 0);
        copy(output, 0, into, from);
    }

    private FloatVector square(int row) {
        FloatVector x = FloatVector.fromArray(SPECIES, values, index(row));
        FloatVector y = FloatVector.fromArray(SPECIES, values, index(row) + LANES);
        return x.fma(x, y.mul(y));
    }

    /** The columns in use. For so few, a call of {@code arraycopy} costs more than the copying. */
    private void copy(float[] source, int from, float[] target, int to) {
        if (columns == LANES) {
            FloatVector.fromArray(SPECIES, source, from).intoArray(target, to);
        } else {
            System.arraycopy(source, from, target, to, columns);
        }
    }

    private int index(int row) {
        return origin + ROW * row;
    }

    @Override
    public float re(int row, int column) {
        return values[index(row) + column];
    }

    @Override
    public float im(int row, int column) {
        return values[index(row) + LANES + column];
    }
}
