package org.feedcap.simulation.internal.flexible;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.Control;
import org.feedcap.simulation.internal.qsts.HouseholdRun;
import org.feedcap.simulation.internal.qsts.SimulationSetup;
import org.feedcap.simulation.internal.qsts.StepController;
import org.feedcap.simulation.internal.results.PowerFlowEngine;

/** The control that gives households with a flexible cap their export limits. */
public enum FlexibleLimits implements Control {
    CONTROL;

    /** With shorter steps, a block may not hold an hour. */
    private static final int LEAST_STEP_FOR_HOURS_S = 10;

    @Override
    public GridCoupling coupling(Household household) {
        return household.flexibleCap() == null ? GridCoupling.INDEPENDENT : GridCoupling.WITHIN_STEP;
    }

    @Override
    public Optional<StepController> stepController(List<HouseholdRun> households) {
        return households.stream()
                .flatMap(run -> Stream.ofNullable(run.household.flexibleCap()))
                .findFirst()
                .map(rule -> new LimitOperator(rule, households));
    }

    /** Refuses what no flexible limit can be worked out for, and notes what the results rest on. */
    public static void check(List<Household> households, SimulationSetup setup, Consumer<String> notes) {
        List<FeedInCap.Flexible> rules = households.stream()
                .flatMap(household -> Stream.ofNullable(household.flexibleCap()))
                .toList();
        if (rules.isEmpty()) {
            return;
        }
        FeedInCap.Flexible rule = rules.get(0);
        Period period = setup.scenario().period();
        for (FeedInCap.Flexible other : rules) {
            if (other.mode() != rule.mode()
                    || other.allocation() != rule.allocation()
                    || other.everyS() != rule.everyS()) {
                throw other.location()
                        .badInput(
                                "feed_in_cap: The households have different flexible limits, but one operator sets them all.",
                                "Give all the same 'flexible', 'allocation' and 'every'. Only 'floor' may differ.");
            }
        }
        requireSolvable(rule, households, setup);
        if (rule.everyS() > period.stepS() && rule.everyS() % period.stepS() != 0) {
            notes.accept("feed_in_cap.every is no whole number of steps, so the limit is set in every step.");
        }
        notes.accept(
                rule.mode() == FeedInCap.Flexible.Mode.ENVELOPE
                        ? "The envelope is that of an ideal operator, who knows the source voltage and the other customers' powers in advance. A real one needs a margin, and curtails more."
                        : "The on-demand limit is that of an ideal operator, who knows every power and acts without delay. A real one needs a margin, and curtails more.");
    }

    private static void requireSolvable(FeedInCap.Flexible rule, List<Household> households, SimulationSetup setup) {
        Location at = rule.location();
        Period period = setup.scenario().period();
        if (setup.grid() == null) {
            throw at.badInput(
                    "feed_in_cap: A flexible limit follows the state of a feeder, and the case has none.",
                    "Add 'feeder', or give the limit as a series with 'file'.");
        }
        Feeder feeder = setup.grid().feeder();
        if (setup.couplingOnFeeder(households).keepsGridState()) {
            Optional<String> why = setup.coupling(households).keepsGridState()
                    ? Optional.of("a household's control keeps a state of the feeder")
                    : feeder.whyNotReducible();
            if (why.isPresent()) {
                throw at.badInput(
                        "feed_in_cap: A flexible limit needs each step solved several times, which this feeder does not allow: "
                                + why.get() + ".",
                        "Take that out of the study, or give the limit as a series with 'file'.");
            }
        }
        requireRepeatable(rule, setup.grid());
        if (period.stepS() < LEAST_STEP_FOR_HOURS_S && crossesWindows(rule, period)) {
            throw at.badInput(
                    "feed_in_cap: With steps under 10s, 'every' must divide 10min.",
                    "Set 'every' to 1min, 5min or 10min.");
        }
    }

    /** A run may also come to OpenDSS later, if the reduced engine fails its check. */
    static void requireRepeatable(FeedInCap.Flexible rule, Grid grid) {
        if (grid.engine() == PowerFlowEngine.OPENDSS
                && grid.feeder().coupling().keepsGridState()
                && !grid.feeder().openDssCanRewind()) {
            throw rule.location()
                    .badInput(
                            "feed_in_cap: A flexible limit needs each step solved several times, and OpenDSS cannot take back"
                                    + " a delay that has run.",
                            "Use 'engine: reduced', or delays that are shorter than a step.");
        }
    }

    /** How many steps each limit holds for. */
    static int intervalSteps(FeedInCap.Flexible rule, Period period) {
        return rule.everyS() % period.stepS() == 0 ? Math.max(1, rule.everyS() / period.stepS()) : 1;
    }

    static boolean crossesWindows(FeedInCap.Flexible rule, Period period) {
        return new Windows(period).stepsPerWindow() % intervalSteps(rule, period) != 0;
    }
}
