package org.feedcap.simulation.internal.grid;

import java.util.Arrays;
import java.util.List;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.MonitoredElement;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** The feeder's results for each step of a block, for writing series. NaN where a step did not converge. */
public final class GridStepRows {
    /** By customer, over its phases. */
    public final float[][] highestV;

    public final float[][] lowestV;

    /** Of the most loaded transformer, as a fraction; NaN if there is none. */
    public final float[] transformerLoading;

    private final Feeder feeder;

    /** Without those of a Load at another voltage than its household, such as 120 V beside 240 V. */
    private final List<Port> ports;

    GridStepRows(Feeder feeder, int steps) {
        this.feeder = feeder;
        ports = feeder.customers().stream()
                .flatMap(customer ->
                        customer.ports().stream().filter(port -> customer.nominalV(port) == customer.nominalV()))
                .toList();
        highestV = new float[feeder.customers().size()][steps];
        lowestV = new float[feeder.customers().size()][steps];
        transformerLoading = new float[steps];
    }

    void record(PowerFlowResult out, int columns, int at) {
        for (int customer = 0; customer < highestV.length; customer++) {
            Arrays.fill(highestV[customer], at, at + columns, Float.NEGATIVE_INFINITY);
        }
        for (Port port : ports) {
            raise(highestV[port.customer()], at, out.volts[port.index()], columns);
        }
        boolean any =
                feeder.elements().stream().anyMatch(element -> element.kind() == MonitoredElement.Kind.TRANSFORMER);
        Arrays.fill(transformerLoading, at, at + columns, any ? 0 : Float.NaN);
        recordLowSource(out, columns, at);
    }

    /** Replaces the lowest voltages, and raises the loading. */
    void recordLowSource(PowerFlowResult out, int columns, int at) {
        for (int customer = 0; customer < lowestV.length; customer++) {
            Arrays.fill(lowestV[customer], at, at + columns, Float.POSITIVE_INFINITY);
        }
        for (Port port : ports) {
            float[] lowest = lowestV[port.customer()];
            for (int i = 0; i < columns; i++) {
                lowest[at + i] = Math.min(lowest[at + i], out.volts[port.index()][i]);
            }
        }
        for (int element = 0; element < out.loading.length; element++) {
            if (feeder.elements().get(element).kind() == MonitoredElement.Kind.TRANSFORMER) {
                raise(transformerLoading, at, out.loading[element], columns);
            }
        }
    }

    private static void raise(float[] row, int at, float[] values, int columns) {
        for (int i = 0; i < columns; i++) {
            row[at + i] = Math.max(row[at + i], values[i]);
        }
    }
}
