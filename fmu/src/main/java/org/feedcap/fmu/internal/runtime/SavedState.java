package org.feedcap.fmu.internal.runtime;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.feedcap.controllers.internal.household.StateExchange;
import org.feedcap.controllers.internal.household.Stateful;

/**
 * All that an instance needs to go on. Serialised big-endian, so the same on every platform: "FCST", the format
 * version, the FMU's token, the mode, both arrays with their lengths, and a checksum.
 *
 * @param values every variable, by reference
 * @param memory what the model carries from step to step; empty before it has started
 */
record SavedState(InstanceState mode, double[] values, double[] memory) {
    private static final int MAGIC = 0x46435354;
    private static final int FORMAT = 1;

    static double[] memoryOf(Stateful model) {
        Recorder recorder = new Recorder();
        model.exchange(recorder);
        return Arrays.copyOf(recorder.values, recorder.count);
    }

    void remind(Stateful model) {
        int[] next = {0};
        model.exchange(unused -> memory[next[0]++]);
    }

    byte[] toBytes(String token) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(MAGIC);
        out.writeInt(FORMAT);
        out.writeUTF(token);
        out.writeUTF(mode.name());
        write(values, out);
        write(memory, out);
        return Checksum.appendTo(bytes.toByteArray());
    }

    static SavedState read(byte[] bytes, String token) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        if (bytes.length < 2 * Integer.BYTES || in.readInt() != MAGIC) {
            throw new RefusedCall("these bytes are not the state of a FeedCap FMU");
        }
        int format = in.readInt();
        if (format != FORMAT) {
            throw new RefusedCall("the state has format version " + format + ", and this FMU reads version " + FORMAT);
        }
        if (!Checksum.holdsFor(bytes)) {
            throw new RefusedCall("the state is damaged or cut short");
        }
        if (!in.readUTF().equals(token)) {
            throw new RefusedCall("the state was saved by another FMU; restore it in the FMU that saved it");
        }
        return new SavedState(InstanceState.valueOf(in.readUTF()), readArray(in), readArray(in));
    }

    private static void write(double[] array, DataOutputStream out) throws IOException {
        out.writeInt(array.length);
        for (double value : array) {
            out.writeDouble(value);
        }
    }

    private static double[] readArray(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > in.available() / Double.BYTES) {
            throw new RefusedCall("the state is damaged or cut short");
        }
        double[] array = new double[length];
        for (int i = 0; i < length; i++) {
            array[i] = in.readDouble();
        }
        return array;
    }

    private static final class Recorder implements StateExchange {
        private double[] values = new double[16];
        private int count;

        @Override
        public double keep(double value) {
            if (count == values.length) {
                values = Arrays.copyOf(values, 2 * count);
            }
            values[count++] = value;
            return value;
        }
    }
}
