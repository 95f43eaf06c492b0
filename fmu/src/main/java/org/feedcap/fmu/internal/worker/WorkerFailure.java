package org.feedcap.fmu.internal.worker;

import org.jspecify.annotations.Nullable;

/** A worker is lost, with all its instances. */
final class WorkerFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The one that was being called, if any. */
    final transient @Nullable RemoteInstance instance;

    /** Of that instance's run. */
    final int step;

    WorkerFailure(@Nullable RemoteInstance instance, int step, String message) {
        super(message);
        this.instance = instance;
        this.step = step;
    }
}
