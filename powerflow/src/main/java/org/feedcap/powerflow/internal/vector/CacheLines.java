package org.feedcap.powerflow.internal.vector;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Finds where in an array a cache line begins. Vectors that straddle two lines cost the power flow a quarter of its
 * speed, and Java 17 has no way to ask for an aligned array. The answer is only a hint: the collector may move the
 * array at any time, and a wrong answer changes no result.
 */
final class CacheLines {
    static final int LINE_FLOATS = 16;

    /** Later versions print a warning when a reference is read as a number. */
    private static final int LAST_SILENT_JAVA = 23;

    private static final @Nullable CacheLines FINDER = find();

    private final Object unsafe;
    private final Method getInt;
    private final long firstReference;
    private final long firstFloat;
    private final int bytesPerUnit;

    private CacheLines() throws ReflectiveOperationException {
        Class<?> type = Class.forName("sun.misc.Unsafe");
        Field instance = type.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        unsafe = instance.get(null);
        getInt = type.getMethod("getInt", Object.class, long.class);
        firstReference = type.getField("ARRAY_OBJECT_BASE_OFFSET").getInt(null);
        firstFloat = type.getField("ARRAY_FLOAT_BASE_OFFSET").getInt(null);
        // A reference counts either bytes, and is then a multiple of 8, or words of 8 bytes.
        Object[] neighbours = {new Object(), new Object()};
        bytesPerUnit = ((reference(neighbours[0]) | reference(neighbours[1])) & 7) == 0 ? 1 : 8;
    }

    private static @Nullable CacheLines find() {
        try {
            return Runtime.version().feature() <= LAST_SILENT_JAVA ? new CacheLines() : null;
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            return null;
        }
    }

    /** An index below {@link #LINE_FLOATS}; 0 if nothing is known. */
    static int firstAligned(float[] array) {
        try {
            long address = FINDER == null ? 0 : FINDER.reference(array) * FINDER.bytesPerUnit + FINDER.firstFloat;
            return Math.floorMod(-address / Float.BYTES, LINE_FLOATS);
        } catch (ReflectiveOperationException refused) {
            return 0;
        }
    }

    private long reference(Object object) throws ReflectiveOperationException {
        return (Integer) getInt.invoke(unsafe, new Object[] {object}, firstReference);
    }
}
