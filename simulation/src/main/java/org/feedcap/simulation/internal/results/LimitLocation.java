package org.feedcap.simulation.internal.results;

/**
 * Where a limit is checked.
 *
 * @param name a customer, a bus, or an element with its class
 * @param phase empty where the value is that of the worst phase, or of all
 * @param row its row in the 10-minute values
 * @param base what the row's values are divided by: the nominal volts, or 1
 * @param assessed false for a line without a rating
 */
public record LimitLocation(String name, String phase, int row, double base, boolean assessed) {
    /** For use inside a sentence. */
    public String words() {
        return phase.isEmpty() ? name : name + " phase " + phase;
    }
}
