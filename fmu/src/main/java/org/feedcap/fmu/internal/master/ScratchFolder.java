package org.feedcap.fmu.internal.master;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A private folder to unpack FMUs into. It is removed on closing, or when the user interrupts the program. */
public final class ScratchFolder implements AutoCloseable {
    private final Path path;
    private final Thread onShutdown = new Thread(this::delete);

    public ScratchFolder() {
        try {
            path = Files.createTempDirectory("feedcap_fmu_");
        } catch (IOException e) {
            throw new UncheckedIOException("Could not make a temporary folder for FMUs: " + e.getMessage(), e);
        }
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException alreadyShuttingDown) {
            // The hook finds nothing left to do.
        }
    }

    private void delete() {
        try (Stream<Path> files = Files.walk(path)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException e) {
            // It is gone already, or it stays in the temporary folder: neither may cost the user a finished run.
        }
    }
}
