package org.feedcap.input.internal;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Finds folders from which the system loads native libraries. Servers often mount the temporary folder or the home
 * folders with {@code noexec}, so the temporary folder and the user's cache stand in for each other.
 */
public final class NativeFolders {
    private static final String JNA_FOLDER = "jna.tmpdir";

    private NativeFolders() {}

    /** A new folder for libraries: in the temporary folder, or else in the cache. */
    public static TemporaryFolder temporary(String prefix) {
        try {
            return TemporaryFolder.create(allowingPrograms(TemporaryFolder.parent()), prefix);
        } catch (IOException inTemporary) {
            try {
                return TemporaryFolder.create(cached("temporary"), prefix);
            } catch (IOException inCache) {
                throw new UncheckedIOException(new IOException(
                        "No folder can hold native libraries: " + inTemporary.getMessage() + ", and the cache is no"
                                + " use either: " + inCache.getMessage()
                                + ". Set TMPDIR or FEEDCAP_CACHE to a folder that allows running programs.",
                        inCache));
            }
        }
    }

    /**
     * A folder of the cache for libraries, which is kept from run to run.
     *
     * @throws IOException if it cannot be made, or forbids running programs
     */
    public static Path cached(String name) throws IOException {
        return allowingPrograms(Files.createDirectories(cache().resolve(name)));
    }

    /** Tells JNA where to unpack its own library. Call it before the first use of JNA. */
    public static synchronized void prepareJna() {
        if (System.getProperty(JNA_FOLDER) == null) {
            System.setProperty(JNA_FOLDER, forJna().toString());
        }
    }

    private static Path forJna() {
        try {
            Path folder = cached("jna");
            if (Files.isWritable(folder)) {
                return folder;
            }
        } catch (IOException noUsableCache) {
            // The temporary folder serves.
        }
        // It stays open, and so is removed at exit.
        return temporary("feedcap-jna").path();
    }

    /** On a {@code noexec} mount, no file counts as executable. A folder that takes no new file cannot be asked. */
    private static Path allowingPrograms(Path folder) throws IOException {
        Path probe;
        try {
            probe = Files.createTempFile(folder, "feedcap", ".probe");
        } catch (IOException readOnly) {
            return folder;
        }
        try {
            if (probe.toFile().setExecutable(true) && !Files.isExecutable(probe)) {
                throw new IOException(folder + " forbids running programs (noexec)");
            }
            return folder;
        } finally {
            Files.deleteIfExists(probe);
        }
    }

    private static Path cache() throws IOException {
        String chosen = System.getenv("FEEDCAP_CACHE");
        if (chosen != null && !chosen.isEmpty()) {
            return Path.of(chosen);
        }
        for (String variable : List.of("XDG_CACHE_HOME", "LOCALAPPDATA")) {
            String base = System.getenv(variable);
            if (base != null && !base.isEmpty()) {
                return Path.of(base, "feedcap");
            }
        }
        Path home = Path.of(System.getProperty("user.home"));
        if (!home.isAbsolute()) {
            throw new FileNotFoundException("this user has no home folder");
        }
        return home.resolve(".cache").resolve("feedcap");
    }
}
