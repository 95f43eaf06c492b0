package org.feedcap.simulation.internal.grid;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.profiles.internal.supply.Profiles;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.PvSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/** The output of the script's own PVSystems. A script does not say where they face, so a usual roof is assumed. */
public final class ScriptPvProfile {
    private static final int TILT_DEG = 30;

    private ScriptPvProfile() {}

    /** In kW per kWp; null if the feeder has no PV of its own. */
    public static @Nullable Profile of(Feeder feeder, Scenario scenario, Profiles profiles, Consumer<String> notes) {
        if (feeder.ownPvKwp() == 0) {
            return null;
        }
        boolean southern = scenario.site().latitudeDeg() < 0;
        notes.accept(String.format(
                Locale.ROOT,
                "The script's own PVSystems (%.1f kWp) follow the case's weather instead of their shapes, taken"
                        + " to be tilted"
                        + " by %d degrees to the %s. They count as existing PV, but not in the households' energies.",
                feeder.ownPvKwp(),
                TILT_DEG,
                southern ? "north" : "south"));
        PvSpec roof = new PvSpec(
                new PvSpec.Size.Kwp(1),
                TILT_DEG,
                southern ? 0 : 180,
                null,
                0,
                1,
                new PvSpec.Rating.KvaPerKwp(1),
                PvSpec.Phase.ALL,
                true,
                0,
                Double.NEGATIVE_INFINITY,
                List.of(),
                Location.NONE);
        return profiles.pv(scenario, roof).profile();
    }
}
