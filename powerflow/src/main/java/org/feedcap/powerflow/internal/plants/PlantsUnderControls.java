package org.feedcap.powerflow.internal.plants;

import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/**
 * Plants that read their voltage, on a feeder whose taps or capacitors move. As in OpenDSS, the plants come to rest
 * before a control acts, and again after it. A stretch of steps is settled at the present positions and shown to the
 * controls, and the next stretch begins with the first step in which something moves.
 */
final class PlantsUnderControls implements PowerFlow {
    private static final int LEAST_STRETCH = 8;

    /** A step in which the plants and the controls have taken this many turns has no solution. */
    private static final int MOST_TURNS = 30;

    /** A tap that moves and returns may differ in its last digits. */
    private static final double SAME_POSITION = 1e-9;

    private final FlowWithPlants flow;
    private final int longestStretch;
    private final Injections stretch;
    private final PowerFlowResult atRest;
    private final PowerFlowResult acted;
    private int nextStretch;

    /** Stretches of more than one step need an engine that returns wholly to a {@link PowerFlow#checkpoint}. */
    PlantsUnderControls(Feeder feeder, FlowWithPlants flow, int longestStretch) {
        this.flow = flow;
        this.longestStretch = longestStretch;
        stretch = feeder.newInjections(longestStretch);
        stretch.controlsFrozen = true;
        atRest = feeder.newReadings(longestStretch);
        acted = new PowerFlowResult(0, 0, 0, atRest.positions.length, longestStretch);
    }

    @Override
    public void solve(Injections in, int columns, PowerFlowResult out) {
        if (in.controlsFrozen || in.heldPositions != null || in.plantsOff) {
            flow.solve(in, columns, out);
            return;
        }
        if (longestStretch > 1 && flow.solvesInOnePass(in, columns, out)) {
            return;
        }
        nextStretch = longestStretch;
        int turns = 0;
        for (int from = 0; from < columns; ) {
            int done = solveUntilAMove(in, from, Math.min(nextStretch, columns - from), out);
            turns = done == 0 ? turns + 1 : 0;
            if (turns > MOST_TURNS) {
                out.discard(from);
                turns = 0;
                done = 1;
            }
            from += done;
        }
    }

    /** Returns how many steps are done. */
    private int solveUntilAMove(Injections in, int from, int count, PowerFlowResult out) {
        int[] columns = IntStream.range(from, from + count).toArray();
        stretch.gather(in, columns);
        flow.solve(stretch, count, atRest);
        Runnable back = flow.checkpoint();
        flow.letControlsAct(count, acted);
        int still = 0;
        while (still < count && !moved(still)) {
            still++;
        }
        atRest.copyColumns(IntStream.range(0, still).toArray(), out, columns, still);
        nextStretch = Math.min(longestStretch, Math.max(LEAST_STRETCH, 2 * still));
        if (still + 1 < count) {
            back.run();
            flow.letControlsAct(still + 1, acted);
        }
        if (still < count && !acted.converged[still]) {
            out.discard(from + still);
            return still + 1;
        }
        return still;
    }

    /** Controls that do not settle count as moved. */
    private boolean moved(int column) {
        for (int row = 0; atRest.converged[column] && row < acted.positions.length; row++) {
            if (!(Math.abs(acted.positions[row][column] - atRest.positions[row][column]) < SAME_POSITION)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Runnable checkpoint() {
        return flow.checkpoint();
    }

    @Override
    public void close() {
        flow.close();
    }
}
