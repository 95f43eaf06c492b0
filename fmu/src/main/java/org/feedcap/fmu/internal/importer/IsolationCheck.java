package org.feedcap.fmu.internal.importer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.RemoteController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.fmu.internal.worker.Isolation;

/**
 * Finds how far an FMU's instances must be kept apart. One that holds its state in global variables often does not
 * declare that, and would mix the households up without a sign. So one instance is run alone, and again beside another
 * with other inputs.
 */
final class IsolationCheck {
    private static final int STEPS = 8;

    private final LinkedFmu linked;
    private final HouseholdRatings household;
    private final SimulatedTime time;

    IsolationCheck(LinkedFmu linked, HouseholdRatings household, SimulatedTime time) {
        this.linked = linked;
        this.household = household;
        this.time = new SimulatedTime(
                time.startEpochS(),
                Math.max(time.endEpochS(), time.startEpochS() + STEPS * time.stepS()),
                time.stepS(),
                time.zone());
    }

    /** The cheapest way in which an instance answers as it does alone. */
    Isolation run(Consumer<String> notes) {
        Isolation apart = linked.fmu().isSelfContained() ? Isolation.OWN_BINARY : Isolation.OWN_PROCESS;
        boolean declared = linked.fmu().description().oncePerProcess();
        Isolation least = declared ? apart : Isolation.NONE;
        Optional<double[]> alone = answers(least, false);
        if (alone.isEmpty()) {
            // The inputs are made up. If it fails on the real ones too, the run will say where.
            notes.accept("It failed in a trial with made-up inputs, so whether its instances keep apart is untested.");
            return least;
        }
        if (least == Isolation.OWN_PROCESS || repeats(alone.get(), least, true)) {
            return found(least, declared, notes);
        }
        // What the instances have left in the workers must not reach the next.
        linked.pool().close();
        if (least == Isolation.NONE && apart == Isolation.OWN_BINARY && repeats(apart, true)) {
            return found(apart, declared, notes);
        }
        if (repeats(Isolation.OWN_PROCESS, false)) {
            return found(Isolation.OWN_PROCESS, declared, notes);
        }
        notes.accept("Two instances in processes of their own gave different answers to the same inputs. So it is"
                + " random, runs will not repeat, and whether its instances keep apart is untested.");
        return apart == Isolation.OWN_BINARY ? apart : least;
    }

    private static Isolation found(Isolation isolation, boolean declared, Consumer<String> notes) {
        String why = declared ? "It allows only one instance in a process" : "Its instances share their state";
        if (isolation == Isolation.OWN_PROCESS) {
            notes.accept(why + ", so each household gets a process of its own, which takes time and memory.");
        } else if (isolation == Isolation.OWN_BINARY) {
            notes.accept(why + ", so each household gets a copy of its binary.");
        }
        return isolation;
    }

    private boolean repeats(Isolation isolation, boolean withNeighbour) {
        return answers(isolation, false)
                .filter(alone -> repeats(alone, isolation, withNeighbour))
                .isPresent();
    }

    private boolean repeats(double[] alone, Isolation isolation, boolean withNeighbour) {
        return answers(isolation, withNeighbour)
                .filter(again -> Arrays.equals(alone, again))
                .isPresent();
    }

    /** Empty if it fails. */
    private Optional<double[]> answers(Isolation isolation, boolean withNeighbour) {
        DoubleStream.Builder answers = DoubleStream.builder();
        try (RemoteController own = create(isolation);
                RemoteController neighbour = create(isolation)) {
            List<RemoteController> all = withNeighbour ? List.of(own, neighbour) : List.of(own);
            RemoteController.RoundTrip trip = own.roundTrip(all, 1, 1);
            for (int t = 0; t < STEPS; t++) {
                // Sun at a high voltage, then demand, while the neighbour has the opposite.
                List<Step> steps = List.of(step(t, t < STEPS / 2), step(t, t >= STEPS / 2));
                for (int i = 0; i < all.size(); i++) {
                    all.get(i).queue(steps.get(i));
                }
                trip.run(1);
                for (int i = 0; i < all.size(); i++) {
                    all.get(i).advance(steps.get(i));
                }
                Step step = steps.get(0);
                answers.add(step.gridKw).add(step.gridKvar).add(step.batteryKw).add(step.storedKwh);
            }
            return Optional.of(answers.build().toArray());
        } catch (FmuFailure failure) {
            return Optional.empty();
        }
    }

    private RemoteController create(Isolation isolation) {
        return new ImportedController(linked, household, time, StrategyContext.ALONE, isolation);
    }

    private Step step(int t, boolean sunny) {
        Step step = new Step();
        step.epochS = time.startEpochS() + t * time.stepS();
        step.lengthS = time.stepS();
        step.pvKw = sunny ? 0.9 * Math.max(1, household.settings().get(HouseholdParameters.PV_KWP)) : 0;
        step.loadKw = sunny ? 0.2 : 1.5;
        step.voltagePu = sunny ? 1.09 : 0.96;
        step.capKw = HouseholdParameters.capKw(household.settings());
        return step;
    }
}
