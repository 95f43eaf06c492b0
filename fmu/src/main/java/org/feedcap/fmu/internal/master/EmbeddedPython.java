package org.feedcap.fmu.internal.master;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;

/**
 * The user's Python, for an FMU from PythonFMU or PythonFMU3. Such an FMU brings no interpreter: it expects to be loaded
 * into a process that has one.
 *
 * @param executable not resolved, since its folder is what makes a virtual environment
 * @param library the interpreter as a shared library
 */
public record EmbeddedPython(String executable, String library) implements Serializable {
    /** Where PythonFMU and PythonFMU3 name the controller's module. */
    public static final String MODULE_FILE = "slavemodule.txt";

    /** PythonFMU 0.7 gives up one reference to the module's names with each instance, so many are held here. */
    private static final String IMPORT =
            """
            import importlib, os, sys, traceback
            resources, report = (bytes.fromhex(text).decode() for text in ("%s", "%s"))
            sys.path.insert(0, resources)
            try:
                with open(os.path.join(resources, "%s"), encoding="utf-8") as file:
                    held = [vars(importlib.import_module(file.read().strip()))] * 2**19
            except BaseException as error:
                with open(report, "w", encoding="utf-8") as file:
                    file.write(traceback.format_exception_only(type(error), error)[-1])
            """;

    /** Kept, since JNA unloads a library that nothing refers to. */
    private static final NativeLibrary[] LOADED = new NativeLibrary[1];

    /**
     * Starts the interpreter on the thread that will call the FMU, and imports the controller.
     *
     * @return why the import failed, if it did
     */
    public Optional<String> start(Path resources) {
        FmiBinary.startJna();
        NativeLibrary python;
        try {
            // JNA's default makes the functions global, which the FMU and Python's own extension modules need.
            python = NativeLibrary.getInstance(library);
        } catch (UnsatisfiedLinkError e) {
            return Optional.of(
                    String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse(library));
        }
        LOADED[0] = python;
        Pointer name = python.getFunction("Py_DecodeLocale").invokePointer(new Object[] {executable, null});
        python.getFunction("Py_SetProgramName").invokeVoid(new Object[] {name});
        // With no signal handlers, which are Java's.
        python.getFunction("Py_InitializeEx").invokeVoid(new Object[] {0});
        Path report =
                resources.resolveSibling("import-" + ProcessHandle.current().pid() + ".txt");
        python.getFunction("PyRun_SimpleStringFlags")
                .invokeInt(new Object[] {IMPORT.formatted(hex(resources), hex(report), MODULE_FILE), null});
        try {
            return Files.exists(report) ? Optional.of(Files.readString(report).strip()) : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** No path can end the string that holds it. */
    private static String hex(Path path) {
        return HexFormat.of().formatHex(path.toString().getBytes(StandardCharsets.UTF_8));
    }
}
