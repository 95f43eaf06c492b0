package org.feedcap.dss.internal.engine;

/** An error that the engine reported, in its own words. */
public final class DssException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DssException(String message) {
        super(message);
    }

    /** The message on one line, without the engine's account of where in its own code it was. */
    public String sentence() {
        return String.valueOf(getMessage())
                .replaceAll("\\s+", " ")
                .replaceFirst("^.*Reported From OpenDSS Intrinsic Function: (\\S+ Error Description: )?", "")
                .strip();
    }
}
