package org.feedcap.study.internal.hosting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.limits.Reading;
import org.feedcap.study.internal.simulation.Inverters;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rung below the first that a feeder does not bear, where rung 0 is the feeder without the PV under trial.
 * The answer has passed over the whole period, and the next rung has failed.
 *
 * <p>Each rung puts more strain on the feeder than the one below, except where the plants change in kind, as when a
 * preset has other settings for larger ones. So each range of rungs with like plants is searched in turn.
 */
final class Ladder {
    private static final int ROUGH_ROUNDS = 2;
    private static final int CRITICAL_ROUNDS = 4;
    private static final int FEW_PER_RANKING = 2;

    /**
     * Where a climb ended.
     *
     * @param passed how that rung fared; null for rung 0
     * @param binding what the next rung breaks; null at the top of the ladder
     */
    record Reached(int rung, @Nullable Outcome passed, @Nullable Reading binding) {}

    private final Trials trials;
    private final IntFunction<List<Home>> rungs;
    private final BitSet critical;
    private final BitSet few;
    private final List<Integer> rangeEnds = new ArrayList<>();
    private int passing;
    private int failing;
    private @Nullable Outcome passed;
    private @Nullable Outcome failed;

    Ladder(Trials trials, int top, IntFunction<List<Home>> rungs) {
        this.trials = trials;
        this.rungs = rungs;
        findChanges(1, top);
        rangeEnds.add(top);
        critical = trials.subject().hints().worst(CriticalBeats.MOST_PER_RANKING);
        few = trials.subject().hints().worst(FEW_PER_RANKING);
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
    private List<List<Integer>> kinds(int rung) {
        return rungs.apply(rung).stream()
                .map(home -> List.of(home.pv() == null ? 0 : home.pv().phase(), Inverters.sizeClass(home)))
                .toList();
    }

    Reached climb() {
        for (int end : rangeEnds) {
            failing = end + 1;
            for (int round = 0; failing - passing > 1; round++) {
                // After the first round, the rung above the last that passed is known to keep the critical beats.
                confirm(Math.max(propose(round), round == 0 ? passing : passing + 1));
            }
            if (failed != null) {
                return new Reached(passing, passed, failed.binding());
            }
        }
        return new Reached(passing, passed, null);
    }

    /** Ever slower and surer ways to guess, for when the quick ones are misled. */
    private int propose(int round) {
        if (round >= CRITICAL_ROUNDS
                || (failed != null && failed.failsByAccumulation() && round > 0 && passed == null)) {
            return (passing + failing) / 2;
        }
        if (round < ROUGH_ROUNDS) {
            return estimate(passing, failing);
        }
        return highest(passing, failing, rung -> trials.exactly(Trials.Attempt.within(rungs.apply(rung), critical))
                .passes());
    }

    /** The likely answer, not confirmed. */
    int estimate() {
        int rung = 0;
        for (int end : rangeEnds) {
            rung = estimate(rung, end + 1);
            if (rung < end) {
                break;
            }
        }
        return rung;
    }

    /** A bisection on a few beats, repeated while the other critical ones object. */
    private int estimate(int holds, int fails) {
        int below = fails;
        while (true) {
            int rung = highest(holds, below, tried -> trials.roughly(rungs.apply(tried), few)
                    .passes());
            if (rung == holds) {
                return rung;
            }
            Outcome outcome = trials.roughly(rungs.apply(rung), critical);
            if (outcome.passes() || outcome.failsByAccumulation()) {
                return rung;
            }
            few.or(outcome.critical().worst(FEW_PER_RANKING));
            below = rung;
        }
    }

    /** Tries a rung over the whole period, and in the same pass the next one on the critical beats. */
    private void confirm(int rung) {
        boolean tryRung = rung > passing;
        boolean tryNext = rung + 1 < failing;
        List<Trials.Attempt> attempts = new ArrayList<>();
        if (tryRung) {
            attempts.add(Trials.Attempt.whole(rungs.apply(rung)));
        }
        if (tryNext) {
            attempts.add(Trials.Attempt.within(rungs.apply(rung + 1), critical));
        }
        List<Outcome> outcomes = trials.exactly(attempts);
        if (tryNext && !outcomes.get(outcomes.size() - 1).passes()) {
            failing = rung + 1;
            failed = outcomes.get(outcomes.size() - 1);
        }
        if (tryRung) {
            Outcome whole = outcomes.get(0);
            critical.or(whole.critical().worst(CriticalBeats.MOST_PER_RANKING));
            few.or(whole.critical().worst(FEW_PER_RANKING));
            if (whole.passes()) {
                passing = rung;
                passed = whole;
            } else {
                failing = rung;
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
