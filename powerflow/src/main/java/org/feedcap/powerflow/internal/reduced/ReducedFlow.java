package org.feedcap.powerflow.internal.reduced;

import java.util.Arrays;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;

/** The current-injection iteration on a reduced network, a tile of columns at a time. A tile starts at no load. */
public final class ReducedFlow implements PowerFlow {
    private static final int MOST_ITERATIONS = 100;

    /** A column is done when no port's voltage moves by more than this share. The error left is smaller still. */
    private static final float TOLERANCE = 4e-6f;

    /** Near voltage collapse each iteration gains little, so there the steps must become smaller before we stop. */
    private static final int SLOW_ITERATIONS = 12;

    private static final float SLOW_TOLERANCE = 1e-6f;

    /**
     * Rounding can keep a voltage moving by this share, as where nothing is earthed. A column that moved less halfway
     * to the last iteration, and still does, has stopped converging because it is there.
     */
    private static final float ROUNDING_TOLERANCE = 2e-5f;

    private static final int MOST_GUESSES = 2;

    private final ReducedNetwork network;
    private final Kernel kernel;
    private final float[] givenPu;
    private final float[] halfwayChange;
    private final float[] zeros;
    private final float[] ones;
    private final float[] openedPu;

    public ReducedFlow(ReducedNetwork network, Kernel kernel) {
        this.network = network;
        this.kernel = kernel;
        givenPu = new float[kernel.width()];
        halfwayChange = new float[kernel.width()];
        zeros = new float[kernel.width()];
        ones = new float[kernel.width()];
        openedPu = new float[kernel.width()];
        Arrays.fill(ones, 1);
        Arrays.fill(openedPu, network.sourcePu());
    }

    @Override
    public void solve(Injections in, int columns, PowerFlowResult out) {
        for (int from = 0; from < columns; from += kernel.width()) {
            solveTile(in, from, columns, out);
        }
    }

    /** Solves as many of the columns {@code from} to {@code end - 1} as a tile holds, and returns their number. */
    public int solveTile(Injections in, int from, int end, PowerFlowResult out) {
        int count = Math.min(kernel.width(), end - from);
        loadSources(in, from, count);
        kernel.start(in, from);
        conclude(iterate(out, from, count, 1), out, from, count);
        return count;
    }

    /**
     * As {@link #solveTile}, but from where the tile before ended, which saves iterations. That one must have had at
     * least as many columns, and a solution in each.
     */
    public int solveNext(Injections in, int from, int end, PowerFlowResult out) {
        int count = Math.min(kernel.width(), end - from);
        loadSources(in, from, count);
        kernel.resume(in, from);
        conclude(iterate(out, from, count, 0), out, from, count);
        return count;
    }

    @Override
    public Runnable checkpoint() {
        return () -> {};
    }

    @Override
    public void close() {
        // Nothing is held but arrays.
    }

    private void loadSources(Injections in, int from, int count) {
        int ports = network.ports();
        kernel.begin(count);
        float[] sourcePu = in.sourcePu;
        float[] pu = openedPu;
        if (sourcePu != null) {
            System.arraycopy(sourcePu, from, givenPu, 0, count);
            pu = givenPu;
        }
        kernel.load(ReducedNetwork.sourceRow(ports), pu, zeros, 0);
        kernel.load(ReducedNetwork.ownPuRow(ports), sourcePu == null ? ones : zeros, zeros, 0);
    }

    /**
     * Takes the outputs in the iteration that it expects to be the last, and returns that one's changes. If that was
     * too early, it goes on and takes them again.
     *
     * @param firstChange the squared change that led to the start: 1 from no load, and 0 if it is not known
     */
    private float[] iterate(PowerFlowResult out, int from, int count, float firstChange) {
        int guesses = 0;
        float before = firstChange;
        for (int iteration = 1; ; iteration++) {
            float tolerance = iteration < SLOW_ITERATIONS ? TOLERANCE : SLOW_TOLERANCE;
            float allowed = tolerance * tolerance;
            float[] moves = kernel.iterate();
            if (iteration == MOST_ITERATIONS / 2) {
                System.arraycopy(moves, 0, halfwayChange, 0, count);
            }
            float moved = largest(moves, count);
            // Each iteration shrinks the change by about the same factor.
            boolean promising = guesses < MOST_GUESSES && moved * (moved / before) <= allowed;
            if (moved <= allowed || promising || iteration == MOST_ITERATIONS) {
                float[] change = kernel.finish(out, from);
                if (largest(change, count) <= allowed || iteration == MOST_ITERATIONS) {
                    return change;
                }
                guesses++;
            }
            before = moved;
        }
    }

    /** A column that has become NaN is not waited for. */
    private static float largest(float[] change, int count) {
        float largest = 0;
        for (int column = 0; column < count; column++) {
            largest = change[column] > largest ? change[column] : largest;
        }
        return largest;
    }

    private void conclude(float[] change, PowerFlowResult out, int from, int count) {
        for (int column = 0; column < count; column++) {
            if (change[column] <= TOLERANCE * TOLERANCE
                    || Math.max(change[column], halfwayChange[column]) <= ROUNDING_TOLERANCE * ROUNDING_TOLERANCE) {
                out.converged[from + column] = true;
                out.lossesKw[from + column] = (float) (suppliedKw(column) - kernel.drawnKw(column));
            } else {
                out.discard(from + column);
            }
        }
    }

    private double suppliedKw(int column) {
        int[] volts = network.supply().first();
        int[] amps = network.supply().second();
        double watts = 0;
        for (int at = 0; at < volts.length; at++) {
            watts += (double) kernel.re(volts[at], column) * kernel.re(amps[at], column)
                    + (double) kernel.im(volts[at], column) * kernel.im(amps[at], column);
        }
        return watts / 1000;
    }
}
