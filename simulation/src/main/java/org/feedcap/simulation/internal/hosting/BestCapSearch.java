package org.feedcap.simulation.internal.hosting;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.results.HouseholdFacts;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.SearchResult;

/**
 * Finds the cap, in whole percent, that hosts most within the curtailment budget. A lower cap lets the feeder host
 * larger plants, and both curtail more. So the best lies where the budget starts to bind: at the lowest cap whose full
 * capacity keeps the budget, or one below it with plants as large as the budget allows.
 */
final class BestCapSearch {
    private final HostingSearch search;
    private final CandidateEvaluator evaluator;
    private final Map<Integer, Integer> estimatedLevels = new HashMap<>();
    private final Map<Integer, SearchResult.CapTried> tried = new TreeMap<>(Comparator.reverseOrder());

    BestCapSearch(HostingSearch search, CandidateEvaluator evaluator) {
        this.search = search;
        this.evaluator = evaluator;
    }

    SearchResult run() {
        int overBudget = Bisection.highest(-1, HostingSearch.PERCENT + 1, percent -> !likelyWithinBudget(percent));
        int percent = Math.min(overBudget + 1, HostingSearch.PERCENT);
        HostingSearch.Sized best = largestAt(percent);

        // The estimates can be off by a step, so walk on for as long as a neighbouring cap does better.
        int start = percent;
        while (percent > 0
                && withinBudget(percent - 1, best.level() + 1)
                && !best.capacity().atLeast()) {
            percent--;
            HostingSearch.Sized lower = largestAt(percent);
            best = lower.level() > best.level() ? lower : best;
            if (lower.capacity().end() != SearchResult.End.LIMIT) {
                break;
            }
        }
        for (int higher = start + 1; higher <= HostingSearch.PERCENT && mayEqual(higher, best); higher++) {
            higher = highestLikelyToHost(best.level(), higher);
            HostingSearch.Sized candidate = largestAt(higher);
            if (candidate.level() < best.level()) {
                break;
            }
            best = candidate;
        }
        SearchResult found = best.capacity();
        OptionalDouble cap = best.level() == 0 ? OptionalDouble.empty() : found.cap();
        return new SearchResult(
                found.households(), found.end(), found.binding(), cap, List.of(), List.copyOf(tried.values()));
    }

    /** Of two caps that host the same, the higher curtails less. */
    private boolean mayEqual(int percent, HostingSearch.Sized best) {
        return best.level() > 0 && estimatedLevel(percent) >= best.level();
    }

    private int highestLikelyToHost(int level, int fromPercent) {
        boolean further = fromPercent < HostingSearch.PERCENT
                && estimatedLevel(fromPercent + 1) >= level
                && estimatedLevel(fromPercent) == level;
        return further
                ? Bisection.highest(
                        fromPercent + 1, HostingSearch.PERCENT + 1, percent -> estimatedLevel(percent) >= level)
                : fromPercent;
    }

    /** The largest size at this cap that keeps both the limits and the budget, confirmed over the whole period. */
    private HostingSearch.Sized largestAt(int percent) {
        OptionalDouble cap = OptionalDouble.of(percent / (double) HostingSearch.PERCENT);
        Bisection.Reached reached = search.sizes(capped(percent)).search();
        SearchResult full = search.capacity(reached, cap);
        if (evaluator.problem().withinBudget(full.households())) {
            return new HostingSearch.Sized(reached.level(), full);
        }
        return search.upToBudget(capped(percent), search.affordable(capped(percent), reached.level()), cap);
    }

    private boolean likelyWithinBudget(int percent) {
        List<Household> households = households(percent, estimatedLevel(percent));
        List<HouseholdResult> energies = evaluator.energies(households);
        boolean within = evaluator.problem().withinBudget(energies);
        double share = HouseholdResult.curtailedShare(evaluator.problem().newPvOwners(energies));
        tried.put(
                percent,
                new SearchResult.CapTried(
                        percent / (double) HostingSearch.PERCENT,
                        HouseholdFacts.newKwp(
                                households.stream().map(Household::facts).toList()),
                        share,
                        within));
        return within;
    }

    private int estimatedLevel(int percent) {
        return estimatedLevels.computeIfAbsent(
                percent, unused -> search.sizes(capped(percent)).estimate());
    }

    private boolean withinBudget(int percent, int level) {
        return evaluator.problem().withinBudget(evaluator.energies(households(percent, level)));
    }

    private List<Household> households(int percent, int level) {
        return capped(percent).uniform(search.kwp(level));
    }

    private Population capped(int percent) {
        return evaluator.problem().population().withCap(HostingSearch.cap(percent));
    }
}
