package org.feedcap.simulation.internal.results;

/** The two power flows, named as in the results. */
public enum PowerFlowEngine {
    OPENDSS,
    REDUCED
}
