package org.feedcap.dss.internal.script;

import org.feedcap.input.Problem;

/** Keeps a script from ending the process: the engine is native code, and crashes on some faulty input. */
public interface CrashGuard {
    /**
     * Called before the engine gets anything but the plain parts of a feeder.
     *
     * @throws org.feedcap.input.BadInputException if the engine would not survive the script
     */
    default void beforeRisk() {}

    /** The engine is about to work on this line, or on the circuit as a whole. */
    default void reached(ScriptLine place) {}

    /** A mistake that does not end the reading. */
    default void found(Problem problem) {}
}
