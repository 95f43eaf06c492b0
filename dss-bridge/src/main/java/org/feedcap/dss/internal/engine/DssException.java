package org.feedcap.dss.internal.engine;

/** An error that the engine reported, in its own words. */
public final class DssException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DssException(String message) {
        super(message);
    }
}
