package org.feedcap.fmu.internal.master;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feedcap.input.internal.NativeFolders;

/** The loaded binary of a co-simulation FMU. Instances may be made and closed from any thread. */
public abstract class FmiBinary implements AutoCloseable {
    /** RTLD_NOW and RTLD_LOCAL, as FMI4j asks. JNA's default would let one FMU's functions stand in for another's. */
    private static final int LINUX_OPEN_FLAGS = 2;

    final NativeLibrary symbols;

    /** After one instance's status "fatal", FMI allows no further call to any, not even the one that frees. */
    volatile boolean lost;

    private final Set<FmiInstance> open = new HashSet<>();

    /** The system refused the file. The message is its reason. */
    public static final class NotLoadable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NotLoadable(String reason, Throwable cause) {
            super(reason, cause);
        }
    }

    FmiBinary(Path file) {
        startJna();
        Path path = file.toAbsolutePath();
        Map<String, ?> options = Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, LINUX_OPEN_FLAGS);
        try {
            symbols = NativeLibrary.getInstance(path.toString(), options);
        } catch (UnsatisfiedLinkError e) {
            // The first line is JNA's heading, and the second the system's answer.
            List<String> lines = String.valueOf(e.getMessage()).lines().toList();
            String reason = lines.get(Math.min(1, lines.size() - 1));
            throw new NotLoadable(reason.replace(path + ": ", "").strip(), e);
        }
    }

    /** So that JNA's own failure is not blamed on a file. */
    public static void startJna() {
        NativeFolders.prepareJna();
        try {
            Native.getNativeSize(int.class);
        } catch (LinkageError e) {
            throw cannotStart(e);
        }
    }

    static FmuFailure cannotStart(Throwable cause) {
        return FmuFailure.because(
                "No FMU can be loaded. Set TMPDIR to a folder that allows running programs. The system says", cause);
    }

    /** FMI4j calls a function without asking whether it is there. */
    public boolean has(String function) {
        try {
            symbols.getFunction(function);
            return true;
        } catch (UnsatisfiedLinkError e) {
            return false;
        }
    }

    /** The token is what FMI 2 calls the GUID. */
    public abstract FmiInstance instantiate(String name, String token, Path resources, LogOptions logOptions);

    /** Takes in an instance that the FMU has just been asked for. */
    synchronized <T extends FmiInstance> T opened(T instance) {
        if (instance.component == 0) {
            throw instance.failure("could not be instantiated.");
        }
        if (open.stream().anyMatch(other -> other.component == instance.component)) {
            throw instance.failure("handed out the same instance twice.");
        }
        open.add(instance);
        instance.log.forget();
        return instance;
    }

    synchronized void free(FmiInstance instance) {
        if (open.remove(instance) && !lost) {
            instance.free();
        }
    }

    /** Frees the instances that are left, then unloads. */
    @Override
    public synchronized void close() {
        List.copyOf(open).forEach(FmiInstance::close);
        symbols.close();
    }
}
