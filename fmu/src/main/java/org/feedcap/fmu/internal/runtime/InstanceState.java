package org.feedcap.fmu.internal.runtime;

/** The states of FMI's co-simulation life cycle that an instance can be in. Saved states hold these names. */
enum InstanceState {
    INSTANTIATED("before initialization mode"),
    INITIALIZING("in initialization mode"),
    STEPPING("after initialization"),
    TERMINATED("after terminate"),
    FAILED("after a step has failed; reset the instance or restore a state");

    private final String when;

    InstanceState(String when) {
        this.when = when;
    }

    /** Completes the sentence "this is not allowed ...". */
    String when() {
        return when;
    }
}
