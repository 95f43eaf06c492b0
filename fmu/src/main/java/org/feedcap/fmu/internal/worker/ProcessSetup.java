package org.feedcap.fmu.internal.worker;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Map;
import org.feedcap.fmu.internal.master.FmiBinary;

/** What a worker process needs of the system beyond Java's own means. */
final class ProcessSetup {
    private static final int LINE_BUFFERED = 1;
    private static final int SIGKILL = 9;

    private ProcessSetup() {}

    /** FMUs read their own files with strtod, which follows the locale. LC_ALL would override the one for numbers. */
    static void adjust(Map<String, String> environment) {
        String all = environment.remove("LC_ALL");
        if (all != null && !all.isEmpty()) {
            environment.put("LC_CTYPE", all);
        }
        environment.put("LC_NUMERIC", "C");
        environment.put("PYTHONUNBUFFERED", "1");
    }

    /** In the worker: what the FMU prints is not lost in a crash, and the programs that it starts form one group. */
    static void apply() {
        FmiBinary.startJna();
        if (Platform.isLinux()) {
            NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
            Pointer output = c.getGlobalVariableAddress("stdout").getPointer(0);
            c.getFunction("setvbuf").invokeInt(new Object[] {output, null, LINE_BUFFERED, 0L});
            c.getFunction("setsid").invokeInt(new Object[0]);
        }
    }

    /** Ends the programs that a dead worker has left, which Java cannot find. They would hold its pipe open. */
    static void endGroup(long workerId) {
        FmiBinary.startJna();
        if (Platform.isLinux()) {
            NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                    .getFunction("kill")
                    .invokeInt(new Object[] {(int) -workerId, SIGKILL});
        }
    }
}
