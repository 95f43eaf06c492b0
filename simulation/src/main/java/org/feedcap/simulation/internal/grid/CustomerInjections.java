package org.feedcap.simulation.internal.grid;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.scenario.internal.model.Period;
import org.jspecify.annotations.Nullable;

/**
 * All that drives the feeder in the block of time under way.
 *
 * @param connections one for each customer, in the feeder's order
 * @param sourcePu by step; null unless the source voltage is a series
 * @param sunKwPerKwp by step, for the script's own PV
 * @param plantsOff whether the script's own plants are switched off throughout
 * @param outerLoops the controls that act within a step, from the innermost on
 * @param coupling of the feeder and all controls together
 */
public record CustomerInjections(
        Period period,
        List<Connection> connections,
        double @Nullable [] sourcePu,
        double[] sunKwPerKwp,
        boolean plantsOff,
        List<OuterLoop> outerLoops,
        GridCoupling coupling) {
    private static final int FETCHED_TOGETHER = 16;

    /** Only there to keep the compiler from dropping the reads. */
    @SuppressWarnings({"UnusedVariable", "FieldCanBeLocal"})
    private static long fetchedBits;

    /** Whether equal powers at the customers' meters give equal results in both. Rows are compared by identity. */
    boolean isWiredLike(CustomerInjections other) {
        return !coupling.and(other.coupling).readsGrid()
                && sourcePu == other.sourcePu
                && sunKwPerKwp == other.sunKwPerKwp
                && IntStream.range(0, connections.size())
                        .allMatch(i -> connections.get(i).isWiredLike(other.connections.get(i)));
    }

    /**
     * Those of some spans of the block in which all customers draw the same in both. Span i lasts from step {@code
     * bounds[i]} to the next bound. Going by customer reads the memory in order.
     */
    BitSet spansAlike(CustomerInjections other, int[] bounds, BitSet spans) {
        BitSet alike = (BitSet) spans.clone();
        for (int i = 0; i < connections.size(); i++) {
            Connection own = connections.get(i);
            Connection others = other.connections.get(i);
            for (int span = alike.nextSetBit(0); span >= 0; span = alike.nextSetBit(span + 1)) {
                if (!own.drawsTheSame(others, bounds[span], bounds[span + 1])) {
                    alike.clear(span);
                }
            }
        }
        return alike;
    }

    /** Which of the households' powers are injected. */
    enum Powers {
        ALL,
        DEMAND_ALONE
    }

    /** Writes {@code steps} steps of the period from {@code fromStep} on to columns from {@code column} on. */
    void inject(Powers powers, int blockStartStep, int fromStep, int steps, Injections into, int column) {
        int inBlock = fromStep - blockStartStep;
        for (int i = 0; i < connections.size(); i++) {
            if (i % FETCHED_TOGETHER == 0) {
                fetch(i, inBlock, steps);
            }
            Connection connection = connections.get(i);
            if (powers == Powers.ALL) {
                connection.inject(inBlock, steps, into, column);
            } else {
                connection.injectDemand(inBlock, steps, into, column);
            }
        }
        into.stepS = period.stepS();
        into.plantsOff = plantsOff || powers == Powers.DEMAND_ALONE;
        into.sinceNewYearS = (double) period.sinceNewYearS();
        for (int i = 0; i < steps; i++) {
            into.timeS[column + i] = (double) (fromStep + i) * period.stepS();
            into.sunKwPerKwp[column + i] = powers == Powers.ALL ? (float) sunKwPerKwp[inBlock + i] : 0;
        }
        if (sourcePu == null) {
            into.sourcePu = null;
            return;
        }
        float[] pu = into.sourcePu != null ? into.sourcePu : new float[into.timeS.length];
        for (int i = 0; i < steps; i++) {
            pu[column + i] = (float) sourcePu[inBlock + i];
        }
        into.sourcePu = pu;
    }

    /** A large feeder's rows lie beyond the processor's cache. Prefetching several at once hides the wait. */
    private void fetch(int first, int fromStep, int steps) {
        long bits = 0;
        for (int i = first; i < Math.min(first + FETCHED_TOGETHER, connections.size()); i++) {
            bits ^= connections.get(i).fetch(fromStep, steps);
        }
        if (bits == 1) {
            fetchedBits = bits;
        }
    }
}
