package org.feedcap.fmu.internal.runtime;

import org.feedcap.controllers.internal.household.Stateful;

/** The arithmetic of an FMU. It shares its instance's array of values, indexed by value reference. */
interface FmuModel extends Stateful {
    /** Reads inputs and tunable parameters, and writes the outputs. All are checked before they arrive here. */
    void step(double timeS, double stepS);
}
