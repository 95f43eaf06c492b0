package org.feedcap.fmu.internal.master;

import com.sun.jna.Callback;
import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An instance of an FMI 3 FMU, without event mode and without early return. */
final class Fmi3Instance extends FmiInstance {
    /** C's bool has one byte, where JNA would make an int of Java's. */
    private static final byte FALSE = 0;

    private static final byte TRUE = 1;

    private final NativeLibrary symbols;
    private final Function doStep;
    private final Logger logger;

    // What fmi3DoStep hands back.
    private final Memory answers = new Memory(16);
    private final Pointer needsEvent = answers.share(0);
    private final Pointer asksToEnd = answers.share(1);
    private final Pointer returnedEarly = answers.share(2);
    private final Pointer reachedS = answers.share(8);

    /** An fmi3LogMessageCallback. */
    public interface Logger extends Callback {
        void invoke(Pointer environment, int status, Pointer category, @Nullable Pointer message);
    }

    Fmi3Instance(Fmi3Binary binary, FmuLog log, String token, Path resources) {
        super(binary, log);
        symbols = binary.symbols;
        doStep = symbols.getFunction("fmi3DoStep");
        answers.clear();
        logger = (environment, status, category, message) ->
                log.add(message == null ? "" : message.getString(0, "UTF-8"), status);
        byte visible = FALSE;
        byte eventMode = FALSE;
        byte earlyReturn = FALSE;
        component = Pointer.nativeValue(
                symbols.getFunction("fmi3InstantiateCoSimulation").invokePointer(new Object[] {
                    keep(log.instance),
                    keep(token),
                    keep(resources + File.separator),
                    visible,
                    log.options.on() ? TRUE : FALSE,
                    eventMode,
                    earlyReturn,
                    null,
                    0L,
                    null,
                    logger,
                    null
                }));
        List<String> categories = log.options.categories();
        if (component != 0 && !categories.isEmpty() && binary.has("fmi3SetDebugLogging")) {
            Function function = symbols.getFunction("fmi3SetDebugLogging");
            call(function, component, FALSE, 0L, null);
            call(function, component, TRUE, (long) categories.size(), categories.toArray(String[]::new));
        }
    }

    @Override
    public void set(ValueAddress address, double value) {
        new Fmi3Values(this, address.type(), List.of(address)).write(new double[] {value}, 0);
    }

    @Override
    public void setString(ValueAddress address, String value) {
        new Fmi3Values(this, ValueType.STRING, List.of(address)).write(keep(value));
    }

    @Override
    public Transfer writer(List<ValueAddress> addresses) {
        Fmi3Values[] byType = byType(addresses);
        return (values, from) -> {
            for (Fmi3Values some : byType) {
                some.write(values, from);
            }
        };
    }

    @Override
    public Transfer reader(List<ValueAddress> addresses) {
        Fmi3Values[] byType = byType(addresses);
        return (values, from) -> {
            for (Fmi3Values some : byType) {
                some.read(values, from);
            }
        };
    }

    private Fmi3Values[] byType(List<ValueAddress> addresses) {
        return Stream.of(ValueType.FLOAT64, ValueType.FLOAT32)
                .filter(type -> addresses.stream().anyMatch(address -> address.type() == type))
                .map(type -> new Fmi3Values(this, type, addresses))
                .toArray(Fmi3Values[]::new);
    }

    @Override
    void enterInitialization(double stopS) {
        require(function("fmi3EnterInitializationMode"), live(), FALSE, 0.0, 0.0, stopS > 0 ? TRUE : FALSE, stopS);
    }

    @Override
    void exitInitialization() {
        require(function("fmi3ExitInitializationMode"), live());
    }

    @Override
    public void step(double timeS, double stepS) {
        if (asksToEnd.getByte(0) != FALSE) {
            throw failure("asked to end the simulation before the period was over.");
        }
        require(doStep, live(), timeS, stepS, TRUE, needsEvent, asksToEnd, returnedEarly, reachedS);
    }

    @Override
    void terminate() {
        call(function("fmi3Terminate"), component);
    }

    @Override
    void free() {
        function("fmi3FreeInstance").invokeVoid(new Object[] {component});
    }

    Function function(String name) {
        try {
            return symbols.getFunction(name);
        } catch (UnsatisfiedLinkError e) {
            throw failure("lacks " + name + ".");
        }
    }

    void require(Function function, Object... arguments) {
        check(function.getName(), call(function, arguments));
    }

    private static int call(Function function, @Nullable Object... arguments) {
        return function.invokeInt(arguments);
    }
}
