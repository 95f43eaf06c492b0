package org.feedcap.input.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A private folder. It is removed on closing, or else when the program ends or is interrupted. */
public final class TemporaryFolder implements AutoCloseable {
    private static final Set<TemporaryFolder> OPEN = ConcurrentHashMap.newKeySet();

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(TemporaryFolder::close)));
        } catch (IllegalStateException alreadyShuttingDown) {
            // Closing still removes each folder.
        }
    }

    private final Path path;

    private TemporaryFolder(Path path) {
        this.path = path;
    }

    /** A new folder in {@link #parent()}, whose name starts with the prefix. */
    public static TemporaryFolder create(String prefix) {
        return create(parent(), prefix);
    }

    public static TemporaryFolder create(Path parent, String prefix) {
        try {
            return adopt(Files.createTempDirectory(parent, prefix).toRealPath());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "No temporary folder can be made in " + parent + ". Set TMPDIR to a folder that you may write to",
                    e);
        }
    }

    /** Takes over the removal of a folder that another process or a library made. */
    public static TemporaryFolder adopt(Path path) {
        TemporaryFolder folder = new TemporaryFolder(path);
        OPEN.add(folder);
        return folder;
    }

    /** Where temporary folders are made. */
    public static Path parent() {
        return parent(System.getProperty("java.io.tmpdir"), System.getenv("TMPDIR"));
    }

    /** Java on Linux ignores TMPDIR, so it counts wherever the property has been left at its default. */
    static Path parent(String property, @Nullable String variable) {
        return property.equals("/tmp") && variable != null && new File(variable).isDirectory()
                ? Path.of(variable)
                : Path.of(property);
    }

    /** The real path, with no symbolic link in it. */
    public Path path() {
        return path;
    }

    /** Removes what it can: a leftover is no reason to fail a finished study, and is tried again at exit. */
    @Override
    public synchronized void close() {
        try {
            deleteTree(path);
            OPEN.remove(this);
        } catch (IOException leftOver) {
            OPEN.add(this);
        }
    }

    /** Deletes a folder, if it exists, without following links. It goes on past a failure, and then throws it. */
    public static void deleteTree(Path root) throws IOException {
        if (!Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        IOException failure = null;
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                try {
                    Files.deleteIfExists(file);
                } catch (IOException e) {
                    failure = failure == null ? e : failure;
                }
            }
        } catch (UncheckedIOException e) {
            failure = e.getCause();
        }
        if (failure != null) {
            throw failure;
        }
    }
}
