package org.feedcap.fmu.internal.master;

import no.ntnu.ihb.fmi4j.FmiStatus;
import no.ntnu.ihb.fmi4j.importer.fmi2.jni.Fmi2CoSimulationLibrary;
import org.feedcap.fmu.internal.runtime.Variable;
import org.jspecify.annotations.Nullable;

/** One instance, for one thread at a time. A call that the FMU does not carry out throws a {@link FmuFailure}. */
public final class Fmi2Instance implements AutoCloseable {
    /** FMI4j reads a tolerance of 0, and a stop time that is not after the start, as none. */
    private static final double NONE = 0;

    private final Fmi2Binary binary;
    private final Fmi2CoSimulationLibrary library;
    private final long component;
    private final String name;
    private final Callbacks callbacks;
    private @Nullable String warning;
    private boolean stepping;
    private boolean fatal;
    private volatile boolean closed;

    Fmi2Instance(Fmi2Binary binary, Fmi2CoSimulationLibrary library, long component, String name, Callbacks callbacks) {
        this.binary = binary;
        this.library = library;
        this.component = component;
        this.name = name;
        this.callbacks = callbacks;
    }

    public void set(Variable.Type type, long reference, double value) {
        long[] references = {reference};
        switch (type) {
            case REAL -> setReals(references, new double[] {value});
            case INTEGER -> check("fmi2SetInteger", library.setInteger(live(), references, new int[] {(int) value}));
            case BOOLEAN -> check("fmi2SetBoolean", library.setBoolean(live(), references, asOneInt(value != 0)));
        }
    }

    public void setString(long reference, String value) {
        check("fmi2SetString", library.setString(live(), new long[] {reference}, new String[] {value}));
    }

    /** FMI4j hands its one-byte booleans to the FMU as if each were an int. */
    private static boolean[] asOneInt(boolean value) {
        return new boolean[] {value, false, false, false};
    }

    /** Ends the setting of parameters. Time starts at zero. */
    public void initialize() {
        initialize(() -> {});
    }

    /** The same, with inputs set in the one mode in which FMI allows that before the first step. */
    public void initialize(Runnable setInputs) {
        check("fmi2SetupExperiment", library.setupExperiment(live(), NONE, 0, NONE));
        check("fmi2EnterInitializationMode", library.enterInitializationMode(live()));
        setInputs.run();
        check("fmi2ExitInitializationMode", library.exitInitializationMode(live()));
        stepping = true;
    }

    public void setReals(long[] references, double[] values) {
        check("fmi2SetReal", library.setReal(live(), references, values));
    }

    public void step(double timeS, double stepS) {
        check("fmi2DoStep", library.doStep(live(), timeS, stepS, true));
    }

    public void getReals(long[] references, double[] values) {
        check("fmi2GetReal", library.getReal(live(), references, values));
    }

    /** The first warning since this was last asked. */
    public @Nullable String takeWarning() {
        String taken = warning;
        warning = null;
        return taken;
    }

    /** Whether the FMU handed out the same memory for both. */
    public boolean isSameAs(Fmi2Instance other) {
        return component == other.component;
    }

    @Override
    public void close() {
        if (stepping && !closed) {
            library.terminate(component);
        }
        closed = true;
        binary.free(this, component, fatal);
    }

    /** A call on a freed instance would take the JVM down. */
    private long live() {
        if (closed) {
            throw new IllegalStateException("The FMU of " + name + " has been closed.");
        }
        return component;
    }

    private void check(String function, FmiStatus status) {
        if (status != FmiStatus.OK || callbacks.hasMessages()) {
            hear(function, status);
        }
    }

    private void hear(String function, FmiStatus status) {
        if (status != FmiStatus.OK && status != FmiStatus.Warning) {
            stepping = false;
            fatal = status == FmiStatus.Fatal;
            throw new FmuFailure(
                    "The FMU of " + name + " answered " + function + " with the status " + status + "."
                            + callbacks.quote(),
                    fatal);
        }
        boolean warns = status == FmiStatus.Warning || callbacks.hasWarning();
        String text = callbacks.take();
        if (warns && warning == null) {
            warning = text.isEmpty() ? function + " gave the status Warning" : text;
        }
    }
}
