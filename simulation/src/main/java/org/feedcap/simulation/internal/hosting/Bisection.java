package org.feedcap.simulation.internal.hosting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.InverterControl;
import org.feedcap.simulation.internal.results.LimitValue;
import org.jspecify.annotations.Nullable;

/**
 * Finds the level below the first that breaks a limit, where level 0 is the feeder without the new PV. The answer
 * complies throughout the period, and the next level does not.
 *
 * <p>Each level puts more strain on the feeder than the one below, except where the plants change in kind, as when a
 * preset has other settings for larger ones. So each range of levels with like plants is searched in turn.
 */
final class Bisection {
    private static final int ROUGH_ROUNDS = 2;
    private static final int CRITICAL_ROUNDS = 4;
    private static final int FEW_PER_RANKING = 2;

    /**
     * Where a search ended.
     *
     * @param passed how that level fared; null for level 0
     * @param binding what the next level breaks; null at the highest level
     */
    record Reached(int level, @Nullable CandidateOutcome passed, @Nullable LimitValue binding) {}

    private final CandidateEvaluator evaluator;
    private final IntFunction<List<Household>> levels;
    private final BitSet critical;
    private final BitSet few;
    private final List<Integer> rangeEnds = new ArrayList<>();
    private int passing;
    private int failing;
    private @Nullable CandidateOutcome passed;
    private @Nullable CandidateOutcome failed;

    Bisection(CandidateEvaluator evaluator, int top, IntFunction<List<Household>> levels) {
        this.evaluator = evaluator;
        this.levels = levels;
        findChanges(1, top);
        rangeEnds.add(top);
        critical = evaluator.problem().hints().worst(CriticalWindows.MOST_PER_RANKING);
        few = evaluator.problem().hints().worst(FEW_PER_RANKING);
    }

    /** A plant never returns to a kind that it had, so like ends have nothing else between them. */
    private void findChanges(int low, int high) {
        if (low >= high || kinds(low).equals(kinds(high))) {
            return;
        }
        if (high == low + 1) {
            rangeEnds.add(low);
            return;
        }
        findChanges(low, (low + high) / 2);
        findChanges((low + high) / 2, high);
    }

    /** All of each plant that does not grow smoothly with its size. */
    private List<List<Integer>> kinds(int level) {
        return levels.apply(level).stream()
                .map(household -> List.of(
                        household.pv() == null ? 0 : household.pv().phase(), InverterControl.sizeClass(household)))
                .toList();
    }

    Reached search() {
        for (int end : rangeEnds) {
            failing = end + 1;
            for (int round = 0; failing - passing > 1; round++) {
                // After the first round, the level above the last that passed is known to keep the critical windows.
                confirm(Math.max(propose(round), round == 0 ? passing : passing + 1));
            }
            if (failed != null) {
                return new Reached(passing, passed, failed.binding());
            }
        }
        return new Reached(passing, passed, null);
    }

    /** The next level to confirm. Later rounds use slower and more reliable estimates. */
    private int propose(int round) {
        if (round >= CRITICAL_ROUNDS
                || (failed != null && failed.failsByAccumulation() && round > 0 && passed == null)) {
            return (passing + failing) / 2;
        }
        if (round < ROUGH_ROUNDS) {
            return estimate(passing, failing);
        }
        return highest(passing, failing, level -> evaluator
                .exactly(CandidateEvaluator.Attempt.within(levels.apply(level), critical))
                .passes());
    }

    /** The likely answer, not confirmed. */
    int estimate() {
        int level = 0;
        for (int end : rangeEnds) {
            level = estimate(level, end + 1);
            if (level < end) {
                break;
            }
        }
        return level;
    }

    /** A bisection on a few windows, repeated while its answer fails in another critical window. */
    private int estimate(int holds, int fails) {
        int below = fails;
        while (true) {
            int level = highest(holds, below, tried -> evaluator
                    .approximately(levels.apply(tried), few)
                    .passes());
            if (level == holds) {
                return level;
            }
            CandidateOutcome outcome = evaluator.approximately(levels.apply(level), critical);
            if (outcome.passes() || outcome.failsByAccumulation()) {
                return level;
            }
            few.or(outcome.critical().worst(FEW_PER_RANKING));
            below = level;
        }
    }

    /** Tries a level over the whole period, and in the same time loop the next one on the critical windows. */
    private void confirm(int level) {
        boolean tryLevel = level > passing;
        boolean tryNext = level + 1 < failing;
        List<CandidateEvaluator.Attempt> attempts = new ArrayList<>();
        if (tryLevel) {
            attempts.add(CandidateEvaluator.Attempt.whole(levels.apply(level)));
        }
        if (tryNext) {
            attempts.add(CandidateEvaluator.Attempt.within(levels.apply(level + 1), critical));
        }
        List<CandidateOutcome> outcomes = evaluator.exactly(attempts);
        if (tryNext && !outcomes.get(outcomes.size() - 1).passes()) {
            failing = level + 1;
            failed = outcomes.get(outcomes.size() - 1);
        }
        if (tryLevel) {
            CandidateOutcome whole = outcomes.get(0);
            critical.or(whole.critical().worst(CriticalWindows.MOST_PER_RANKING));
            few.or(whole.critical().worst(FEW_PER_RANKING));
            if (whole.passes()) {
                passing = level;
                passed = whole;
            } else {
                failing = level;
                failed = whole;
            }
        }
    }

    /** Bisects between a value that is known to hold and one that is known not to. */
    static int highest(int holds, int fails, IntPredicate test) {
        int low = holds;
        int high = fails;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (test.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
