package org.feedcap.dss.internal.engine;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.input.internal.NativeFolders;

/** Unpacks the engine from the jar into the user's cache, once, and loads it. Files already there are kept. */
final class EngineLibrary {
    /** Holds the libraries, since JNA unloads those that nobody refers to. */
    private static final List<NativeLibrary> LOADED = new ArrayList<>();

    private EngineLibrary() {}

    static NativeLibrary load() {
        // Without this JNA starts a process to list the system's library folders, which we never search.
        System.getProperties().putIfAbsent("jna.platform.library.path", "");
        NativeFolders.prepareJna();
        try (InputStream in = resource("index.txt")) {
            List<String> index = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            List<String> libraries = index.subList(1, index.size());
            Path folder = unpacked(index.get(0), libraries);
            for (String library : libraries) {
                LOADED.add(NativeLibrary.getInstance(
                        folder.resolve(library).toAbsolutePath().toString()));
            }
            return LOADED.get(LOADED.size() - 1);
        } catch (IOException e) {
            throw new UncheckedIOException("The OpenDSS engine cannot be unpacked: " + e.getMessage(), e);
        }
    }

    private static Path unpacked(String edition, List<String> libraries) throws IOException {
        try {
            return unpack(libraries, NativeFolders.cached("engine/" + edition));
        } catch (IOException noUsableCache) {
            // It stays open, and so is removed at exit.
            return unpack(libraries, NativeFolders.temporary("feedcap-engine").path());
        }
    }

    /** Each file appears whole or not at all, so several processes may start at once. */
    private static Path unpack(List<String> libraries, Path folder) throws IOException {
        for (String library : libraries) {
            Path file = folder.resolve(library);
            if (!Files.exists(file)) {
                Path draft = Files.createTempFile(folder, library, ".part");
                try (InputStream in = resource(library)) {
                    Files.copy(in, draft, StandardCopyOption.REPLACE_EXISTING);
                    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                } finally {
                    Files.deleteIfExists(draft);
                }
            }
        }
        return folder;
    }

    private static InputStream resource(String name) throws FileNotFoundException {
        String platform = Platform.isMac() ? "darwin" : Platform.RESOURCE_PREFIX;
        InputStream in = EngineLibrary.class.getResourceAsStream(platform + "/" + name);
        if (in == null) {
            throw new FileNotFoundException("this build of FeedCap has none for " + platform);
        }
        return in;
    }
}
