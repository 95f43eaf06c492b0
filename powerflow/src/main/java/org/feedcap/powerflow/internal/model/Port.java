package org.feedcap.powerflow.internal.model;

/**
 * One phase of one customer: a pair of conductors between which it draws power and its voltage is read.
 *
 * @param index its place in {@link Feeder#ports}
 * @param customer its owner's place in {@link Feeder#customers}
 * @param phase the script's node number, such as "2", or "1-2" between two phases
 * @param noLoadV its volts while no customer draws and nothing generates
 */
public record Port(int index, int customer, String phase, double noLoadV) {
    /** The number by which a case or a request chooses it: that of its first conductor. */
    public int phaseNumber() {
        return Integer.parseInt(phase.split("-", -1)[0]);
    }
}
