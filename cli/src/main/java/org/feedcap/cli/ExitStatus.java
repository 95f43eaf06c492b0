package org.feedcap.cli;

/** What the process tells its caller. */
final class ExitStatus {
    /** Violations are a result, not an error. */
    static final int DONE = 0;

    static final int COULD_NOT_FINISH = 1;
    static final int BAD_INPUT = 2;

    /** Only when asked for. */
    static final int LIMITS_BROKEN = 3;

    private ExitStatus() {}
}
