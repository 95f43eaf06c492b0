package org.feedcap.study.internal.wiring;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.model.BatterySpec;
import org.feedcap.scenario.internal.model.Coordination;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.InverterControl;

/** Refuses {@code optimum} where its linear programme is not the household, so that its cost would be no bound. */
final class OptimumRestrictions {
    /** A plan holds 8 bytes a step, and 72 while it is made. These are a year at 10 s, and 57 years at a minute. */
    private static final int MOST_STEPS = 3_200_000;

    private static final long MOST_STEPS_OF_ALL = 30_000_000;

    private final Set<Problem> found = new LinkedHashSet<>();

    private OptimumRestrictions() {}

    /** Throws a {@link org.feedcap.input.BadInputException} that names every one. */
    static void requireNone(List<Household> households, Scenario scenario) {
        List<Household> planned =
                households.stream().filter(Household::followsOptimum).toList();
        if (planned.isEmpty()) {
            return;
        }
        boolean pooled = scenario.coordination().mode() != Coordination.Mode.INDIVIDUAL;
        OptimumRestrictions restrictions = new OptimumRestrictions();
        restrictions.inScenario(planned.get(0), scenario, pooled ? 1 : planned.size());
        for (Household household : pooled ? households : planned) {
            restrictions.inPlant(pooled ? planned.get(0) : household, household, pooled);
        }
        Problems problems = new Problems();
        restrictions.found.forEach(problems::add);
        problems.throwIfAny();
    }

    private void inScenario(Household chooser, Scenario scenario, int plans) {
        if (scenario.controllers() == Scenario.Controllers.FMU) {
            add(chooser, "as an FMU, which cannot know the whole period", "Use 'controllers: in-process'");
        }
        if (scenario.tariff().peakPerKw() > 0) {
            add(chooser, "under a peak charge, which its programme leaves out", "Leave tariff.peak_per_kw out");
        }
        int steps = scenario.period().steps();
        if (steps > MOST_STEPS || (long) steps * plans > MOST_STEPS_OF_ALL) {
            add(
                    chooser,
                    "over so many steps: it holds a plan for each, of at most 3.2 million a household and 30 million"
                            + " in all",
                    "Use a longer period.step or fewer days");
        }
    }

    private void inPlant(Household chooser, Household household, boolean pooled) {
        if (household.flexibleCap() != null) {
            add(
                    chooser,
                    "under a flexible feed_in_cap, which depends on what all households do",
                    "Use a fixed cap or one from a file");
        } else if (pooled && household.changingCap() != null) {
            add(chooser, "for a pool whose caps change", "Use a fixed cap or 'coordination: individual'");
        }
        if (InverterControl.hasFunctions(household)) {
            add(chooser, "with inverter functions, which curtail after the plan is made", "Leave inverter out");
        }
        Household.Battery battery = household.battery();
        if (battery == null) {
            return;
        }
        if (!(battery.coupling() instanceof BatterySpec.Coupling.Ac ac)
                || ac.efficiency10() < Math.max(battery.chargeEfficiency(), battery.dischargeEfficiency())) {
            add(
                    chooser,
                    "with efficiencies that depend on the power, as with DC coupling or battery.efficiency_10",
                    "Use 'coupling: ac' without efficiency_10");
        }
        if (battery.standbyW() > 0) {
            add(chooser, "with a standby draw, which its programme leaves out", "Leave battery.standby_w out");
        }
    }

    private void add(Household chooser, String cause, String remedy) {
        found.add(chooser.strategy()
                .location()
                .problem(
                        "The strategy 'optimum' gives no true bound " + cause + ".",
                        remedy + ", or use a controller such as adaptive-plan."));
    }
}
