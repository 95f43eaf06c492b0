package org.feedcap.fmu.internal.runtime;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.feedcap.fmu.internal.runtime.Variable.Type;
import org.jspecify.annotations.Nullable;
import org.teavm.interop.Address;
import org.teavm.interop.Function;
import org.teavm.interop.Import;

/**
 * The Java end of runtime.c. Like {@link ValueTransfer}, it touches C's memory and never runs in a JVM. The C side
 * lets one call in at a time and knows an instance by its place in an array, since the garbage collector moves objects.
 */
public final class NativeEntry {
    // In step with Operation in core.h.
    private static final int OPEN = 0;
    private static final int CLOSE = 1;
    private static final int SET_START_TIME = 2;
    private static final int ENTER_INITIALIZATION = 3;
    private static final int EXIT_INITIALIZATION = 4;
    private static final int STEP = 5;
    private static final int TERMINATE = 6;
    private static final int RESET = 7;
    private static final int GET = 8;
    private static final int SET = 9;
    private static final int SAVE = 10;
    private static final int RESTORE = 11;
    private static final int CHECK_STATE = 12;

    private static final int FAILED = -1;
    private static final Type[] TYPES = Type.values();
    private static @Nullable FmuInstance[] instances = new FmuInstance[1];

    private NativeEntry() {}

    /** The signature of {@link #enter}; JavaEntry in runtime.c. */
    abstract static class Entry extends Function {
        abstract int enter(
                int operation,
                int handle,
                int kind,
                Address keys,
                int keyCount,
                Address data,
                int dataCount,
                double timeS,
                double stepS);
    }

    /** Hands the entry point over as a pointer, because TeaVM would inline an exported method away. */
    public static void main(String[] unused) {
        register(Function.get(Entry.class, NativeEntry.class, "enter"));
    }

    @Import(name = "feedcap_register")
    private static native void register(Entry entry);

    @Import(name = "feedcap_reply")
    private static native Address replyBuffer(int size);

    /** The arguments are those of Call in runtime.h. Returns the handle, or -1 with the cause as the reply. */
    static int enter(
            int operation,
            int handle,
            int kind,
            Address keys,
            int keyCount,
            Address data,
            int dataCount,
            double timeS,
            double stepS) {
        try {
            if (operation == OPEN) {
                return open(
                        kind, new String(bytesAt(keys, keyCount), StandardCharsets.UTF_8), bytesAt(data, dataCount));
            }
            FmuInstance instance = instances[handle];
            if (instance == null) {
                throw new RefusedCall("this instance has been freed");
            }
            switch (operation) {
                case CLOSE -> instances[handle] = null;
                case SET_START_TIME -> instance.setStartTime(timeS);
                case ENTER_INITIALIZATION -> instance.enterInitialization();
                case EXIT_INITIALIZATION -> instance.exitInitialization();
                case STEP -> instance.step(timeS, stepS);
                case TERMINATE -> instance.terminate();
                case RESET -> instance.reset();
                case GET, SET ->
                    ValueTransfer.carryOut(instance, operation == SET, TYPES[kind], keys, keyCount, data, dataCount);
                case SAVE -> reply(instance.save());
                case RESTORE -> instance.restore(instance.read(bytesAt(data, dataCount)));
                case CHECK_STATE -> instance.read(bytesAt(data, dataCount));
                default -> throw new RefusedCall("the adapter asked for the unknown operation " + operation);
            }
            return handle;
        } catch (Throwable failure) {
            // An exception that left this method would end the master's process.
            String message = failure.getMessage();
            reply((message == null ? "the model failed" : message).getBytes(StandardCharsets.UTF_8));
            return FAILED;
        }
    }

    private static int open(int fmiVersion, String token, byte[] definitionBytes) throws IOException {
        FmuInstance instance = new FmuInstance(ModelDefinition.read(definitionBytes, token), token, fmiVersion);
        int free = Arrays.asList(instances).indexOf(null);
        if (free < 0) {
            free = instances.length;
            instances = Arrays.copyOf(instances, 2 * free);
        }
        instances[free] = instance;
        return free;
    }

    private static byte[] bytesAt(Address start, int count) {
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) {
            bytes[i] = start.add(i).getByte();
        }
        return bytes;
    }

    private static void reply(byte[] bytes) {
        Address buffer = replyBuffer(bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            buffer.add(i).putByte(bytes[i]);
        }
    }
}
