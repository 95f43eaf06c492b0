package org.feedcap.simulation.internal.hosting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.simulation.internal.compliance.Baseline;
import org.feedcap.simulation.internal.compliance.ComplianceChecker;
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
     */
    record Attempt(List<Household> households, @Nullable BitSet windows, boolean metered) {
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

    CandidateEvaluator(HostingProblem problem, List<LimitValue> existing, Workers workers, DoubleConsumer progress) {
        this.problem = problem;
        this.existing = existing;
        this.workers = workers;
        this.progress = progress;
        baselineHouseholds = problem.population().baseline();
    }

    HostingProblem problem() {
        return problem;
    }

    List<Household> baselineHouseholds() {
        return baselineHouseholds;
    }

    Workers workers() {
        return workers;
    }

    /** How many attempts that share their households fit into one time loop. */
    int maxSimulations() {
        Feeder feeder = problem.grid().feeder();
        boolean apart = !problem.setup()
                .couplingOnFeeder(problem.population().asConfigured())
                .isIndependent();
        int maxSimulations = apart
                ? QstsLoop.maxSimulations(problem.windows(), baselineHouseholds.size())
                : MOST_ROWS / (feeder.ports().size() + feeder.elements().size());
        return Math.max(2, maxSimulations);
    }

    /** Households are stepped from the period's start, so whatever fails here fails over the whole period too. */
    List<CandidateOutcome> exactly(List<Attempt> attempts) {
        List<CandidateOutcome> outcomes = new ArrayList<>();
        int maxSimulations = maxSimulations();
        for (int from = 0; from < attempts.size(); from += maxSimulations) {
            outcomes.addAll(inOneLoop(attempts.subList(from, Math.min(from + maxSimulations, attempts.size()))));
        }
        return outcomes;
    }

    CandidateOutcome exactly(Attempt attempt) {
        return inOneLoop(List.of(attempt)).get(0);
    }

    private List<CandidateOutcome> inOneLoop(List<Attempt> attempts) {
        try (QstsLoop loop = newLoop()) {
            Map<Optional<BitSet>, Supplier<Baseline>> baselines = new HashMap<>();
            List<Supplier<CandidateOutcome>> outcomes = new ArrayList<>();
            int endWindow = 0;
            for (Attempt attempt : attempts) {
                // Taps and switches remember the steps before, so none can be left out.
                BitSet windows =
                        problem.setup().couplingOnFeeder(attempt.households()).keepsGridState()
                                ? null
                                : attempt.windows();
                Supplier<Baseline> baseline = existing.isEmpty()
                        ? null
                        : baselines.computeIfAbsent(
                                Optional.ofNullable(windows),
                                unused -> baseline(loop, add(loop, baselineHouseholds, windows), windows));
                outcomes.add(
                        follow(add(loop, attempt.households(), windows), baseline, windows == null, attempt.metered()));
                BitSet asked = attempt.windows();
                endWindow = Math.max(
                        endWindow,
                        asked == null || attempt.metered() ? problem.windows().count() : asked.length());
            }
            loop.run(0, endWindow, progress);
            return outcomes.stream().map(Supplier::get).toList();
        }
    }

    private Supplier<CandidateOutcome> follow(
            Simulation simulation, @Nullable Supplier<Baseline> baseline, boolean everyWindow, boolean metered) {
        ComplianceChecker checker = newChecker(everyWindow ? problem.ambient() : null);
        CriticalWindows critical = new CriticalWindows(problem.windows());
        simulation.observe(
                block -> checker.add(simulation.intervals(), baseline == null ? null : baseline.get(), critical));
        EngineCheck check =
                everyWindow ? simulation.checkEngine(problem.setup().scenario().seed()) : null;
        return () ->
                new CandidateOutcome(breaches(checker), critical, metered ? simulation.energies() : List.of(), check);
    }

    /** A quick guess: households start afresh at the midnight before the day before each of these windows. */
    CandidateOutcome approximately(List<Household> households, BitSet windows) {
        ComplianceChecker checker = newChecker(null);
        CriticalWindows critical = new CriticalWindows(problem.windows());
        int first = windows.nextSetBit(0);
        while (first >= 0) {
            int last = first;
            int next = windows.nextSetBit(last + 1);
            while (next >= 0 && warmUpFrom(next) <= last) {
                last = next;
                next = windows.nextSetBit(last + 1);
            }
            try (QstsLoop loop = newLoop()) {
                Supplier<Baseline> baseline =
                        existing.isEmpty() ? null : baseline(loop, add(loop, baselineHouseholds, windows), windows);
                Simulation simulation = add(loop, households, windows);
                simulation.observe(block ->
                        checker.add(simulation.intervals(), baseline == null ? null : baseline.get(), critical));
                loop.run(warmUpFrom(first), last + 1, share -> {});
            }
            first = next;
        }
        return new CandidateOutcome(breaches(checker), critical, List.of(), null);
    }

    /** The households over the whole period. The feeder is solved only if their energies depend on it. */
    List<HouseholdResult> energies(List<Household> households) {
        boolean readsGrid = problem.setup().coupling(households).readsGrid();
        try (QstsLoop loop = newLoop()) {
            Simulation simulation = loop.add(
                    readsGrid ? problem.setup() : problem.setup().on(null), households, Simulation.Scope.WHOLE);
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
        boolean mayGenerate = problem.population().existingKwp() + feeder.ownPvKwp() > 0
                || feeder.whyNotReducible().isPresent();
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

    ComplianceChecker newChecker(ComplianceChecker.@Nullable Ambient ambient) {
        return ComplianceChecker.forCandidate(problem.rules(), problem.windows(), ambient, existing);
    }

    private Simulation add(QstsLoop loop, List<Household> households, @Nullable BitSet windows) {
        return loop.add(problem.setup(), households, Simulation.Scope.only(windows));
    }

    private int warmUpFrom(int window) {
        int perDay = problem.windows().perDay();
        return Math.max(0, window / perDay - 1) * perDay;
    }

    private static List<LimitValue> breaches(ComplianceChecker checker) {
        return checker.broken() ? checker.compliance().breaches() : List.of();
    }
}
