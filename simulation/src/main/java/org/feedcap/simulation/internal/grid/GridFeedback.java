package org.feedcap.simulation.internal.grid;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.feedcap.powerflow.internal.control.OuterLoopSolver;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** Solves one step at a time, for controllers that read the step before and so move in lockstep with the feeder. */
public final class GridFeedback implements AutoCloseable {
    private final CustomerInjections injections;
    private final OuterLoopSolver powerFlow;
    private final Injections in;
    private final PowerFlowResult out;
    private final double[] voltagePu;
    private final double[] loading;

    public GridFeedback(Grid grid, CustomerInjections injections) {
        this.injections = injections;
        powerFlow = new OuterLoopSolver(grid.feeder(), grid.newPowerFlow(), injections.coupling());
        in = grid.feeder().newInjections(1);
        out = grid.feeder().newReadings(1);
        voltagePu = new double[injections.connections().size()];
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
        injections.inject(CustomerInjections.Powers.ALL, blockStartStep, step, 1, in, 0);
        powerFlow.solve(injections.outerLoops(), in, 1, column -> step - blockStartStep, false, out);
        if (out.converged[0]) {
            read(port -> out.volts[port.index()][0]);
            Arrays.setAll(loading, element -> out.loading[element][0]);
        }
    }

    private void read(ToDoubleFunction<Port> volts) {
        for (int customer = 0; customer < voltagePu.length; customer++) {
            Connection connection = injections.connections().get(customer);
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
