package org.feedcap.fmu.internal.importer;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;

/** An FMU's ZIP archive, of which nothing is trusted: not its names, its stated sizes or its checksums. */
final class FmuFile implements AutoCloseable {
    static final String DESCRIPTION = "modelDescription.xml";
    static final String EXPORT_AGAIN = "Export the FMU again, for co-simulation in FMI 2 or 3.";

    private static final long MEGABYTE = 1_000_000;
    private static final long MOST_BYTES = 1000 * MEGABYTE;
    private static final long MOST_DESCRIPTION_BYTES = 64 * MEGABYTE;
    private static final int MOST_FILES = 50_000;
    private static final Pattern ROOTED = Pattern.compile("/.*|[A-Za-z]:.*", Pattern.DOTALL);

    private final Path file;
    private final ZipFile zip;

    /** The files by their path, with forward slashes. */
    private final Map<String, ZipEntry> entries = new LinkedHashMap<>();

    FmuFile(Path file) {
        this.file = file;
        zip = open();
        try {
            list();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private ZipFile open() {
        try {
            try {
                return new ZipFile(file.toFile());
            } catch (ZipException e) {
                // Older tools write names in a code page of their own.
                return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
            }
        } catch (ZipException | EOFException e) {
            throw refusal("This is no FMU: it is not a ZIP archive, or only part of one.", EXPORT_AGAIN);
        } catch (IOException e) {
            throw refusal("The file cannot be read: " + e.getMessage() + ".", "Check the path and your rights to it.");
        }
    }

    private void list() {
        if (zip.size() > MOST_FILES) {
            throw tooLarge("The archive holds " + zip.size() + " files; the most is " + MOST_FILES + ".");
        }
        long bytes = 0;
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String path = pathOf(entry);
            bytes += Math.min(Math.max(0, entry.getSize()), MOST_BYTES + 1);
            if (!entry.getName().endsWith("/") && !entry.getName().endsWith("\\") && !path.isEmpty()) {
                entries.put(path, entry);
            }
        }
        if (bytes > MOST_BYTES) {
            throw tooLarge("The archive would unpack to more than " + MOST_BYTES / MEGABYTE + " MB.");
        }
        for (String path : entries.keySet()) {
            for (int slash = path.indexOf('/'); slash > 0; slash = path.indexOf('/', slash + 1)) {
                if (entries.containsKey(path.substring(0, slash))) {
                    throw damaged("'" + path.substring(0, slash) + "' is both a file and a folder");
                }
            }
        }
    }

    private String pathOf(ZipEntry entry) {
        String name = entry.getName().replace('\\', '/');
        if (ROOTED.matcher(name).matches() || List.of(name.split("/")).contains("..")) {
            throw outside(name);
        }
        return Stream.of(name.split("/"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .collect(Collectors.joining("/"));
    }

    Set<String> paths() {
        return entries.keySet();
    }

    ModelDescription description() {
        ZipEntry entry = entries.get(DESCRIPTION);
        if (entry == null) {
            boolean nested = paths().stream().anyMatch(path -> path.endsWith("/" + DESCRIPTION));
            throw refusal(
                    "This is no FMU: the archive has no " + DESCRIPTION + " at its top.",
                    nested ? "Pack what is in the FMU's folder, not the folder itself." : EXPORT_AGAIN);
        }
        if (entry.getSize() > MOST_DESCRIPTION_BYTES) {
            throw tooLarge(DESCRIPTION + " is larger than " + MOST_DESCRIPTION_BYTES / MEGABYTE + " MB.");
        }
        try {
            copy(entry, OutputStream.nullOutputStream());
            try (InputStream xml = zip.getInputStream(entry)) {
                return DescriptionReader.read(xml, file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read " + file, e);
        }
    }

    void unpack(Path folder) {
        try {
            for (Map.Entry<String, ZipEntry> entry : entries.entrySet()) {
                Path target = folder.resolve(entry.getKey()).normalize();
                if (!target.startsWith(folder.normalize())) {
                    throw outside(entry.getKey());
                }
                Files.createDirectories(target.resolveSibling(""));
                try (OutputStream out = Files.newOutputStream(target)) {
                    copy(entry.getValue(), out);
                }
                // It may be a program that the FMU starts, and an archive made on Windows could not say so.
                target.toFile().setExecutable(true);
            }
        } catch (InvalidPathException e) {
            throw damaged("it holds a file name that this system does not allow");
        } catch (IOException e) {
            throw new UncheckedIOException("Could not unpack " + file + " into " + folder, e);
        }
    }

    /** Never writes more than the entry's stated size, so the sum of those bounds what is unpacked. */
    private void copy(ZipEntry entry, OutputStream out) throws IOException {
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[1 << 16];
        long left = entry.getSize();
        try (InputStream in = zip.getInputStream(entry)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                left -= count;
                if (left < 0) {
                    throw damaged("'" + entry.getName() + "' unpacks past its stated size");
                }
                checksum.update(buffer, 0, count);
                out.write(buffer, 0, count);
            }
        } catch (ZipException | EOFException e) {
            throw damaged("'" + entry.getName() + "' cannot be unpacked (" + e.getMessage() + ")");
        }
        if (checksum.getValue() != entry.getCrc()) {
            throw damaged("'" + entry.getName() + "' does not match its checksum");
        }
    }

    private BadInputException outside(String name) {
        return refusal(
                "The archive would unpack '" + name + "' outside its own folder.",
                "Do not use this file. Ask its maker for a sound one.");
    }

    private BadInputException tooLarge(String cause) {
        return refusal(cause, "Export it without what a run does not need, such as sources and other platforms.");
    }

    private BadInputException damaged(String clause) {
        return refusal("The archive is damaged: " + clause + ".", "Copy or export the FMU again.");
    }

    BadInputException refusal(String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), 0, cause.replaceAll("\\p{Cc}", "?"), remedy));
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException e) {
            throw new UncheckedIOException("Could not close " + file, e);
        }
    }
}
