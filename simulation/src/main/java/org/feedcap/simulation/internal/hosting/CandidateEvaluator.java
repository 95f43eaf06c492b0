package org.feedcap.simulation.internal.hosting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.simulation.internal.compliance.Baseline;
import org.feedcap.simulation.internal.compliance.ComplianceChecker;
import org.feedcap.simulation.internal.compliance.LimitRules;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.QstsLoop;
import org.feedcap.simulation.internal.qsts.Simulation;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.LimitValue;
import org.jspecify.annotations.Nullable;

/** Simulates candidate households on one problem's feeder, allowing for violations that exist without the new PV. */
final class CandidateEvaluator {
    /** Rows of 10-minute values that the simulations of one time loop may hold together. */
    private static final int MOST_ROWS = 200_000;

    private final HostingProblem problem;
    private final List<Household> baselineHouseholds;
    private final ExistingBreaches existing;
    private final Workers workers;
    private final DoubleConsumer progress;
    private final SensitivityScreen screen;

    CandidateEvaluator(HostingProblem problem, ExistingBreaches existing, Workers workers, DoubleConsumer progress) {
        this.problem = problem;
        this.existing = existing;
        this.workers = workers;
        this.progress = progress;
        baselineHouseholds = problem.population().baseline();
        screen = new SensitivityScreen(this);
    }

    HostingProblem problem() {
        return problem;
    }

    List<Household> baselineHouseholds() {
        return baselineHouseholds;
    }

    /** The others stay the very same households, so that simulations share them. */
    List<Household> baselineWith(int place, Household household) {
        List<Household> households = new ArrayList<>(baselineHouseholds);
        households.set(place, household);
        return households;
    }

    Workers workers() {
        return workers;
    }

    /** How many attempts that share their households fit into one time loop. */
    int maxSimulations() {
        Feeder feeder = problem.grid().feeder();
        boolean apart =
                !problem.setup().coupling(problem.population().eachWithPv()).isIndependent()
                        || feeder.coupling().needsLockstep();
        int maxSimulations = apart
                ? QstsLoop.maxSimulations(problem.windows(), baselineHouseholds.size())
                : MOST_ROWS / (feeder.ports().size() + feeder.elements().size());
        return Math.max(2, maxSimulations);
    }

    /** Households are stepped from the period's start, so whatever fails here fails over the whole period too. */
    List<CandidateOutcome> exactly(List<Attempt> attempts) {
        return inParts(attempts, this::inOneLoop);
    }

    CandidateOutcome exactly(Attempt attempt) {
        return inOneLoop(List.of(attempt)).get(0);
    }

    private List<CandidateOutcome> inParts(
            List<Attempt> attempts, Function<List<Attempt>, List<CandidateOutcome>> inOneLoop) {
        List<CandidateOutcome> outcomes = new ArrayList<>();
        int maxSimulations = attempts.size() <= 2 ? 2 : maxSimulations();
        for (int from = 0; from < attempts.size(); from += maxSimulations) {
            outcomes.addAll(inOneLoop.apply(attempts.subList(from, Math.min(from + maxSimulations, attempts.size()))));
        }
        return outcomes;
    }

    private List<CandidateOutcome> inOneLoop(List<Attempt> attempts) {
        try (QstsLoop loop = newLoop()) {
            Baselines baselines = new Baselines(loop);
            List<Supplier<CandidateOutcome>> outcomes = new ArrayList<>();
            int endWindow = 0;
            for (Attempt attempt : attempts) {
                outcomes.add(follow(loop, attempt, baselines));
                BitSet asked = attempt.windows();
                endWindow = Math.max(
                        endWindow,
                        asked == null || attempt.metered() != Attempt.Metered.NONE
                                ? problem.windows().count()
                                : asked.length());
            }
            loop.run(0, endWindow, progress);
            return outcomes.stream().map(Supplier::get).toList();
        }
    }

