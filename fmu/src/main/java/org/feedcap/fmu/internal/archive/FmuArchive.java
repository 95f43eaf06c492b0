package org.feedcap.fmu.internal.archive;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.feedcap.fmu.internal.FmiVersion;

/** The files of one FMU. The same contents and the same build of FeedCap give the same bytes. */
public final class FmuArchive {
    private static final LocalDateTime FIXED_FILE_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

    private final FmuContents contents;
    private final FmiVersion version;
    private final String token;

    public FmuArchive(FmuContents contents, FmiVersion version) {
        this.contents = contents;
        this.version = version;
        // With the build in the token, a saved state never reaches a binary that lays it out differently.
        token = "{" + UUID.nameUUIDFromBytes(contents.blueprint().toBytes(Platform.buildId())) + "}";
    }

    /** FMI 2's GUID, FMI 3's instantiation token. */
    public String token() {
        return token;
    }

    /** The file appears whole or not at all; an older one stays until then. */
    public void writeTo(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        Path folder = target.resolveSibling("");
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path draft = folder.resolve("." + UUID.randomUUID() + ".part");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft, CREATE_NEW))) {
                zip(out);
            }
            Files.move(draft, target, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Writes the FMU into a stream, such as an entry of a larger archive, and leaves that open. */
    public void zip(OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        for (Map.Entry<String, byte[]> file : files().entrySet()) {
            ZipEntry entry = new ZipEntry(file.getKey());
            entry.setTimeLocal(FIXED_FILE_TIME);
            zip.putNextEntry(entry);
            zip.write(file.getValue());
        }
        zip.finish();
    }

    /** Writes the blueprint where an unpacked FMU has it, and returns that resource folder. */
    public Path unpackResources(Path folder) throws IOException {
        Path resources = Files.createDirectories(folder.resolve("resources"));
        Files.write(resources.resolve("model.bin"), contents.blueprint().toBytes(token));
        return resources;
    }

    private Map<String, byte[]> files() {
        Map<String, byte[]> files = new LinkedHashMap<>();
        Description description = version == FmiVersion.FMI_2 ? new Fmi2Description() : new Fmi3Description();
        files.put("modelDescription.xml", description.write(contents, token));
        files.put("documentation/index.html", Page.write(contents, version));
        files.put("resources/model.bin", contents.blueprint().toBytes(token));
        for (Platform platform : Platform.built()) {
            for (String path : platform.paths(version, contents.modelIdentifier())) {
                files.put(path, platform.binary());
            }
        }
        return files;
    }
}
