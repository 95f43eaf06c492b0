package org.feedcap.dss.internal.script;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder: the only one that the engine reads from or writes to. */
public final class Workspace implements AutoCloseable {
    private final Path folder;

    public Workspace() {
        try {
            folder = Files.createTempDirectory("feedcap-feeder");
        } catch (IOException e) {
            throw new UncheckedIOException("No temporary folder can be made: " + e.getMessage(), e);
        }
    }

    public Path folder() {
        return folder;
    }

    /** Removes what it can. A leftover temporary file is no reason to fail a finished study. */
    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            folder.toFile().deleteOnExit();
        }
    }
}
