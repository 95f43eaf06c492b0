package org.feedcap.fmu.internal.archive;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.feedcap.input.internal.Problems;

/** An FMU or an SSP: a zip file whose bytes depend on its contents alone. */
public abstract class Zip {
    private static final LocalDateTime FIXED_FILE_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

    abstract void writeEntries(ZipOutputStream zip) throws IOException;

    /** Reports why the value of {@code --out} cannot become a file with this extension, such as ".fmu". */
    public static void checkTarget(Path file, String extension, Problems problems) {
        Path folder = file.toAbsolutePath().getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (Files.isDirectory(file)) {
            problems.add(file, 0, "This is a folder.", "Give --out a file name that ends in " + extension + ".");
        } else if (!file.toString().toLowerCase(Locale.ROOT).endsWith(extension)) {
            problems.add(file, 0, "Masters only open files that end in " + extension + ".", "Give --out such a name.");
        } else if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            problems.add(
                    file, 0, "No file can be made there.", "Give --out a place in a folder that you may write to.");
        }
    }

    /** The file appears whole or not at all; an older one stays until then. */
    public final void writeTo(Path file) throws IOException {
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

    /** As {@link #writeTo}, with a failure worded for the user. */
    public final void export(Path file) {
        try {
            writeTo(file);
        } catch (IOException e) {
            throw new UncheckedIOException("Could not write " + file + ": " + e.getMessage(), e);
        }
    }

    /** Writes into a stream, such as an entry of a larger archive, and leaves that open. */
    public final void zip(OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        writeEntries(zip);
        zip.finish();
    }

    static void begin(String path, ZipOutputStream zip) throws IOException {
        ZipEntry entry = new ZipEntry(path);
        entry.setTimeLocal(FIXED_FILE_TIME);
        zip.putNextEntry(entry);
    }

    static void add(String path, byte[] content, ZipOutputStream zip) throws IOException {
        begin(path, zip);
        zip.write(content);
    }
}
