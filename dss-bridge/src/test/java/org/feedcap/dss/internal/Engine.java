package org.feedcap.dss.internal;

import java.util.Random;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.powerflow.internal.reduced.PlainKernel;
import org.feedcap.powerflow.internal.reduced.ReducedFlow;

/** Every way to solve a feeder, and operating points to try them on. */
enum Engine {
    OPENDSS,
    REDUCED,
    REDUCED_IN_PLAIN_LOOPS;

    PowerFlow on(Feeder feeder) {
        return switch (this) {
            case OPENDSS -> feeder.openDss();
            case REDUCED -> feeder.reduced();
            case REDUCED_IN_PLAIN_LOOPS ->
                new ReducedFlow(feeder.reducedNetwork(), new PlainKernel(feeder.reducedNetwork(), 16));
        };
    }

    PowerFlowResult solve(Feeder feeder, Injections in) {
        try (PowerFlow flow = on(feeder)) {
            return solve(feeder, flow, in);
        }
    }

    static PowerFlowResult solve(Feeder feeder, PowerFlow flow, Injections in) {
        PowerFlowResult out = feeder.newReadings(in.timeS.length);
        flow.solve(in, in.timeS.length, out);
        return out;
    }

    /** One column for each of these powers, drawn at every port. */
    static Injections everyPort(Feeder feeder, float... kw) {
        Injections in = feeder.newInjections(kw.length);
        for (float[] row : in.kw) {
            System.arraycopy(kw, 0, row, 0, kw.length);
        }
        return in;
    }

    /** One column for each of these points of the script's own load shapes. */
    static Injections scriptDemand(Feeder feeder, int... points) {
        Injections in = feeder.newInjections(points.length);
        for (Customer customer : feeder.customers()) {
            int phases = customer.ports().size();
            for (Port port : customer.ports()) {
                for (int column = 0; column < points.length; column++) {
                    in.kw[port.index()][column] = (float) customer.demand().kwAt(points[column]) / phases;
                    in.kvar[port.index()][column] = (float) customer.demand().kvarAt(points[column]) / phases;
                }
            }
        }
        return in;
    }

    /** In column 0 every household exports in full; in the others each phase is anywhere from that to some import. */
    static Injections heavyExport(Feeder feeder, double kwPerHousehold, int columns) {
        Random random = new Random(7);
        Injections in = feeder.newInjections(columns);
        for (Port port : feeder.ports()) {
            double kw = kwPerHousehold
                    / feeder.customers().get(port.customer()).ports().size();
            in.kw[port.index()][0] = (float) -kw;
            for (int column = 1; column < columns; column++) {
                in.kw[port.index()][column] = (float) (kw * random.nextDouble(-1, 0.3));
                in.kvar[port.index()][column] = (float) (kw * random.nextDouble(-0.2, 0.3));
            }
        }
        return in;
    }

    static double largest(float[][] rows, int column) {
        double largest = Double.NEGATIVE_INFINITY;
        for (float[] row : rows) {
            largest = Math.max(largest, row[column]);
        }
        return largest;
    }
}
