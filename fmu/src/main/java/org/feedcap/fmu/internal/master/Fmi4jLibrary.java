package org.feedcap.fmu.internal.master;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import no.ntnu.ihb.fmi4j.FMI4j;
import org.feedcap.input.internal.NativeFolders;
import org.feedcap.input.internal.TemporaryFolder;

/** Loads FMI4j's native part in its stead. Its own way leaves a folder behind after every run, and ignores TMPDIR. */
final class Fmi4jLibrary {
    private Fmi4jLibrary() {}

    static synchronized void load() {
        try {
            Field field = FMI4j.class.getDeclaredField("initialized");
            field.setAccessible(true);
            AtomicBoolean loaded = (AtomicBoolean) field.get(null);
            if (!loaded.get()) {
                loadCopy();
                loaded.set(true);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This is not the FMI4j that FeedCap was built with.", e);
        }
    }

    private static void loadCopy() {
        String name = System.mapLibraryName("fmi4j-import");
        String resource = "/native/fmi/" + (Platform.isWindows() ? "win64/" : "linux64/") + name;
        try (TemporaryFolder folder = NativeFolders.temporary("feedcap-fmi4j");
                InputStream bytes = Objects.requireNonNull(FMI4j.class.getResourceAsStream(resource), resource)) {
            Path file = folder.path().resolve(name);
            Files.copy(bytes, file);
            System.load(file.toString());
        } catch (IOException | UnsatisfiedLinkError e) {
            throw FmiBinary.cannotStart(e);
        }
    }
}
