package org.feedcap.fmu.internal.importer;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.input.BadInputException;

/**
 * Tries whether instances keep apart. An FMU that holds its state in global variables often does not declare that, and
 * would mix the households up without a sign. So one instance is run alone, and again beside another with other inputs.
 */
final class IsolationCheck {
    private static final int STEPS = 8;

    private final LinkedFmu wiring;
    private final HouseholdRatings household;
    private final double startEpochS;
    private final double stepS;

    IsolationCheck(LinkedFmu wiring, HouseholdRatings household, double startEpochS, double stepS) {
        this.wiring = wiring;
        this.household = household;
        this.startEpochS = startEpochS;
        this.stepS = stepS;
    }

    void run(Consumer<String> notes) {
        try {
            double[] alone = answers(false);
            boolean repeats = Arrays.equals(alone, answers(false));
            boolean undisturbed = Arrays.equals(alone, answers(true));
            if (!repeats) {
                notes.accept("Two instances gave different answers to the same inputs. Either it is random, and runs"
                        + " will not repeat, or its instances share their state, and the results are wrong.");
            } else if (!undisturbed) {
                throw shared("one answered differently while another was running");
            }
        } catch (FmuFailure failure) {
            if (failure.isFatal()) {
                throw failure.during("In a trial with made-up inputs");
            }
            // The inputs are made up. If it fails on the real ones too, the run will say where.
            notes.accept("It failed in a trial with made-up inputs, so whether its instances keep apart is untested.");
        }
    }

    private double[] answers(boolean withNeighbour) {
        DoubleStream.Builder answers = DoubleStream.builder();
        double kwp = Math.max(1, household.settings().get(HouseholdParameters.PV_KWP));
        try (ImportedController own = wiring.create(household);
                ImportedController neighbour = wiring.create(household)) {
            for (int t = 0; t < STEPS; t++) {
                // Sun at a high voltage, then demand, while the neighbour has the opposite.
                boolean sunny = t < STEPS / 2;
                Step step = step(t, sunny, kwp);
                own.advance(step);
                answers.add(step.gridKw).add(step.gridKvar).add(step.batteryKw).add(step.storedKwh);
                if (withNeighbour) {
                    neighbour.advance(step(t, !sunny, kwp));
                    if (own.sharesInstanceWith(neighbour)) {
                        throw shared("fmi2Instantiate returned the same one twice");
                    }
                }
            }
        }
        return answers.build().toArray();
    }

    private Step step(int t, boolean sunny, double kwp) {
        Step step = new Step();
        step.epochS = startEpochS + t * stepS;
        step.lengthS = stepS;
        step.pvKw = sunny ? 0.9 * kwp : 0;
        step.loadKw = sunny ? 0.2 : 1.5;
        step.voltagePu = sunny ? 1.09 : 0.96;
        return step;
    }

    private BadInputException shared(String evidence) {
        return new BadInputException(wiring.fmu()
                .problem(
                        "This FMU allows only a single instance per process, though it does not say so: " + evidence
                                + ".",
                        ImportedFmu.MANY_INSTANCES));
    }
}
