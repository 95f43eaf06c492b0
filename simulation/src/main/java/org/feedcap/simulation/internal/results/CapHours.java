package org.feedcap.simulation.internal.results;

import org.jspecify.annotations.Nullable;

/**
 * How a household's export limit acted over the period.
 *
 * @param atCapH in which it exported as much as its limit allowed; NaN where a pool shares the limit
 * @param changing whether the limit is a series or flexible
 * @param flexible null unless the operator set the limit
 */
public record CapHours(double atCapH, boolean changing, @Nullable Flexible flexible) {
    /**
     * The times that no limit could put right. They are the same for all flexible households.
     *
     * @param floorTooHighH in which the floors alone broke a limit
     * @param brokenAnywayH in which a limit was found broken without any flexible export
     */
    public record Flexible(double floorTooHighH, double brokenAnywayH) {}
}
