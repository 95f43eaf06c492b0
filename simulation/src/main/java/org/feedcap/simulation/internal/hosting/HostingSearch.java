package org.feedcap.simulation.internal.hosting;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.results.Headroom;
import org.feedcap.simulation.internal.results.SearchResult;

/** Runs one hosting search. {@code uniform} is a bisection over sizes, and {@code safe-cap} one over caps. */
final class HostingSearch {
    static final int PERCENT = 100;

    private final CandidateEvaluator evaluator;
    private final CandidateOutcome baseline;
    private final List<EngineCheck> checks = new ArrayList<>();
    private List<Headroom> headroom = List.of();

    HostingSearch(CandidateEvaluator evaluator, CandidateOutcome baseline) {
        this.evaluator = evaluator;
        this.baseline = baseline;
    }

    SearchResult run() {
        Population population = evaluator.problem().population();
        return switch (evaluator.problem().spec().method()) {
            case UNIFORM -> uniform(population);
            case SAFE_CAP -> safeCap(population);
            case BEST_CAP -> new BestCapSearch(this, evaluator).run();
            case ADOPTION -> new AdoptionSearch(evaluator).run();
            case HEADROOM -> {
                HeadroomSearch.Outcome outcome = new HeadroomSearch(evaluator, baseline).run();
                headroom = outcome.households();
                yield outcome.least();
            }
        };
    }

    /** Of the answers that were solved over the whole period with the reduced engine. */
    List<EngineCheck> checks() {
        return checks;
    }

    /** Empty for every other method. */
    List<Headroom> headroom() {
        return headroom;
    }

    /** A flexible limit keeps the feeder safe at any size, so there the curtailment budget ends the search too. */
    private SearchResult uniform(Population population) {
        int affordable = population.hasFlexibleNewPv() ? affordable(population, highestLevel() + 1) : highestLevel();
        return affordable == highestLevel()
                ? capacity(sizes(population).search(), OptionalDouble.empty())
                : upToBudget(population, affordable, OptionalDouble.empty()).capacity();
    }

    /** A size, as a number of steps of the resolution, with what was found there. */
    record Sized(int level, SearchResult capacity) {}

    /** The highest level that keeps the curtailment budget, below one that is known or taken not to. */
    int affordable(Population population, int tooLarge) {
        return Bisection.highest(0, tooLarge, level -> evaluator
                .problem()
                .withinBudget(evaluator.energies(population.uniform(kwp(level)))));
    }

    /** The largest size that keeps the limits, up to the last that keeps the budget. */
    Sized upToBudget(Population population, int affordable, OptionalDouble cap) {
        Bisection.Reached reached = Bisection.ofSizes(evaluator, affordable, level -> population.uniform(kwp(level)))
                .search();
        SearchResult found = capacity(reached, cap);
        SearchResult.End end = found.atLeast() ? SearchResult.End.CURTAILMENT_BUDGET : SearchResult.End.LIMIT;
        return new Sized(
                reached.level(), new SearchResult(found.households(), end, found.binding(), cap, List.of(), List.of()));
    }

    Bisection sizes(Population population) {
        return Bisection.ofSizes(evaluator, highestLevel(), level -> population.uniform(kwp(level)));
    }

    private int highestLevel() {
        return evaluator.problem().spec().highestLevel();
    }

    double kwp(int level) {
        return evaluator.problem().spec().kwp(level);
    }

    static FeedInCap cap(int percent) {
        return new FeedInCap.Share(percent / (double) PERCENT);
    }

    /** Level 1 is a cap of 0 %. */
    private SearchResult safeCap(Population population) {
        Bisection.Reached reached = new Bisection(evaluator, PERCENT + 1, level -> population
                        .withCap(cap(level - 1))
                        .asConfigured())
                .search();
        return capacity(
                reached,
                reached.level() == 0 ? OptionalDouble.empty() : OptionalDouble.of((reached.level() - 1.0) / PERCENT));
    }

    SearchResult capacity(Bisection.Reached reached, OptionalDouble cap) {
        CandidateOutcome outcome = reached.passed() == null ? baseline : reached.passed();
        if (reached.passed() != null && outcome.check() != null) {
            checks.add(outcome.check());
        }
        return SearchResult.of(outcome.energies(), reached.binding(), cap);
    }
}
