package org.feedcap.fmu.internal.master;

import java.nio.file.Path;
import no.ntnu.ihb.fmi4j.importer.fmi2.jni.Fmi2CoSimulationLibrary;

/** The binary of an FMI 2 FMU. */
public final class Fmi2Binary extends FmiBinary {
    final Fmi2CoSimulationLibrary library;

    public Fmi2Binary(Path file) {
        super(file);
        Fmi4jLibrary.load();
        library = new Fmi2CoSimulationLibrary(file.toAbsolutePath().toFile());
    }

    public Fmi2Instance instantiate(String name, String guid, Path resources) {
        return instantiate(name, guid, resources, LogOptions.OFF);
    }

    @Override
    public synchronized Fmi2Instance instantiate(String name, String guid, Path resources, LogOptions logOptions) {
        return opened(new Fmi2Instance(this, new FmuLog(name, logOptions), guid, resources));
    }

    @Override
    public synchronized void close() {
        super.close();
        library.close();
    }
}
