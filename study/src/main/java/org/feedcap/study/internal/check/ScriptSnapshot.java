package org.feedcap.study.internal.check;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** OpenDSS's solution with every Load at the kW and kvar that the script gives it, whatever its shape. */
record ScriptSnapshot(PowerFlowResult readings) {
    static ScriptSnapshot of(Feeder feeder) {
        Injections drawn = feeder.newInjections(1);
        drawn.plantsAsStated = true;
        for (Customer customer : feeder.customers().stream()
                .flatMap(each -> each.loads().stream())
                .toList()) {
            for (Port port : customer.ports()) {
                drawn.kw[port.index()][0] =
                        (float) (customer.demand().kw() / customer.ports().size());
                drawn.kvar[port.index()][0] =
                        (float) (customer.demand().kvar() / customer.ports().size());
            }
        }
        return of(feeder, drawn);
    }

    /** With this current drawn at one port, and nothing at the others. */
    static ScriptSnapshot of(Feeder feeder, Port port, double currentA) {
        Injections drawn = feeder.newInjections(1);
        drawn.plantsOff = true;
        drawn.kw[port.index()][0] = (float) (currentA * port.noLoadV() / 1000);
        return of(feeder, drawn);
    }

    private static ScriptSnapshot of(Feeder feeder, Injections drawn) {
        drawn.snapshot = true;
        PowerFlowResult readings = feeder.newReadings(1);
        try (PowerFlow flow = feeder.openDss()) {
            flow.solve(drawn, 1, readings);
        }
        return new ScriptSnapshot(readings);
    }

    boolean converged() {
        return readings.converged[0];
    }

    /** Over all phases of these customers. */
    DoubleSummaryStatistics volts(List<Customer> customers) {
        return customers.stream()
                .flatMap(customer -> customer.plantPorts().stream())
                .mapToDouble(port -> readings.volts[port.index()][0])
                .summaryStatistics();
    }

    double loading(int element) {
        return readings.loading[element][0];
    }
}
