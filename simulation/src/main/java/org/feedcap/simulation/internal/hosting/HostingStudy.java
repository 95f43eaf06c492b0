package org.feedcap.simulation.internal.hosting;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.parallel.ProgressShare;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.population.Population;
import org.feedcap.simulation.internal.results.Headroom;
import org.feedcap.simulation.internal.results.HeadroomResult;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.SearchResult;
import org.jspecify.annotations.Nullable;

/** Answers the hosting questions of a study's scenarios. A question that several of them share is searched once. */
public final class HostingStudy {
    /**
     * One scenario's answer.
     *
     * @param checks of the reduced engine at the sizes found, still to be compared with OpenDSS
     */
    public record Answer(HostingResult hosting, List<EngineCheck> checks) {}

    private record Found(SearchResult capacity, List<EngineCheck> checks, List<Headroom> headroom) {}

    private final Workers workers;
    private final ProgressShare progressShare;

    public HostingStudy(Workers workers, ProgressShare progressShare) {
        this.workers = workers;
        this.progressShare = progressShare;
    }

    /**
     * What is searched for one scenario.
     *
     * @param real on the time series, whatever the basis
     * @param compared the search that the scenario's own is set beside: on the nameplate for headroom, else without a cap
     */
    private record Questions(HostingProblem real, HostingProblem own, HostingProblem compared) {
        static Questions of(HostingProblem asked) {
            boolean headroom = asked.spec().method() == HostingSpec.Method.HEADROOM;
            HostingProblem real = headroom
                    ? asked.withMethod(
                            HostingSpec.Method.HEADROOM, asked.population().allExisting())
                    : asked;
            HostingProblem own = asked.isNameplate() ? real.nameplate() : real;
            return new Questions(real, own, headroom ? real.nameplate() : uncapped(own));
        }
    }

    /** In the order of the problems. */
    public List<Answer> answer(List<HostingProblem> problems) {
        List<Questions> asked = problems.stream().map(Questions::of).toList();
        // A scenario's own question comes first, so that it is searched with that scenario's hints.
        List<HostingProblem> questions = Stream.concat(
                        asked.stream().map(Questions::own), asked.stream().map(Questions::compared))
                .toList();
        Map<Object, CandidateOutcome> baselines =
                once(questions, HostingStudy::baselineKey, progressShare.part(0.1), this::baseline);
        Map<Object, Found> found =
                once(questions, HostingStudy::questionKey, progressShare.part(0.9), (problem, part) -> {
                    CandidateOutcome baseline = Objects.requireNonNull(baselines.get(baselineKey(problem)));
                    HostingSearch search = new HostingSearch(
                            new CandidateEvaluator(
                                    problem,
                                    ExistingBreaches.of(baseline),
                                    workers,
                                    part.openEnded(expectedSimulations(problem.spec()))),
                            baseline);
                    return new Found(search.run(), search.checks(), search.headroom());
                });
        return workers.map(
                asked,
                each -> answer(
                        each.real(),
                        Objects.requireNonNull(found.get(questionKey(each.own()))),
                        Objects.requireNonNull(found.get(questionKey(each.compared()))),
                        Objects.requireNonNull(baselines.get(baselineKey(each.own())))
                                .breaches()));
    }

    private Answer answer(HostingProblem problem, Found own, Found compared, List<LimitValue> existing) {
        boolean nameplate = problem.isNameplate();
        SearchResult capacity = nameplate ? overThePeriod(problem, own.capacity()) : own.capacity();
        HeadroomResult headroom = problem.spec().method() == HostingSpec.Method.HEADROOM
                ? new HeadroomResult(own.headroom(), nameplate ? List.of() : compared.headroom())
                : null;
        HostingResult hosting = new HostingResult(
                problem.spec(),
                capacity,
                headroom == null ? compared.capacity() : capacity,
                problem.population().existingKwp() + problem.grid().feeder().ownPvKwp(),
                existing,
                headroom);
        return new Answer(hosting, nameplate ? List.of() : own.checks());
    }

    /** One moment has no energies, so they are those of the sizes found, over the period. */
    private SearchResult overThePeriod(HostingProblem real, SearchResult found) {
        Population population = found.cap().isPresent()
                ? real.population().withCap(new FeedInCap.Share(found.cap().getAsDouble()))
                : real.population();
        List<HouseholdResult> energies = new CandidateEvaluator(real, ExistingBreaches.NONE, workers, share -> {})
                .energies(population.sized(found.households()));
        return new SearchResult(energies, found.end(), found.binding(), found.cap(), found.draws(), found.caps());
    }

    private <T> Map<Object, T> once(
            List<HostingProblem> problems,
            Function<HostingProblem, Object> key,
            ProgressShare all,
            BiFunction<HostingProblem, ProgressShare, T> work) {
        Map<Object, HostingProblem> distinct = new LinkedHashMap<>();
        problems.forEach(problem -> distinct.putIfAbsent(key.apply(problem), problem));
        List<T> results = workers.map(List.copyOf(distinct.values()), problem -> {
            ProgressShare part = all.part(1.0 / distinct.size());
            T result = work.apply(problem, part);
            part.finish();
            return result;
        });
        Map<Object, T> byKey = new HashMap<>();
        for (Object each : distinct.keySet()) {
            byKey.put(each, results.get(byKey.size()));
        }
        return byKey;
    }

    private CandidateOutcome baseline(HostingProblem problem, ProgressShare part) {
        CandidateEvaluator evaluator = new CandidateEvaluator(problem, ExistingBreaches.NONE, workers, part::advance);
        return evaluator.exactly(Attempt.whole(evaluator.baselineHouseholds()));
    }

    private static HostingProblem uncapped(HostingProblem problem) {
        HostingSpec.Method method = problem.spec().method() == HostingSpec.Method.ADOPTION
                ? HostingSpec.Method.ADOPTION
                : HostingSpec.Method.UNIFORM;
        return problem.withMethod(method, problem.population().withCap(new FeedInCap.None()));
    }

    /** About how many simulations of the period a search takes, for the progress bar. */
    public static double expectedSimulations(@Nullable HostingSpec spec) {
        return spec == null
                ? 0
                : switch (spec.method()) {
                    case UNIFORM, SAFE_CAP -> 1.2;
                    case HEADROOM -> 4;
                    case BEST_CAP, ADOPTION -> 12;
                };
    }

    private static Object baselineKey(HostingProblem problem) {
        return List.of(problem.circumstances(), problem.population().baseline());
    }

    private static Object questionKey(HostingProblem problem) {
        Population population = problem.population();
        Population anyCap = population.withCap(new FeedInCap.None());
        // Every size is a straight line in the kWp, so two points tell whether two populations grow alike.
        Object households =
                switch (problem.spec().method()) {
                    case UNIFORM -> List.of(population.uniform(1), population.uniform(2));
                    case BEST_CAP -> List.of(anyCap.uniform(1), anyCap.uniform(2));
                    case SAFE_CAP -> anyCap.asConfigured();
                    case ADOPTION -> population.asConfigured();
                    case HEADROOM -> List.of(population.baseline(), population.eachWithPv());
                };
        return List.of(problem.circumstances(), problem.spec(), households);
    }
}
