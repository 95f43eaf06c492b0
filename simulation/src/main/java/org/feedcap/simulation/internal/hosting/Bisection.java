package org.feedcap.simulation.internal.hosting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
 *
 * <p>Several searches on one problem advance together, so that their candidates share time loops and households.
 */
final class Bisection {
    private static final int ROUGH_ROUNDS = 2;
    private static final int CRITICAL_ROUNDS = 4;
    private static final int FEW_PER_RANKING = 2;
    private static final int FIRST_RANGE = 16;
    private static final double RANGE_GROWTH = 1.5;

    /**
     * Where a search ended.
     *
     * @param passed how that level fared; null for level 0
     * @param binding what the next level breaks; null at the highest level
     */
    record Reached(int level, @Nullable CandidateOutcome passed, @Nullable LimitValue binding) {}

    /** A level that a search wants tried, and what it does with the outcome. */
    private record Trial(CandidateEvaluator evaluator, Attempt attempt, Consumer<CandidateOutcome> onOutcome) {}

    private final IntFunction<CandidateEvaluator> evaluators;
    private final IntFunction<List<Household>> levels;
    private final Function<List<Household>, Attempt> wholePeriod;
    private final BitSet critical;
    private final BitSet few;
    private final Deque<Integer> rangeEnds = new ArrayDeque<>();
    /** Whether a range is tried at its end before it is bisected, so that one that passes costs one simulation. */
    private boolean endsFirst;

    private int round;
    private int passing;
    private int failing;
    private @Nullable CandidateOutcome passed;
    private @Nullable CandidateOutcome failed;

    // The proposal under way lies from low to below high. A stride steps in from one end, and doubles; 0 halves.
    private int low;
    private int high;
    private int stride;

    Bisection(CandidateEvaluator evaluator, int top, IntFunction<List<Household>> levels) {
        this(evaluator, top, levels, Attempt::whole);
    }

    /** For levels that differ from the baseline in so few households that most windows need no solving. */
    static Bisection screened(
            CandidateEvaluator evaluator, int top, IntFunction<List<Household>> levels, Attempt.Metered metered) {
        Bisection search = new Bisection(evaluator, top, levels, households -> Attempt.screened(households, metered));
        if (!evaluator.problem().grid().feeder().controlledElements().isEmpty()) {
            // A larger plant may move a tap that a smaller one leaves, and pass where that fails. So sizes go upwards.
            search.splitRanges(DoubleStream.iterate(FIRST_RANGE, end -> end < top, end -> end * RANGE_GROWTH)
                    .mapToInt(end -> (int) end));
            search.endsFirst = true;
        }
        return search;
    }

    /** For the sizes of all new plants. Their batteries may charge most from the grid at the first, so it goes first. */
    static Bisection ofSizes(CandidateEvaluator evaluator, int top, IntFunction<List<Household>> levels) {
        Bisection search = new Bisection(evaluator, top, levels);
        if (top > 1 && levels.apply(1).stream().anyMatch(Bisection::chargesFromGrid)) {
            search.splitRanges(IntStream.of(1));
        }
        return search;
    }

    private static boolean chargesFromGrid(Household household) {
        return household.battery() != null && household.battery().gridChargeKw() > 0;
    }

    private void splitRanges(IntStream moreEnds) {
        SortedSet<Integer> ends = new TreeSet<>(rangeEnds);
        ends.add(failing - 1);
        moreEnds.forEach(ends::add);
        rangeEnds.clear();
        rangeEnds.addAll(ends);
        failing = rangeEnds.remove() + 1;
    }

    private Bisection(
            CandidateEvaluator evaluator,
            int top,
            IntFunction<List<Household>> levels,
            Function<List<Household>, Attempt> wholePeriod) {
        this(evaluator.problem().hints(), level -> evaluator, levels, wholePeriod);
        findChanges(1, top);
        rangeEnds.add(top);
        failing = rangeEnds.remove() + 1;
    }

    /** For levels that are each a problem of its own, as configured. Only those that are tried are asked for. */
    Bisection(CriticalWindows hints, int top, IntFunction<CandidateEvaluator> evaluators) {
        this(
                hints,
                evaluators,
                level -> evaluators.apply(level).problem().population().asConfigured(),
                Attempt::whole);
        failing = top + 1;
    }

    private Bisection(
            CriticalWindows hints,
            IntFunction<CandidateEvaluator> evaluators,
            IntFunction<List<Household>> levels,
            Function<List<Household>, Attempt> wholePeriod) {
        this.evaluators = evaluators;
        this.levels = levels;
        this.wholePeriod = wholePeriod;
        critical = hints.worst(CriticalWindows.MOST_PER_RANKING);
        few = hints.worst(FEW_PER_RANKING);
    }

    /** How the lowest level fared that is known to fail; null if none is. */
    @Nullable
    CandidateOutcome failed() {
        return failed;
    }

    /** A plant never returns to a kind that it had, so like ends have nothing else between them. */
    private void findChanges(int from, int to) {
        if (from >= to || kinds(from).equals(kinds(to))) {
            return;
        }
        if (to == from + 1) {
            rangeEnds.add(from);
            return;
        }
        findChanges(from, (from + to) / 2);
        findChanges((from + to) / 2, to);
    }

    /** All of each plant that does not grow smoothly with its size. */
    private List<List<Integer>> kinds(int level) {
        return levels.apply(level).stream()
                .map(household -> List.of(
                        household.pv() == null ? 0 : household.pv().phase(), InverterControl.sizeClass(household)))
                .toList();
    }

