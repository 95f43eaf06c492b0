package org.feedcap.powerflow.internal.control;

import java.util.Arrays;

/**
 * Anderson's acceleration of the iteration {@code x += residual(x)} (Walker and Ni, SIAM J. Numer. Anal. 49, 2011). An
 * accelerated step that makes matters much worse is shortened until it is the plain step.
 *
 * <p>It runs many such iterations side by side, each in one place of every row. Their differences are factors of 0 or 1
 * and not branches, so that the compiler turns the loops over places into vector instructions.
 */
public final class AndersonAcceleration {
    private static final int DEPTH = 6;
    private static final double REGULARISATION = 1e-7;
    private static final double MOST_GROWTH = 2;
    private static final double SHORTENING = 0.3;
    private static final int MOST_SHORTENINGS = 3;

    /** By unknown and place, the point to try next. */
    public final double[][] x;

    private final double[][] plainStep;
    private final double[][] lastResidual;

    // These have a slot for each of the last steps, and the slots are used in turn.
    private final double[][][] stepChanges;
    private final double[][][] residualChanges;
    private final double[][][] products;
    private final double[][] projections;
    private final double[][] weights;
    private int slot;

    private final double[] nextStep;
    private final double[] squaredNorm;
    private final double[] lastSquaredNorm;

    /** 1 where this step is accepted, else 0. */
    private final double[] taken;

    /** The share that is kept of the way from the plain step to the present point. */
    private final double[] kept;

    /** A bit for each slot that holds a change. */
    private final int[] history;

    private final boolean[] started;
    private final int[] shortenings;
    private final double[][] system = new double[DEPTH][DEPTH + 1];
    private final int[] slots = new int[DEPTH];

    // The loops run over the places from the first that moves to the last.
    private int from;
    private int to;

    public AndersonAcceleration(int unknowns, int places) {
        x = new double[unknowns][places];
        plainStep = new double[unknowns][places];
        lastResidual = new double[unknowns][places];
        stepChanges = new double[DEPTH][unknowns][places];
        residualChanges = new double[DEPTH][unknowns][places];
        products = new double[DEPTH][DEPTH][];
        for (int a = 0; a < DEPTH; a++) {
            for (int b = 0; b <= a; b++) {
                products[a][b] = new double[places];
                products[b][a] = products[a][b];
            }
        }
        projections = new double[DEPTH][places];
        weights = new double[DEPTH][places];
        nextStep = new double[places];
        squaredNorm = new double[places];
        lastSquaredNorm = new double[places];
        taken = new double[places];
        kept = new double[places];
        history = new int[places];
        started = new boolean[places];
        shortenings = new int[places];
    }

    /** What follows does not depend on anything that came before, not even in its rounding. */
    public void restartAll() {
        slot = 0;
        for (int place = 0; place < history.length; place++) {
            restart(place);
        }
    }

    /** The caller then writes the place's first point. */
    public void restart(int place) {
        started[place] = false;
        history[place] = 0;
        shortenings[place] = 0;
    }

    /** Moves half way back from a point that has no residual. False if there is nowhere to go back to. */
    public boolean retreat(int place) {
        for (int i = 0; started[place] && i < x.length; i++) {
            x[i][place] = (x[i][place] + plainStep[i][place] - lastResidual[i][place]) / 2;
        }
        shortenings[place] = MOST_SHORTENINGS;
        return started[place];
    }

