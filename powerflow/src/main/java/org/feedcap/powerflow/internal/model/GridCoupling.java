package org.feedcap.powerflow.internal.model;

/**
 * What a control's decisions depend on. Every shortcut of a study asks this one declaration whether it is valid. Each
 * constant rules out all that the ones before it rule out.
 */
public enum GridCoupling {
    /** On the household's own inputs and past alone, as a battery strategy does. */
    INDEPENDENT,
    /** On other households too, as a pool does, but on no voltage or current. */
    OTHER_HOUSEHOLDS,
    /** On the power flow of the same step, with nothing carried over to the next, as an inverter curve does. */
    WITHIN_STEP,
    /** On the power flow of the step before, as an FMU that reads its voltage does. */
    PREVIOUS_STEP,
    /** On anything that the grid has done so far, as a tap changer does. This is safe for every control. */
    GRID_STATE;

    /** The coupling of two controls together. */
    public GridCoupling and(GridCoupling other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** Whether a household does the same on any feeder and beside any neighbours, so that simulations can share it. */
    public boolean isIndependent() {
        return this == INDEPENDENT;
    }

    /** Whether the households' energies need a power flow. */
    public boolean readsGrid() {
        return compareTo(WITHIN_STEP) >= 0;
    }

    /** Whether a step needs the solution of the one before, so that no block can be stepped ahead of the feeder. */
    public boolean needsLockstep() {
        return compareTo(PREVIOUS_STEP) >= 0;
    }

    /** Whether all steps must be solved in time order on one power flow: none left out, none on another thread. */
    public boolean keepsGridState() {
        return this == GRID_STATE;
    }
}