    /** The simulations without the new PV that the attempts of one time loop share. */
    private final class Baselines {
        private final QstsLoop loop;
        private final Map<Optional<BitSet>, Simulation> simulations = new HashMap<>();
        private final Map<Optional<BitSet>, Supplier<Baseline>> values = new HashMap<>();

        Baselines(QstsLoop loop) {
            this.loop = loop;
        }

        Simulation simulation(@Nullable BitSet windows) {
            return simulations.computeIfAbsent(
                    Optional.ofNullable(windows),
                    unused -> add(loop, baselineHouseholds, windows, Attempt.Metered.NONE));
        }

        Supplier<Baseline> values(@Nullable BitSet windows) {
            return values.computeIfAbsent(
                    Optional.ofNullable(windows), unused -> baseline(loop, simulation(windows), windows));
        }

        /** Has the checker judge the simulation's windows. */
        void judge(
                Simulation simulation, @Nullable BitSet windows, ComplianceChecker checker, CriticalWindows critical) {
            Supplier<Baseline> baseline = existing.isEmpty() ? null : values(windows);
            simulation.observe(
                    block -> checker.add(simulation.intervals(), baseline == null ? null : baseline.get(), critical));
        }
    }

    private Supplier<CandidateOutcome> follow(QstsLoop loop, Attempt attempt, Baselines baselines) {
        List<Household> households = attempt.households();
        CriticalWindows critical = new CriticalWindows(problem.windows());
        if (attempt.screened() && screen.holdsFor(households)) {
            ComplianceChecker checker = newChecker(households, null);
            Simulation simulation = add(loop, households, new BitSet(), attempt.metered());
            screen.solveUnsafeWindows(
                    simulation,
                    baselines.simulation(null),
                    baselines.values(null),
                    (intervals, baseline) ->
                            checker.add(intervals, existing.isEmpty() ? null : baseline.get(), critical));
            return () -> new CandidateOutcome(breaches(checker), critical, simulation.energies());
        }
        // Taps and switches remember the steps before, so none can be left out.
        BitSet windows = problem.setup().couplingOnFeeder(households).keepsGridState() ? null : attempt.windows();
        ComplianceChecker checker = newChecker(households, windows == null ? problem.ambient() : null);
        Simulation simulation = add(loop, households, windows, attempt.metered());
        baselines.judge(simulation, windows, checker, critical);
        EngineCheck check = windows == null
                ? simulation.checkEngine(problem.setup().scenario().seed())
                : null;
        Supplier<VariantTrials.Totals> totals =
                attempt.metered() == Attempt.Metered.ALL ? VariantTrials.follow(simulation) : null;
        return () -> new CandidateOutcome(
                breaches(checker),
                windows == null ? worst(checker) : List.of(),
                critical,
                simulation.energies(),
                check,
                totals == null ? null : totals.get());
    }

    /** A quick guess: households start afresh at the midnight before the day before each of the attempts' windows. */
    List<CandidateOutcome> approximately(List<Attempt> attempts) {
        return inParts(attempts, this::guess);
    }

    private List<CandidateOutcome> guess(List<Attempt> attempts) {
        List<ComplianceChecker> checkers = attempts.stream()
                .map(attempt -> newChecker(attempt.households(), null))
                .toList();
        List<CriticalWindows> critical = attempts.stream()
                .map(attempt -> new CriticalWindows(problem.windows()))
                .toList();
        BitSet all = new BitSet();
        attempts.forEach(attempt -> all.or(Objects.requireNonNull(attempt.windows())));
        int first = all.nextSetBit(0);
        while (first >= 0) {
            int last = first;
            int next = all.nextSetBit(last + 1);
            while (next >= 0 && warmUpFrom(next) <= last) {
                last = next;
                next = all.nextSetBit(last + 1);
            }
            try (QstsLoop loop = newLoop()) {
                Baselines baselines = new Baselines(loop);
                for (int i = 0; i < attempts.size(); i++) {
                    BitSet windows = (BitSet)
                            Objects.requireNonNull(attempts.get(i).windows()).clone();
                    windows.clear(0, first);
                    windows.clear(last + 1, all.length());
                    if (!windows.isEmpty()) {
                        baselines.judge(
                                add(loop, attempts.get(i).households(), windows, Attempt.Metered.NONE),
                                windows,
                                checkers.get(i),
                                critical.get(i));
                    }
                }
                loop.run(warmUpFrom(first), last + 1, share -> {});
            }
            first = next;
        }
        return IntStream.range(0, attempts.size())
                .mapToObj(i -> new CandidateOutcome(breaches(checkers.get(i)), critical.get(i), List.of()))
                .toList();
    }

