package org.feedcap.dss.internal.vector;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.feedcap.dss.internal.reduced.Kernel;
import org.feedcap.dss.internal.reduced.ReducedNetwork;

/**
 * The kernel with one column in each vector lane. No vector leaves the method that made it, or the JIT compiler would
 * put it on the heap; that is why some arithmetic is spelled out more than once.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** A row is this many real parts, then as many imaginary parts. */
    private static final int WIDTH = 64;

    private static final int ROW = 2 * WIDTH;

    private final int ports;
    private final int[] lastVolts;
    private final int[] start;
    private final int[] weighted;
    private final int[] termRow;
    private final float[] weightRe;
    private final float[] weightIm;
    private final float[] tile;
    private final float[] scratch = new float[WIDTH];
    private int columns;

    private VectorKernel(ReducedNetwork network) {
        ports = network.ports();
        lastVolts = network.lastVolts();
        start = network.sums().start();
        weighted = network.sums().weighted();
        termRow = network.sums().row();
        weightRe = network.sums().weightRe();
        weightIm = network.sums().weightIm();
        tile = new float[Math.multiplyExact(network.rows(), ROW)];
    }

    static Kernel of(ReducedNetwork network) {
        return new VectorKernel(network);
    }

    /** An x86 without 256-bit vectors lacks fused multiply-add too, which Java then emulates very slowly. */
    static boolean suitsProcessor() {
        return 2 * LANES <= WIDTH
                && (LANES >= 8 || System.getProperty("os.arch").equals("aarch64"));
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void begin(int columnsInUse) {
        columns = columnsInUse;
    }

    @Override
    public void load(int row, float[] re, float[] im, int from) {
        int at = row * ROW;
        if (columns < WIDTH) {
            Arrays.fill(tile, at, at + ROW, 0);
        }
        System.arraycopy(re, from, tile, at, columns);
        System.arraycopy(im, from, tile, at + WIDTH, columns);
    }

    @Override
    public void sum(int row) {
        for (int column = 0; column < WIDTH; column += 2 * LANES) {
            sumTwoVectors(row, column);
        }
    }

    private void sumTwoVectors(int row, int column) {
        float[] values = tile;
        FloatVector re0 = FloatVector.zero(SPECIES);
        FloatVector re1 = re0;
        FloatVector im0 = re0;
        FloatVector im1 = re0;
        int term = start[row];
        for (int end = weighted[row]; term < end; term++) {
            int at = termRow[term] * ROW + column;
            re0 = re0.add(FloatVector.fromArray(SPECIES, values, at));
            re1 = re1.add(FloatVector.fromArray(SPECIES, values, at + LANES));
            im0 = im0.add(FloatVector.fromArray(SPECIES, values, at + WIDTH));
            im1 = im1.add(FloatVector.fromArray(SPECIES, values, at + WIDTH + LANES));
        }
        for (int end = start[row + 1]; term < end; term++) {
            int at = termRow[term] * ROW + column;
            FloatVector a = FloatVector.broadcast(SPECIES, weightRe[term]);
            FloatVector b = FloatVector.broadcast(SPECIES, weightIm[term]);
            FloatVector minusB = FloatVector.broadcast(SPECIES, -weightIm[term]);
            FloatVector x0 = FloatVector.fromArray(SPECIES, values, at);
            FloatVector x1 = FloatVector.fromArray(SPECIES, values, at + LANES);
            FloatVector y0 = FloatVector.fromArray(SPECIES, values, at + WIDTH);
            FloatVector y1 = FloatVector.fromArray(SPECIES, values, at + WIDTH + LANES);
            re0 = x0.fma(a, y0.fma(minusB, re0));
            re1 = x1.fma(a, y1.fma(minusB, re1));
            im0 = y0.fma(a, x0.fma(b, im0));
            im1 = y1.fma(a, x1.fma(b, im1));
        }
        int to = row * ROW + column;
        re0.intoArray(values, to);
        re1.intoArray(values, to + LANES);
        im0.intoArray(values, to + WIDTH);
        im1.intoArray(values, to + WIDTH + LANES);
    }

    @Override
    public void inject(int port, int voltsRow, float[] change) {
        float[] values = tile;
        int volts = voltsRow * ROW;
        int last = lastVolts[port] * ROW;
        int power = ReducedNetwork.powerRow(ports, port) * ROW;
        int current = ReducedNetwork.currentRow(port) * ROW;
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, values, volts + c);
            FloatVector y = FloatVector.fromArray(SPECIES, values, volts + WIDTH + c);
            FloatVector inverse = FloatVector.broadcast(SPECIES, 1f).div(x.fma(x, y.mul(y)));
            FloatVector dx = x.sub(FloatVector.fromArray(SPECIES, values, last + c));
            FloatVector dy = y.sub(FloatVector.fromArray(SPECIES, values, last + WIDTH + c));
            dx.fma(dx, dy.mul(dy))
                    .mul(inverse)
                    .max(FloatVector.fromArray(SPECIES, change, c))
                    .intoArray(change, c);
            x.intoArray(values, last + c);
            y.intoArray(values, last + WIDTH + c);
            // The current fed in is -conj(S / U), with S in kVA.
            FloatVector kw = FloatVector.fromArray(SPECIES, values, power + c);
            FloatVector kvar = FloatVector.fromArray(SPECIES, values, power + WIDTH + c);
            FloatVector scale = inverse.mul(FloatVector.broadcast(SPECIES, -1000f));
            kw.fma(x, kvar.mul(y)).mul(scale).intoArray(values, current + c);
            kw.mul(y).sub(kvar.mul(x)).mul(scale).intoArray(values, current + WIDTH + c);
        }
    }

    @Override
    public void peak(ReducedNetwork.Peaks peaks, int index, float[] into, int from) {
        int[] rows = peaks.row();
        float[] weights = peaks.weight();
        int first = peaks.start()[index];
        int end = peaks.start()[index + 1];
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector largest = FloatVector.zero(SPECIES);
            for (int term = first; term < end; term++) {
                FloatVector x = FloatVector.fromArray(SPECIES, tile, rows[term] * ROW + c);
                FloatVector y = FloatVector.fromArray(SPECIES, tile, rows[term] * ROW + WIDTH + c);
                largest = largest.max(x.fma(x, y.mul(y)).mul(FloatVector.broadcast(SPECIES, weights[term])));
            }
            largest.sqrt().intoArray(scratch, c);
        }
        System.arraycopy(scratch, 0, into, from, columns);
    }

    @Override
    public void ratio(int numeratorRow, int denominatorRow, float[] into, int from) {
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, tile, numeratorRow * ROW + c);
            FloatVector y = FloatVector.fromArray(SPECIES, tile, numeratorRow * ROW + WIDTH + c);
            FloatVector u = FloatVector.fromArray(SPECIES, tile, denominatorRow * ROW + c);
            FloatVector v = FloatVector.fromArray(SPECIES, tile, denominatorRow * ROW + WIDTH + c);
            x.fma(x, y.mul(y)).div(u.fma(u, v.mul(v))).sqrt().intoArray(scratch, c);
        }
        System.arraycopy(scratch, 0, into, from, columns);
    }

    @Override
    public float re(int row, int column) {
        return tile[row * ROW + column];
    }

    @Override
    public float im(int row, int column) {
        return tile[row * ROW + WIDTH + column];
    }
}
