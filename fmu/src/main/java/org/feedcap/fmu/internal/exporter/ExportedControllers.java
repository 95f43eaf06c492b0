package org.feedcap.fmu.internal.exporter;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.FmuArchive;
import org.feedcap.fmu.internal.archive.Platform;
import org.feedcap.fmu.internal.master.Fmi2Binary;
import org.feedcap.fmu.internal.master.Fmi2Instance;
import org.feedcap.fmu.internal.runtime.ModelDefinition;
import org.feedcap.fmu.internal.runtime.Variable;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.NativeFolders;
import org.feedcap.input.internal.TemporaryFolder;

/**
 * Makes household controllers that are stepped as FMI 2 FMUs through FMI4j. Open one for a whole study: it unpacks each
 * strategy's FMU once, serves any thread, and on closing frees every instance that is left and removes its files.
 */
public final class ExportedControllers implements AutoCloseable {
    private final Platform platform;
    private final TemporaryFolder folder;
    private final Map<Shape, Unpacked> byShape = new HashMap<>();

    /** A binary lets one call in at a time, so each thread loads a copy of its own. */
    private final Map<Thread, Fmi2Binary> byThread = new HashMap<>();

    private boolean closed;

    private record Shape(String strategy, List<Variable> variables) {}

    private record Unpacked(String guid, Path resources) {}

    /** Refuses with a {@link BadInputException} on a machine where FMI4j does not run. */
    public ExportedControllers() {
        platform = Platform.ofFmi4j()
                .orElseThrow(() -> new BadInputException(new Problem(
                        "controllers: fmu",
                        0,
                        "FMI4j, which steps the FMUs, runs only on Linux and Windows with an x86-64 processor.",
                        "Use 'controllers: in-process', which gives the same figures.")));
        NativeFolders.prepareJna();
        folder = NativeFolders.temporary("feedcap_fmu_");
    }

    /**
     * The counterpart of {@code new PlantController(strategy, settings, context)}. Its first step sets the start time.
     * Close it when its run is over.
     *
     * @param name names the household when its FMU fails
     */
    public HouseholdController create(String name, StrategyType strategy, Settings settings, StrategyContext context) {
        return new ExportedController(this, name, strategy, settings, context);
    }

    /** Households whose FMUs have the same variables share one, and differ only in the values that they set. */
    synchronized Fmi2Instance instantiate(
            String name, StrategyType strategy, Settings settings, ModelDefinition definition) {
        if (closed) {
            throw new IllegalStateException("These FMUs have been closed.");
        }
        Shape shape = new Shape(
                strategy.name(),
                definition.variables().stream().map(v -> v.startingAt(0)).toList());
        Unpacked fmu = byShape.computeIfAbsent(shape, unused -> unpack(strategy, settings));
        Fmi2Binary binary = byThread.computeIfAbsent(Thread.currentThread(), unused -> loadCopy());
        return binary.instantiate(name, fmu.guid(), fmu.resources());
    }

    private Unpacked unpack(StrategyType strategy, Settings settings) {
        FmuArchive archive = HouseholdExporter.archive(strategy, settings, FmiVersion.FMI_2);
        try {
            return new Unpacked(
                    archive.token(), archive.unpackResources(folder.path().resolve("fmu-" + byShape.size())));
        } catch (IOException e) {
            throw new UncheckedIOException("Could not unpack an FMU into " + folder.path(), e);
        }
    }

    private Fmi2Binary loadCopy() {
        // Windows knows a loaded library by its file name alone.
        String identifier = folder.path().getFileName() + "_" + byThread.size();
        Path file = folder.path()
                .resolve(platform.paths(FmiVersion.FMI_2, identifier).get(0));
        try {
            Files.createDirectories(file.resolveSibling(""));
            return new Fmi2Binary(Files.write(file, platform.binary()));
        } catch (IOException e) {
            throw new UncheckedIOException("Could not unpack an FMU into " + folder.path(), e);
        }
    }

    /** No household may be in a step. */
    @Override
    public synchronized void close() {
        closed = true;
        byThread.values().forEach(Fmi2Binary::close);
        folder.close();
    }
}