    /** The households over the whole period. The feeder is solved only if their energies depend on it. */
    List<HouseholdResult> energies(List<Household> households) {
        boolean readsGrid = problem.setup().coupling(households).readsGrid();
        try (QstsLoop loop = newLoop()) {
            Simulation simulation = loop.add(
                    problem.setup(),
                    households,
                    Simulation.Scope.only(readsGrid ? null : new BitSet(), household -> true));
            loop.run(0, problem.windows().count(), progress);
            return simulation.energies();
        }
    }

    /**
     * Gives the baseline of the block under way. Demand alone is solved too if existing generation may be the cause of
     * a violation.
     *
     * @param withExisting the time loop's simulation of the baseline households
     */
    Supplier<Baseline> baseline(QstsLoop loop, Simulation withExisting, @Nullable BitSet windows) {
        Feeder feeder = problem.grid().feeder();
        boolean mayGenerate = problem.population().existingKwp() > 0
                || baselineHouseholds.stream().anyMatch(Household::trades)
                || feeder.generates();
        Simulation demandAlone = existing.isEmpty() || !mayGenerate
                ? withExisting
                : loop.add(
                        problem.setup().withoutGeneration(),
                        problem.population().demandAlone(),
                        Simulation.Scope.unmetered(windows == null ? whereDemandMatters() : windows));
        return () -> new Baseline(withExisting.intervals(), demandAlone.intervals());
    }

    /** Elsewhere a candidate is held to the limit itself. Heat, taps and switches remember, so they need all windows. */
    private @Nullable BitSet whereDemandMatters() {
        boolean remembers = problem.rules().limits().hotSpotC().isPresent()
                || problem.setup().couplingOnFeeder(baselineHouseholds).keepsGridState();
        return remembers ? null : existing.nearLimit();
    }

    QstsLoop newLoop() {
        return new QstsLoop(problem.windows(), baselineHouseholds.size(), workers);
    }

    /** The baseline is judged at every place, so that what is broken at a vacant connection is known to exist. */
    ComplianceChecker newChecker(List<Household> households, ComplianceChecker.@Nullable Ambient ambient) {
        LimitRules rules = households.equals(baselineHouseholds) ? problem.rules() : problem.rulesFor(households);
        return ComplianceChecker.forCandidate(rules, problem.windows(), ambient, existing.all());
    }

    @SuppressWarnings("ReferenceEquality")
    private Simulation add(
            QstsLoop loop, List<Household> households, @Nullable BitSet windows, Attempt.Metered metered) {
        IntPredicate wanted = metered == Attempt.Metered.CHANGED
                ? place -> place < households.size() && households.get(place) != baselineHouseholds.get(place)
                : place -> metered == Attempt.Metered.ALL;
        return loop.add(problem.setup(), households, Simulation.Scope.only(windows, wanted));
    }

    private int warmUpFrom(int window) {
        int perDay = problem.windows().perDay();
        return Math.max(0, window / perDay - 1) * perDay;
    }

    private List<LimitValue> breaches(ComplianceChecker checker) {
        return checker.broken() ? stated(checker.compliance().breaches().stream()) : List.of();
    }

    private List<LimitValue> worst(ComplianceChecker checker) {
        return stated(checker.compliance().verdicts().stream()
                .flatMap(verdict -> Stream.ofNullable(verdict.worstAssessed())));
    }

    private List<LimitValue> stated(Stream<LimitValue> values) {
        return (problem.isNameplate() ? values.map(LimitValue::withoutTime) : values).toList();
    }
}
