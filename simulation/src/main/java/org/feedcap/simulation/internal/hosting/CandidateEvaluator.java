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

    /**
     * Households to try.
     *
     * @param windows in which to solve the feeder; null for all
     * @param metered whether to step them to the period's end, even after the last of these windows
     * @param screened whether to leave out the windows that {@link SensitivityScreen} shows safe, where it is valid
     */
    record Attempt(List<Household> households, @Nullable BitSet windows, boolean metered, boolean screened) {
        Attempt(List<Household> households, @Nullable BitSet windows, boolean metered) {
            this(households, windows, metered, false);
        }

        static Attempt screened(List<Household> households) {
            return new Attempt(households, null, true, true);
        }

        static Attempt whole(List<Household> households) {
            return new Attempt(households, null, true);
        }

        static Attempt within(List<Household> households, BitSet windows) {
            return new Attempt(households, windows, false);
        }
    }

    private final HostingProblem problem;
    private final List<Household> baselineHouseholds;
    private final List<LimitValue> existing;
    private final Workers workers;
    private final DoubleConsumer progress;
    private final SensitivityScreen screen;

    CandidateEvaluator(HostingProblem problem, List<LimitValue> existing, Workers workers, DoubleConsumer progress) {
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
                        asked == null || attempt.metered() ? problem.windows().count() : asked.length());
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
                    Optional.ofNullable(windows), unused -> add(loop, baselineHouseholds, windows));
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
            Simulation simulation = add(loop, households, new BitSet());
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
        Simulation simulation = add(loop, households, windows);
        baselines.judge(simulation, windows, checker, critical);
        EngineCheck check = windows == null
                ? simulation.checkEngine(problem.setup().scenario().seed())
                : null;
        Supplier<VariantTrials.Totals> totals = attempt.windows() == null ? VariantTrials.follow(simulation) : null;
        return () -> new CandidateOutcome(
                breaches(checker),
                windows == null ? worst(checker) : List.of(),
                critical,
                attempt.metered() ? simulation.energies() : List.of(),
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
                                add(loop, attempts.get(i).households(), windows),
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
                    readsGrid ? Simulation.Scope.WHOLE : Simulation.Scope.only(new BitSet()));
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
                        Simulation.Scope.only(windows));
        return () -> new Baseline(withExisting.intervals(), demandAlone.intervals());
    }

    QstsLoop newLoop() {
        return new QstsLoop(problem.windows(), baselineHouseholds.size(), workers);
    }

    /** The baseline is judged at every place, so that what is broken at a vacant connection is known to exist. */
    ComplianceChecker newChecker(List<Household> households, ComplianceChecker.@Nullable Ambient ambient) {
        LimitRules rules = households.equals(baselineHouseholds) ? problem.rules() : problem.rulesFor(households);
        return ComplianceChecker.forCandidate(rules, problem.windows(), ambient, existing);
    }

    private Simulation add(QstsLoop loop, List<Household> households, @Nullable BitSet windows) {
        return loop.add(problem.setup(), households, Simulation.Scope.only(windows));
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
