package org.feedcap.fmu.internal.master;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The values of one type that cross in one FMI 3 call. An array crosses whole, however few of its elements are meant. */
final class Fmi3Values {
    private final Fmi3Instance instance;
    private final ValueType type;

    /** For each value that is meant: its place among the addresses, and its offset in the memory. */
    private final int[] places;

    private final int[] offsets;
    private final Memory references;
    private final Memory memory;
    private final ByteBuffer bytes;
    private final long variables;
    private final long length;
    private final String getter;
    private final String setter;

    /** Takes those addresses that have this type. */
    Fmi3Values(Fmi3Instance instance, ValueType type, List<ValueAddress> addresses) {
        this.instance = instance;
        this.type = type;
        getter = "fmi3Get" + type.fmi3Name;
        setter = "fmi3Set" + type.fmi3Name;
        places = IntStream.range(0, addresses.size())
                .filter(i -> addresses.get(i).type() == type)
                .toArray();
        offsets = new int[places.length];
        references = new Memory((long) places.length * Integer.BYTES);
        Map<Long, Integer> firstByReference = new HashMap<>();
        int count = 0;
        for (int i = 0; i < places.length; i++) {
            ValueAddress address = addresses.get(places[i]);
            Integer first = firstByReference.get(address.reference());
            if (first == null) {
                references.setInt((long) firstByReference.size() * Integer.BYTES, (int) address.reference());
                first = count;
                firstByReference.put(address.reference(), first);
                count += address.length();
            }
            offsets[i] = (first + address.index()) * type.bytes;
        }
        variables = firstByReference.size();
        length = count;
        memory = new Memory(length * type.bytes);
        bytes = memory.getByteBuffer(0, memory.size());
    }

    void read(double[] values, int from) {
        call(getter);
        for (int i = 0; i < places.length; i++) {
            values[from + places[i]] =
                    type == ValueType.FLOAT64 ? bytes.getDouble(offsets[i]) : bytes.getFloat(offsets[i]);
        }
    }

    void write(double[] values, int from) {
        keepOtherElements();
        for (int i = 0; i < places.length; i++) {
            put(offsets[i], values[from + places[i]]);
        }
        call(setter);
    }

    void write(Pointer text) {
        keepOtherElements();
        memory.setPointer(offsets[0], text);
        call(setter);
    }

    private void keepOtherElements() {
        if (places.length < length) {
            call(getter);
        }
    }

    private void put(int offset, double value) {
        switch (type) {
            case FLOAT64 -> bytes.putDouble(offset, value);
            case FLOAT32 -> bytes.putFloat(offset, (float) value);
            case INT64, UINT64 -> bytes.putLong(offset, (long) value);
            case INT32, UINT32 -> bytes.putInt(offset, (int) (long) value);
            case INT16, UINT16 -> bytes.putShort(offset, (short) value);
            default -> bytes.put(offset, (byte) value);
        }
    }

    private void call(String name) {
        Function function = instance.function(name);
        instance.require(function, instance.live(), references, variables, memory, length);
    }
}
