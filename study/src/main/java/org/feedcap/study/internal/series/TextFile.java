package org.feedcap.study.internal.series;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;

/** A file's text, unpacked and decoded by what its first bytes say rather than by its name. */
final class TextFile {
    private static final int MOST_MEGABYTES = 1000;
    private static final int MOST_BYTES = MOST_MEGABYTES * 1_000_000;
    private static final int PROBED_BYTES = 4096;

    private TextFile() {}

    static String read(Path file) {
        byte[] bytes = bytes(file);
        if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw refusal(file, "This is a spreadsheet or a ZIP archive, not a CSV file.", "Save the table as CSV.");
        }
        for (int i = 0; i < Math.min(bytes.length, PROBED_BYTES); i++) {
            if (bytes[i] == 0) {
                throw refusal(
                        file,
                        "The file is binary, or UTF-16 without a byte-order mark.",
                        "Save the table as CSV in UTF-8.");
            }
        }
        int start = startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0;
        String text = new String(bytes, start, bytes.length - start, StandardCharsets.UTF_8);
        // The code page can only change a column's name: stamps and numbers are ASCII in all of them.
        return text.indexOf('\uFFFD') < 0 || isUtf8(bytes)
                ? text
                : new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
    }

    private static byte[] bytes(Path file) {
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw tooLarge(file);
            }
            byte[] bytes = Files.readAllBytes(file);
            return startsWith(bytes, 0x1f, 0x8b) ? unpacked(file, bytes) : bytes;
        } catch (NoSuchFileException e) {
            throw refusal(file, "There is no such file.", "Correct the path; it is relative to the case file.");
        } catch (EOFException | ZipException e) {
            throw refusal(file, "The gzip archive is damaged or cut short.", "Copy or download it again.");
        } catch (IOException e) {
            throw refusal(file, "The file cannot be read: " + e.getMessage() + ".", "Check the path and its rights.");
        }
    }

    private static byte[] unpacked(Path file, byte[] packed) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16)) {
            byte[] bytes = in.readNBytes(MOST_BYTES);
            if (in.read() >= 0) {
                throw tooLarge(file);
            }
            return bytes;
        }
    }

    private static boolean isUtf8(byte[] bytes) {
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }

    private static BadInputException tooLarge(Path file) {
        return refusal(
                file,
                "The file holds over " + MOST_MEGABYTES + " MB of text.",
                "Split it into files of fewer columns.");
    }

    private static BadInputException refusal(Path file, String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), 0, cause, remedy));
    }
}
