package org.feedcap.dss.internal.reduced;

import java.util.Arrays;
import org.feedcap.dss.internal.Injections;
import org.feedcap.dss.internal.PowerFlow;
import org.feedcap.dss.internal.Readings;

/** The current-injection iteration on a reduced network, a tile of columns at a time. Every tile starts at no load. */
public final class ReducedFlow implements PowerFlow {
    private static final int MOST_ITERATIONS = 100;

    /** A column is done when no port's voltage moves by more than this share. The error left is smaller still. */
    private static final float TOLERANCE = 4e-6f;

    /** Near voltage collapse each iteration gains little, so there the steps must become smaller before we stop. */
    private static final int SLOW_ITERATIONS = 12;

    private static final float SLOW_TOLERANCE = 1e-6f;

    private final ReducedNetwork network;
    private final Kernel kernel;
    private final float[] change;
    private final float[] zeros;
    private final float[] ones;
    private final float[] openedPu;

    public ReducedFlow(ReducedNetwork network, Kernel kernel) {
        this.network = network;
        this.kernel = kernel;
        change = new float[kernel.width()];
        zeros = new float[kernel.width()];
        ones = new float[kernel.width()];
        openedPu = new float[kernel.width()];
        Arrays.fill(ones, 1);
        Arrays.fill(openedPu, network.sourcePu());
    }

    @Override
    public void solve(Injections in, int columns, Readings out) {
        for (int from = 0; from < columns; from += kernel.width()) {
            int count = Math.min(kernel.width(), columns - from);
            load(in, from, count);
            iterate(count);
            sum(network.sweepEnd(), network.rows());
            read(out, from);
            conclude(out, from, count);
        }
    }

    @Override
    public void close() {
        // Nothing is held but arrays.
    }

    private void load(Injections in, int from, int count) {
        int ports = network.ports();
        kernel.begin(count);
        for (int port = 0; port < ports; port++) {
            kernel.load(ReducedNetwork.powerRow(ports, port), in.kw[port], in.kvar[port], from);
        }
        float[] sourcePu = in.sourcePu;
        float[] pu = openedPu;
        if (sourcePu != null) {
            // The iteration has no use for this array yet.
            System.arraycopy(sourcePu, from, change, 0, count);
            pu = change;
        }
        kernel.load(ReducedNetwork.sourceRow(ports), pu, zeros, 0);
        kernel.load(ReducedNetwork.ownPuRow(ports), sourcePu == null ? ones : zeros, zeros, 0);
    }

    private void iterate(int count) {
        sum(ReducedNetwork.inputRows(network.ports()), network.sweepStart());
        inject(network.lastVolts());
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            sum(network.sweepStart(), network.sweepEnd());
            inject(network.volts().row());
            if (!anyMoves(count, iteration < SLOW_ITERATIONS ? TOLERANCE : SLOW_TOLERANCE)) {
                return;
            }
        }
    }

    private void sum(int fromRow, int toRow) {
        for (int row = fromRow; row < toRow; row++) {
            kernel.sum(row);
        }
    }

    private void inject(int[] voltsRows) {
        Arrays.fill(change, 0);
        for (int port = 0; port < voltsRows.length; port++) {
            kernel.inject(port, voltsRows[port], change);
        }
    }

    /** A column that has become NaN is not waited for. */
    private boolean anyMoves(int count, float tolerance) {
        for (int column = 0; column < count; column++) {
            if (change[column] > tolerance * tolerance) {
                return true;
            }
        }
        return false;
    }

    private void read(Readings out, int from) {
        peaks(network.volts(), out.volts, from);
        peaks(network.loading(), out.loading, from);
        ReducedNetwork.Pairs sequences = network.unbalance();
        for (int bus = 0; bus < out.unbalance.length; bus++) {
            kernel.ratio(sequences.first()[bus], sequences.second()[bus], out.unbalance[bus], from);
        }
    }

    private void peaks(ReducedNetwork.Peaks peaks, float[][] into, int from) {
        for (int index = 0; index < into.length; index++) {
            kernel.peak(peaks, index, into[index], from);
        }
    }

    private void conclude(Readings out, int from, int count) {
        for (int column = 0; column < count; column++) {
            if (change[column] <= TOLERANCE * TOLERANCE) {
                out.converged[from + column] = true;
                out.lossesKw[from + column] = (float) (suppliedKw(column) - kernel.re(network.drawnRow(), column));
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
