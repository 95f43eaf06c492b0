package org.feedcap.dss.internal.engine;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.input.internal.NativeFolders;

/** Where the engine leaves an array: its address, then its length, its capacity and two dimensions. */
final class ResultBuffer implements AutoCloseable {
    private static final int LENGTH = Long.BYTES;
    private static final int CAPACITY = LENGTH + Integer.BYTES;

    static {
        // A context makes its buffers before its first call of the engine.
        NativeFolders.prepareJna();
    }

    private final Memory slot = new Memory(Long.BYTES + 4 * Integer.BYTES);

    /** A function of the engine that returns an array. */
    interface Getter {
        void get(long context, long buffer, long sizes);
    }

    ResultBuffer() {
        slot.clear();
    }

    static List<String> strings(long context, Getter getter) {
        try (ResultBuffer buffer = new ResultBuffer()) {
            List<String> strings = new ArrayList<>();
            int length = buffer.fill(context, getter);
            if (length > 0) {
                for (Pointer text : buffer.slot.getPointer(0).getPointerArray(0, length)) {
                    strings.add(text == null ? "" : text.getString(0, "UTF-8"));
                }
            }
            DssApi.DSS_Dispose_PPAnsiChar(buffer.address(), buffer.slot.getInt(CAPACITY));
            return strings;
        }
    }

    double[] doubles(long context, Getter getter) {
        int length = fill(context, getter);
        return length == 0 ? new double[0] : slot.getPointer(0).getDoubleArray(0, length);
    }

    /** Copies into an array that is long enough, and returns how much of it was filled. */
    int doubles(long context, Getter getter, double[] into) {
        int length = fill(context, getter);
        if (length > 0) {
            slot.getPointer(0).read(0, into, 0, length);
        }
        return length;
    }

    int[] ints(long context, Getter getter) {
        int length = fill(context, getter);
        return length == 0 ? new int[0] : slot.getPointer(0).getIntArray(0, length);
    }

    long address() {
        return Pointer.nativeValue(slot);
    }

    private int fill(long context, Getter getter) {
        getter.get(context, address(), address() + LENGTH);
        return slot.getInt(LENGTH);
    }

    @Override
    public void close() {
        slot.close();
    }
}
