package org.feedcap.powerflow.internal.reduced;

import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;

/** A kernel that works out a network's rows in their own order and keeps them all, so that it can resume. */
public abstract class RowKernel implements Kernel {
    protected final ReducedNetwork network;

    /** By column, as {@link #iterate} returns it. */
    protected final float[] change;

    protected final float[] drawnKw;

    protected RowKernel(ReducedNetwork network, int width) {
        this.network = network;
        change = new float[width];
        drawnKw = new float[width];
    }

    /** Fills the ports' rows of power, and {@link #drawnKw}. */
    protected abstract void loadPowers(Injections in, int from);

    protected abstract void sum(int fromRow, int toRow);

    /** Sets each port's current for the voltage in its row, keeps that as its last one, and fills {@link #change}. */
    protected abstract void inject(int[] voltsRows);

    protected abstract void writePeaks(ReducedNetwork.Peaks peaks, float[][] rows, int from);

    /** Writes the ratio of two rows' magnitudes. */
    protected abstract void writeRatio(int numeratorRow, int denominatorRow, float[] into, int from);

    @Override
    public final int width() {
        return change.length;
    }

    @Override
    public final void start(Injections in, int from) {
        loadPowers(in, from);
        sum(ReducedNetwork.inputRows(network.ports()), network.sweepStart());
        inject(network.lastVolts());
    }

    @Override
    public final void resume(Injections in, int from) {
        loadPowers(in, from);
        inject(network.volts().row());
    }

    @Override
    public final float[] iterate() {
        sum(network.sweepStart(), network.sweepEnd());
        inject(network.volts().row());
        return change;
    }

    @Override
    public final float[] finish(PowerFlowResult out, int from) {
        iterate();
        sum(network.sweepEnd(), network.rows());
        writePeaks(network.volts(), out.volts, from);
        writePeaks(network.loading(), out.loading, from);
        ReducedNetwork.Pairs sequences = network.unbalance();
        for (int bus = 0; bus < out.unbalance.length; bus++) {
            writeRatio(sequences.first()[bus], sequences.second()[bus], out.unbalance[bus], from);
        }
        return change;
    }

    @Override
    public final float drawnKw(int column) {
        return drawnKw[column];
    }
}
