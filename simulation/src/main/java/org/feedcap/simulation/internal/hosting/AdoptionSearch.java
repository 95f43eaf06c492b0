package org.feedcap.simulation.internal.hosting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.population.SeededSampler;
import org.feedcap.simulation.internal.results.HouseholdFacts;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.SearchResult;
import org.jspecify.annotations.Nullable;

/**
 * The Monte Carlo search: households take up their PV in random order, and each draw ends at its first failure. Adding
 * a household can cure what the one before broke, so every stage of every draw is tried on the critical windows. The
 * last stage that passes is then confirmed over the whole period, and so is an earlier one that came nearer to a limit.
 * What they show to be critical is tried on all stages in turn.
 */
final class AdoptionSearch {
    private static final int SCREENED_PER_RANKING = 12;

    private final CandidateEvaluator evaluator;
    private final List<Household> adopting;
    private final List<AdoptionOrder> orders = new ArrayList<>();

    /** One draw. A stage is the number of households that have adopted. */
    private static final class AdoptionOrder {
        final int number;
        final List<Integer> places;
        final double[] greatestExcess;
        final BitSet passedWhole = new BitSet();
        int confirmed;
        int failing;

        @Nullable
        CandidateOutcome failed;

        @Nullable
        BitSet windowsToSolve;

        AdoptionOrder(int number, List<Integer> places) {
            this.number = number;
            this.places = places;
            failing = places.size() + 1;
            greatestExcess = new double[failing];
            Arrays.fill(greatestExcess, Double.NEGATIVE_INFINITY);
            passedWhole.set(0);
        }

        void screened(int stage, CandidateOutcome outcome) {
            greatestExcess[stage] =
                    Math.max(greatestExcess[stage], outcome.critical().greatestExcess());
            if (!outcome.passes()) {
                failsAt(stage, outcome);
            }
        }

        void failsAt(int stage, CandidateOutcome outcome) {
            if (stage < failing) {
                failing = stage;
                failed = outcome;
                confirmed = confirmed < stage ? confirmed : 0;
            }
        }

        /** Of the stages that count as passed; of equal ones, the last. */
        int nearestToALimit() {
            return IntStream.rangeClosed(0, confirmed)
                    .reduce((earlier, later) -> greatestExcess[earlier] > greatestExcess[later] ? earlier : later)
                    .orElseThrow();
        }

        int nextToConfirm() {
            if (failing - confirmed == 1) {
                return nearestToALimit();
            }
            return failed != null && failed.failsByAccumulation() ? (confirmed + failing) / 2 : failing - 1;
        }
    }

    AdoptionSearch(CandidateEvaluator evaluator) {
        this.evaluator = evaluator;
        HostingProblem problem = evaluator.problem();
        adopting = problem.population().asConfigured();
        for (int number = 1; number <= problem.spec().draws(); number++) {
            SeededSampler sampler = new SeededSampler(problem.setup().scenario().seed(), "adoption", number);
            orders.add(new AdoptionOrder(
                    number, sampler.order(problem.population().newPvOwners(), place -> adopting.get(place)
                            .name())));
        }
    }

    SearchResult run() {
        BitSet screened = evaluator.problem().hints().worst(SCREENED_PER_RANKING);
        screen(screened);
        SensitivityScreen bound = new SensitivityScreen(evaluator);
        if (bound.holdsFor(adopting)) {
            List<BitSet> windowsToSolve = bound.windowsToSolve(
                    adopting,
                    orders.stream()
                            .map(order -> order.places.subList(0, order.failing - 1))
                            .toList());
            for (int i = 0; i < orders.size(); i++) {
                orders.get(i).windowsToSolve = windowsToSolve.get(i);
            }
        }
        while (orders.stream().anyMatch(AdoptionSearch::open)) {
            BitSet critical =
                    confirm(orders.stream().filter(AdoptionSearch::open).toList());
            critical.andNot(screened);
            screen(critical);
            screened.or(critical);
        }
        return capacity();
    }

    private static boolean open(AdoptionOrder order) {
        return order.failing - order.confirmed > 1 || !order.passedWhole.get(order.nearestToALimit());
    }

    /** Tries all stages below each draw's first known failure, a band of stages at a time. */
    private void screen(BitSet windows) {
        int from = 1;
        while (!windows.isEmpty()) {
            int first = from;
            List<AdoptionOrder> unfinished =
                    orders.stream().filter(order -> order.failing > first).toList();
            if (unfinished.isEmpty()) {
                return;
            }
            from += Math.max(1, evaluator.maxSimulations() / unfinished.size());
            List<Attempt> attempts = new ArrayList<>();
            List<Consumer<CandidateOutcome>> onOutcome = new ArrayList<>();
            for (AdoptionOrder order : unfinished) {
                for (int stage :
                        IntStream.range(first, Math.min(from, order.failing)).toArray()) {
                    attempts.add(Attempt.within(households(order, stage), windows));
                    onOutcome.add(outcome -> order.screened(stage, outcome));
                }
            }
            List<CandidateOutcome> outcomes = evaluator.exactly(attempts);
            for (int i = 0; i < outcomes.size(); i++) {
                onOutcome.get(i).accept(outcomes.get(i));
            }
        }
    }

    /** Returns the windows that came nearest to a limit. */
    private BitSet confirm(List<AdoptionOrder> open) {
        List<CandidateOutcome> outcomes = evaluator.exactly(open.stream()
                .map(order -> Attempt.within(households(order, order.nextToConfirm()), order.windowsToSolve))
                .toList());
        BitSet critical = new BitSet();
        for (int i = 0; i < open.size(); i++) {
            AdoptionOrder order = open.get(i);
            CandidateOutcome outcome = outcomes.get(i);
            int stage = order.nextToConfirm();
            if (outcome.passes()) {
                order.passedWhole.set(stage);
                order.confirmed = Math.max(order.confirmed, stage);
            } else {
                order.failsAt(stage, outcome);
            }
            critical.or(outcome.critical().worst(outcome.passes() ? 1 : 3));
        }
        return critical;
    }

    private List<Household> households(AdoptionOrder order, int stage) {
        List<Household> households = new ArrayList<>(evaluator.baselineHouseholds());
        order.places.subList(0, stage).forEach(place -> households.set(place, adopting.get(place)));
        return households;
    }

    private SearchResult capacity() {
        List<SearchResult.Draw> draws = orders.stream()
                .map(order -> new SearchResult.Draw(
                        order.number,
                        order.confirmed,
                        HouseholdFacts.newKwp(households(order, order.confirmed).stream()
                                .map(Household::facts)
                                .toList()),
                        order.failed == null ? null : order.failed.binding()))
                .sorted(Comparator.comparingDouble(SearchResult.Draw::additionalKwp))
                .toList();
        SearchResult.Draw median = SearchResult.percentile(draws, 0.5);
        List<HouseholdResult> energies =
                evaluator.energies(households(orders.get(median.number() - 1), median.adopters()));
        SearchResult found = SearchResult.of(energies, median.binding(), OptionalDouble.empty());
        return new SearchResult(energies, found.end(), found.binding(), found.cap(), draws, List.of());
    }
}
