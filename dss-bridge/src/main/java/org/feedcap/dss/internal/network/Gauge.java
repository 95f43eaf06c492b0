package org.feedcap.dss.internal.network;

import org.feedcap.dss.internal.WatchedElement;

/**
 * How a watched element's loading is read: the largest of its conductors' currents over their ratings.
 *
 * @param ratedA by conductor of the branch; 0 for one that is not read
 */
public record Gauge(WatchedElement watched, Branch branch, double[] ratedA) {
    public double loading(Phasors amps) {
        double worst = 0;
        for (int conductor = 0; conductor < ratedA.length; conductor++) {
            if (ratedA[conductor] > 0) {
                worst = Math.max(worst, amps.magnitude(conductor) / ratedA[conductor]);
            }
        }
        return worst;
    }
}
