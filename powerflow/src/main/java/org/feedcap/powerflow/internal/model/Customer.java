package org.feedcap.powerflow.internal.model;

import java.util.List;

/**
 * One Load of the script.
 *
 * @param name in lower case, without the class
 * @param ports one for each phase, with consecutive indices
 * @param nominalV what its ports' volts are checked against: phase to neutral, or between phases if it is so connected
 */
public record Customer(String name, String bus, List<Port> ports, double nominalV, ScriptDemand demand) {
    public Customer {
        ports = List.copyOf(ports);
    }
}
