package org.feedcap.fmu.internal.worker;

/** How far an FMU's instances are kept apart, from the cheapest way to the dearest. */
public enum Isolation {
    /** They share a loaded binary, as FMI intends. */
    NONE,
    /** Each has a copy of the binary, and so its own global variables. */
    OWN_BINARY,
    OWN_PROCESS
}
