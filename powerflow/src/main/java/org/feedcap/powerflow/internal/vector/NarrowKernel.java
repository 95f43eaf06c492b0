package org.feedcap.powerflow.internal.vector;

import static org.feedcap.powerflow.internal.vector.Tile.LANES;
import static org.feedcap.powerflow.internal.vector.Tile.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.Kernel;

/**
 * The kernel for as many columns as one vector holds, which cost little more than a single one. It keeps its voltages, so
 * it can resume. Lanes that are not in use hold what they held before, and no other lane depends on them.
 */
final class NarrowKernel implements Kernel {
    /** A row is a vector of real parts, then one of imaginary parts. */
    private static final int ROW = 2 * LANES;

    private final ReducedNetwork network;
    private final float[] values;
    private final float[] change = new float[LANES];
    private final float[] drawnKw = new float[LANES];
    private final float[] output = new float[LANES];
    private int origin;
    private int columns;

    private NarrowKernel(ReducedNetwork network) {
        this.network = network;
        values = new float[ROW * network.rows() + CacheLines.LINE_FLOATS];
    }

    static Kernel of(ReducedNetwork network) {
        return new NarrowKernel(network);
    }

    @Override
    public int width() {
        return LANES;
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
    public float[] iterate() {
        sum(network.sweepStart(), network.sweepEnd());
        inject(network.volts().row());
        return change;
    }

    @Override
    public float[] finish(PowerFlowResult out, int from) {
        iterate();
        sum(network.sweepEnd(), network.rows());
        writePeaks(network.volts(), out.volts, from);
        writePeaks(network.loading(), out.loading, from);
        ReducedNetwork.Pairs sequences = network.unbalance();
        for (int bus = 0; bus < out.unbalance.length; bus++) {
            square(sequences.first()[bus])
                    .div(square(sequences.second()[bus]))
                    .sqrt()
                    .intoArray(output, 0);
            copy(output, 0, out.unbalance[bus], from);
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
            FloatVector re = FloatVector.zero(SPECIES);
            FloatVector im = FloatVector.zero(SPECIES);
            for (int end = start[row + 1]; term < end; term++) {
                int at = index(reads[term]);
                FloatVector x = FloatVector.fromArray(SPECIES, values, at);
                FloatVector y = FloatVector.fromArray(SPECIES, values, at + LANES);
                FloatVector a = FloatVector.broadcast(SPECIES, weightRe[term]);
                FloatVector b = FloatVector.broadcast(SPECIES, weightIm[term]);
                re = x.fma(a, re).sub(y.mul(b));
                im = y.fma(a, im).add(x.mul(b));
            }
            re.intoArray(values, index(row));
            im.intoArray(values, index(row) + LANES);
        }
    }

    private void inject(int[] voltsRows) {
        Arrays.fill(change, 0);
        for (int port = 0; port < voltsRows.length; port++) {
            inject(port, index(voltsRows[port]));
        }
    }

    private void inject(int port, int volts) {
        int last = index(network.lastVolts()[port]);
        int power = index(ReducedNetwork.powerRow(network.ports(), port));
        int current = index(ReducedNetwork.currentRow(port));
        FloatVector x = FloatVector.fromArray(SPECIES, values, volts);
        FloatVector y = FloatVector.fromArray(SPECIES, values, volts + LANES);
        FloatVector perSquare = FloatVector.broadcast(SPECIES, 1f).div(x.fma(x, y.mul(y)));
        FloatVector dx = x.sub(FloatVector.fromArray(SPECIES, values, last));
        FloatVector dy = y.sub(FloatVector.fromArray(SPECIES, values, last + LANES));
        dx.fma(dx, dy.mul(dy))
                .mul(perSquare)
                .max(FloatVector.fromArray(SPECIES, change, 0))
                .intoArray(change, 0);
        x.intoArray(values, last);
        y.intoArray(values, last + LANES);
        FloatVector kw = FloatVector.fromArray(SPECIES, values, power);
        FloatVector kvar = FloatVector.fromArray(SPECIES, values, power + LANES);
        // The current fed in is -conj(S / U), with S in kVA.
        FloatVector scale = perSquare.mul(FloatVector.broadcast(SPECIES, -1000f));
        kw.fma(x, kvar.mul(y)).mul(scale).intoArray(values, current);
        kw.mul(y).sub(kvar.mul(x)).mul(scale).intoArray(values, current + LANES);
    }

    private void writePeaks(ReducedNetwork.Peaks peaks, float[][] rows, int from) {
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
    public float drawnKw(int column) {
        return drawnKw[column];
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
