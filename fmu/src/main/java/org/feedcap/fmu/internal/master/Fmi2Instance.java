package org.feedcap.fmu.internal.master;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import no.ntnu.ihb.fmi4j.FmiStatus;
import no.ntnu.ihb.fmi4j.importer.fmi2.jni.Fmi2CoSimulationLibrary;
import org.feedcap.fmu.internal.runtime.Variable;

/** An instance of an FMI 2 FMU. */
public final class Fmi2Instance extends FmiInstance {
    private static final int CO_SIMULATION = 1;

    /** FMI4j reads a tolerance of 0, and a stop time that is not after the start, as none. */
    private static final double NONE = 0;

    private final Fmi2CoSimulationLibrary library;
    private final Callbacks callbacks;

    Fmi2Instance(Fmi2Binary binary, FmuLog log, String guid, Path resources) {
        super(binary, log);
        library = binary.library;
        callbacks = new Callbacks(log);
        int visible = 0;
        component = Pointer.nativeValue(
                binary.symbols.getFunction("fmi2Instantiate").invokePointer(new Object[] {
                    keep(log.instance),
                    CO_SIMULATION,
                    keep(guid),
                    keep(uri(resources)),
                    callbacks.table(),
                    visible,
                    log.options.on() ? 1 : 0
                }));
        List<String> categories = log.options.categories();
        if (component != 0 && !categories.isEmpty() && binary.has("fmi2SetDebugLogging")) {
            // Some FMUs only add the categories to those that are on, so all are switched off first.
            Function function = binary.symbols.getFunction("fmi2SetDebugLogging");
            function.invokeInt(new Object[] {component, 0, 0L, null});
            function.invokeInt(
                    new Object[] {component, 1, (long) categories.size(), categories.toArray(String[]::new)});
        }
    }

    /** PythonFMU decodes no escape but that of a space, so it would not find a folder with an umlaut in its name. */
    private static String uri(Path resources) {
        URI uri = resources.toUri();
        return Files.exists(resources.resolve(EmbeddedPython.MODULE_FILE))
                ? "file://" + uri.getPath().replace(" ", "%20")
                : uri.toASCIIString();
    }

    public void set(Variable.Type type, long reference, double value) {
        ValueType valueType =
                switch (type) {
                    case REAL -> ValueType.FLOAT64;
                    case INTEGER -> ValueType.INT32;
                    case BOOLEAN -> ValueType.BOOLEAN;
                };
        set(new ValueAddress(reference, valueType, 0, 1), value);
    }

    @Override
    public void set(ValueAddress address, double value) {
        long[] references = {address.reference()};
        switch (address.type()) {
            case FLOAT64 -> setReals(references, new double[] {value});
            case BOOLEAN -> check("fmi2SetBoolean", library.setBoolean(live(), references, asOneInt(value != 0)));
            default -> check("fmi2SetInteger", library.setInteger(live(), references, new int[] {(int) value}));
        }
    }

    @Override
    public void setString(ValueAddress address, String value) {
        check("fmi2SetString", library.setString(live(), new long[] {address.reference()}, new String[] {value}));
    }

    /** FMI4j hands its one-byte booleans to the FMU as if each were an int. */
    private static boolean[] asOneInt(boolean value) {
        return new boolean[] {value, false, false, false};
    }

    /** With no stop time, and no inputs to set. */
    public void initialize() {
        initialize(NONE, () -> {});
    }

    @Override
    void enterInitialization(double stopS) {
        check("fmi2SetupExperiment", library.setupExperiment(live(), NONE, 0, stopS));
        check("fmi2EnterInitializationMode", library.enterInitializationMode(live()));
    }

    @Override
    void exitInitialization() {
        check("fmi2ExitInitializationMode", library.exitInitializationMode(live()));
    }

    public void setReals(long[] references, double[] values) {
        check("fmi2SetReal", library.setReal(live(), references, values));
    }

    @Override
    public void step(double timeS, double stepS) {
        check("fmi2DoStep", library.doStep(live(), timeS, stepS, true));
    }

    public void getReals(long[] references, double[] values) {
        check("fmi2GetReal", library.getReal(live(), references, values));
    }

    @Override
    public Transfer writer(List<ValueAddress> addresses) {
        int count = addresses.size();
        ByteBuffer references = references(addresses);
        ByteBuffer buffer = buffer(count);
        return (values, from) -> {
            for (int i = 0; i < count; i++) {
                buffer.putDouble(i * Double.BYTES, values[from + i]);
            }
            check("fmi2SetReal", library.setRealDirect(live(), references, buffer));
        };
    }

    @Override
    public Transfer reader(List<ValueAddress> addresses) {
        int count = addresses.size();
        ByteBuffer references = references(addresses);
        ByteBuffer buffer = buffer(count);
        return (values, from) -> {
            check("fmi2GetReal", library.getRealDirect(live(), references, buffer));
            for (int i = 0; i < count; i++) {
                values[from + i] = buffer.getDouble(i * Double.BYTES);
            }
        };
    }

    private static ByteBuffer references(List<ValueAddress> addresses) {
        ByteBuffer references = buffer(addresses.size());
        addresses.forEach(address -> references.putLong(address.reference()));
        return references;
    }

    /** FMI4j copies an array twice in each call, and such a buffer not at all. */
    private static ByteBuffer buffer(int count) {
        return ByteBuffer.allocateDirect(count * Long.BYTES).order(ByteOrder.nativeOrder());
    }

    @Override
    void terminate() {
        library.terminate(component);
    }

    @Override
    void free() {
        library.freeInstance(component);
    }

    private void check(String function, FmiStatus status) {
        check(function, status.getCode());
    }
}
