package org.feedcap.powerflow.internal.switching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.Kernel;
import org.feedcap.powerflow.internal.reduced.ReducedFlow;

/**
 * The reduced engine on a network with controls. It solves a tile of steps at the present positions, shows them to the
 * controls in time order, and starts again at the first step in which something moves.
 */
public final class SwitchedFlow implements PowerFlow {
    /** A tile costs about as much as this many single steps, and all of it after a move is lost. */
    private static final int STEPS_PER_TILE = 8;

    private final SwitchedNetwork network;
    private final PositionSolvers solvers;
    private final Set<String> unsettled;
    private final ControlQueue queue;
    private final double[] positions;
    private final double[] solvedPositions;

    /** Moves come in bursts, so the columns before this one are solved one at a time. */
    private int singlyUntil;

    /** Whether the kernel for single steps holds a solution. It must be of this call, so that a call can be repeated. */
    private boolean canResume;

    private final NetworkControl.Running[] controls;

    /** By control, then by sensor. */
    private final float[][][] sensedPu;

    /**
     * Starts where the script leaves the controls.
     *
     * @param wideKernels makes the kernel that solves many columns of a reduction at once
     * @param unsettled gets the names of the controls that leave a step without a solution
     */
    public SwitchedFlow(SwitchedNetwork network, Function<ReducedNetwork, Kernel> wideKernels, Set<String> unsettled) {
        this.network = network;
        solvers = new PositionSolvers(network, wideKernels);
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
        for (int control = 0; control < controls.length; control++) {
            controls[control] = network.controls().get(control).start(queue, positions);
        }
    }

    @Override
    public void solve(Injections in, int columns, PowerFlowResult out) {
        PowerFlowResult sensed = out.withLoadingFirst(sensorRows(columns));
        singlyUntil = 0;
        canResume = false;
        int column = 0;
        while (column < columns) {
            column = in.heldPositions == null
                    ? solveUntilAMove(in, column, columns, sensed)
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

    /** Returns the first column that is still to be solved. */
    private int solveUntilAMove(Injections in, int from, int columns, PowerFlowResult out) {
        int end = solveTile(in, from, from < singlyUntil ? from + 1 : columns, out);
        for (int column = from; column < end; column++) {
            boolean moved = !in.controlsFrozen && settle(in, column, out);
            writePositions(column, out);
            if (moved) {
                singlyUntil = column + 1 + STEPS_PER_TILE;
                return column + 1;
            }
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
        ReducedFlow flow = solvers.flow(end - from);
        if (end - from > 1) {
            return from + flow.solveTile(in, from, end, out);
        }
        if (canResume) {
            flow.solveNext(in, from, out);
        } else {
            flow.solveTile(in, from, end, out);
        }
        // Without compensation, each position has a kernel of its own.
        canResume = network.compensated() != null && out.converged[from];
        return end;
    }

    /** OpenDSS's control iteration on a column that has been solved once. Tells whether anything moved. */
    private boolean settle(Injections in, int column, PowerFlowResult out) {
        // Controls see the step's end.
        queue.setClock(in.snapshot ? 0 : in.timeS[column] + in.stepS);
        boolean moved = false;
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
                moved = true;
                solveTile(in, column, column + 1, out);
            }
        }
        return moved;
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
        List<Runnable> parts = new ArrayList<>(List.of(queue.checkpoint()));
        for (NetworkControl.Running control : controls) {
            parts.add(control.checkpoint());
        }
        return () -> {
            System.arraycopy(saved, 0, positions, 0, saved.length);
            parts.forEach(Runnable::run);
        };
    }

    @Override
    public void close() {
        // Nothing is held but arrays.
    }
}
