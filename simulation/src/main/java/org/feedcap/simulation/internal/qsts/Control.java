package org.feedcap.simulation.internal.qsts;

import java.util.List;
import java.util.Optional;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.simulation.internal.grid.Connection;
import org.feedcap.simulation.internal.population.Household;

/**
 * One kind of control in a scenario. It says here, and nowhere else, how it depends on the grid, and it gives each
 * simulation the parts with which it acts.
 */
public interface Control {
    /**
     * What this household's powers depend on through this control. The default is right for any control, and slowest.
     */
    default GridCoupling coupling(Household household) {
        return GridCoupling.GRID_STATE;
    }

    /** The part that acts between steps, before the households do. */
    default Optional<StepController> stepController(List<HouseholdRun> households) {
        return Optional.empty();
    }

    /** The part that acts within a step. */
    default Optional<OuterLoop> outerLoop(List<Connection> connections) {
        return Optional.empty();
    }
}
