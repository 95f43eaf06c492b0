package org.feedcap.study.internal.check;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.feedcap.dss.internal.Customer;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.dss.internal.Injections;
import org.feedcap.dss.internal.Port;
import org.feedcap.dss.internal.PowerFlow;
import org.feedcap.dss.internal.Readings;

/** OpenDSS's solution with every Load at the kW and kvar that the script gives it, whatever its shape. */
record Snapshot(Readings readings) {
    static Snapshot of(Feeder feeder) {
        Injections drawn = feeder.newInjections(1);
        for (Customer customer : feeder.customers()) {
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
    static Snapshot of(Feeder feeder, Port port, double currentA) {
        Injections drawn = feeder.newInjections(1);
        drawn.kw[port.index()][0] = (float) (currentA * port.noLoadV() / 1000);
        return of(feeder, drawn);
    }

    private static Snapshot of(Feeder feeder, Injections drawn) {
        drawn.snapshot = true;
        Readings readings = feeder.newReadings(1);
        try (PowerFlow flow = feeder.openDss()) {
            flow.solve(drawn, 1, readings);
        }
        return new Snapshot(readings);
    }

    boolean converged() {
        return readings.converged[0];
    }

    /** Over all phases of these customers. */
    DoubleSummaryStatistics volts(List<Customer> customers) {
        return customers.stream()
                .flatMap(customer -> customer.ports().stream())
                .mapToDouble(port -> readings.volts[port.index()][0])
                .summaryStatistics();
    }

    double loading(int element) {
        return readings.loading[element][0];
    }
}
