package org.feedcap.simulation.internal.hosting;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.HostingSpec;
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
    private final HostingSpec spec;
    private final Map<Integer, Integer> estimatedLevels = new HashMap<>();
    private final Map<Integer, SearchResult.CapTried> tried = new TreeMap<>(Comparator.reverseOrder());

    private record Candidate(int level, SearchResult capacity) {}

    BestCapSearch(HostingSearch search, CandidateEvaluator evaluator) {
        this.search = search;
        this.evaluator = evaluator;
        spec = evaluator.problem().spec();
    }

    SearchResult run() {
        int overBudget = Bisection.highest(-1, HostingSearch.PERCENT + 1, percent -> !likelyWithinBudget(percent));
        int percent = Math.min(overBudget + 1, HostingSearch.PERCENT);
        Candidate best = largestAt(percent);

        // The estimates can be off by a step, so walk on for as long as a neighbouring cap does better.
        int start = percent;
        while (percent > 0
                && withinBudget(percent - 1, best.level() + 1)
                && !best.capacity().atLeast()) {
            percent--;
            Candidate lower = largestAt(percent);
            best = lower.level() > best.level() ? lower : best;
            if (lower.capacity().end() != SearchResult.End.LIMIT) {
                break;
            }
        }
        for (int higher = start + 1; higher <= HostingSearch.PERCENT && mayEqual(higher, best); higher++) {
            higher = highestLikelyToHost(best.level(), higher);
            Candidate candidate = largestAt(higher);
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
    private boolean mayEqual(int percent, Candidate best) {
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
    private Candidate largestAt(int percent) {
        OptionalDouble cap = OptionalDouble.of(percent / (double) HostingSearch.PERCENT);
        Bisection.Reached reached = search.sizes(capped(percent)).search();
        SearchResult full = search.capacity(reached, cap);
        if (withinBudget(full.households())) {
            return new Candidate(reached.level(), full);
        }
        int affordable = Bisection.highest(0, reached.level(), level -> withinBudget(percent, level));
        Bisection.Reached lower = new Bisection(evaluator, affordable, level -> households(percent, level)).search();
        SearchResult found = search.capacity(lower, cap);
        SearchResult.End end = found.atLeast() ? SearchResult.End.CURTAILMENT_BUDGET : SearchResult.End.LIMIT;
        return new Candidate(
                lower.level(), new SearchResult(found.households(), end, found.binding(), cap, List.of(), List.of()));
    }

    private boolean likelyWithinBudget(int percent) {
        List<Household> households = households(percent, estimatedLevel(percent));
        List<HouseholdResult> energies = evaluator.energies(households);
        boolean within = withinBudget(energies);
        double share = HouseholdResult.curtailedShare(newPvOwners(energies));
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
        return withinBudget(evaluator.energies(households(percent, level)));
    }

    private boolean withinBudget(List<HouseholdResult> energies) {
        List<HouseholdResult> withNewPv = newPvOwners(energies);
        Stream<List<HouseholdResult>> groups = spec.budgetFor() == HostingSpec.BudgetFor.FEEDER
                ? Stream.of(withNewPv)
                : withNewPv.stream().map(List::of);
        return groups.allMatch(group -> HouseholdResult.curtailedShare(group) <= spec.curtailmentBudget());
    }

    private List<HouseholdResult> newPvOwners(List<HouseholdResult> energies) {
        return evaluator.problem().population().newPvOwners().stream()
                .map(energies::get)
                .toList();
    }

    private List<Household> households(int percent, int level) {
        return capped(percent).uniform(search.kwp(level));
    }

    private Population capped(int percent) {
        return evaluator.problem().population().withCap(HostingSearch.cap(percent));
    }
}
