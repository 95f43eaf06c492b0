package org.feedcap.study.internal.simulation;

import java.util.List;
import org.feedcap.dss.internal.control.GridCoupling;
import org.feedcap.study.internal.casefile.Coordination;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.homes.Home;
import org.feedcap.study.internal.profiles.Profile;
import org.jspecify.annotations.Nullable;

/**
 * All that a simulation needs of its scenario, apart from the homes.
 *
 * @param sourcePu null unless the source voltage is a series
 * @param sunKwPerKwp null unless the feeder has PV of its own
 * @param grid null in an energy-only study
 * @param controls those beside the households' own, with outer loops from the innermost on
 */
public record Setup(
        Scenario scenario,
        Profile buyPrice,
        Profile sellPrice,
        @Nullable Profile sourcePu,
        @Nullable Profile sunKwPerKwp,
        @Nullable Grid grid,
        HouseholdControl householdControl,
        List<Control> controls) {

    public Setup on(@Nullable Grid other) {
        return new Setup(scenario, buyPrice, sellPrice, sourcePu, sunKwPerKwp, other, householdControl, controls);
    }

    /** Of all that decides for this household. */
    public GridCoupling coupling(Home home) {
        GridCoupling coupling = householdControl
                .coupling(home)
                .and(
                        scenario.coordination().mode() == Coordination.Mode.INDIVIDUAL
                                ? GridCoupling.INDEPENDENT
                                : Pool.COUPLING);
        for (Control control : controls) {
            coupling = coupling.and(control.coupling(home));
        }
        return coupling;
    }

    /** Of all that decides for these households. */
    public GridCoupling coupling(List<Home> homes) {
        return homes.stream().map(this::coupling).reduce(GridCoupling.INDEPENDENT, GridCoupling::and);
    }

    /** Of these households and the feeder's own controls together. */
    public GridCoupling couplingOnFeeder(List<Home> homes) {
        return grid == null
                ? coupling(homes)
                : coupling(homes).and(grid.feeder().coupling());
    }

    /** With the script's own generation off. */
    public Setup withoutGeneration() {
        Grid plain = grid == null ? null : grid.withoutGeneration();
        return new Setup(scenario, buyPrice, sellPrice, sourcePu, null, plain, householdControl, controls);
    }
}
