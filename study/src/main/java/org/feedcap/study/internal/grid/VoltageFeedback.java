package org.feedcap.study.internal.grid;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.feedcap.dss.internal.Injections;
import org.feedcap.dss.internal.Port;
import org.feedcap.dss.internal.Readings;
import org.feedcap.dss.internal.control.OuterLoopSolver;

/** Solves one step at a time, for controllers that read the step before and so move in lockstep with the feeder. */
public final class VoltageFeedback implements AutoCloseable {
    private final Flows flows;
    private final OuterLoopSolver powerFlow;
    private final Injections in;
    private final Readings out;
    private final double[] voltagePu;
    private final double[] loading;

    public VoltageFeedback(Grid grid, Flows flows) {
        this.flows = flows;
        powerFlow = new OuterLoopSolver(grid.feeder(), grid.newPowerFlow(), flows.coupling());
        in = grid.feeder().newInjections(1);
        out = grid.feeder().newReadings(1);
        voltagePu = new double[flows.connections().size()];
        loading = new double[out.loading.length];
        read(Port::noLoadV);
    }

    /** The highest phase of a household's inverter in the step before; at first, with no load. */
    public double voltagePu(int customer) {
        return voltagePu[customer];
    }

    /** A transformer's or a section's current over its rating in the step before; at first 0. */
    public double loading(int element) {
        return loading[element];
    }

    /** A step without a solution leaves the values as they were. */
    public void solve(int blockStartStep, int step) {
        flows.inject(Flows.Drawn.ALL, blockStartStep, step, 1, in, 0);
        powerFlow.solve(flows.outerLoops(), in, 1, column -> step - blockStartStep, false, out);
        if (out.converged[0]) {
            read(port -> out.volts[port.index()][0]);
            Arrays.setAll(loading, element -> out.loading[element][0]);
        }
    }

    private void read(ToDoubleFunction<Port> volts) {
        for (int customer = 0; customer < voltagePu.length; customer++) {
            Connection connection = flows.connections().get(customer);
            double highestV = 0;
            for (Port port : connection.customer().ports()) {
                if (connection.feeds(port)) {
                    highestV = Math.max(highestV, volts.applyAsDouble(port));
                }
            }
            voltagePu[customer] = highestV / connection.customer().nominalV();
        }
    }

    @Override
    public void close() {
        powerFlow.close();
    }
}
