package org.feedcap.powerflow.internal.network;

import java.util.List;

/**
 * Everything that a power flow needs to know of a circuit. Ports, monitored branches and buses are in the order of the
 * rows.
 */
public record Network(
        Nodes nodes,
        List<Branch> branches,
        List<NodePair> ports,
        List<MonitoredBranch> monitoredBranches,
        List<ThreePhaseBus> buses) {
    public List<Branch> sources() {
        return branches.stream().filter(branch -> branch.is("vsource")).toList();
    }
}
