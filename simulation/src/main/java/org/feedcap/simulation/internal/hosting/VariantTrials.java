package org.feedcap.simulation.internal.hosting;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.qsts.QstsLoop;
import org.feedcap.simulation.internal.qsts.Simulation;
import org.feedcap.simulation.internal.qsts.TotalPower;
import org.feedcap.simulation.internal.results.Energy;
import org.feedcap.simulation.internal.results.HouseholdFacts;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.Remedy;
import org.feedcap.simulation.internal.results.SearchResult;
import org.jspecify.annotations.Nullable;

/**
 * Tries variants of one scenario, which may differ in their feeder as well as in their households. Each is judged as
 * its own run would be: no violation is excused for being there without the PV.
 */
public final class VariantTrials {
    private static final int GUESSED_PER_RANKING = 3;
    private static final int SAMPLED_SPANS = 12;
    private static final int DAYS_PER_SPAN = 2;

    private final CriticalWindows hints;
    private final Workers workers;
    private final DoubleConsumer progress;

    /** Of the period. The bill is what all households pay, less what they earn. */
    public record Totals(double bill, double curtailedKwh, double lossesKwh) {
        public static Totals of(Energy energy, double lossesKwh) {
            return new Totals(energy.cost(), energy.curtailedKwh(), lossesKwh);
        }

        private Totals plus(double weight, Totals other) {
            return new Totals(
                    bill + weight * other.bill,
                    curtailedKwh + weight * other.curtailedKwh,
                    lossesKwh + weight * other.lossesKwh);
        }
    }

    /**
     * The first variant that keeps the limits or, if none does, the last.
     *
     * @param breaches empty if it keeps them
     * @param totals null unless it does
     * @param check null unless it does, on the reduced engine
     */
    public record Outcome(int index, List<LimitValue> breaches, @Nullable Totals totals, @Nullable EngineCheck check) {
        public boolean passes() {
            return breaches.isEmpty();
        }

        public double excess() {
            return breaches.stream().mapToDouble(LimitValue::excess).max().orElse(0);
        }
    }

    /** What some days of the period gave, scaled to all of it, and each household's energies in those days. */
    private record Sample(Totals totals, List<HouseholdResult> households) {}

    /** Takes the hints of the scenario's own run. */
    public VariantTrials(CriticalWindows hints, Workers workers, DoubleConsumer progress) {
        this.hints = hints;
        this.workers = workers;
        this.progress = progress;
    }

    /** Each variant must do more than the one before. The answer keeps the limits throughout, and that one does not. */
    public Outcome least(int count, IntFunction<HostingProblem> variants) {
        Map<Integer, CandidateEvaluator> evaluators = new HashMap<>();
        Bisection bisection = new Bisection(
                hints,
                count,
                level -> evaluators.computeIfAbsent(
                        level, unused -> evaluator(variants.apply(count - level), List.of())));
        Bisection.Reached reached = bisection.search();
        CandidateOutcome passed = reached.passed();
        return passed == null
                ? new Outcome(
                        count - 1, Objects.requireNonNull(bisection.failed()).breaches(), null, null)
                : new Outcome(count - reached.level(), List.of(), passed.totals(), passed.check());
    }

    /** A quick guess, from the worst few of the critical windows. */
    public List<LimitValue> likelyBreaches(HostingProblem variant) {
        return likelyBreaches(variant, variant.population().asConfigured());
    }

    /** The first of some variants that passes a test which all later ones pass too; {@code count} if none does. */
    public static int first(int count, IntPredicate passes) {
        return Bisection.highest(-1, count, index -> !passes.test(index)) + 1;
    }

    private List<LimitValue> likelyBreaches(HostingProblem variant, List<Household> households) {
        BitSet critical = hints.worst(GUESSED_PER_RANKING);
        return evaluator(variant, List.of())
                .approximately(List.of(Attempt.within(households, critical)))
                .get(0)
                .breaches();
    }

