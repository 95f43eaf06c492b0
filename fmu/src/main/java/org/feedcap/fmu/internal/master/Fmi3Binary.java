package org.feedcap.fmu.internal.master;

import java.nio.file.Path;

/** The binary of an FMI 3 FMU. */
public final class Fmi3Binary extends FmiBinary {
    public Fmi3Binary(Path file) {
        super(file);
    }

    @Override
    public synchronized FmiInstance instantiate(String name, String token, Path resources, LogOptions logOptions) {
        return opened(new Fmi3Instance(this, new FmuLog(name, logOptions), token, resources));
    }
}
