package org.feedcap.study.internal.hosting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.study.internal.grid.EngineCheck;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.limits.Baseline;
import org.feedcap.study.internal.limits.Judge;
import org.feedcap.study.internal.limits.Reading;
import org.feedcap.study.internal.metrics.HomeEnergy;
import org.feedcap.study.internal.parallel.Workers;
import org.feedcap.study.internal.simulation.Pass;
import org.feedcap.study.internal.simulation.Simulation;
import org.jspecify.annotations.Nullable;

/** Tries homes on one subject's feeder, with violations that exist without the PV under trial allowed for. */
final class Trials {
    /** Rows of 10-minute values that the simulations of one pass may hold together. */
    private static final int MOST_ROWS = 200_000;

    /**
     * Homes to try.
     *
     * @param beats in which to solve the feeder; null for all
     * @param metered whether to step them to the period's end, even after the last of these beats
     */
    record Attempt(List<Home> homes, @Nullable BitSet beats, boolean metered) {
        static Attempt whole(List<Home> homes) {
            return new Attempt(homes, null, true);
        }

        static Attempt within(List<Home> homes, BitSet beats) {
            return new Attempt(homes, beats, false);
        }
    }

    private final Subject subject;
    private final List<Home> baselineHomes;
    private final List<Reading> existing;
    private final Workers workers;
    private final DoubleConsumer progress;

    Trials(Subject subject, List<Reading> existing, Workers workers, DoubleConsumer progress) {
        this.subject = subject;
        this.existing = existing;
        this.workers = workers;
        this.progress = progress;
        baselineHomes = subject.settlement().baseline();
    }

    Subject subject() {
        return subject;
    }

    List<Home> baselineHomes() {
        return baselineHomes;
    }

    Workers workers() {
        return workers;
    }

    /** How many attempts that share their homes fit into one pass. */
    int room() {
        Feeder feeder = subject.grid().feeder();
        boolean apart = !subject.setup()
                .couplingOnFeeder(subject.settlement().asConfigured())
                .isIndependent();
        int room = apart
                ? Pass.room(subject.beats(), baselineHomes.size())
                : MOST_ROWS / (feeder.ports().size() + feeder.elements().size());
        return Math.max(2, room);
    }

    /** Homes are stepped from the period's start, so whatever fails here fails over the whole period too. */
    List<Outcome> exactly(List<Attempt> attempts) {
        List<Outcome> outcomes = new ArrayList<>();
        int room = room();
        for (int from = 0; from < attempts.size(); from += room) {
            outcomes.addAll(inOnePass(attempts.subList(from, Math.min(from + room, attempts.size()))));
        }
        return outcomes;
    }

    Outcome exactly(Attempt attempt) {
        return inOnePass(List.of(attempt)).get(0);
    }

    private List<Outcome> inOnePass(List<Attempt> attempts) {
        try (Pass pass = newPass()) {
            Map<Optional<BitSet>, Supplier<Baseline>> baselines = new HashMap<>();
            List<Supplier<Outcome>> outcomes = new ArrayList<>();
            int endBeat = 0;
            for (Attempt attempt : attempts) {
                // Taps and switches remember the steps before, so none can be left out.
                BitSet beats =
                        subject.setup().couplingOnFeeder(attempt.homes()).keepsGridState() ? null : attempt.beats();
                Supplier<Baseline> baseline = existing.isEmpty()
                        ? null
                        : baselines.computeIfAbsent(
                                Optional.ofNullable(beats),
                                unused -> baseline(pass, add(pass, baselineHomes, beats), beats));
                outcomes.add(follow(add(pass, attempt.homes(), beats), baseline, beats == null, attempt.metered()));
                BitSet asked = attempt.beats();
                endBeat = Math.max(
                        endBeat,
                        asked == null || attempt.metered() ? subject.beats().count() : asked.length());
            }
            pass.run(0, endBeat, progress);
            return outcomes.stream().map(Supplier::get).toList();
        }
    }

    private Supplier<Outcome> follow(
            Simulation simulation, @Nullable Supplier<Baseline> baseline, boolean everyBeat, boolean metered) {
        Judge judge = newJudge(everyBeat ? subject.ambient() : null);
        CriticalBeats critical = new CriticalBeats(subject.beats());
        simulation.observe(
                block -> judge.add(simulation.intervals(), baseline == null ? null : baseline.get(), critical));
        EngineCheck check =
                everyBeat ? simulation.checkEngine(subject.setup().scenario().seed()) : null;
        return () -> new Outcome(breaches(judge), critical, metered ? simulation.energies() : List.of(), check);
    }

    /** A quick guess: homes start afresh at the midnight before the day before each of these beats. */
    Outcome roughly(List<Home> homes, BitSet beats) {
        Judge judge = newJudge(null);
        CriticalBeats critical = new CriticalBeats(subject.beats());
        int first = beats.nextSetBit(0);
        while (first >= 0) {
            int last = first;
            int next = beats.nextSetBit(last + 1);
            while (next >= 0 && warmUpFrom(next) <= last) {
                last = next;
                next = beats.nextSetBit(last + 1);
            }
            try (Pass pass = newPass()) {
                Supplier<Baseline> baseline =
                        existing.isEmpty() ? null : baseline(pass, add(pass, baselineHomes, beats), beats);
                Simulation simulation = add(pass, homes, beats);
                simulation.observe(
                        block -> judge.add(simulation.intervals(), baseline == null ? null : baseline.get(), critical));
                pass.run(warmUpFrom(first), last + 1, share -> {});
            }
            first = next;
        }
        return new Outcome(breaches(judge), critical, List.of(), null);
    }

    /** The homes over the whole period. The feeder is solved only if their energies depend on it. */
    List<HomeEnergy> energies(List<Home> homes) {
        boolean readsGrid = subject.setup().coupling(homes).readsGrid();
        try (Pass pass = newPass()) {
            Simulation simulation =
                    pass.add(readsGrid ? subject.setup() : subject.setup().on(null), homes, Simulation.Scope.WHOLE);
            pass.run(0, subject.beats().count(), progress);
            return simulation.energies();
        }
    }

    /**
     * Gives the baseline of the block under way. Demand alone is solved too if existing generation may be the cause of
     * a violation.
     *
     * @param withExisting the pass's simulation of the baseline homes
     */
    Supplier<Baseline> baseline(Pass pass, Simulation withExisting, @Nullable BitSet beats) {
        Feeder feeder = subject.grid().feeder();
        boolean mayGenerate = subject.settlement().existingKwp() + feeder.ownPvKwp() > 0
                || feeder.whyNotReducible().isPresent();
        Simulation demandAlone = existing.isEmpty() || !mayGenerate
                ? withExisting
                : pass.add(
                        subject.setup().withoutGeneration(),
                        subject.settlement().demandAlone(),
                        Simulation.Scope.only(beats));
        return () -> new Baseline(withExisting.intervals(), demandAlone.intervals());
    }

    Pass newPass() {
        return new Pass(subject.beats(), baselineHomes.size(), workers);
    }

    Judge newJudge(Judge.@Nullable Ambient ambient) {
        return Judge.forTrial(subject.rules(), subject.beats(), ambient, existing);
    }

    private Simulation add(Pass pass, List<Home> homes, @Nullable BitSet beats) {
        return pass.add(subject.setup(), homes, Simulation.Scope.only(beats));
    }

    private int warmUpFrom(int beat) {
        int perDay = subject.beats().perDay();
        return Math.max(0, beat / perDay - 1) * perDay;
    }

    private static List<Reading> breaches(Judge judge) {
        return judge.broken() ? judge.judgement().breaches() : List.of();
    }
}
