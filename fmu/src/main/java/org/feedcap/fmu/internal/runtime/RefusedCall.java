package org.feedcap.fmu.internal.runtime;

/** A call that the FMU declines. The instance stays as it was, and the message goes to the master's logger. */
final class RefusedCall extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RefusedCall(String message) {
        super(message);
    }
}
