package org.feedcap.profiles.internal.weather;

import org.feedcap.controllers.internal.sun.Direction;
import org.feedcap.controllers.internal.sun.Irradiance;
import org.feedcap.controllers.internal.sun.Sun;

/**
 * The sun's path and the light of a cloudless sky over one solar day, at the middle of each minute. Both change so
 * smoothly that they are worked out every ten minutes and interpolated.
 */
public final class ClearDay {
    private static final int NODE_MINUTES = 10;
    private static final int NODES = SolarDays.MINUTES / NODE_MINUTES + 1;
    private static final double TURBIDITY = 3;

    /** The sun sinks by at most 0.044 in this sine from one node to the next. */
    private static final double GREATEST_CLIMB = 0.045;

    private final long firstEpochMinute;
    private final double extraterrestrialWm2;
    private final double[] east = new double[NODES];
    private final double[] north = new double[NODES];
    private final double[] up = new double[NODES];
    private final double[] globalWm2 = new double[NODES];
    private final double[] directNormalWm2 = new double[NODES];

    public ClearDay(Sun sun, long firstEpochMinute) {
        this.firstEpochMinute = firstEpochMinute;
        extraterrestrialWm2 = Sun.extraterrestrialWm2((firstEpochMinute + SolarDays.MINUTES / 2) * 60.0);
        for (int node = 0; node < NODES; node++) {
            if (node > 0 && up[node - 1] < -2 * GREATEST_CLIMB) {
                // Too deep in the night for this node to border on daylight.
                up[node] = up[node - 1] + GREATEST_CLIMB;
                continue;
            }
            Direction direction = sun.direction((firstEpochMinute + (long) node * NODE_MINUTES) * 60.0);
            Irradiance light = Irradiance.ineichenPerez(direction, extraterrestrialWm2, TURBIDITY);
            east[node] = direction.east();
            north[node] = direction.north();
            up[node] = direction.up();
            globalWm2[node] = light.globalWm2();
            directNormalWm2[node] = light.directNormalWm2();
        }
    }

    public long firstEpochMinute() {
        return firstEpochMinute;
    }

    /** On the horizontal; 0 while the sun is down. */
    public double globalWm2(int minute) {
        return sunUp(minute) > 0 ? between(globalWm2, minute) : 0;
    }

    public double directNormalWm2(int minute) {
        return sunUp(minute) > 0 ? between(directNormalWm2, minute) : 0;
    }

    /** The sine of the sun's elevation by day; at night, merely negative. */
    public double sunUp(int minute) {
        return between(up, minute);
    }

    /** Valid while the sun is up. */
    Direction sun(int minute) {
        return new Direction(between(east, minute), between(north, minute), between(up, minute));
    }

    public double extraterrestrialWm2() {
        return extraterrestrialWm2;
    }

    private static double between(double[] nodes, int minute) {
        int node = minute / NODE_MINUTES;
        double share = (minute - node * NODE_MINUTES + 0.5) * (1.0 / NODE_MINUTES);
        return nodes[node] + share * (nodes[node + 1] - nodes[node]);
    }
}
