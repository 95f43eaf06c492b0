package org.feedcap.scenario.internal.model;

import java.util.OptionalInt;

/**
 * A request to connect PV.
 *
 * @param id the user's own name for it; may be empty
 * @param at a household, a Load or a bus, as written
 * @param kwp beside any PV that is there
 * @param phase the script's node number, or {@link #ALL_PHASES}; empty for the phases that the place has
 */
public record ConnectionRequest(String id, String at, double kwp, OptionalInt phase, Location location) {
    public static final int ALL_PHASES = 0;
}
