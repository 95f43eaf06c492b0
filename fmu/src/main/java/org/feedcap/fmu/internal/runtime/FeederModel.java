package org.feedcap.fmu.internal.runtime;

import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.reduced.PlainKernel;
import org.feedcap.powerflow.internal.reduced.ReducedFlow;

/** The reduced power flow of a study, solving one operating point in each step. */
final class FeederModel implements FmuModel {
    private final FeederLayout layout;
    private final double[] values;
    private final ReducedFlow flow;
    private final Injections in;
    private final PowerFlowResult out;
    private final float[] sourcePu = new float[1];

    FeederModel(ModelDefinition definition, double[] values) {
        this.values = values;
        layout = FeederLayout.of(definition);
        ReducedNetwork network = layout.network();
        flow = new ReducedFlow(network, new PlainKernel(network, 1));
        in = new Injections(network.ports(), 1);
        out = new PowerFlowResult(network.ports(), network.loading().start().length - 1, 0, 1);
        // Without load first, so that there are outputs to keep if the start values have no solution.
        solve();
        readInputs();
        solve();
    }

    @Override
    public void step(double timeS, double stepS) {
        readInputs();
        solve();
    }

    private void readInputs() {
        int port = 0;
        for (int customer = 0; customer < layout.phases().length; customer++) {
            int phases = layout.phases()[customer];
            for (int end = port + phases; port < end; port++) {
                in.kw[port][0] = (float) (values[FeederLayout.kwOf(customer)] / phases);
                in.kvar[port][0] = (float) (values[FeederLayout.kvarOf(customer)] / phases);
            }
        }
        sourcePu[0] = (float) values[FeederLayout.SOURCE];
        in.sourcePu = sourcePu[0] > 0 ? sourcePu : null;
    }

    private void solve() {
        flow.solve(in, 1, out);
        // TeaVM's Math.max may drop a NaN that tells the solver of an overflow; the losses still show it.
        boolean solved = out.converged[0] && Float.isFinite(out.lossesKw[0]);
        values[FeederLayout.CONVERGED] = solved ? 1 : 0;
        if (!solved) {
            return;
        }
        writeVoltages();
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
        int port = 0;
        for (int customer = 0; customer < layout.phases().length; customer++) {
            double ownPu = 0;
            for (int end = port + layout.phases()[customer]; port < end; port++) {
                double pu = (double) out.volts[port][0] / layout.nominalV()[customer];
                ownPu = Math.max(ownPu, pu);
                lowestPu = Math.min(lowestPu, pu);
            }
            values[FeederLayout.voltageOf(customer)] = ownPu;
            highestPu = Math.max(highestPu, ownPu);
        }
        values[FeederLayout.HIGHEST] = highestPu;
        values[FeederLayout.LOWEST] = lowestPu;
    }

    @Override
    public void exchange(StateExchange memory) {
        // Every solution starts from no load, so the variables are the whole state.
    }
}
