package org.feedcap.study.internal.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A temporary folder. */
record Scratch(Path folder) implements AutoCloseable {
    static Scratch create() {
        try {
            return new Scratch(Files.createTempDirectory("feedcap-batch").toRealPath());
        } catch (IOException e) {
            throw new UncheckedIOException("No temporary folder can be made", e);
        }
    }

    /** Removes what it can: a leftover is no reason to fail a case. */
    @Override
    public void close() {
        delete(folder.toFile());
    }

    private static void delete(File file) {
        File[] entries = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (entries != null) {
            Stream.of(entries).forEach(Scratch::delete);
        }
        file.delete();
    }
}
