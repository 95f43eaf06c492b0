package org.feedcap.fmu.internal.master;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An FMU could not be loaded or has failed during a run. The message is for the user. */
public final class FmuFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean fatal;

    public FmuFailure(String message) {
        this(message, false);
    }

    FmuFailure(String message, boolean fatal) {
        this(message, fatal, null);
    }

    private FmuFailure(String message, boolean fatal, @Nullable Throwable cause) {
        super(message, cause);
        this.fatal = fatal;
    }

    static FmuFailure because(String message, Throwable cause) {
        return new FmuFailure(message + ": " + cause.getMessage(), false, cause);
    }

    /** The same failure, with the step in which it happened. */
    public FmuFailure at(Instant stepStart) {
        return during("In the step from " + stepStart);
    }

    /** The same failure, with its circumstances in front. */
    public FmuFailure during(String circumstances) {
        return new FmuFailure(circumstances + ": " + getMessage(), fatal, this);
    }

    /** Whether the FMU says that all of its instances are lost. */
    public boolean isFatal() {
        return fatal;
    }
}