    /** What {@code uniform} is likely to find; null if no household has new PV. */
    public Remedy.@Nullable HostingEstimate hosting(HostingProblem variant) {
        Population population = variant.population();
        if (population.newPvOwners().isEmpty()) {
            return null;
        }
        HostingSpec spec = variant.spec();
        int top = spec.highestLevel();
        int affordable = population.hasFlexibleNewPv()
                ? Bisection.highest(
                        0,
                        top + 1,
                        level -> variant.withinBudget(sample(variant, population.uniform(spec.kwp(level)))
                                .households()))
                : top;
        int level = affordable;
        // A flexible cap mostly keeps the limits up to its budget, and is slow to simulate.
        if (affordable == top
                || !likelyBreaches(variant, population.uniform(spec.kwp(affordable)))
                        .isEmpty()) {
            CandidateEvaluator evaluator = evaluator(variant, likelyBreaches(variant, population.baseline()));
            level = new Bisection(evaluator, affordable, each -> population.uniform(spec.kwp(each))).estimate();
        }
        double kwp = population.existingKwp()
                + variant.grid().feeder().ownPvKwp()
                + HouseholdFacts.newKwp(population.uniform(spec.kwp(level)).stream()
                        .map(Household::facts)
                        .toList());
        SearchResult.End end = level == top
                ? SearchResult.End.SEARCH_BOUND
                : level == affordable ? SearchResult.End.CURTAILMENT_BUDGET : SearchResult.End.LIMIT;
        return new Remedy.HostingEstimate(kwp, end);
    }

    /** From days that are spread evenly over the period, or from all of a short one. */
    public Totals sampled(HostingProblem variant) {
        return sample(variant, variant.population().asConfigured()).totals();
    }

    /** Each span follows a day that is not counted, in which batteries fill and strategies learn their limits. */
    private Sample sample(HostingProblem variant, List<Household> households) {
        Windows windows = variant.windows();
        int days = windows.period().days();
        int spans = days > SAMPLED_SPANS * (DAYS_PER_SPAN + 1) ? SAMPLED_SPANS : 1;
        int length = spans == 1 ? windows.count() : DAYS_PER_SPAN * windows.perDay();
        double weight = windows.count() / (double) (spans * length);
        Totals totals = new Totals(0, 0, 0);
        List<HouseholdResult> sums = List.of();
        for (int span = 0; span < spans; span++) {
            int first = spans == 1 ? 0 : (2 * span + 1) * days / (2 * spans) * windows.perDay();
            try (QstsLoop loop = new QstsLoop(windows, households.size(), workers)) {
                Simulation simulation = loop.add(variant.setup(), households, Simulation.Scope.WHOLE);
                Supplier<Totals> soFar = follow(simulation);
                loop.run(Math.max(0, first - windows.perDay()), first, progress);
                totals = totals.plus(-weight, soFar.get());
                List<HouseholdResult> before = simulation.energies();
                loop.run(first, Math.min(first + length, windows.count()), progress);
                totals = totals.plus(weight, soFar.get());
                sums = added(sums, before, simulation.energies());
            }
        }
        return new Sample(totals, sums);
    }

    /** Adds to each household's sum, if there is one yet, what it gained between two readings. */
    private static List<HouseholdResult> added(
            List<HouseholdResult> sums, List<HouseholdResult> before, List<HouseholdResult> after) {
        return IntStream.range(0, after.size())
                .mapToObj(place -> {
                    Energy gained =
                            after.get(place).energy().since(before.get(place).energy());
                    Energy sum = sums.isEmpty()
                            ? gained
                            : Energy.sum(List.of(sums.get(place).energy(), gained), 0, 0);
                    return new HouseholdResult(
                            after.get(place).household(),
                            sum,
                            null,
                            after.get(place).capHours());
                })
                .toList();
    }

    /** Adds up a simulation that solves all its windows, as a run's results do. */
    static Supplier<Totals> follow(Simulation simulation) {
        double[] lossesKwh = new double[1];
        simulation.observe(block -> lossesKwh[0] += simulation.intervals().lossesKwh());
        return () -> Totals.of(new TotalPower(simulation).energy(), lossesKwh[0]);
    }

    private CandidateEvaluator evaluator(HostingProblem variant, List<LimitValue> existing) {
        return new CandidateEvaluator(variant, new ExistingBreaches(existing, null), workers, progress);
    }
}
