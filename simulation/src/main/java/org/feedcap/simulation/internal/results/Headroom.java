package org.feedcap.simulation.internal.results;

import java.util.Comparator;
import org.feedcap.powerflow.internal.model.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The most PV that one household can add while all others stay as configured.
 *
 * @param onGlobe longitude and latitude; null unless the feeder has such coordinates for the bus
 * @param binding what one step more would break; null where the search ended first
 * @param curtailedShare of the household's whole PV at that size; NaN on the nameplate basis
 */
public record Headroom(
        String household,
        String bus,
        Topology.@Nullable Point onGlobe,
        double kwp,
        @Nullable LimitValue binding,
        double curtailedShare) {
    /** Of equal ones, a true limit comes before the search's own bound. */
    public static final Comparator<Headroom> LEAST_FIRST =
            Comparator.comparingDouble(Headroom::kwp).thenComparing(Headroom::atLeast);

    public boolean atLeast() {
        return binding == null;
    }
}
