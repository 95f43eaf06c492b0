package org.feedcap.profiles.internal.forecasts;

import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.Period;

/**
 * The truth, read ahead into a window that moves with the simulation.
 *
 * <p>The window holds running totals, so a slot's mean is one subtraction. They are whole numbers, which makes it
 * exact: an answer does not depend on what was asked before.
 */
final class PerfectForecast implements Forecast {
    /** Rounds to a billionth of a kW. A pool of a gigawatt still fits, and totals may wrap around harmlessly. */
    private static final double TICKS_PER_UNIT = 1 << 30;

    /** Finer steps are averaged into cells of at least this length, or the window would grow with 1 / step. */
    private static final int SHORTEST_CELL_S = 60;

    private static final int READ_AHEAD_S = 6 * 3600;
    private static final int MOST_STEPS_PER_READ = 1440;

    private final Profile truth;
    private final long startEpochS;
    private final int stepsPerCell;
    private final int cellS;
    private final double[] steps;

    /** A ring: the total before cell {@code c} lies at {@code c & mask}, for {@code firstCell <= c <= endCell}. */
    private long[] totals = {};

    private int mask;
    private int firstCell;
    private int endCell;

    PerfectForecast(Profile truth, Period period) {
        this.truth = truth;
        startEpochS = period.startEpochS();
        stepsPerCell = (SHORTEST_CELL_S + period.stepS() - 1) / period.stepS();
        cellS = stepsPerCell * period.stepS();
        steps = new double[stepsPerCell * Math.min(READ_AHEAD_S / cellS, MOST_STEPS_PER_READ / stepsPerCell)];
    }

    @Override
    public void fill(double nowEpochS, double slotS, double[] means) {
        double from = (nowEpochS - startEpochS) / cellS;
        double width = slotS / cellS;
        cover((int) from, (int) (from + width * means.length) + 1);
        double perTick = 1 / (width * TICKS_PER_UNIT);
        if (from == (int) from && width == (int) width) {
            fillWholeCells((int) from, (int) width, perTick, means);
            return;
        }
        long before = totalAt(from);
        for (int slot = 0; slot < means.length; slot++) {
            long after = totalAt(from + (slot + 1) * width);
            means[slot] = (double) (after - before) * perTick;
            before = after;
        }
    }

    private void fillWholeCells(int from, int width, double perTick, double[] means) {
        long before = totals[from & mask];
        for (int slot = 0, edge = from + width; slot < means.length; slot++, edge += width) {
            long after = totals[edge & mask];
            means[slot] = (double) (after - before) * perTick;
            before = after;
        }
    }

    private long totalAt(double cell) {
        int whole = (int) cell;
        long before = totals[whole & mask];
        return before + (long) ((cell - whole) * (double) (totals[(whole + 1) & mask] - before));
    }

    private void cover(int fromCell, int untilCell) {
        int cellsPerRead = steps.length / stepsPerCell;
        int needed = untilCell - fromCell + cellsPerRead + 1;
        boolean tooSmall = totals.length < needed;
        if (tooSmall) {
            totals = new long[Integer.highestOneBit(needed) * 2];
            mask = totals.length - 1;
        }
        if (tooSmall || fromCell < firstCell || fromCell > endCell) {
            endCell = fromCell;
        }
        firstCell = fromCell;
        while (endCell < untilCell) {
            read(cellsPerRead);
        }
    }

    private void read(int cells) {
        truth.fill(endCell * stepsPerCell, steps.length, steps);
        double ticksPerStep = TICKS_PER_UNIT / stepsPerCell;
        long total = totals[endCell & mask];
        for (int cell = 0; cell < cells; cell++) {
            double sum = steps[cell * stepsPerCell];
            for (int step = 1; step < stepsPerCell; step++) {
                sum += steps[cell * stepsPerCell + step];
            }
            total += (long) (sum * ticksPerStep);
            totals[(endCell + cell + 1) & mask] = total;
        }
        endCell += cells;
    }
}
