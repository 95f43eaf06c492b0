package org.feedcap.powerflow.internal.network;

import org.feedcap.powerflow.internal.model.MonitoredElement;

/**
 * How a monitored element's loading is read: the largest of its conductors' currents over their ratings.
 *
 * @param ratedA by conductor of the branch; 0 for one that is not read
 * @param inDelta whether each of a winding's three currents is read less the next one, which is three times that in the
 *     coil between the two
 */
public record MonitoredBranch(MonitoredElement element, Branch branch, double[] ratedA, boolean inDelta) {
    public double loading(Phasors amps) {
        double worst = 0;
        for (int conductor = 0; conductor < ratedA.length; conductor++) {
            if (ratedA[conductor] > 0) {
                double readA = inDelta ? amps.between(conductor, nextPhase(conductor)) : amps.magnitude(conductor);
                worst = Math.max(worst, readA / ratedA[conductor]);
            }
        }
        return worst;
    }

    /** Among the three phases of this conductor's terminal. */
    public int nextPhase(int conductor) {
        int phase = conductor % branch.conductors();
        return conductor - phase + (phase + 1) % 3;
    }
}
