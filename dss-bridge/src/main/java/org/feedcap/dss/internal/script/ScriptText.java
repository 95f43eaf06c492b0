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

/** The text of a script or of one of its tables, however an editor saved it. */
final class ScriptText {
    private static final int HEAD_BYTES = 4096;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    /** Published scripts hold a stray zero here and there. A packed file has a control code in every tenth byte. */
    private static final int LEAST_CHARACTERS_PER_CONTROL_CODE = 50;

    private ScriptText() {}

    static String read(Path file) {
        Charset charset = charsetOf(file);
        // Files that were joined keep their marks, and DOS ended a file with Ctrl-Z.
        return decode(bytes(file), charset)
                .replace("\uFEFF", "")
                .replace("\u200B", "")
                .replace("\u001A", "")
                .replace('\0', ' ')
                .replace('\f', ' ')
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ');
    }

    static byte[] bytes(Path file) {
        try {
            if (Files.size(file) > ScriptLimits.FILE_BYTES) {
                throw ScriptLimits.exceeded(
                        ScriptLimits.FILE_BYTES, "bytes in a file, as " + file.getFileName() + " has");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw unreadable(file);
        }
    }

    private static CommandError unreadable(Path file) {
        return new CommandError.InFile(
                file + " cannot be read.", () -> "Check that it is a file and that you may read it.");
    }

    /** Text starts with a byte-order mark or with ASCII. The start also gives a binary file away. */
    private static Charset charsetOf(Path file) {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            throw unreadable(file);
        }
        Charset charset = StandardCharsets.UTF_8;
        if (head.length >= 2 && ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) || head[1] == 0)) {
            charset = StandardCharsets.UTF_16LE;
        } else if (head.length >= 2 && ((head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) || head[0] == 0)) {
            charset = StandardCharsets.UTF_16BE;
        }
        String start = new String(head, charset);
        long controls = start.chars()
                .filter(code -> code < ' ' && !Character.isWhitespace(code) && code != 0x1A)
                .count();
        if (controls > 1 && controls * LEAST_CHARACTERS_PER_CONTROL_CODE > start.length()) {
            throw new CommandError.InFile(
                    file.getFileName() + " is not a text file.",
                    () -> "Name an OpenDSS script, or a table saved as text; unpack an archive first.");
        }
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
}
