package org.feedcap.powerflow.internal.switching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.Kernel;
import org.feedcap.powerflow.internal.reduced.ReducedFlow;
import org.jspecify.annotations.Nullable;

/**
 * The reduced engine on a network with controls. It solves a tile of steps at the present positions, shows them to the
 * controls in time order, and starts again at the first step in which something moves.
 */
public final class SwitchedFlow implements PowerFlow {
    /** A wide tile costs about as much as this many narrow ones, and all of it after a move is lost. */
    private static final int NARROW_PER_WIDE = 8;

    private final SwitchedNetwork network;
    private final PositionSolvers solvers;
    private final Set<String> unsettled;
    private final ControlQueue queue;
    private final double[] positions;
    private final double[] solvedPositions;

    /** Moves come in bursts, so after one this many tiles are still to be narrow. */
    private int narrowTiles;

    /** The flow that holds a solution in all its columns. It must be of this call, so that a call can be repeated. */
    private @Nullable ReducedFlow resumable;

    private final NetworkControl.Running[] controls;

    /** By control, then by sensor. */
    private final float[][][] sensedPu;

    /**
     * Starts where the script leaves the controls.
     *
     * @param kernels makes a kernel for a reduction
     * @param unsettled gets the names of the controls that leave a step without a solution
     */
    public SwitchedFlow(
            SwitchedNetwork network, BiFunction<ReducedNetwork, Kernel.Width, Kernel> kernels, Set<String> unsettled) {
        this.network = network;
        solvers = new PositionSolvers(network, kernels);
        this.unsettled = unsettled;
        queue = new ControlQueue(network.timed());
        positions = new double[network.startPositions().length];
        solvedPositions = new double[positions.length];
        Arrays.fill(solvedPositions, Double.NaN);
        controls = new NetworkControl.Running[network.controls().size()];
        sensedPu = new float[controls.length][][];
        for (int control = 0; control < controls.length; control++) {
            sensedPu[control] =
                    new float[network.controls().get(control).sensors().size()][0];
        }
        restartAt(network.startPositions());
    }

    public SwitchedNetwork network() {
        return network;
    }

    /** Puts the elements at these positions, and lets the controls forget all that they have seen. */
    public void restartAt(double[] start) {
        System.arraycopy(start, 0, positions, 0, positions.length);
        queue.clear();
        narrowTiles = 0;
        for (int control = 0; control < controls.length; control++) {
            controls[control] = network.controls().get(control).start(queue, positions);
        }
    }

    @Override
    public void solve(Injections in, int columns, PowerFlowResult out) {
        PowerFlowResult sensed = out.withLoadingFirst(sensorRows(columns));
        resumable = null;
        int column = 0;
        while (column < columns) {
            column = in.heldPositions == null
                    ? solveFree(in, column, columns, sensed)
                    : solveHeld(in, in.heldPositions, column, columns, sensed);
        }
    }

    private float[][] sensorRows(int columns) {
        int count = 0;
        for (float[][] rows : sensedPu) {
            count += rows.length;
        }
        float[][] all = new float[count][];
        int at = 0;
        for (float[][] rows : sensedPu) {
            for (int row = 0; row < rows.length; row++) {
                rows[row] = rows[row].length < columns ? new float[columns] : rows[row];
                all[at++] = rows[row];
            }
        }
        return all;
    }

    /** Solves a tile, and a new one from each step in which something moves. Returns the column after the last. */
    private int solveFree(Injections in, int from, int columns, PowerFlowResult out) {
        int end = solveTile(in, from, columns, out);
        if (!in.controlsFrozen && narrowTiles > 0) {
            narrowTiles--;
        }
        for (int column = from; column < end; column++) {
            if (!in.controlsFrozen) {
                end = settle(in, column, end, columns, out);
            }
            writePositions(column, out);
        }
        return end;
    }

    /** Solves the columns that are held at the same positions as the first, and returns the one after them. */
    private int solveHeld(Injections in, double[][] held, int from, int columns, PowerFlowResult out) {
        if (Double.isNaN(held[0][from])) {
            out.discard(from);
            return from + 1;
        }
        int alike = columns;
        for (int row = 0; row < positions.length; row++) {
            positions[row] = held[row][from];
            int column = from + 1;
            while (column < alike && held[row][column] == positions[row]) {
                column++;
            }
            alike = column;
        }
        int end = solveTile(in, from, alike, out);
        for (int column = from; column < end; column++) {
            writePositions(column, out);
        }
        return end;
    }

    /** At the present positions. Returns the first column that the tile had no room for. */
    private int solveTile(Injections in, int from, int end, PowerFlowResult out) {
        if (!Arrays.equals(positions, solvedPositions)) {
            solvers.moveTo(positions);
            System.arraycopy(positions, 0, solvedPositions, 0, positions.length);
        }
        Kernel.Width width = width(in, end - from);
        ReducedFlow flow = solvers.flow(width);
        int next = from + (flow == resumable ? flow.solveNext(in, from, end, out) : flow.solveTile(in, from, end, out));
        resumable = width == Kernel.Width.WIDE ? null : flow;
        for (int column = from; column < next; column++) {
            resumable = out.converged[column] ? resumable : null;
        }
        return next;
    }

    private Kernel.Width width(Injections in, int columns) {
        if (columns == 1) {
            return Kernel.Width.SINGLE;
        }
        return narrowTiles > 0 && in.heldPositions == null ? Kernel.Width.NARROW : Kernel.Width.WIDE;
    }

    /**
     * OpenDSS's control iteration on a column of the tile that ends before {@code solvedEnd}. Returns where the columns
     * end that are solved at the positions that it leaves.
     */
    private int settle(Injections in, int column, int solvedEnd, int columns, PowerFlowResult out) {
        // Controls see the step's end.
        queue.setClock(in.snapshot ? 0 : in.timeS[column] + in.stepS);
        int end = solvedEnd;
        for (int iteration = 1; out.converged[column]; iteration++) {
            for (int control = 0; control < controls.length; control++) {
                controls[control].sample(sensedPu[control], column);
            }
            if (iteration == network.mostIterations()) {
                nameUnsettled();
                out.discard(column);
            } else if (!queue.runDue()) {
                break;
            } else if (!Arrays.equals(positions, solvedPositions)) {
                narrowTiles = NARROW_PER_WIDE;
                end = solveTile(in, column, columns, out);
            }
        }
        return end;
    }

    private void nameUnsettled() {
        for (int control = 0; control < controls.length; control++) {
            if (queue.holds(controls[control])) {
                unsettled.add(network.controls().get(control).name());
            }
        }
    }

    private void writePositions(int column, PowerFlowResult out) {
        for (int row = 0; row < out.positions.length && out.converged[column]; row++) {
            out.positions[row][column] = positions[row];
        }
    }

    @Override
    public Runnable checkpoint() {
        double[] saved = positions.clone();
        int savedNarrowTiles = narrowTiles;
        List<Runnable> parts = new ArrayList<>(List.of(queue.checkpoint()));
        for (NetworkControl.Running control : controls) {
            parts.add(control.checkpoint());
        }
        return () -> {
            System.arraycopy(saved, 0, positions, 0, saved.length);
            narrowTiles = savedNarrowTiles;
            parts.forEach(Runnable::run);
        };
    }

    @Override
    public void close() {
        // Nothing is held but arrays.
    }
}
