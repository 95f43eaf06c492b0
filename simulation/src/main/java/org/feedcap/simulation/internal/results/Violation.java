package org.feedcap.simulation.internal.results;

import java.time.OffsetDateTime;

/**
 * A stretch of time in which one place is beyond one limit.
 *
 * @param durationMin from its first interval beyond the limit to the end of its last
 * @param minutesBeyond less than the duration if events were merged, or if it is a week that fails a weekly rule
 * @param mergedEvents how many separate events it stands for
 */
public record Violation(
        Limit limit,
        LimitLocation place,
        OffsetDateTime start,
        long durationMin,
        long minutesBeyond,
        double worstValue,
        OffsetDateTime worstAt,
        double bound,
        int mergedEvents) {}
