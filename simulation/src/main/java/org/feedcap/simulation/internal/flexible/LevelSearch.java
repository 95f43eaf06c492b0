package org.feedcap.simulation.internal.flexible;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.feedcap.simulation.internal.compliance.StepMargins;
import org.feedcap.simulation.internal.grid.TrialFlow;
import org.feedcap.simulation.internal.intervals.IntervalValues;

/**
 * Finds, for many steps side by side, the highest whole level of export that keeps the feeder's bounds. A level is
 * taken only when it has passed and the next has failed. The secant rule just proposes which to try.
 */
final class LevelSearch {
    /** No flexible export at all, not even the floors. As an answer, it means that the floors break a bound. */
    static final int NO_EXPORT = -1;

    /** After so many tries, every second one halves the bracket. */
    private static final int SECANT_TRIES = 5;

    /** Solves the feeder. */
    interface Trial {
        /** At most {@link TrialFlow#COLUMNS} steps of the block, each at its level. */
        IntervalValues solve(int[] steps, int[] levels);
    }

    private final Trial trial;
    private final StepMargins margins;
    private final BitSet brokenAnyway;

    /** By bound, the excess that a level added when it was last seen to add any. */
    private final double[] usualSlope;

    /** The search in one step. */
    private final class Bracket {
        final int step;
        final int place;
        final float[] lastExcess = new float[usualSlope.length];
        int passing = NO_EXPORT;
        int failing;
        int level;
        int lastLevel;
        int tries;

        Bracket(int step, int place, int highest, int guess) {
            this.step = step;
            this.place = place;
            failing = highest + 1;
            level = Math.max(0, Math.min(guess, highest));
        }

        boolean isOpen() {
            return failing - passing > 1;
        }

        void take(float[][] excess, int column) {
            double crossing = Double.POSITIVE_INFINITY;
            for (int b = 0; b < excess.length; b++) {
                double slope =
                        tries == 0 ? usualSlope[b] : (excess[b][column] - lastExcess[b]) / (double) (level - lastLevel);
                if (slope > 0 && !Float.isNaN(excess[b][column])) {
                    usualSlope[b] = slope;
                    crossing = Math.min(crossing, level - excess[b][column] / slope);
                }
                lastExcess[b] = excess[b][column];
            }
            boolean passes = keepsAll(excess, column);
            if (passes) {
                passing = level;
            } else {
                failing = level;
            }
            lastLevel = level;
            tries++;
            boolean misleading = passes ? Double.isInfinite(crossing) : crossing > level;
            level = misleading || (tries > SECANT_TRIES && tries % 2 == 0)
                    ? (passing + failing) / 2
                    : (int) Math.floor(crossing);
            level = Math.max(passing + 1, Math.min(failing - 1, level));
        }
    }

    /** Marks in {@code brokenAnyway} the steps that it finds to break a bound without any flexible export. */
    LevelSearch(Trial trial, StepMargins margins, BitSet brokenAnyway) {
        this.trial = trial;
        this.margins = margins;
        this.brokenAnyway = brokenAnyway;
        usualSlope = new double[margins.bounds()];
    }

    /**
     * Lowers each step's level to the highest that holds.
     *
     * @param guess the level to try first
     */
    void lower(int[] steps, int[] levels, int guess) {
        List<Bracket> brackets = new ArrayList<>();
        for (int i = 0; i < steps.length; i++) {
            brackets.add(new Bracket(steps[i], i, levels[i], guess));
        }
        close(brackets, false);
        // Where nothing holds, demand or others' PV may be the cause. Then only what export adds to that counts.
        List<Bracket> again = brackets.stream()
                .filter(bracket -> bracket.passing == NO_EXPORT)
                .map(bracket -> new Bracket(bracket.step, bracket.place, levels[bracket.place], 0))
                .toList();
        close(again, true);
        brackets.forEach(bracket -> levels[bracket.place] = bracket.passing);
        again.forEach(bracket -> levels[bracket.place] = bracket.passing);
    }

    private void close(List<Bracket> brackets, boolean relaxed) {
        List<Bracket> open = new ArrayList<>(brackets);
        open.removeIf(bracket -> !bracket.isOpen());
        while (!open.isEmpty()) {
            for (int from = 0; from < open.size(); from += TrialFlow.COLUMNS) {
                tryOnce(open.subList(from, Math.min(from + TrialFlow.COLUMNS, open.size())), relaxed);
            }
            open.removeIf(bracket -> !bracket.isOpen());
        }
    }

    private void tryOnce(List<Bracket> batch, boolean relaxed) {
        int[] steps = new int[batch.size()];
        int[] levels = new int[batch.size()];
        Arrays.setAll(steps, column -> batch.get(column).step);
        if (relaxed) {
            Arrays.fill(levels, NO_EXPORT);
            IntervalValues withoutExport = trial.solve(steps, levels);
            margins.allowFor(withoutExport);
            float[][] excess = margins.excess(withoutExport, false);
            for (int column = 0; column < steps.length; column++) {
                if (!keepsAll(excess, column)) {
                    brokenAnyway.set(steps[column]);
                }
            }
        }
        Arrays.setAll(levels, column -> batch.get(column).level);
        float[][] excess = margins.excess(trial.solve(steps, levels), relaxed);
        for (int column = 0; column < steps.length; column++) {
            batch.get(column).take(excess, column);
        }
    }

    private static boolean keepsAll(float[][] excess, int column) {
        boolean keeps = true;
        for (float[] row : excess) {
            keeps &= row[column] <= 0;
        }
        return keeps;
    }
}
