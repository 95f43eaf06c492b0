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

    /** Both by input and column. */
    private final float[][] re;

    private final float[][] im;

    /** Both by input, of the column that is being corrected. */
    private final float[] missingRe;

    private final float[] missingIm;
    private int columns;

    CompensatedKernel(Kernel kernel, ReducedNetwork network, Supplier<Compensation.Correction> present) {
        this.kernel = kernel;
        this.present = present;
        rows = network.compensation();
        re = new float[rows.first().length][kernel.width()];
        im = new float[re.length][kernel.width()];
        missingRe = new float[re.length];
        missingIm = new float[re.length];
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
        for (int column = 0; column < columns; column++) {
            correct(column, correction);
        }
        for (int input = 0; input < re.length; input++) {
            kernel.load(rows.first()[input], re[input], im[input], 0);
        }
    }

    private void correct(int column, Compensation.Correction correction) {
        for (int input = 0; input < re.length; input++) {
            float factor = correction.factors()[input];
            int followed = rows.second()[input];
            missingRe[input] = factor * kernel.re(followed, column) - re[input][column];
            missingIm[input] = factor * kernel.im(followed, column) - im[input][column];
        }
        for (int input = 0; input < re.length; input++) {
            float[] gainRe = correction.gainRe()[input];
            float[] gainIm = correction.gainIm()[input];
            float x = re[input][column];
            float y = im[input][column];
            for (int other = 0; other < re.length; other++) {
                x += gainRe[other] * missingRe[other] - gainIm[other] * missingIm[other];
                y += gainRe[other] * missingIm[other] + gainIm[other] * missingRe[other];
            }
            re[input][column] = x;
            im[input][column] = y;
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
