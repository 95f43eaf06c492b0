package org.feedcap.simulation.internal.grid;

import java.util.Arrays;
import java.util.List;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.jspecify.annotations.Nullable;

/**
 * How one household is connected to the feeder, and the rows from which its power is read. The rows hold one block of
 * time and are filled anew for the next. Import is positive.
 *
 * @param plantPort the port of its PV and battery, or {@link #ALL_PORTS}
 * @param gridKvar null if it is the reactive demand, as for most households
 * @param demandKvar times {@code demandKvarFactor} is the reactive demand
 * @param setpoints null if its inverter has no functions
 * @param loads where its demand is drawn; empty if it has one Load
 */
public record Connection(
        Customer customer,
        int plantPort,
        double[] gridKw,
        double @Nullable [] gridKvar,
        double[] demandKw,
        double[] demandKvar,
        double demandKvarFactor,
        @Nullable InverterSetpoints setpoints,
        List<LoadRows> loads) {
    /** What one of a household's Loads draws: these rows times their factors. */
    public record LoadRows(List<Port> ports, double[] kw, double kwFactor, double[] kvar, double kvarFactor) {}

    public static final int ALL_PORTS = -1;

    private static final int DOUBLES_PER_LINE = 8;

    /** Whether the PV and the battery feed this port of the customer. */
    public boolean feeds(Port port) {
        return plantPort == ALL_PORTS
                ? loads.isEmpty() || customer.plantPorts().contains(port)
                : plantPort == port.index();
    }

    boolean isWiredLike(Connection other) {
        return plantPort == other.plantPort
                && demandKw == other.demandKw
                && demandKvar == other.demandKvar
                && demandKvarFactor == other.demandKvarFactor
                && loads.equals(other.loads);
    }

    /** In steps {@code from} to {@code to - 1} of the block. The other must be wired alike. */
    boolean drawsTheSame(Connection other, int from, int to) {
        boolean sameKvar = gridKvar == null || other.gridKvar == null
                ? gridKvar == other.gridKvar
                : Arrays.equals(gridKvar, from, to, other.gridKvar, from, to);
        return sameKvar && (gridKw == other.gridKw || Arrays.equals(gridKw, from, to, other.gridKw, from, to));
    }

    public List<Port> fedPorts() {
        return customer.ports().stream().filter(this::feeds).toList();
    }

    /** Reads one value in each cache line of these steps, and returns something of them so that the reads are made. */
    long fetch(int fromStep, int steps) {
        long bits = 0;
        for (int step = fromStep + steps - 1; step >= fromStep; step -= DOUBLES_PER_LINE) {
            bits ^= Double.doubleToRawLongBits(gridKw[step]) ^ Double.doubleToRawLongBits(demandKvar[step]);
        }
        return bits;
    }

    /** Writes steps of the block to columns from {@code column} on. */
    void inject(int fromStep, int steps, Injections into, int column) {
        if (plantPort == ALL_PORTS && loads.isEmpty()) {
            spread(customer.ports(), gridKw, 1, fromStep, steps, into.kw, column);
            spread(
                    customer.ports(),
                    gridKvar == null ? demandKvar : gridKvar,
                    gridKvar == null ? demandKvarFactor : 1,
                    fromStep,
                    steps,
                    into.kvar,
                    column);
            return;
        }
        injectDemand(fromStep, steps, into, column);
        if (plantPort != ALL_PORTS) {
            addPlant(plantPort, 1, fromStep, steps, into, column);
            return;
        }
        for (Port port : customer.plantPorts()) {
            addPlant(port.index(), 1.0 / customer.plantPorts().size(), fromStep, steps, into, column);
        }
    }

    private void addPlant(int port, double share, int fromStep, int steps, Injections into, int column) {
        float[] kw = into.kw[port];
        float[] kvar = into.kvar[port];
        for (int i = 0, step = fromStep; i < steps; i++, step++) {
            kw[column + i] += (float) (share * (gridKw[step] - demandKw[step]));
            kvar[column + i] +=
                    gridKvar == null ? 0 : (float) (share * (gridKvar[step] - demandKvarFactor * demandKvar[step]));
        }
    }

    /** As {@link #inject}, as if there were no PV and no battery. */
    void injectDemand(int fromStep, int steps, Injections into, int column) {
        if (loads.isEmpty()) {
            spread(customer.ports(), demandKw, 1, fromStep, steps, into.kw, column);
            spread(customer.ports(), demandKvar, demandKvarFactor, fromStep, steps, into.kvar, column);
            return;
        }
        for (LoadRows load : loads) {
            spread(load.ports(), load.kw(), load.kwFactor(), fromStep, steps, into.kw, column);
            spread(load.ports(), load.kvar(), load.kvarFactor(), fromStep, steps, into.kvar, column);
        }
    }

    private static void spread(
            List<Port> ports, double[] total, double factor, int fromStep, int steps, float[][] byPort, int column) {
        float[] first = byPort[ports.get(0).index()];
        double share = factor / ports.size();
        for (int i = 0; i < steps; i++) {
            first[column + i] = (float) (share * total[fromStep + i]);
        }
        for (int phase = 1; phase < ports.size(); phase++) {
            System.arraycopy(first, column, byPort[ports.get(phase).index()], column, steps);
        }
    }
}
