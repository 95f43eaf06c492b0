package org.feedcap.simulation.internal.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.jspecify.annotations.Nullable;

/** Where the taps and capacitors will stand in each step of a block, if the households' powers stay as they are. */
final class PositionForecast {
    /** Sums of steps differ in their last digits. */
    private static final double SAME_POSITION = 1e-9;

    private final Map<Condition, double[][]> rows = new EnumMap<>(Condition.class);
    private final int elements;
    private final int steps;
    private final BitSet changed = new BitSet();

    PositionForecast(int elements, int steps) {
        this.elements = elements;
        this.steps = steps;
    }

    /** A step without a solution gets the positions of the step before, since a lower limit may give it one. */
    void record(Condition condition, PowerFlowResult out, int columns, int firstStep) {
        double[][] byElement = rows.computeIfAbsent(condition, unused -> unknown());
        for (int element = 0; element < elements; element++) {
            double[] row = byElement[element];
            for (int column = 0, step = firstStep; column < columns; column++, step++) {
                double position = out.converged[column] ? out.positions[element][column] : row[Math.max(0, step - 1)];
                if (!Double.isNaN(position) && !(Math.abs(position - row[step]) < SAME_POSITION)) {
                    row[step] = position;
                    changed.set(step);
                }
            }
        }
    }

    private double[][] unknown() {
        double[][] byElement = new double[elements][steps];
        for (double[] row : byElement) {
            Arrays.fill(row, Double.NaN);
        }
        return byElement;
    }

    /** The steps in which a position has changed since the last call. */
    BitSet takeChanged() {
        BitSet taken = (BitSet) changed.clone();
        changed.clear();
        return taken;
    }

    /** As {@link org.feedcap.powerflow.internal.model.Injections#heldPositions}; null where nothing moves. */
    double @Nullable [][] held(Condition condition, int firstStep, int[] offsets) {
        double[][] byElement = rows.get(condition);
        return byElement == null
                ? null
                : Arrays.stream(byElement)
                        .map(row -> Arrays.stream(offsets)
                                .mapToDouble(offset -> row[firstStep + offset])
                                .toArray())
                        .toArray(double[][]::new);
    }
}
