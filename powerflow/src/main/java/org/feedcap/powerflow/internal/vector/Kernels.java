package org.feedcap.powerflow.internal.vector;

import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.ColumnKernel;
import org.feedcap.powerflow.internal.reduced.Kernel;
import org.feedcap.powerflow.internal.reduced.PlainKernel;
import org.feedcap.powerflow.internal.reduced.ReducedFlow;

/** Chooses the kernel that suits this machine. {@code -Dfeedcap.vector=false} keeps to plain loops. */
public final class Kernels {
    /** Long loops pay for their start; this many values in all keep a large network's tile within reason. */
    private static final int PLAIN_TILE_VALUES = 1 << 22;

    private Kernels() {}

    /** Whether the Vector API is present, allowed, and backed by this processor. */
    public static boolean vectorised() {
        if (System.getProperty("feedcap.vector", "true").equalsIgnoreCase("false")) {
            return false;
        }
        try {
            Class.forName("jdk.incubator.vector.FloatVector");
            return VectorKernel.suitsProcessor();
        } catch (ClassNotFoundException | LinkageError absent) {
            return false;
        }
    }

    /** The fastest kernel for many columns. */
    public static Kernel widest(ReducedNetwork network) {
        int plainWidth = Math.max(64, Math.min(512, PLAIN_TILE_VALUES / network.rows()));
        return vectorised() ? VectorKernel.of(network) : new PlainKernel(network, plainWidth);
    }

    /** The fastest kernel of this width. Without vectors, a few columns are best solved one at a time. */
    public static Kernel fastest(ReducedNetwork network, Kernel.Width width) {
        return switch (width) {
            case SINGLE -> new ColumnKernel(network);
            case NARROW -> vectorised() ? NarrowKernel.of(network) : new ColumnKernel(network);
            case WIDE -> widest(network);
        };
    }

    public static PowerFlow fastestFlow(ReducedNetwork network) {
        return new ByWidth(
                new ReducedFlow(network, widest(network)), new ReducedFlow(network, new ColumnKernel(network)));
    }

    /** A single column would cost as much as a whole tile, so it takes a path of its own. */
    private record ByWidth(PowerFlow wide, PowerFlow single) implements PowerFlow {
        @Override
        public void solve(Injections in, int columns, PowerFlowResult out) {
            (columns == 1 ? single : wide).solve(in, columns, out);
        }

        @Override
        public Runnable checkpoint() {
            return () -> {};
        }

        @Override
        public void close() {
            wide.close();
            single.close();
        }
    }
}
