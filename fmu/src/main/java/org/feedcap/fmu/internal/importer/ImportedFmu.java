package org.feedcap.fmu.internal.importer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.Platform;
import org.feedcap.fmu.internal.master.Fmi2Binary;
import org.feedcap.fmu.internal.master.Fmi2Instance;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.TemporaryFolder;

/**
 * Somebody else's FMU, unpacked and loaded. Nothing says whether it is safe across threads, so every call into it holds
 * this object's lock. Closing it frees the instances that are left and removes its files.
 */
public final class ImportedFmu implements AutoCloseable {
    static final String MANY_INSTANCES =
            "Export it with all state kept in the instance, which tools call reusable or re-entrant code.";

    private static final List<String> FUNCTIONS = List.of(
            "fmi2Instantiate",
            "fmi2SetupExperiment",
            "fmi2EnterInitializationMode",
            "fmi2ExitInitializationMode",
            "fmi2SetReal",
            "fmi2DoStep",
            "fmi2GetReal",
            "fmi2Terminate",
            "fmi2FreeInstance");

    private final Path file;
    private final ModelDescription description;
    private final TemporaryFolder folder;
    private final Fmi2Binary binary;

    private ImportedFmu(Path file, ModelDescription description, TemporaryFolder folder, Fmi2Binary binary) {
        this.file = file;
        this.description = description;
        this.folder = folder;
        this.binary = binary;
    }

    /** Refuses with a {@link BadInputException} whatever cannot run here, and then leaves nothing behind. */
    public static ImportedFmu open(Path file) {
        try (FmuFile archive = new FmuFile(file)) {
            ModelDescription description = archive.description();
            String binaryPath = binaryPath(archive, description);
            TemporaryFolder folder = TemporaryFolder.create("feedcap_fmu_");
            try {
                archive.unpack(folder.path());
                return new ImportedFmu(file, description, folder, load(archive, folder.path(), binaryPath));
            } catch (RuntimeException e) {
                folder.close();
                throw e;
            }
        }
    }

    private static String binaryPath(FmuFile archive, ModelDescription description) {
        Platform platform = Platform.ofFmi4j()
                .orElseThrow(() -> archive.refusal(
                        "FMI4j, which steps the FMUs, runs only on Linux and Windows with an x86-64 processor.",
                        "Run this case on such a machine."));
        String path =
                platform.paths(FmiVersion.FMI_2, description.modelIdentifier()).get(0);
        if (archive.paths().contains(path)) {
            return path;
        }
        List<String> held = archive.paths().stream()
                .map(entry -> entry.split("/"))
                .filter(parts -> parts.length > 2 && parts[0].equals("binaries"))
                .map(parts -> parts[1])
                .distinct()
                .sorted()
                .toList();
        String own = path.split("/")[1];
        if (held.contains(own)) {
            throw archive.refusal(
                    "This FMU lacks " + path + ", which its modelIdentifier names.", FmuFile.EXPORT_AGAIN);
        }
        throw archive.refusal(
                "This FMU has no binary for " + platform.label() + " (" + own + "). It holds "
                        + (held.isEmpty() ? "none at all" : "those for: " + String.join(", ", held)) + ".",
                "Export or compile it for " + own + ".");
    }

    private static Fmi2Binary load(FmuFile archive, Path folder, String path) {
        Fmi2Binary binary;
        try {
            Path library = folder.resolve(path);
            if (path.endsWith(".dll")) {
                // Windows knows a loaded library by its file name alone, which two FMUs may share.
                library = Files.copy(library, library.resolveSibling(folder.getFileName() + ".dll"));
            }
            binary = new Fmi2Binary(library);
        } catch (Fmi2Binary.NotLoadable e) {
            throw archive.refusal(
                    "Its " + path + " cannot be loaded: " + e.getMessage() + ".",
                    "Install the libraries that it needs, or export it again for this system.");
        } catch (IOException e) {
            throw new UncheckedIOException("Could not unpack an FMU into " + folder, e);
        }
        List<String> missing =
                FUNCTIONS.stream().filter(function -> !binary.has(function)).toList();
        if (!missing.isEmpty()) {
            binary.close();
            throw archive.refusal("Its " + path + " lacks " + ImportText.some(missing) + ".", FmuFile.EXPORT_AGAIN);
        }
        return binary;
    }

    /**
     * Joins the FMU's variables to FeedCap's.
     *
     * @param notes hears every assumption, now and as households are made
     * @throws BadInputException with every mistake in the mapping
     */
    public LinkedFmu wire(VariableMapping mapping, Consumer<String> notes) {
        return new LinkedFmu(this, mapping, note -> notes.accept(name() + ": " + note));
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    ModelDescription description() {
        return description;
    }

    Problem problem(String cause, String remedy) {
        return new Problem(file.toString(), 0, cause, remedy);
    }

    boolean has(String function) {
        return binary.has(function);
    }

    synchronized Fmi2Instance instantiate(String household) {
        return binary.instantiate(household, description.guid(), folder.path().resolve("resources"));
    }

    /** No household may be in a step. */
    @Override
    public synchronized void close() {
        try (folder) {
            binary.close();
        }
    }
}
