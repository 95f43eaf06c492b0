package org.feedcap.fmu.internal.master;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What one FMI 2 instance is given to call back. FMI4j's own logger prints to standard output, where
 * the results go, and overruns its buffer on a message of 1,000 bytes.
 */
final class Callbacks {
    private static final NativeLibrary C = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
    private static final int MESSAGE_BYTES = 4000;
    private static final int MOST_ARGUMENTS = 8;
    private static final int FIELDS = 5;

    private final Logger logger = this::log;
    private final Memory table = new Memory((long) FIELDS * Native.POINTER_SIZE);
    private final FmuLog log;

    /**
     * FMI's logger ends in "...", which JNA cannot receive. On x86-64, those arguments lie where these fixed ones
     * would, so handing all of them on to snprintf gives it each that the format names. It ignores the others.
     */
    public interface Logger extends Callback {
        void invoke(
                Pointer environment,
                Pointer name,
                int status,
                Pointer category,
                @Nullable Pointer format,
                long a,
                long b,
                long c,
                long d,
                long e,
                long f,
                long g,
                long h,
                double p,
                double q,
                double r,
                double s,
                double t,
                double u,
                double v,
                double w);
    }

    Callbacks(FmuLog log) {
        this.log = log;
        table.clear();
        table.setPointer(0, CallbackReference.getFunctionPointer(logger));
        table.setPointer(Native.POINTER_SIZE, C.getFunction("calloc"));
        table.setPointer(2L * Native.POINTER_SIZE, C.getFunction("free"));
    }

    /** An fmi2CallbackFunctions, valid for as long as this object is held. */
    Pointer table() {
        return table;
    }

    @SuppressWarnings("UnusedVariable")
    private void log(
            Pointer environment,
            Pointer name,
            int status,
            Pointer category,
            @Nullable Pointer format,
            long a,
            long b,
            long c,
            long d,
            long e,
            long f,
            long g,
            long h,
            double p,
            double q,
            double r,
            double s,
            double t,
            double u,
            double v,
            double w) {
        if (format == null) {
            return;
        }
        String text = format.getString(0, "UTF-8");
        if (!log.options.verbatim()
                && text.contains("%")
                && text.replace("%%", "")
                                .chars()
                                .filter(ch -> ch == '%' || ch == '*')
                                .count()
                        <= MOST_ARGUMENTS) {
            byte[] bytes = new byte[MESSAGE_BYTES + 1];
            C.getFunction(Platform.isWindows() ? "_snprintf" : "snprintf").invokeInt(new Object[] {
                bytes, (long) MESSAGE_BYTES, format, a, b, c, d, e, f, g, h, p, q, r, s, t, u, v, w
            });
            text = Native.toString(bytes, StandardCharsets.UTF_8);
        }
        log.add(text, status);
    }
}
