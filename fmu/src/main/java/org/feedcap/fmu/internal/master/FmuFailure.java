package org.feedcap.fmu.internal.master;

import java.time.Instant;

/** An FMU could not be loaded or has failed during a run. The message is for the user. */
public final class FmuFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FmuFailure(String message) {
        super(message);
    }

    private FmuFailure(String message, Throwable cause) {
        super(message, cause);
    }

    public static FmuFailure because(String message, Throwable cause) {
        return new FmuFailure(message + ": " + cause.getMessage(), cause);
    }

    /** The same failure, with the step in which it happened. */
    public FmuFailure at(Instant stepStart) {
        return because("In the step from " + stepStart, this);
    }
}
