package org.feedcap.simulation.internal.results;

import java.time.OffsetDateTime;

/**
 * One 10-minute value.
 *
 * @param interval counted from the period's start
 * @param value in per unit, as a fraction, or in the limit's own unit
 * @param bound the limit's value; infinite if there is none
 * @param excess how far it lies beyond the bound, comparable between limits; negative inside it
 */
public record LimitValue(
        Limit limit,
        LimitLocation place,
        int interval,
        OffsetDateTime when,
        double value,
        double bound,
        double excess) {
    private static final int NO_INTERVAL = -1;

    /** As a value of the nameplate case, which is at no time of the period. */
    public LimitValue withoutTime() {
        return new LimitValue(limit, place, NO_INTERVAL, when, value, bound, excess);
    }

    /** Whether {@link #when} means anything. */
    public boolean hasTime() {
        return interval != NO_INTERVAL;
    }
}
