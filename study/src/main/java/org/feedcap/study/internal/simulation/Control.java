package org.feedcap.study.internal.simulation;

import java.util.List;
import java.util.Optional;
import org.feedcap.dss.internal.control.GridCoupling;
import org.feedcap.dss.internal.control.OuterLoop;
import org.feedcap.study.internal.grid.Connection;
import org.feedcap.study.internal.homes.Home;

/**
 * One kind of control in a scenario. It says here, and nowhere else, how it depends on the grid, and it gives each
 * simulation the parts with which it acts.
 */
public interface Control {
    /** What this household's powers depend on through this control. The default is right for any control, and slowest. */
    default GridCoupling coupling(Home home) {
        return GridCoupling.GRID_STATE;
    }

    /** The part that acts between steps, before the households do. */
    default Optional<StepController> stepController(List<HomeRun> homes) {
        return Optional.empty();
    }

    /** The part that acts within a step. */
    default Optional<OuterLoop> outerLoop(List<Connection> connections) {
        return Optional.empty();
    }
}
