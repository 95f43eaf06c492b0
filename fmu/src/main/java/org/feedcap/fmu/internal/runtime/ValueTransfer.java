package org.feedcap.fmu.internal.runtime;

import org.feedcap.fmu.internal.runtime.Variable.Type;
import org.teavm.interop.Address;

/** Gets and sets values between an instance and the master's memory. A set checks every value before it takes any. */
final class ValueTransfer {
    private ValueTransfer() {}

    static void carryOut(
            FmuInstance instance,
            boolean isSet,
            Type type,
            Address references,
            int count,
            Address values,
            int valueCount) {
        FastAccess fastAccess = instance.fastAccess();
        if (fastAccess != null && type == Type.REAL && count == valueCount) {
            if (isSet
                    ? setQuickly(fastAccess, references, count, values)
                    : getQuickly(fastAccess, references, count, values)) {
                return;
            }
        }
        int passes = isSet ? 2 : 1;
        for (int pass = 0; pass < passes; pass++) {
            int done = 0;
            for (int i = 0; i < count; i++) {
                int first = references.add(i * Integer.BYTES).getInt();
                int size = instance.sizeOf(first, type);
                if (size > valueCount - done || (i == count - 1 && done + size < valueCount)) {
                    throw new RefusedCall("these variables do not have " + valueCount + " values together");
                }
                for (int reference = first; reference < first + size; reference++, done++) {
                    Address value = values.add(done * Double.BYTES);
                    if (!isSet) {
                        value.putDouble(instance.get(reference));
                    } else if (pass == 0) {
                        instance.checkSet(reference, value.getDouble());
                    } else {
                        instance.set(reference, value.getDouble());
                    }
                }
            }
        }
    }

    private static boolean getQuickly(FastAccess fastAccess, Address references, int count, Address values) {
        boolean[] readable = fastAccess.readable();
        double[] own = fastAccess.values();
        for (int i = 0; i < count; i++) {
            int reference = references.add(i * Integer.BYTES).getInt();
            if (reference < 0 || reference >= readable.length || !readable[reference]) {
                return false;
            }
            values.add(i * Double.BYTES).putDouble(own[reference]);
        }
        return true;
    }

    private static boolean setQuickly(FastAccess fastAccess, Address references, int count, Address values) {
        double[] lowest = fastAccess.lowest();
        double[] highest = fastAccess.highest();
        for (int i = 0; i < count; i++) {
            int reference = references.add(i * Integer.BYTES).getInt();
            double value = values.add(i * Double.BYTES).getDouble();
            boolean known = reference >= 0 && reference < lowest.length;
            if (!(known && value >= lowest[reference] && value <= highest[reference])) {
                return false;
            }
        }
        double[] own = fastAccess.values();
        for (int i = 0; i < count; i++) {
            own[references.add(i * Integer.BYTES).getInt()] =
                    values.add(i * Double.BYTES).getDouble();
        }
        return true;
    }
}
