package org.feedcap.fmu.internal.master;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One instance, for one thread at a time. A call that the FMU does not carry out throws a {@link FmuFailure}. */
public abstract class FmiInstance implements AutoCloseable {
    static final int OK = 0;

    private static final int WARNING = 1;
    private static final int FATAL = 4;
    private static final List<String> STATUSES = List.of("OK", "Warning", "Discard", "Error", "Fatal", "Pending");

    final FmuLog log;

    /** The FMU's own pointer; 0 if it gave none. */
    long component;

    private final FmiBinary binary;
    private final List<Memory> texts = new ArrayList<>();
    private @Nullable String warning;
    private boolean stepping;
    private volatile boolean closed;

    /** Moves a fixed list of real values between the FMU and a stretch of an array. */
    public interface Transfer {
        void run(double[] values, int from);
    }

    FmiInstance(FmiBinary binary, FmuLog log) {
        this.binary = binary;
        this.log = log;
    }

    /** Any type but a string. */
    public abstract void set(ValueAddress address, double value);

    public abstract void setString(ValueAddress address, String value);

    public abstract Transfer writer(List<ValueAddress> addresses);

    public abstract Transfer reader(List<ValueAddress> addresses);

    public abstract void step(double timeS, double stepS);

    abstract void enterInitialization(double stopS);

    abstract void exitInitialization();

    abstract void terminate();

    abstract void free();

    /**
     * Ends the setting of parameters. Time starts at zero.
     *
     * @param stopS 0 for no stop time
     * @param setInputs runs in the one mode in which FMI allows that before the first step
     */
    public void initialize(double stopS, Runnable setInputs) {
        enterInitialization(stopS);
        setInputs.run();
        exitInitialization();
        stepping = true;
    }

    /** The first warning since this was last asked. */
    public @Nullable String takeWarning() {
        String taken = warning;
        warning = null;
        return taken;
    }

    @Override
    public void close() {
        if (stepping && !closed && !binary.lost) {
            terminate();
        }
        closed = true;
        binary.free(this);
    }

    /** The text in C, valid as long as the instance: some FMUs keep the pointer instead of a copy. */
    Pointer keep(String text) {
        byte[] bytes = Native.toByteArray(text, StandardCharsets.UTF_8);
        Memory memory = new Memory(bytes.length);
        memory.write(0, bytes, 0, bytes.length);
        texts.add(memory);
        return memory;
    }

    /** A call on a freed instance would take the JVM down. */
    long live() {
        if (closed) {
            throw new IllegalStateException("The FMU of " + log.instance + " has been closed.");
        }
        if (binary.lost) {
            throw failure("is lost, since one of its instances has answered with the status Fatal.");
        }
        return component;
    }

    void check(String function, int status) {
        if (status != OK || log.hasMessages()) {
            hear(function, status);
        }
    }

    /** Calls the instance's log as a witness. */
    FmuFailure failure(String predicate) {
        stepping = false;
        return new FmuFailure("The FMU of " + log.instance + " " + predicate + log.quote());
    }

    private void hear(String function, int status) {
        if (status != OK && status != WARNING) {
            if (status == FATAL) {
                binary.lost = true;
            }
            String name = status > 0 && status < STATUSES.size() ? STATUSES.get(status) : Integer.toString(status);
            throw failure("answered " + function + " with the status " + name + ".");
        }
        if (warning == null && (status == WARNING || log.hasWarning())) {
            String text = log.take();
            warning = text.isEmpty() ? function + " gave the status Warning" : text;
        }
        log.forget();
    }
}
