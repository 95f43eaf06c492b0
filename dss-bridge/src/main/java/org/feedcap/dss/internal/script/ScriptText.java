package org.feedcap.dss.internal.script;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The text of a script or of one of its data files, however an editor saved it. */
final class ScriptText {
    /** The largest file of a utility's model of 100,000 customers has some 20 MB. */
    static final long MOST_BYTES = 64_000_000;

    private static final int HEAD_BYTES = 4096;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private ScriptText() {}

    static String read(Path file) {
        try {
            Charset charset = charsetOf(file);
            if (Files.size(file) > MOST_BYTES) {
                throw new Mistake(
                        file.getFileName() + " is past FeedCap's limit of " + MOST_BYTES / 1_000_000
                                + " MB for one file of a feeder.",
                        "Split it, and redirect to the parts.");
            }
            String text = decode(Files.readAllBytes(file), charset);
            // Files that were joined keep their marks, and DOS ended a file with Ctrl-Z.
            text = text.replace("\uFEFF", "").replace("\u200B", "").replace("\u001A", "");
            return requireText(file, text)
                    .replace('\u00A0', ' ')
                    .replace('\u202F', ' ')
                    .replace('\f', ' ');
        } catch (IOException e) {
            throw unreadable(file);
        }
    }

    static Mistake unreadable(Path file) {
        return new Mistake(file + " cannot be read.", "Check that it is a file and that you may read it.");
    }

    /** A script starts with a byte-order mark or with ASCII. Its start also gives most binary files away. */
    private static Charset charsetOf(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(HEAD_BYTES);
        }
        Charset charset = StandardCharsets.UTF_8;
        if (head.length >= 2 && ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) || head[1] == 0)) {
            charset = StandardCharsets.UTF_16LE;
        } else if (head.length >= 2 && ((head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) || head[0] == 0)) {
            charset = StandardCharsets.UTF_16BE;
        }
        requireText(file, new String(head, charset));
        return charset;
    }

    /** Byte by byte, since a file that two editors have saved may hold both UTF-8 and Windows-1252. */
    private static String decode(byte[] bytes, Charset charset) {
        String plain = new String(bytes, charset);
        if (!charset.equals(StandardCharsets.UTF_8) || plain.indexOf('\uFFFD') < 0) {
            return plain;
        }
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        while (utf8.decode(rest, text, true).isError()) {
            text.put(new String(new byte[] {rest.get()}, WINDOWS));
        }
        return text.flip().toString();
    }

    private static String requireText(Path file, String text) {
        if (text.indexOf('\0') >= 0) {
            throw new Mistake(
                    file.getFileName() + " is not a text file.",
                    "Name an OpenDSS script, or a table saved as text; unpack an archive first.");
        }
        return text;
    }
}
