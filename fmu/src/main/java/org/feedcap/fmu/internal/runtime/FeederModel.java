package org.feedcap.fmu.internal.runtime;

import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.ColumnKernel;
import org.feedcap.powerflow.internal.reduced.ReducedFlow;
import org.feedcap.powerflow.internal.switching.SwitchedFlow;

/** The reduced power flow of a study, solving one operating point in each step. */
final class FeederModel implements FmuModel {
    private final FeederLayout layout;
    private final double[] values;
    private final PowerFlow flow;
    private final Injections in;
    private final PowerFlowResult out;
    private final float[] sourcePu = new float[1];

    /** By customer, the reference of its load_kw, which load_kvar follows; 0 if it has none. */
    private final int[] loadOf;

    /** The reference of the tap, if there is a tap changer. */
    private final int tapReference;

    FeederModel(ModelDefinition definition, double[] values) {
        this.values = values;
        layout = FeederLayout.of(definition);
        int customers = 0;
        for (int owner : layout.owners()) {
            customers = Math.max(customers, owner + 1);
        }
        loadOf = new int[customers];
        for (int i = 0; i < layout.joined().length; i++) {
            loadOf[layout.joined()[i]] = FeederLayout.kwOf(customers) + 2 * i;
        }
        ReducedNetwork network = layout.network();
        TapChangerLayout tapChanger = layout.tapChanger();
        tapReference = FeederLayout.kwOf(customers) + 2 * layout.joined().length;
        int elements = network.loading().start().length - 1;
        if (tapChanger == null) {
            flow = new ReducedFlow(network, new ColumnKernel(network));
        } else {
            flow = tapChanger.newFlow();
            elements -= tapChanger.regulator().sensors().size();
            values[tapReference] = tapChanger.startTap();
        }
        in = new Injections(network.ports(), 1);
        out = new PowerFlowResult(network.ports(), elements, 0, tapChanger == null ? 0 : 1, 1);
        // The tap moves only in a step.
        in.controlsFrozen = true;
        // Without load first, so that there are outputs to keep if the start values have no solution.
        solve();
        readInputs();
        solve();
        in.controlsFrozen = false;
    }

    @Override
    public void step(double timeS, double stepS) {
        readInputs();
        solve();
    }

    private void readInputs() {
        for (int port = 0; port < layout.owners().length; port++) {
            int customer = layout.owners()[port];
            int load = loadOf[customer];
            in.kw[port][0] = drawn(port, values[FeederLayout.kwOf(customer)], load == 0 ? 0 : values[load]);
            in.kvar[port][0] = drawn(port, values[FeederLayout.kvarOf(customer)], load == 0 ? 0 : values[load + 1]);
        }
        sourcePu[0] = (float) values[FeederLayout.SOURCE];
        in.sourcePu = sourcePu[0] > 0 ? sourcePu : null;
    }

    private float drawn(int port, double grid, double demand) {
        int parts = layout.plantParts()[port];
        return (float) (layout.demandShares()[port] * demand + (parts == 0 ? 0 : (grid - demand) / parts));
    }

    private void solve() {
        if (flow instanceof SwitchedFlow switched) {
            switched.restartAt(new double[] {values[tapReference]});
        }
        flow.solve(in, 1, out);
        // TeaVM's Math.max may drop a NaN that tells the solver of an overflow; the losses still show it.
        boolean solved = out.converged[0] && Float.isFinite(out.lossesKw[0]);
        values[FeederLayout.CONVERGED] = solved ? 1 : 0;
        if (!solved) {
            return;
        }
        writeVoltages();
        if (out.positions.length > 0) {
            values[tapReference] = out.positions[0][0];
        }
        double loading = 0;
        for (int transformer : layout.transformers()) {
            loading = Math.max(loading, out.loading[transformer][0]);
        }
        values[FeederLayout.TRANSFORMER] = 100 * loading;
        values[FeederLayout.LOSSES] = out.lossesKw[0];
    }

    private void writeVoltages() {
        double highestPu = 0;
        double lowestPu = Double.MAX_VALUE;
        for (int customer = 0; customer < loadOf.length; customer++) {
            values[FeederLayout.voltageOf(customer)] = 0;
        }
        for (int port = 0; port < layout.owners().length; port++) {
            double pu = (double) out.volts[port][0] / layout.nominalV()[port];
            if (layout.plantParts()[port] > 0) {
                int own = FeederLayout.voltageOf(layout.owners()[port]);
                values[own] = Math.max(values[own], pu);
            }
            highestPu = Math.max(highestPu, pu);
            lowestPu = Math.min(lowestPu, pu);
        }
        values[FeederLayout.HIGHEST] = highestPu;
        values[FeederLayout.LOWEST] = lowestPu;
    }

    @Override
    public void exchange(StateExchange state) {
        // Every solution starts from no load and from the tap among the outputs, so the variables are the whole state.
    }
}