    Reached search() {
        return search(List.of(this)).get(0);
    }

    /** In the order of the searches. */
    static List<Reached> search(List<Bisection> searches) {
        for (List<Bisection> open = those(searches, Bisection::isOpen);
                !open.isEmpty();
                open = those(open, Bisection::isOpen)) {
            open.forEach(Bisection::startProposal);
            estimate(those(open, search -> search.round < ROUGH_ROUNDS));
            narrow(open, search -> search.critical, CandidateEvaluator::exactly);
            run(open, Bisection::confirmation, CandidateEvaluator::exactly);
        }
        return searches.stream()
                .map(search -> new Reached(
                        search.passing, search.passed, search.failed == null ? null : search.failed.binding()))
                .toList();
    }

    /** Goes on to the next range where all of one has passed. */
    private boolean isOpen() {
        if (failing - passing <= 1 && failed == null && !rangeEnds.isEmpty()) {
            failing = rangeEnds.remove() + 1;
            round = 0;
        }
        return failing - passing > 1;
    }

    /** Later rounds use slower and more reliable estimates. An answer lies near the level that was last confirmed. */
    private void startProposal() {
        if (endsFirst && failed == null) {
            bracket(failing - 1, failing, 0);
        } else if (round >= CRITICAL_ROUNDS
                || (failed != null && failed.failsByAccumulation() && round > 0 && passed == null)) {
            bracket((passing + failing) / 2, (passing + failing) / 2 + 1, 0);
        } else {
            bracket(passing, failing, round == 0 ? 0 : failed == null ? 1 : -1);
        }
    }

    private void bracket(int holds, int fails, int firstStride) {
        low = holds;
        high = fails;
        stride = firstStride;
    }

    /** The likely answer, not confirmed. It is for a search that is not run. */
    int estimate() {
        while (isOpen()) {
            bracket(passing, failing, 0);
            estimate(List.of(this));
            if (low < failing - 1) {
                return low;
            }
            passing = low;
        }
        return passing;
    }

    /** A bisection on a few windows, repeated while its answer fails in another critical window. */
    private static void estimate(List<Bisection> searches) {
        for (List<Bisection> open = those(searches, Bisection::isWide);
                !open.isEmpty();
                open = those(open, Bisection::isWide)) {
            narrow(open, search -> search.few, CandidateEvaluator::approximately);
            run(
                    those(open, search -> search.low > search.passing),
                    Bisection::secondLook,
                    CandidateEvaluator::approximately);
        }
    }

    private List<Trial> secondLook() {
        return List.of(new Trial(evaluators.apply(low), Attempt.within(levels.apply(low), critical), outcome -> {
            if (!outcome.passes() && !outcome.failsByAccumulation()) {
                few.or(outcome.critical().worst(FEW_PER_RANKING));
                bracket(passing, low, -1);
            }
        }));
    }

    private boolean isWide() {
        return high - low > 1;
    }

    private static void narrow(List<Bisection> searches, Function<Bisection, BitSet> windows, Evaluation evaluation) {
        for (List<Bisection> open = those(searches, Bisection::isWide);
                !open.isEmpty();
                open = those(open, Bisection::isWide)) {
            run(open, search -> List.of(search.probe(windows.apply(search))), evaluation);
        }
    }

    private Trial probe(BitSet windows) {
        int middle = (low + high) / 2;
        int level =
                stride == 0 ? middle : stride > 0 ? Math.min(middle, low + stride) : Math.max(middle, high + stride);
        stride = level == middle ? 0 : 2 * stride;
        return new Trial(evaluators.apply(level), Attempt.within(levels.apply(level), windows), outcome -> {
            if (outcome.passes()) {
                low = level;
            } else {
                high = level;
            }
        });
    }

    /** Tries the proposal over the whole period, and in the same time loop the next level on the critical windows. */
    private List<Trial> confirmation() {
        // After the first round, the level above the last that passed is known to keep the critical windows.
        int level = Math.max(low, round++ == 0 ? passing : passing + 1);
        List<Trial> trials = new ArrayList<>();
        if (level + 1 < failing) {
            trials.add(new Trial(
                    evaluators.apply(level + 1), Attempt.within(levels.apply(level + 1), critical), outcome -> {
                        if (!outcome.passes()) {
                            failing = level + 1;
                            failed = outcome;
                        }
                    }));
        }
        if (level > passing) {
            trials.add(new Trial(
                    evaluators.apply(level),
                    wholePeriod.apply(levels.apply(level)),
                    outcome -> confirmed(level, outcome)));
        }
        return trials;
    }

    private void confirmed(int level, CandidateOutcome whole) {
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

    /** One of the evaluator's ways to try candidates. */
    private interface Evaluation extends BiFunction<CandidateEvaluator, List<Attempt>, List<CandidateOutcome>> {}

    private static void run(List<Bisection> searches, Function<Bisection, List<Trial>> wanted, Evaluation evaluation) {
        searches.stream()
                .flatMap(search -> wanted.apply(search).stream())
                .collect(Collectors.groupingBy(Trial::evaluator, LinkedHashMap::new, Collectors.toList()))
                .forEach((evaluator, trials) -> {
                    Iterator<CandidateOutcome> outcomes = evaluation
                            .apply(
                                    evaluator,
                                    trials.stream().map(Trial::attempt).toList())
                            .iterator();
                    trials.forEach(trial -> trial.onOutcome().accept(outcomes.next()));
                });
    }

    private static List<Bisection> those(List<Bisection> searches, Predicate<Bisection> test) {
        return searches.stream().filter(test).toList();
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
