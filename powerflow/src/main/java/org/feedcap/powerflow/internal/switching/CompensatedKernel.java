package org.feedcap.powerflow.internal.switching;

import java.util.Arrays;
import java.util.function.Supplier;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.Kernel;

/** A kernel on a {@link Compensation}. After each iteration it corrects the inputs that stand for the positions. */
final class CompensatedKernel implements Kernel {
    private final Kernel kernel;
    private final ReducedNetwork.Pairs rows;
    private final Supplier<Compensation.Correction> present;

    /** All by input and column. */
    private final float[][] re;

    private final float[][] im;
    private final float[][] missingRe;
    private final float[][] missingIm;
    private int columns;

    CompensatedKernel(Kernel kernel, ReducedNetwork network, Supplier<Compensation.Correction> present) {
        this.kernel = kernel;
        this.present = present;
        rows = network.compensation();
        re = new float[rows.first().length][kernel.width()];
        im = new float[re.length][kernel.width()];
        missingRe = new float[re.length][kernel.width()];
        missingIm = new float[re.length][kernel.width()];
    }

    @Override
    public int width() {
        return kernel.width();
    }

    @Override
    public void begin(int columnsInUse) {
        columns = columnsInUse;
        kernel.begin(columnsInUse);
    }

    @Override
    public void load(int row, float[] fromRe, float[] fromIm, int from) {
        kernel.load(row, fromRe, fromIm, from);
    }

    @Override
    public void start(Injections in, int from) {
        kernel.start(in, from);
        for (int input = 0; input < re.length; input++) {
            Arrays.fill(re[input], 0);
            Arrays.fill(im[input], 0);
            kernel.load(rows.first()[input], re[input], im[input], 0);
        }
    }

    /** The positions may have changed since, so the inputs are corrected at once. */
    @Override
    public void resume(Injections in, int from) {
        kernel.resume(in, from);
        correct();
    }

    @Override
    public float[] iterate() {
        float[] change = kernel.iterate();
        correct();
        return change;
    }

    private void correct() {
        Compensation.Correction correction = present.get();
        for (int input = 0; input < re.length; input++) {
            float factor = correction.factors()[input];
            int followed = rows.second()[input];
            for (int c = 0; c < columns; c++) {
                missingRe[input][c] = factor * kernel.re(followed, c) - re[input][c];
                missingIm[input][c] = factor * kernel.im(followed, c) - im[input][c];
            }
        }
        for (int input = 0; input < re.length; input++) {
            for (int other = 0; other < re.length; other++) {
                float gainRe = correction.gainRe()[input][other];
                float gainIm = correction.gainIm()[input][other];
                add(re[input], gainRe, missingRe[other], -gainIm, missingIm[other]);
                add(im[input], gainRe, missingIm[other], gainIm, missingRe[other]);
            }
            kernel.load(rows.first()[input], re[input], im[input], 0);
        }
    }

    private void add(float[] sum, float a, float[] x, float b, float[] y) {
        for (int c = 0; c < columns; c++) {
            sum[c] += a * x[c] + b * y[c];
        }
    }

    @Override
    public float[] finish(PowerFlowResult out, int from) {
        return kernel.finish(out, from);
    }

    @Override
    public float drawnKw(int column) {
        return kernel.drawnKw(column);
    }

    @Override
    public float re(int row, int column) {
        return kernel.re(row, column);
    }

    @Override
    public float im(int row, int column) {
        return kernel.im(row, column);
    }
}
