package org.feedcap.fmu.internal.importer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.Platform;
import org.feedcap.fmu.internal.master.EmbeddedPython;
import org.feedcap.fmu.internal.master.LogOptions;
import org.feedcap.fmu.internal.worker.BinaryPlan;
import org.feedcap.fmu.internal.worker.WorkerPool;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.NativeFolders;
import org.feedcap.input.internal.TemporaryFolder;
import org.jspecify.annotations.Nullable;

/** Somebody else's FMU, unpacked. Only its worker processes load it. Closing it ends them and removes its files. */
public final class ImportedFmu implements AutoCloseable {
    private static final List<String> FMI_2_FUNCTIONS = List.of(
            "fmi2Instantiate",
            "fmi2SetupExperiment",
            "fmi2EnterInitializationMode",
            "fmi2ExitInitializationMode",
            "fmi2SetReal",
            "fmi2DoStep",
            "fmi2GetReal",
            "fmi2Terminate",
            "fmi2FreeInstance");
    private static final List<String> FMI_3_FUNCTIONS = List.of(
            "fmi3InstantiateCoSimulation",
            "fmi3EnterInitializationMode",
            "fmi3ExitInitializationMode",
            "fmi3DoStep",
            "fmi3Terminate",
            "fmi3FreeInstance");

    private final Path file;
    private final ModelDescription description;
    private final TemporaryFolder folder;
    private final String binaryPath;
    private final boolean python;
    private final boolean selfContained;
    private final @Nullable Consumer<String> log;

    /** By the Python that the case names. */
    private final Map<Optional<String>, WorkerPool> pools = new HashMap<>();

    private List<String> missing = List.of();

    private ImportedFmu(Path file, FmuFile archive, @Nullable Consumer<String> log) {
        this.file = file;
        this.log = log;
        description = archive.description();
        binaryPath = binaryPath(archive, description);
        python = archive.paths().contains("resources/" + EmbeddedPython.MODULE_FILE);
        String binaries = binaryPath.substring(0, binaryPath.lastIndexOf('/') + 1);
        selfContained = !python
                && archive.paths().stream()
                        .filter(path -> path.startsWith(binaries) || path.startsWith("resources/"))
                        .filter(path -> path.matches(".*\\.(dll|so(\\.\\d+)*)"))
                        .allMatch(binaryPath::equals);
        folder = NativeFolders.temporary("feedcap_fmu_");
        try {
            archive.unpack(unpacked());
            Files.createDirectories(resources());
        } catch (IOException e) {
            folder.close();
            throw new UncheckedIOException("Could not unpack " + file, e);
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /**
     * Refuses with a {@link BadInputException} a file that cannot run here, and then leaves nothing behind.
     *
     * @param log hears each line that it logs or prints; null if nobody wants them
     */
    public static ImportedFmu open(Path file, @Nullable Consumer<String> log) {
        try (FmuFile archive = new FmuFile(file)) {
            return new ImportedFmu(file, archive, log);
        }
    }

    private Path unpacked() {
        return folder.path().resolve("fmu");
    }

    private Path resources() {
        return unpacked().resolve("resources");
    }

    private static String binaryPath(FmuFile archive, ModelDescription description) {
        Platform platform = Platform.ofFmi4j()
                .orElseThrow(() -> archive.refusal(
                        "FMUs can be imported only on Linux and Windows with an x86-64 processor.",
                        "Run this case on such a machine."));
        String path = platform.paths(description.version(), description.modelIdentifier())
                .get(0);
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

    /**
     * Loads the FMU, and joins its variables to FeedCap's.
     *
     * @param notes hears every assumption, now and as households are made
     * @throws BadInputException if it cannot be loaded, or with every mistake in the mapping
     */
    public synchronized LinkedFmu link(VariableMapping mapping, ImportOptions options, Consumer<String> notes) {
        WorkerPool pool = pools.computeIfAbsent(
                Optional.ofNullable(python ? options.python() : null), unused -> load(mapping.place(), options));
        return new LinkedFmu(this, pool, mapping, options, note -> notes.accept(name() + ": " + note));
    }

    private WorkerPool load(VariableMapping.Place place, ImportOptions options) {
        EmbeddedPython interpreter = python ? PythonFinder.find(options.python(), name(), folder.path(), place) : null;
        List<String> needed = description.version() == FmiVersion.FMI_2 ? FMI_2_FUNCTIONS : FMI_3_FUNCTIONS;
        Stream<String> setters = description.variables().values().stream().map(this::setter);
        BinaryPlan plan = new BinaryPlan(
                description.version(),
                unpacked().resolve(binaryPath).toString(),
                resources().toString(),
                description.token(),
                Stream.concat(needed.stream(), setters).distinct().toList(),
                new LogOptions(true, logCategories(), python, log != null),
                interpreter);
        Consumer<String> lines = log == null ? line -> {} : log;
        WorkerPool pool = new WorkerPool(name(), plan, folder.path(), line -> lines.accept(name() + ": " + line));
        BinaryPlan.Outcome outcome = pool.load(options.timeoutS());
        missing = outcome.missing();
        Problem problem = problem(outcome, needed, interpreter);
        if (problem != null) {
            pool.close();
            throw new BadInputException(problem);
        }
        return pool;
    }

    /**
     * Many FMUs log each call if all categories are on, which costs more than the call. PythonFMU gives the text of an
     * exception no category.
     */
    private List<String> logCategories() {
        List<String> trouble = description.logCategories().stream()
                .filter(name -> name.matches("(?i).*(warn|discard|error|fatal).*"))
                .toList();
        return python || log != null ? List.of() : trouble;
    }

    private @Nullable Problem problem(
            BinaryPlan.Outcome outcome, List<String> needed, @Nullable EmbeddedPython interpreter) {
        if (interpreter != null && outcome.pythonError() != null) {
            return problem(
                    "It cannot be loaded in " + interpreter.executable() + ": " + outcome.pythonError() + ".",
                    "Install the packages that it needs there, or name another Python with 'strategy.python'.");
        }
        if (outcome.systemError() != null) {
            return problem(
                    "Its " + binaryPath + " cannot be loaded: " + outcome.systemError() + ".",
                    "Install the libraries that it needs, or export it again for this system.");
        }
        List<String> lacked = needed.stream().filter(missing::contains).toList();
        return lacked.isEmpty()
                ? null
                : problem("Its " + binaryPath + " lacks " + ImportText.some(lacked) + ".", FmuFile.EXPORT_AGAIN);
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    ModelDescription description() {
        return description;
    }

    /** Whether a copy of its binary has none of the original's state, as far as its files tell. */
    boolean isSelfContained() {
        return selfContained;
    }

    Problem problem(String cause, String remedy) {
        return new Problem(file.toString(), 0, cause, remedy);
    }

    /** The function that sets this variable. */
    String setter(DeclaredVariable variable) {
        return description.version() == FmiVersion.FMI_2
                ? variable.type().fmi2Setter
                : "fmi3Set" + variable.address().type().fmi3Name;
    }

    boolean has(String function) {
        return !missing.contains(function);
    }

    /** No household may be in a step. */
    @Override
    public synchronized void close() {
        try (folder) {
            pools.values().forEach(WorkerPool::close);
        }
    }
}
