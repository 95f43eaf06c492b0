package org.feedcap.controllers.internal.household;

/**
 * Saves or restores state. One method of each {@link Stateful} serves both directions, so they cannot drift apart:
 * {@code storedKwh = state.keep(storedKwh)}.
 */
public interface StateExchange {
    /** When saving, notes the value and returns it. When restoring, returns the value noted in this place. */
    double keep(double value);

    default void keep(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = keep(values[i]);
        }
    }
}
