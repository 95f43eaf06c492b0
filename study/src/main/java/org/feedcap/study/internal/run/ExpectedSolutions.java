package org.feedcap.study.internal.run;

import java.util.List;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.simulation.internal.qsts.InverterControl;
import org.feedcap.simulation.internal.remedies.RemedyStudy;

/**
 * About how many power flows runs take. Those of a bisection and of a draw were counted on the rural example feeder.
 * The other factors are rough.
 */
final class ExpectedSolutions {
    /** Windows that a bisection solves for its guesses. */
    private static final int GUESSED_WINDOWS = 150;

    private static final int GUESSED_WINDOWS_FOR_CAPS = 1000;
    private static final int SCREENED_WINDOWS = 20;

    /** Where no window can be left out, a draw solves the period for about this share of its households. */
    private static final double SHARE_OF_STAGES = 0.7;

    private final ScenarioRun run;
    private final double steps;
    private final double stepsPerWindow;
    private final boolean inOrder;

    private ExpectedSolutions(ScenarioRun run, Grid grid) {
        this.run = run;
        steps = run.scenario().period().steps();
        stepsPerWindow = grid.windows().stepsPerWindow();
        inOrder = run.setup().couplingOnFeeder(run.population().asConfigured()).keepsGridState();
    }

    /** Of runs on one grid, which share the feeder without the new PV and the search without a cap. */
    static double of(List<ScenarioRun> runs, Grid grid) {
        double solutions = 0;
        double shared = 0;
        boolean searchedWithoutCap = false;
        double withoutCap = 0;
        for (ScenarioRun run : runs) {
            ExpectedSolutions expected = new ExpectedSolutions(run, grid);
            double perStep = expected.perStep(grid);
            HostingSpec spec = run.scenario().hosting();
            solutions += perStep * expected.steps;
            if (run.scenario().remedies() != null) {
                solutions += perStep * expected.steps * RemedyStudy.EXPECTED_SIMULATIONS;
            }
            if (spec != null) {
                solutions += perStep * expected.search(spec, spec.method());
                shared = perStep * expected.steps;
                boolean ofCaps =
                        spec.method() == HostingSpec.Method.SAFE_CAP || spec.method() == HostingSpec.Method.BEST_CAP;
                searchedWithoutCap |= !ofCaps && expected.hasNoCap();
                withoutCap = perStep * expected.search(spec, ofCaps ? HostingSpec.Method.UNIFORM : spec.method());
            }
        }
        return solutions + shared + (searchedWithoutCap ? 0 : withoutCap);
    }

    private boolean hasNoCap() {
        return run.population()
                .asConfigured()
                .equals(run.population().withCap(new FeedInCap.None()).asConfigured());
    }

    private double perStep(Grid grid) {
        List<Household> households = run.population().asConfigured();
        double settling = households.stream().anyMatch(InverterControl::hasFunctions) ? (inOrder ? 5 : 3) : 1;
        double trials = households.stream().anyMatch(household -> household.flexibleCap() != null) ? 4 : 1;
        boolean lowSource = grid.shape().sourceRange();
        return settling * trials * (lowSource ? 2 : 1) + (grid.shape().rise() ? 1 : 0);
    }

    /** In steps. */
    private double search(HostingSpec spec, HostingSpec.Method method) {
        double bisection = (inOrder ? 2 : 1.1) * steps + GUESSED_WINDOWS * stepsPerWindow;
        int owners = run.population().newPvOwners().size();
        return switch (method) {
            case UNIFORM, SAFE_CAP -> bisection;
            case BEST_CAP -> bisection + GUESSED_WINDOWS_FOR_CAPS * stepsPerWindow;
            case HEADROOM -> bisection * run.population().size();
            case ADOPTION ->
                spec.draws()
                        * (inOrder
                                ? SHARE_OF_STAGES * owners * steps
                                : steps + SCREENED_WINDOWS * owners * stepsPerWindow);
        };
    }
}
