package org.feedcap.powerflow.internal.switching;

import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.MonitoredBranch;
import org.feedcap.powerflow.internal.network.Phasors;

/**
 * The voltage that a control measures at a branch, in per unit of {@code baseV}: that between two conductors, plus the
 * drop that the current into the first causes in a compensator's impedance.
 *
 * @param branch its "class.name"
 * @param reference the second conductor, or {@link #EARTH}
 */
public record VoltageSensor(String branch, int conductor, int reference, double rOhm, double xOhm, double baseV) {
    public static final int EARTH = -1;

    /** Like a current, the reading is a weighted sum of the branch's voltages. So it is reduced as a loading is. */
    public MonitoredBranch asMonitored(Branch at) {
        double[] weights = new double[at.admittance().parts().length];
        for (int other = 0; other < at.nodes().length; other++) {
            double g = at.admittance().re(at.entry(conductor, other));
            double b = at.admittance().im(at.entry(conductor, other));
            double own = (other == conductor ? 1 : 0) - (other == reference ? 1 : 0);
            weights[2 * at.entry(0, other)] = own + rOhm * g - xOhm * b;
            weights[2 * at.entry(0, other) + 1] = rOhm * b + xOhm * g;
        }
        return new MonitoredBranch(
                new MonitoredElement(branch, MonitoredElement.Kind.LINE, baseV, false),
                at.with(new Phasors(weights)),
                new double[] {baseV},
                false);
    }
}
