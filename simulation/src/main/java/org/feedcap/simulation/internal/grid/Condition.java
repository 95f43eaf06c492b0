package org.feedcap.simulation.internal.grid;

/** The ways in which a step is solved. Taps and switches have a history of their own in each. */
enum Condition {
    AS_RUN,
    LOW_SOURCE,
    NO_GENERATION
}
