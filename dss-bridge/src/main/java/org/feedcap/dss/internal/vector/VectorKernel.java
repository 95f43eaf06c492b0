package org.feedcap.dss.internal.vector;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.feedcap.dss.internal.Injections;
import org.feedcap.dss.internal.Readings;
import org.feedcap.dss.internal.reduced.Kernel;
import org.feedcap.dss.internal.reduced.ReducedNetwork;

/**
 * The kernel with one column in each vector lane. No vector leaves the method that made it, or the JIT compiler would
 * put it on the heap; that is why some arithmetic is spelled out more than once.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** A row is this many real parts, then as many imaginary parts: whole vectors, and whole intervals of minutes. */
    private static final int WIDTH = 80;

    private static final int ROW = 2 * WIDTH;

    /** The square of a current that moves no voltage. It keeps a port without power from dividing by zero. */
    private static final float LEAST_A2 = 1e-12f;

    private final Program program;
    private final float[] tile;
    private final float[] change = new float[WIDTH];
    private final float[] drawnKw = new float[WIDTH];
    private final float[] scratch = new float[WIDTH];
    /** Where in the tile its places are counted from. */
    private int origin;

    private int columns;

    private VectorKernel(ReducedNetwork network) {
        program = new Program(network, ROW);
        tile = new float[Math.addExact(program.tileLength(), CacheLines.LINE_FLOATS)];
    }

    static Kernel of(ReducedNetwork network) {
        return new VectorKernel(network);
    }

    /** An x86 without 256-bit vectors lacks fused multiply-add too, which Java then emulates very slowly. */
    static boolean suitsProcessor() {
        return WIDTH % LANES == 0
                && (LANES >= 8 || System.getProperty("os.arch").equals("aarch64"));
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void begin(int columnsInUse) {
        columns = columnsInUse;
        origin = CacheLines.firstAligned(tile);
        Arrays.fill(tile, origin + Program.ZERO, origin + Program.ZERO + ROW, 0);
    }

    @Override
    public void load(int row, float[] re, float[] im, int from) {
        copy(re, im, from, origin + program.place(row));
    }

    private void copy(float[] re, float[] im, int from, int at) {
        if (columns < WIDTH) {
            Arrays.fill(tile, at, at + ROW, 0);
        }
        System.arraycopy(re, from, tile, at, columns);
        System.arraycopy(im, from, tile, at + WIDTH, columns);
    }

    @Override
    public void start(Injections in, int from) {
        Arrays.fill(drawnKw, 0);
        for (Operation operation : program.start) {
            if (operation instanceof Operation.Load load) {
                copy(in.kw[load.port()], in.kvar[load.port()], from, origin + load.to());
                addDrawn(origin + load.to());
            } else {
                run(operation);
            }
        }
    }

    @Override
    public float[] iterate() {
        Arrays.fill(change, 0);
        for (Operation operation : program.iteration) {
            run(operation);
        }
        return change;
    }

    @Override
    public float[] finish(Readings out, int from) {
        Arrays.fill(change, 0);
        for (Operation operation : program.finish) {
            if (operation instanceof Operation.Peak peak) {
                peak(peak);
                write(peak.ofPort() ? out.volts : out.loading, peak.reading(), from);
            } else if (operation instanceof Operation.Ratio ratio) {
                ratio(ratio);
                write(out.unbalance, ratio.reading(), from);
            } else {
                run(operation);
            }
        }
        return change;
    }

    private void run(Operation operation) {
        if (operation instanceof Operation.ThreeProducts sum) {
            products(sum);
        } else if (operation instanceof Operation.TwoProducts sum) {
            products(sum);
        } else if (operation instanceof Operation.Add sum) {
            add(sum);
        } else {
            inject((Operation.Inject) operation);
        }
    }

    private void addDrawn(int power) {
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector.fromArray(SPECIES, drawnKw, c)
                    .add(FloatVector.fromArray(SPECIES, tile, power + c))
                    .intoArray(drawnKw, c);
        }
    }

    private void add(Operation.Add sum) {
        float[] values = tile;
        int to = origin + sum.to();
        int a = origin + sum.a();
        int b = origin + sum.b();
        for (int c = 0; c < ROW; c += LANES) {
            FloatVector.fromArray(SPECIES, values, a + c)
                    .add(FloatVector.fromArray(SPECIES, values, b + c))
                    .intoArray(values, to + c);
        }
    }

    private void products(Operation.TwoProducts sum) {
        float[] values = tile;
        int to = origin + sum.to();
        int plain = origin + sum.plain();
        int at0 = origin + sum.x0();
        FloatVector a0 = FloatVector.broadcast(SPECIES, sum.re0());
        FloatVector b0 = FloatVector.broadcast(SPECIES, sum.im0());
        FloatVector minusB0 = FloatVector.broadcast(SPECIES, -sum.im0());
        int at1 = origin + sum.x1();
        FloatVector a1 = FloatVector.broadcast(SPECIES, sum.re1());
        FloatVector b1 = FloatVector.broadcast(SPECIES, sum.im1());
        FloatVector minusB1 = FloatVector.broadcast(SPECIES, -sum.im1());
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector re = FloatVector.fromArray(SPECIES, values, plain + c);
            FloatVector im = FloatVector.fromArray(SPECIES, values, plain + WIDTH + c);
            FloatVector x0 = FloatVector.fromArray(SPECIES, values, at0 + c);
            FloatVector y0 = FloatVector.fromArray(SPECIES, values, at0 + WIDTH + c);
            re = x0.fma(a0, y0.fma(minusB0, re));
            im = y0.fma(a0, x0.fma(b0, im));
            FloatVector x1 = FloatVector.fromArray(SPECIES, values, at1 + c);
            FloatVector y1 = FloatVector.fromArray(SPECIES, values, at1 + WIDTH + c);
            re = x1.fma(a1, y1.fma(minusB1, re));
            im = y1.fma(a1, x1.fma(b1, im));
            re.intoArray(values, to + c);
            im.intoArray(values, to + WIDTH + c);
        }
    }

    private void products(Operation.ThreeProducts sum) {
        float[] values = tile;
        int to = origin + sum.to();
        int plain = origin + sum.plain();
        int at0 = origin + sum.x0();
        FloatVector a0 = FloatVector.broadcast(SPECIES, sum.re0());
        FloatVector b0 = FloatVector.broadcast(SPECIES, sum.im0());
        FloatVector minusB0 = FloatVector.broadcast(SPECIES, -sum.im0());
        int at1 = origin + sum.x1();
        FloatVector a1 = FloatVector.broadcast(SPECIES, sum.re1());
        FloatVector b1 = FloatVector.broadcast(SPECIES, sum.im1());
        FloatVector minusB1 = FloatVector.broadcast(SPECIES, -sum.im1());
        int at2 = origin + sum.x2();
        FloatVector a2 = FloatVector.broadcast(SPECIES, sum.re2());
        FloatVector b2 = FloatVector.broadcast(SPECIES, sum.im2());
        FloatVector minusB2 = FloatVector.broadcast(SPECIES, -sum.im2());
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector re = FloatVector.fromArray(SPECIES, values, plain + c);
            FloatVector im = FloatVector.fromArray(SPECIES, values, plain + WIDTH + c);
            FloatVector x0 = FloatVector.fromArray(SPECIES, values, at0 + c);
            FloatVector y0 = FloatVector.fromArray(SPECIES, values, at0 + WIDTH + c);
            re = x0.fma(a0, y0.fma(minusB0, re));
            im = y0.fma(a0, x0.fma(b0, im));
            FloatVector x1 = FloatVector.fromArray(SPECIES, values, at1 + c);
            FloatVector y1 = FloatVector.fromArray(SPECIES, values, at1 + WIDTH + c);
            re = x1.fma(a1, y1.fma(minusB1, re));
            im = y1.fma(a1, x1.fma(b1, im));
            FloatVector x2 = FloatVector.fromArray(SPECIES, values, at2 + c);
            FloatVector y2 = FloatVector.fromArray(SPECIES, values, at2 + WIDTH + c);
            re = x2.fma(a2, y2.fma(minusB2, re));
            im = y2.fma(a2, x2.fma(b2, im));
            re.intoArray(values, to + c);
            im.intoArray(values, to + WIDTH + c);
        }
    }

    /** At a constant power the current changes by the same share as the voltage, which therefore need not be kept. */
    private void inject(Operation.Inject port) {
        float[] values = tile;
        int to = origin + port.to();
        int volts = origin + port.volts();
        int power = origin + port.power();
        int last = origin + port.lastCurrent();
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, values, volts + c);
            FloatVector y = FloatVector.fromArray(SPECIES, values, volts + WIDTH + c);
            FloatVector kw = FloatVector.fromArray(SPECIES, values, power + c);
            FloatVector kvar = FloatVector.fromArray(SPECIES, values, power + WIDTH + c);
            // The current fed in is -conj(S / U), with S in kVA.
            FloatVector scale = FloatVector.broadcast(SPECIES, -1000f).div(x.fma(x, y.mul(y)));
            FloatVector re = kw.fma(x, kvar.mul(y)).mul(scale);
            FloatVector im = kw.mul(y).sub(kvar.mul(x)).mul(scale);
            FloatVector dRe = re.sub(FloatVector.fromArray(SPECIES, values, last + c));
            FloatVector dIm = im.sub(FloatVector.fromArray(SPECIES, values, last + WIDTH + c));
            dRe.fma(dRe, dIm.mul(dIm))
                    .div(re.fma(re, im.fma(im, FloatVector.broadcast(SPECIES, LEAST_A2))))
                    .max(FloatVector.fromArray(SPECIES, change, c))
                    .intoArray(change, c);
            re.intoArray(values, to + c);
            im.intoArray(values, to + WIDTH + c);
        }
    }

    /** Leaves the square of the reading in the scratch row. */
    private void peak(Operation.Peak peak) {
        if (peak.x().length == 0) {
            Arrays.fill(scratch, 0);
        }
        for (int term = 0; term < peak.x().length; term++) {
            if (term == 0) {
                square(peak.x()[term], peak.weight()[term]);
            } else {
                raise(peak.x()[term], peak.weight()[term]);
            }
        }
    }

    private void square(int place, float weight) {
        int at = origin + place;
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, tile, at + c);
            FloatVector y = FloatVector.fromArray(SPECIES, tile, at + WIDTH + c);
            x.fma(x, y.mul(y)).mul(FloatVector.broadcast(SPECIES, weight)).intoArray(scratch, c);
        }
    }

    private void raise(int place, float weight) {
        int at = origin + place;
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, tile, at + c);
            FloatVector y = FloatVector.fromArray(SPECIES, tile, at + WIDTH + c);
            x.fma(x, y.mul(y))
                    .mul(FloatVector.broadcast(SPECIES, weight))
                    .max(FloatVector.fromArray(SPECIES, scratch, c))
                    .intoArray(scratch, c);
        }
    }

    /** Leaves the square of the reading in the scratch row. */
    private void ratio(Operation.Ratio ratio) {
        int negative = origin + ratio.negative();
        int positive = origin + ratio.positive();
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, tile, negative + c);
            FloatVector y = FloatVector.fromArray(SPECIES, tile, negative + WIDTH + c);
            FloatVector u = FloatVector.fromArray(SPECIES, tile, positive + c);
            FloatVector v = FloatVector.fromArray(SPECIES, tile, positive + WIDTH + c);
            x.fma(x, y.mul(y)).div(u.fma(u, v.mul(v))).intoArray(scratch, c);
        }
    }

    /** Writes the roots of the scratch row. Vector stores may go unchecked, so they must be known to fit. */
    private void write(float[][] rows, int reading, int from) {
        if (reading >= rows.length) {
            // Nobody asks for the voltages at the script's own plants.
            return;
        }
        float[] into = rows[reading];
        if (columns == WIDTH && from >= 0 && into.length - from >= WIDTH) {
            roots(into, from);
        } else {
            roots(scratch, 0);
            System.arraycopy(scratch, 0, into, from, columns);
        }
    }

    private void roots(float[] into, int from) {
        for (int c = 0; c < WIDTH; c += LANES) {
            FloatVector.fromArray(SPECIES, scratch, c).sqrt().intoArray(into, from + c);
        }
    }

    @Override
    public float drawnKw(int column) {
        return drawnKw[column];
    }

    @Override
    public float re(int row, int column) {
        return tile[origin + program.place(row) + column];
    }

    @Override
    public float im(int row, int column) {
        return tile[origin + program.place(row) + WIDTH + column];
    }
}
