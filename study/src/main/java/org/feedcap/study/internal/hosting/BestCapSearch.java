package org.feedcap.study.internal.hosting;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.feedcap.study.internal.casefile.HostingSpec;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.homes.Settlement;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.feedcap.study.internal.results.HouseholdFacts;

/**
 * Finds the cap, in whole percent, that hosts most within the curtailment budget. A lower cap lets the feeder bear
 * larger plants, and both curtail more. So the best lies where the budget starts to bind: at the lowest cap whose
 * full capacity keeps the budget, or one below it with plants as large as the budget allows.
 */
final class BestCapSearch {
    private final Search search;
    private final Trials trials;
    private final HostingSpec spec;
    private final Map<Integer, Integer> estimatedRungs = new HashMap<>();
    private final Map<Integer, Capacity.CapTried> tried = new TreeMap<>(Comparator.reverseOrder());

    private record Candidate(int rung, Capacity capacity) {}

    BestCapSearch(Search search, Trials trials) {
        this.search = search;
        this.trials = trials;
        spec = trials.subject().spec();
    }

    Capacity run() {
        int overBudget = Ladder.highest(-1, Search.PERCENT + 1, percent -> !likelyWithinBudget(percent));
        int percent = Math.min(overBudget + 1, Search.PERCENT);
        Candidate best = largestAt(percent);

        // The estimates can be off by a step, so walk on for as long as a neighbouring cap does better.
        int start = percent;
        while (percent > 0
                && withinBudget(percent - 1, best.rung() + 1)
                && !best.capacity().atLeast()) {
            percent--;
            Candidate lower = largestAt(percent);
            best = lower.rung() > best.rung() ? lower : best;
            if (lower.capacity().end() != Capacity.End.LIMIT) {
                break;
            }
        }
        for (int higher = start + 1; higher <= Search.PERCENT && mayEqual(higher, best); higher++) {
            higher = highestLikelyToHost(best.rung(), higher);
            Candidate candidate = largestAt(higher);
            if (candidate.rung() < best.rung()) {
                break;
            }
            best = candidate;
        }
        Capacity found = best.capacity();
        OptionalDouble cap = best.rung() == 0 ? OptionalDouble.empty() : found.cap();
        return new Capacity(found.homes(), found.end(), found.binding(), cap, List.of(), List.copyOf(tried.values()));
    }

    /** Of two caps that host the same, the higher curtails less. */
    private boolean mayEqual(int percent, Candidate best) {
        return best.rung() > 0 && estimatedRung(percent) >= best.rung();
    }

    private int highestLikelyToHost(int rung, int fromPercent) {
        boolean further = fromPercent < Search.PERCENT
                && estimatedRung(fromPercent + 1) >= rung
                && estimatedRung(fromPercent) == rung;
        return further
                ? Ladder.highest(fromPercent + 1, Search.PERCENT + 1, percent -> estimatedRung(percent) >= rung)
                : fromPercent;
    }

    /** The largest size at this cap that keeps both the limits and the budget, confirmed over the whole period. */
    private Candidate largestAt(int percent) {
        OptionalDouble cap = OptionalDouble.of(percent / (double) Search.PERCENT);
        Ladder.Reached reached = search.sizes(capped(percent)).climb();
        Capacity full = search.capacity(reached, cap);
        if (withinBudget(full.homes())) {
            return new Candidate(reached.rung(), full);
        }
        int affordable = Ladder.highest(0, reached.rung(), rung -> withinBudget(percent, rung));
        Ladder.Reached lower = new Ladder(trials, affordable, rung -> homes(percent, rung)).climb();
        Capacity found = search.capacity(lower, cap);
        Capacity.End end = found.atLeast() ? Capacity.End.CURTAILMENT_BUDGET : Capacity.End.LIMIT;
        return new Candidate(
                lower.rung(), new Capacity(found.homes(), end, found.binding(), cap, List.of(), List.of()));
    }

    private boolean likelyWithinBudget(int percent) {
        List<Home> homes = homes(percent, estimatedRung(percent));
        List<HomeEnergy> energies = trials.energies(homes);
        boolean within = withinBudget(energies);
        double share = HomeEnergy.curtailedShare(underTrial(energies));
        tried.put(
                percent,
                new Capacity.CapTried(
                        percent / (double) Search.PERCENT,
                        HouseholdFacts.newKwp(homes.stream().map(Home::facts).toList()),
                        share,
                        within));
        return within;
    }

    private int estimatedRung(int percent) {
        return estimatedRungs.computeIfAbsent(
                percent, unused -> search.sizes(capped(percent)).estimate());
    }

    private boolean withinBudget(int percent, int rung) {
        return withinBudget(trials.energies(homes(percent, rung)));
    }

    private boolean withinBudget(List<HomeEnergy> energies) {
        List<HomeEnergy> payers = underTrial(energies);
        Stream<List<HomeEnergy>> groups = spec.budgetFor() == HostingSpec.BudgetFor.FEEDER
                ? Stream.of(payers)
                : payers.stream().map(List::of);
        return groups.allMatch(group -> HomeEnergy.curtailedShare(group) <= spec.curtailmentBudget());
    }

    private List<HomeEnergy> underTrial(List<HomeEnergy> energies) {
        return trials.subject().settlement().underTrial().stream()
                .map(energies::get)
                .toList();
    }

    private List<Home> homes(int percent, int rung) {
        return capped(percent).uniform(search.kwp(rung));
    }

    private Settlement capped(int percent) {
        return trials.subject().settlement().withCap(Search.cap(percent));
    }
}
