package org.feedcap.controllers.internal.household;

import org.feedcap.controllers.internal.sun.ClearSkyPv;

/** What a household takes from outside itself, beyond the measurements of each step. */
public interface Surroundings {
    /** For a household on its own, as in an FMU. */
    Surroundings ALONE = new Surroundings() {};

    /** A study hands the same curve to all homes with the same roof. */
    default ClearSkyPv clearSky(ClearSkyPv.Roof roof) {
        return new ClearSkyPv(roof);
    }
}
