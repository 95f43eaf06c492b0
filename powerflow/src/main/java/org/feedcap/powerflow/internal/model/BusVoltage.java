package org.feedcap.powerflow.internal.model;

import java.util.List;

/**
 * The voltage of one bus in one solution.
 *
 * @param phases those that have voltage without load
 * @param nominalV from phase to neutral: that of the customers on its side of the transformers. Where there are none,
 *     as on a medium-voltage line, it is the voltage without load and with the source at 1 pu.
 * @param origin the transformer or source that feeds it, as "class.name". A regulator is no origin.
 * @param distanceM from the origin, along the shortest way
 * @param servesCustomers whether any customer is on its side of the transformers
 */
public record BusVoltage(
        String bus, List<Phase> phases, double nominalV, String origin, double distanceM, boolean servesCustomers) {
    /**
     * One phase.
     *
     * @param node the script's node number
     * @param volts to the bus's neutral, or to earth if it has none
     */
    public record Phase(int node, double volts) {}
}
