package org.feedcap.study.internal.simulation;

import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.grid.Grid;
import org.feedcap.study.internal.profiles.Profile;
import org.jspecify.annotations.Nullable;

/**
 * All that a simulation needs of its scenario, apart from the homes.
 *
 * @param sourcePu null unless the source voltage is a series
 * @param sunKwPerKwp null unless the feeder has PV of its own
 * @param grid null in an energy-only study
 */
public record Setup(
        Scenario scenario,
        Profile buyPrice,
        Profile sellPrice,
        @Nullable Profile sourcePu,
        @Nullable Profile sunKwPerKwp,
        @Nullable Grid grid,
        Controllers controllers) {

    public Setup on(@Nullable Grid other) {
        return new Setup(scenario, buyPrice, sellPrice, sourcePu, sunKwPerKwp, other, controllers);
    }

    /** With the script's own generation off. */
    public Setup withoutGeneration() {
        Grid plain = grid == null ? null : grid.withoutGeneration();
        return new Setup(scenario, buyPrice, sellPrice, sourcePu, null, plain, controllers);
    }
}
