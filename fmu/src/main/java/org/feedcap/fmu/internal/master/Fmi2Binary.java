package org.feedcap.fmu.internal.master;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import no.ntnu.ihb.fmi4j.importer.fmi2.jni.Fmi2CoSimulationLibrary;

/** The loaded binary of an FMI 2 co-simulation FMU. Instances may be made and closed from any thread. */
public final class Fmi2Binary implements AutoCloseable {
    private static final int CO_SIMULATION = 1;

    private final Fmi2CoSimulationLibrary library;
    private final Set<Fmi2Instance> open = new HashSet<>();

    public Fmi2Binary(Path file) {
        try {
            library = new Fmi2CoSimulationLibrary(file.toAbsolutePath().toFile());
        } catch (LinkageError e) {
            throw FmuFailure.because(
                    "FMI4j could not start; does the temporary folder (java.io.tmpdir) allow running programs?", e);
        }
    }

    public synchronized Fmi2Instance instantiate(String name, String guid, Path resources) {
        String location = resources.toUri().toASCIIString();
        long component = library.instantiate(name, CO_SIMULATION, guid, location, false, false);
        if (component == 0) {
            throw new FmuFailure("The FMU of " + name + " could not be instantiated.");
        }
        Fmi2Instance instance = new Fmi2Instance(this, library, component, name);
        open.add(instance);
        return instance;
    }

    synchronized void free(Fmi2Instance instance, long component) {
        if (open.remove(instance)) {
            library.freeInstance(component);
        }
    }

    /** Frees the instances that are left, then unloads. */
    @Override
    public synchronized void close() {
        List.copyOf(open).forEach(Fmi2Instance::close);
        library.close();
    }
}
