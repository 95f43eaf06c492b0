package org.feedcap.powerflow.internal.switching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.Kernel;
import org.feedcap.powerflow.internal.reduced.PlainKernel;
import org.feedcap.powerflow.internal.reduced.ReducedFlow;
import org.jspecify.annotations.Nullable;

/**
 * The reduced engine on a network with controls. It solves a tile of steps at the present positions, shows them to the
 * controls in time order, and starts again at the first step in which something moves.
 */
public final class SwitchedFlow implements PowerFlow {
    /** Rows of all the reductions for which kernels are kept. A row takes up to 640 bytes of a tile. */
    private static final int KEPT_ROWS = 100_000;

    /** Sums of steps differ in their last digits, and must still name one position. */
    private static final double POSITION_DIGITS = 1e9;

    private final SwitchedNetwork network;
    private final Function<ReducedNetwork, Kernel> wideKernels;
    private final Set<String> unsettled;
    private final ControlQueue queue;
    private final double[] positions;
    private final double[] solvedPositions;
    private final NetworkControl.Running[] controls;

    /** By control, then by sensor. */
    private final float[][][] sensedPu;

    private final Map<List<Double>, Solvers> kept = new LinkedHashMap<>(16, 0.75f, true);
    private @Nullable Solvers present;

    /** Many positions are only passed through within one step, and never need the kernel for a whole tile. */
    private static final class Solvers {
        final ReducedNetwork reduction;
        final ReducedFlow single;
        private @Nullable ReducedFlow wide;

        Solvers(ReducedNetwork reduction) {
            this.reduction = reduction;
            single = new ReducedFlow(reduction, new PlainKernel(reduction, 1));
        }

        ReducedFlow wide(Function<ReducedNetwork, Kernel> kernels) {
            if (wide == null) {
                wide = new ReducedFlow(reduction, kernels.apply(reduction));
            }
            return wide;
        }
    }

    /**
     * Starts where the script leaves the controls.
     *
     * @param wideKernels makes the kernel that solves many columns of a reduction at once
     * @param unsettled gets the names of the controls that leave a step without a solution
     */
    public SwitchedFlow(SwitchedNetwork network, Function<ReducedNetwork, Kernel> wideKernels, Set<String> unsettled) {
        this.network = network;
        this.wideKernels = wideKernels;
        this.unsettled = unsettled;
        queue = new ControlQueue(network.timed());
        positions = new double[network.startPositions().length];
        solvedPositions = new double[positions.length];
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
        int end = solveTile(in, from, columns, out);
        for (int column = from; column < end; column++) {
            boolean moved = !in.controlsFrozen && settle(in, column, out);
            writePositions(column, out);
            if (moved) {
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
        Solvers solvers = solvers();
        return from + (end - from == 1 ? solvers.single : solvers.wide(wideKernels)).solveTile(in, from, end, out);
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

    /** For the present positions. */
    private Solvers solvers() {
        if (present == null || !Arrays.equals(positions, solvedPositions)) {
            System.arraycopy(positions, 0, solvedPositions, 0, positions.length);
            List<Double> key = new ArrayList<>();
            for (double position : positions) {
                key.add(Math.rint(position * POSITION_DIGITS) / POSITION_DIGITS);
            }
            present = kept.computeIfAbsent(
                    key, unused -> new Solvers(network.reductions().apply(key)));
            if (kept.size() > Math.max(2, KEPT_ROWS / present.reduction.rows())) {
                kept.remove(kept.keySet().iterator().next());
            }
        }
        return present;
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
