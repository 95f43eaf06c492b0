package org.feedcap.simulation.internal.results;

/**
 * How the reduced engine compared with OpenDSS.
 *
 * @param maxErrorPu in any customer's voltage, in single steps and in the run's own 10-minute values
 */
public record EngineAgreement(int steps, double maxErrorPu) {
    /** Above this, the reduced engine's results are not used. */
    public static final double MOST_ERROR_PU = 1e-4;

    public boolean failed() {
        return maxErrorPu > MOST_ERROR_PU;
    }

    public EngineAgreement and(EngineAgreement other) {
        return new EngineAgreement(steps + other.steps, Math.max(maxErrorPu, other.maxErrorPu));
    }
}
