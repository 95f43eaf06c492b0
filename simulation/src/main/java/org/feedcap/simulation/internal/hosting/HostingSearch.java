package org.feedcap.simulation.internal.hosting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.results.SearchResult;

/** Runs one hosting search. {@code uniform} is a bisection over sizes, and {@code safe-cap} one over caps. */
final class HostingSearch {
    static final int PERCENT = 100;

    private final CandidateEvaluator evaluator;
    private final CandidateOutcome baseline;
    private final List<EngineCheck> checks = new ArrayList<>();

    HostingSearch(CandidateEvaluator evaluator, CandidateOutcome baseline) {
        this.evaluator = evaluator;
        this.baseline = baseline;
    }

    SearchResult run() {
        Population population = evaluator.problem().population();
        return switch (evaluator.problem().spec().method()) {
            case UNIFORM -> capacity(sizes(population).search(), OptionalDouble.empty());
            case SAFE_CAP -> safeCap(population);
            case BEST_CAP -> new BestCapSearch(this, evaluator).run();
            case ADOPTION -> new AdoptionSearch(evaluator).run();
        };
    }

    /** Of the answers that were solved over the whole period with the reduced engine. */
    List<EngineCheck> checks() {
        return checks;
    }

    Bisection sizes(Population population) {
        HostingSpec spec = evaluator.problem().spec();
        int top = (int) Math.floor(spec.maxKwp() / spec.resolutionKwp() + 1e-9);
        return new Bisection(evaluator, top, level -> population.uniform(kwp(level)));
    }

    /** Decimal arithmetic, so that 73 steps of 0.1 are the 7.3 that a user would type. */
    double kwp(int level) {
        return BigDecimal.valueOf(evaluator.problem().spec().resolutionKwp())
                .multiply(BigDecimal.valueOf(level))
                .doubleValue();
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
