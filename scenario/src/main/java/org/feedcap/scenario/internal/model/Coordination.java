package org.feedcap.scenario.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * Whether batteries act alone or together.
 *
 * @param bus where a central battery stands, in lower case; null for the other modes and in an energy-only study
 */
public record Coordination(Mode mode, @Nullable String bus, Location location) {

    /**
     * {@code POOLED}: one strategy for the sum of all households. {@code CENTRAL}: all their storage as one battery.
     */
    public enum Mode {
        INDIVIDUAL,
        POOLED,
        CENTRAL
    }
}
