package org.feedcap.powerflow.internal.control;

/**
 * Anderson's acceleration of the iteration {@code x += residual(x)} (Walker and Ni, SIAM J. Numer. Anal. 49, 2011). An
 * accelerated step that makes matters much worse is shortened until it is the plain step.
 */
public final class AndersonAcceleration {
    private static final int DEPTH = 6;
    private static final double REGULARISATION = 1e-7;
    private static final double MOST_GROWTH = 2;
    private static final double SHORTENING = 0.3;
    private static final int MOST_SHORTENINGS = 3;

    /** The point to try next. */
    public final double[] x;

    private final double[] plainStep;
    private final double[] lastResidual;
    private final double[] lastX;
    private final double[][] stepChanges;
    private final double[][] residualChanges;
    private final double[][] products = new double[DEPTH][DEPTH];
    private final double[][] system = new double[DEPTH][DEPTH + 1];
    private int accepted;
    private int shortenings;
    private double lastNorm;

    public AndersonAcceleration(int size) {
        x = new double[size];
        plainStep = new double[size];
        lastResidual = new double[size];
        lastX = new double[size];
        stepChanges = new double[DEPTH][size];
        residualChanges = new double[DEPTH][size];
    }

    public void restart() {
        accepted = 0;
        shortenings = 0;
    }

    /** Moves half way back from a point that has no residual. False if there is nowhere to go back to. */
    public boolean retreat() {
        for (int i = 0; accepted > 0 && i < x.length; i++) {
            x[i] = (x[i] + lastX[i]) / 2;
        }
        shortenings = MOST_SHORTENINGS;
        return accepted > 0;
    }

    /** Takes the residual at {@link #x}, and moves on. */
    public void advance(double[] residual) {
        double norm = Math.sqrt(dot(residual, residual));
        if (accepted > 1 && norm > MOST_GROWTH * lastNorm && shortenings < MOST_SHORTENINGS) {
            double kept = ++shortenings < MOST_SHORTENINGS ? SHORTENING : 0;
            for (int i = 0; i < x.length; i++) {
                x[i] = plainStep[i] + kept * (x[i] - plainStep[i]);
            }
            return;
        }
        // What was learnt before a shortened step belongs to other pieces of the curves.
        accepted = shortenings > 0 ? Math.min(accepted, 1) : accepted;
        shortenings = 0;
        lastNorm = norm;
        int depth = Math.min(accepted, DEPTH);
        remember(residual, depth);
        fitWeights(residual, depth);
        System.arraycopy(plainStep, 0, x, 0, x.length);
        for (int k = 0; k < depth; k++) {
            double weight = system[k][DEPTH];
            double[] change = stepChanges[k];
            for (int i = 0; i < x.length; i++) {
                x[i] -= weight * change[i];
            }
        }
    }

    private void remember(double[] residual, int depth) {
        int slot = Math.max(0, accepted++ - 1) % DEPTH;
        for (int i = 0; i < x.length; i++) {
            double next = x[i] + residual[i];
            stepChanges[slot][i] = next - plainStep[i];
            residualChanges[slot][i] = residual[i] - lastResidual[i];
            plainStep[i] = next;
            lastResidual[i] = residual[i];
            lastX[i] = x[i];
        }
        for (int k = 0; k < depth; k++) {
            products[slot][k] = dot(residualChanges[slot], residualChanges[k]);
            products[k][slot] = products[slot][k];
        }
    }

    /** Least squares by the normal equations, which leave the weights in the last column. */
    private void fitWeights(double[] residual, int depth) {
        for (int k = 0; k < depth; k++) {
            System.arraycopy(products[k], 0, system[k], 0, depth);
            system[k][k] += REGULARISATION * (products[k][k] + lastNorm * lastNorm) + Double.MIN_NORMAL;
            system[k][DEPTH] = dot(residualChanges[k], residual);
        }
        for (int pivot = 0; pivot < depth; pivot++) {
            for (int row = 0; row < depth; row++) {
                double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
                for (int k = pivot; k < depth; k++) {
                    system[row][k] -= factor * system[pivot][k];
                }
                system[row][DEPTH] -= factor * system[pivot][DEPTH];
            }
        }
        for (int k = 0; k < depth; k++) {
            system[k][DEPTH] /= system[k][k];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
