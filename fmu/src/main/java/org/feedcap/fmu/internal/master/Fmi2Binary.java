package org.feedcap.fmu.internal.master;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import no.ntnu.ihb.fmi4j.importer.fmi2.jni.Fmi2CoSimulationLibrary;

/** The loaded binary of an FMI 2 co-simulation FMU. Instances may be made and closed from any thread. */
public final class Fmi2Binary implements AutoCloseable {
    private static final int CO_SIMULATION = 1;
    private static final int FALSE = 0;

    /** RTLD_NOW and RTLD_LOCAL, as FMI4j asks. JNA's default would let one FMU's functions stand in for another's. */
    private static final int LINUX_OPEN_FLAGS = 2;

    private final NativeLibrary symbols;
    private final Fmi2CoSimulationLibrary library;
    private final Set<Fmi2Instance> open = new HashSet<>();

    /** The system refused the file. The message is its reason. */
    public static final class NotLoadable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NotLoadable(String reason, Throwable cause) {
            super(reason, cause);
        }
    }

    public Fmi2Binary(Path file) {
        try {
            // Starts JNA, so that its own failure is not blamed on the file.
            Native.getNativeSize(int.class);
            symbols = load(file.toAbsolutePath());
            library = new Fmi2CoSimulationLibrary(file.toAbsolutePath().toFile());
        } catch (LinkageError e) {
            throw FmuFailure.because(
                    "FMI4j could not start; does the temporary folder (java.io.tmpdir) allow running programs?", e);
        }
    }

    private static NativeLibrary load(Path file) {
        Map<String, ?> options = Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, LINUX_OPEN_FLAGS);
        try {
            return NativeLibrary.getInstance(file.toString(), options);
        } catch (UnsatisfiedLinkError e) {
            // The first line is JNA's heading, and the second the system's answer.
            List<String> lines = String.valueOf(e.getMessage()).lines().toList();
            String reason = lines.get(Math.min(1, lines.size() - 1));
            throw new NotLoadable(reason.replace(file + ": ", "").strip(), e);
        }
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

    public synchronized Fmi2Instance instantiate(String name, String guid, Path resources) {
        Callbacks callbacks = new Callbacks();
        Pointer component = symbols.getFunction("fmi2Instantiate").invokePointer(new Object[] {
            callbacks.keep(name),
            CO_SIMULATION,
            callbacks.keep(guid),
            callbacks.keep(resources.toUri().toASCIIString()),
            callbacks.table(),
            FALSE,
            FALSE
        });
        if (component == null) {
            throw new FmuFailure("The FMU of " + name + " could not be instantiated." + callbacks.quote());
        }
        Fmi2Instance instance = new Fmi2Instance(this, library, Pointer.nativeValue(component), name, callbacks);
        open.add(instance);
        return instance;
    }

    /** After the status "fatal", FMI allows no further call, not even the one that frees. */
    synchronized void free(Fmi2Instance instance, long component, boolean fatal) {
        if (open.remove(instance) && !fatal) {
            library.freeInstance(component);
        }
    }

    /** Frees the instances that are left, then unloads. */
    @Override
    public synchronized void close() {
        List.copyOf(open).forEach(Fmi2Instance::close);
        library.close();
        symbols.close();
    }
}
