package org.feedcap.simulation.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feedcap.powerflow.internal.model.ControlledElement;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** Where the taps and switched capacitors stand in each step of a block, and how often the taps have moved so far. */
public final class ControlPositions {
    private static final int KEPT_MOVES = 4;

    private final int stepsPerWindow;
    private final List<ControlledElement> elements;
    private final double[][] rows;

    /** In the last step that had a solution; NaN before the first. */
    private final double[] last;

    private final List<Move> firstMoves = new ArrayList<>();
    private long tapChanges;

    /** A window in which something moved, and the positions before it did: NaN at the period's start. */
    record Move(int window, double[] before) {}

    ControlPositions(List<ControlledElement> elements, int windows, int stepsPerWindow) {
        this.stepsPerWindow = stepsPerWindow;
        this.elements = elements;
        rows = new double[elements.size()][windows * stepsPerWindow];
        last = new double[elements.size()];
        Arrays.fill(last, Double.NaN);
    }

    /** One controlled element's position in each step of the windows that were solved; NaN without a solution. */
    public double[] row(int element) {
        return rows[element];
    }

    /** Over all transformers. A move by two positions from one step to the next counts twice. */
    public long tapChanges() {
        return tapChanges;
    }

    /** The first few of the run, the period's start among them. */
    List<Move> firstMoves() {
        return firstMoves;
    }

    /** Takes the slice that follows that of the call before. */
    void record(PowerFlowResult out, int columns, Slice slice) {
        int at = slice.from() * stepsPerWindow;
        for (int column = 0; rows.length > 0 && column < columns; column++) {
            boolean moved = false;
            for (int row = 0; row < rows.length; row++) {
                rows[row][at + column] = out.positions[row][column];
                moved |= out.positions[row][column] != last[row];
            }
            if (moved && out.converged[column]) {
                count(at + column, slice.windows()[(at + column) / stepsPerWindow]);
            }
        }
    }

    private void count(int stepInBlock, int window) {
        int kept = firstMoves.size();
        if (kept == 0 || (kept < KEPT_MOVES && firstMoves.get(kept - 1).window() < window)) {
            firstMoves.add(new Move(window, last.clone()));
        }
        for (int row = 0; row < rows.length; row++) {
            ControlledElement element = elements.get(row);
            if (element.hasTap() && !Double.isNaN(last[row])) {
                tapChanges += Math.round(Math.abs(rows[row][stepInBlock] - last[row]) / element.step());
            }
            last[row] = rows[row][stepInBlock];
        }
    }

    /** Some steps of the block, as {@link org.feedcap.powerflow.internal.model.Injections#heldPositions}. */
    double[][] copy(int from, int steps) {
        return Arrays.stream(rows)
                .map(row -> Arrays.copyOfRange(row, from, from + steps))
                .toArray(double[][]::new);
    }
}
