package org.feedcap.fmu.internal.runtime;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.feedcap.powerflow.internal.model.ReducedNetwork.Pairs;
import org.feedcap.powerflow.internal.model.ReducedNetwork.Peaks;
import org.feedcap.powerflow.internal.model.ReducedNetwork.Sums;

/**
 * Stores a reduced network in a model definition: its components in their declared order, each array after its length.
 * An FMU's network has no compensation.
 */
final class NetworkBytes {
    private NetworkBytes() {}

    static void write(ReducedNetwork network, DataOutputStream out) throws IOException {
        out.writeInt(network.ports());
        write(network.sums().start(), out);
        write(network.sums().weighted(), out);
        write(network.sums().row(), out);
        write(network.sums().weightRe(), out);
        write(network.sums().weightIm(), out);
        out.writeInt(network.sweepStart());
        out.writeInt(network.forwardStart());
        out.writeInt(network.sweepEnd());
        write(network.lastVolts(), out);
        write(network.volts(), out);
        write(network.loading(), out);
        write(network.unbalance(), out);
        write(network.supply(), out);
        out.writeFloat(network.sourcePu());
    }

    static ReducedNetwork read(DataInputStream in) throws IOException {
        return new ReducedNetwork(
                in.readInt(),
                new Sums(ints(in), ints(in), ints(in), floats(in), floats(in)),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                ints(in),
                new Peaks(ints(in), ints(in), floats(in)),
                new Peaks(ints(in), ints(in), floats(in)),
                new Pairs(ints(in), ints(in)),
                new Pairs(ints(in), ints(in)),
                new Pairs(new int[0], new int[0]),
                in.readFloat());
    }

    static void write(int[] array, DataOutputStream out) throws IOException {
        out.writeInt(array.length);
        for (int value : array) {
            out.writeInt(value);
        }
    }

    static int[] ints(DataInputStream in) throws IOException {
        int[] array = new int[in.readInt()];
        for (int i = 0; i < array.length; i++) {
            array[i] = in.readInt();
        }
        return array;
    }

    static void write(float[] array, DataOutputStream out) throws IOException {
        out.writeInt(array.length);
        for (float value : array) {
            out.writeFloat(value);
        }
    }

    static float[] floats(DataInputStream in) throws IOException {
        float[] array = new float[in.readInt()];
        for (int i = 0; i < array.length; i++) {
            array[i] = in.readFloat();
        }
        return array;
    }

    private static void write(Peaks peaks, DataOutputStream out) throws IOException {
        write(peaks.start(), out);
        write(peaks.row(), out);
        write(peaks.weight(), out);
    }

    private static void write(Pairs pairs, DataOutputStream out) throws IOException {
        write(pairs.first(), out);
        write(pairs.second(), out);
    }
}
