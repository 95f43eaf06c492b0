package org.feedcap.controllers.internal.household;

/**
 * PV and a battery behind one connection point. The battery keeps to its {@link Freedoms}, and in every step
 * {@code pv + discharge + import = load + charge + export + curtailed + loss}.
 */
interface Plant {
    /** What the available PV would deliver to the household with the battery idle. */
    double acPvKw(double pvKw);

    /** Grants as much of the request as is allowed and writes the step's outputs. */
    void grant(double requestKw, double stepH, Step step);
}
