package org.feedcap.input.internal.table;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.feedcap.input.BadInputException;

/** A file's bytes, taken out of a gzip or ZIP archive. Only a workbook stays packed. */
final class FileBytes {
    private static final int MOST_ENTRIES = 1000;

    /** What archives hold beside their data. */
    private static final Pattern ASIDE =
            Pattern.compile("(?i)__MACOSX/.*|(.*/)?(meta|read_?me|licen[sc]e|\\.).*|.*\\.(html?|pdf|xml|md)");

    private FileBytes() {}

    static byte[] unpacked(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > FileLimits.mostBytes()) {
                throw FileLimits.tooLarge(file);
            }
            // A device or a pipe has no size, and may have no end.
            byte[] bytes =
                    Files.isRegularFile(file) ? Files.readAllBytes(file) : in.readNBytes(FileLimits.mostBytes() + 1);
            if (bytes.length > FileLimits.mostBytes()) {
                throw FileLimits.tooLarge(file);
            }
            if (isGzip(bytes)) {
                bytes = gunzipped(file, bytes);
            }
            return isZip(bytes) ? unzipped(file, bytes) : bytes;
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    static BadInputException unreadable(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return refusal(file, "There is no such file.", "Correct the path; it is relative to the case file.");
        }
        return cause instanceof EOFException || cause instanceof ZipException
                ? damaged(file)
                : refusal(
                        file, "The file cannot be read: " + cause.getMessage() + ".", "Check the path and its rights.");
    }

    static boolean isGzip(byte[] bytes) {
        return startsWith(bytes, 0x1f, 0x8b);
    }

    static boolean isZip(byte[] bytes) {
        return startsWith(bytes, 'P', 'K', 3, 4);
    }

    static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }

    private static byte[] gunzipped(Path file, byte[] packed) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16)) {
            byte[] bytes = in.readNBytes(FileLimits.mostUnpackedBytes(packed.length));
            if (in.read() >= 0) {
                throw FileLimits.unpacksTooFar(file, packed.length);
            }
            return bytes;
        }
    }

    private static byte[] unzipped(Path file, byte[] packed) {
        Map<String, byte[]> entries = entries(file, packed);
        if (entries.containsKey("[Content_Types].xml")) {
            return packed;
        }
        if (entries.containsKey("content.xml")) {
            throw refusal(file, "This is an OpenDocument spreadsheet.", "Save it as .xlsx or CSV.");
        }
        List<String> tables = entries.keySet().stream()
                .filter(name -> !ASIDE.matcher(name).matches())
                .toList();
        byte[] only = tables.size() == 1 ? entries.get(tables.get(0)) : null;
        if (only == null || isZip(only)) {
            throw refusal(
                    file,
                    "The ZIP archive does not hold just one table of text, but " + tables.size() + " files.",
                    "Unpack it and name the file that you mean.");
        }
        return only;
    }

    /** Unpacks everything once, since the sizes that an archive declares may be false. */
    private static Map<String, byte[]> entries(Path file, byte[] packed) {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        int leftBytes = FileLimits.mostUnpackedBytes(packed.length);
        int count = 0;
        try (ZipFile zip = ZipFile.builder().setByteArray(packed).get()) {
            for (ZipArchiveEntry entry : (Iterable<ZipArchiveEntry>) zip.getEntries()::asIterator) {
                if (++count > MOST_ENTRIES) {
                    throw refusal(
                            file,
                            "The archive holds more than the limit of " + MOST_ENTRIES + " files.",
                            "Unpack it and name the file that you mean.");
                }
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] bytes = in.readNBytes(leftBytes);
                    if (in.read() >= 0) {
                        throw FileLimits.unpacksTooFar(file, packed.length);
                    }
                    leftBytes -= bytes.length;
                    if (!entry.isDirectory()) {
                        entries.put(entry.getName(), bytes);
                    }
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(file);
        }
        return entries;
    }

    private static BadInputException damaged(Path file) {
        return refusal(file, "The archive or workbook is damaged, cut short or locked.", "Copy or download it again.");
    }

    private static BadInputException refusal(Path file, String cause, String remedy) {
        return Sheet.refusal(file, 0, cause, remedy);
    }
}