    /** Takes the residual at {@link #x}, which is finite in all places, and moves on in these rising places. */
    public void advance(double[][] residual, int[] moving) {
        from = moving[0];
        to = moving[moving.length - 1] + 1;
        slot = (slot + 1) % DEPTH;
        dot(residual, residual, squaredNorm);
        Arrays.fill(taken, from, to, 0);
        Arrays.fill(kept, from, to, 1);
        int used = 0;
        for (int place = from, next = 0; place < to; place++) {
            if (place == moving[next]) {
                decide(place);
                used |= history[place];
                next++;
            } else {
                history[place] &= ~(1 << slot);
            }
        }

        for (int i = 0; i < x.length; i++) {
            add(x[i], residual[i], nextStep);
            follow(nextStep, plainStep[i], stepChanges[slot][i]);
            follow(residual[i], lastResidual[i], residualChanges[slot][i]);
        }
        for (int k = 0; k < DEPTH; k++) {
            Arrays.fill(weights[k], from, to, 0);
            if (has(used, k)) {
                dot(residualChanges[slot], residualChanges[k], products[slot][k]);
                dot(residualChanges[k], residual, projections[k]);
            }
        }
        for (int place : moving) {
            fitWeights(place);
        }
        for (int i = 0; i < x.length; i++) {
            shorten(x[i], plainStep[i]);
            for (int k = 0; k < DEPTH; k++) {
                if (has(used, k)) {
                    subtract(x[i], weights[k], stepChanges[k][i]);
                }
            }
        }
    }

    private static boolean has(int slots, int slot) {
        return (slots >> slot & 1) != 0;
    }

    private void decide(int place) {
        boolean accelerated = history[place] != 0 || shortenings[place] > 0;
        boolean worse = squaredNorm[place] > MOST_GROWTH * MOST_GROWTH * lastSquaredNorm[place];
        if (accelerated && worse && shortenings[place] < MOST_SHORTENINGS) {
            kept[place] = ++shortenings[place] < MOST_SHORTENINGS ? SHORTENING : 0;
            history[place] = 0;
            return;
        }
        // What was learnt before a shortened step belongs to other pieces of the curves.
        history[place] = (shortenings[place] > 0 ? 0 : history[place]) | (started[place] ? 1 << slot : 0);
        started[place] = true;
        shortenings[place] = 0;
        lastSquaredNorm[place] = squaredNorm[place];
        taken[place] = 1;
        kept[place] = 0;
    }

    /** Least squares by the normal equations. */
    private void fitWeights(int place) {
        int depth = 0;
        for (int k = 0; k < DEPTH; k++) {
            if (has(history[place], k)) {
                slots[depth++] = k;
            }
        }
        for (int row = 0; row < depth; row++) {
            for (int k = 0; k < depth; k++) {
                system[row][k] = products[slots[row]][slots[k]][place];
            }
            system[row][row] += REGULARISATION * (system[row][row] + squaredNorm[place]) + Double.MIN_NORMAL;
            system[row][depth] = projections[slots[row]][place];
        }
        for (int pivot = 0; pivot < depth; pivot++) {
            for (int row = 0; row < depth; row++) {
                double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
                for (int k = pivot + 1; k <= depth; k++) {
                    system[row][k] -= factor * system[pivot][k];
                }
            }
        }
        for (int k = 0; k < depth; k++) {
            weights[slots[k]][place] = system[k][depth] / system[k][k];
        }
    }

    private void add(double[] a, double[] b, double[] sum) {
        for (int p = from; p < to; p++) {
            sum[p] = a[p] + b[p];
        }
    }

    /** Where the step is accepted, the value becomes the last one. */
    private void follow(double[] value, double[] last, double[] change) {
        double[] taken = this.taken;
        for (int p = from; p < to; p++) {
            double next = taken[p] * value[p] + (1 - taken[p]) * last[p];
            change[p] = next - last[p];
            last[p] = next;
        }
    }

    private void shorten(double[] point, double[] plain) {
        double[] kept = this.kept;
        for (int p = from; p < to; p++) {
            point[p] = plain[p] + kept[p] * (point[p] - plain[p]);
        }
    }

    private void subtract(double[] point, double[] weight, double[] change) {
        for (int p = from; p < to; p++) {
            point[p] -= weight[p] * change[p];
        }
    }

    private void dot(double[][] a, double[][] b, double[] sum) {
        Arrays.fill(sum, from, to, 0);
        for (int i = 0; i < a.length; i++) {
            addProduct(a[i], b[i], sum);
        }
    }

    private void addProduct(double[] a, double[] b, double[] sum) {
        for (int p = from; p < to; p++) {
            sum[p] += a[p] * b[p];
        }
    }
}
