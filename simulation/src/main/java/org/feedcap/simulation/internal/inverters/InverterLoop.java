package org.feedcap.simulation.internal.inverters;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.feedcap.powerflow.internal.control.OuterLoop;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.simulation.internal.grid.Connection;

/** The inverter functions of a simulation's households, settled within each step. */
public final class InverterLoop implements OuterLoop {
    /** Each inverter is probed with a share of its rating, but with no more than this on average. */
    private static final double PROBE_KW = 2;

    private static final double PROBE_SHARE = 0.01;

    private final List<Connection> smartInverters;

    private InverterLoop(List<Connection> smartInverters) {
        this.smartInverters = smartInverters;
    }

    /** Empty if no inverter has functions. */
    public static Optional<OuterLoop> of(List<Connection> connections) {
        List<Connection> smartInverters =
                connections.stream().filter(each -> each.setpoints() != null).toList();
        return smartInverters.isEmpty() ? Optional.empty() : Optional.of(new InverterLoop(smartInverters));
    }

    @Override
    public int unknowns() {
        return smartInverters.size();
    }

    @Override
    public Iterations prepare(Feeder feeder, PowerFlow powerFlow, double timeS, int places) {
        return new InverterIterations(probe(feeder, powerFlow, timeS, places), places);
    }

    /** Probes the unloaded feeder for how strongly all inverters together move the voltage of each. */
    private InverterRows[] probe(Feeder feeder, PowerFlow powerFlow, double timeS, int places) {
        // Power on one phase lowers the others. Probed together, such effects would cancel.
        List<List<Connection>> groups = List.copyOf(smartInverters.stream()
                .collect(Collectors.groupingBy(
                        connection ->
                                connection.fedPorts().stream().map(Port::phase).toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
        double meanKva =
                smartInverters.stream().mapToDouble(InverterLoop::kva).average().orElseThrow();
        double share = Math.min(PROBE_SHARE, PROBE_KW / meanKva);
        int columns = 1 + 2 * groups.size();
        Injections in = feeder.newInjections(columns);
        in.controlsFrozen = true;
        Arrays.fill(in.timeS, timeS);
        for (int group = 0; group < groups.size(); group++) {
            for (Connection connection : groups.get(group)) {
                List<Port> ports = connection.fedPorts();
                for (Port port : ports) {
                    float probe = (float) (share * kva(connection) / ports.size());
                    in.kw[port.index()][1 + 2 * group] = -probe;
                    in.kvar[port.index()][2 + 2 * group] = -probe;
                }
            }
        }
        PowerFlowResult out = feeder.newReadings(columns);
        powerFlow.solve(in, columns, out);
        return smartInverters.stream()
                .map(connection -> {
                    double scale =
                            1 / (share * kva(connection) * connection.customer().nominalV());
                    return new InverterRows(
                            connection,
                            new InverterResponse(
                                    Objects.requireNonNull(connection.setpoints()).inverter,
                                    scale * movedV(connection, out, 1),
                                    scale * movedV(connection, out, 2)),
                            places);
                })
                .toArray(InverterRows[]::new);
    }

    private static double movedV(Connection connection, PowerFlowResult out, int firstColumn) {
        double most = 0;
        for (Port port : connection.fedPorts()) {
            float[] volts = out.volts[port.index()];
            double sum = 0;
            for (int column = firstColumn; column < volts.length; column += 2) {
                sum += Math.abs(volts[column] - volts[0]);
            }
            // A probe without a solution is skipped.
            most = sum > most ? sum : most;
        }
        return most;
    }

    private static double kva(Connection connection) {
        return Objects.requireNonNull(connection.setpoints()).inverter.kva();
    }
}
