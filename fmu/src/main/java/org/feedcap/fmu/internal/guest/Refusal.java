package org.feedcap.fmu.internal.guest;

/** A call that the FMU declines. The instance stays as it was, and the message goes to the master's logger. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
        super(message);
    }
}
