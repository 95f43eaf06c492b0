package org.feedcap.powerflow.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The feeder as a graph, for maps.
 *
 * @param geographic whether the script calls its coordinates latitude and longitude; x is then the longitude
 * @param lengthsAssumed whether some line's length has no unit, and is read as kilometres as in OpenDSS
 */
public record Topology(List<Bus> buses, List<Link> links, boolean geographic, boolean lengthsAssumed) {
    /** The {@link Link#monitored} of a link whose loading is not read: a dead end, a reactor or a capacitor. */
    public static final int NOT_MONITORED = -1;

    /**
     * A bus under its lower-case name, as in {@link Customer#bus}.
     *
     * @param at null where the script gives no coordinates
     * @param source whether a Vsource stands here
     */
    public record Bus(String name, @Nullable Point at, boolean source) {}

    /** In the script's own units. */
    public record Point(double x, double y) {}

    /**
     * What joins two buses. A transformer has one link to each further bus that its windings reach.
     *
     * @param name "class.name"
     * @param from a place in {@link Topology#buses}; for a transformer, that of its first winding
     * @param lengthM 0 for all but lines, and for a switch
     * @param ohms the resistance of one of a line's conductors; 0 for all else
     * @param kva the rating of a Transformer's first winding; 0 for all else
     * @param open whether the script has opened all its conductors
     * @param monitored the place in {@link Feeder#elements} of the element whose loading it has
     */
    public record Link(
            String name,
            boolean transformer,
            int from,
            int to,
            double lengthM,
            double ohms,
            double kva,
            boolean open,
            int monitored) {}
}
