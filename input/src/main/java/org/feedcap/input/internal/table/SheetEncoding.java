package org.feedcap.input.internal.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.feedcap.input.internal.table.FileBytes.startsWith;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** Decodes text, and refuses what is none. */
final class SheetEncoding {
    private static final int PROBED = 4096;

    private SheetEncoding() {}

    static String text(Path file, byte[] bytes) {
        if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw Sheet.refusal(
                    file, 0, "This is an old .xls spreadsheet, or one with a password.", "Save it as .xlsx or CSV.");
        }
        String text = decoded(bytes);
        String head = text.substring(0, Math.min(PROBED, text.length()));
        long controls =
                head.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
        // Fixed-width exports leave the odd NUL; one byte in ten of packed or random data is a control code.
        if (controls * 16 > head.length()) {
            throw Sheet.refusal(file, 0, "The file is binary, not a table.", "Give a CSV or .xlsx file.");
        }
        if (head.stripLeading().matches("(?s)(<[?!a-zA-Z]|\\{\\s*\"|\\[\\s*[\\[{]).*")) {
            throw Sheet.refusal(file, 0, "The file is XML, HTML or JSON, not a table.", "Export it as CSV or .xlsx.");
        }
        return text;
    }

    private static String decoded(byte[] bytes) {
        if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
            return new String(bytes, UTF_16);
        }
        if (mostlyZero(bytes, 0) != mostlyZero(bytes, 1)) {
            return new String(bytes, mostlyZero(bytes, 0) ? UTF_16BE : UTF_16LE);
        }
        int start = startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0;
        String text = new String(bytes, start, bytes.length - start, UTF_8);
        return text.indexOf('\uFFFD') < 0 || isUtf8(bytes)
                ? text
                : new String(
                        bytes,
                        start,
                        bytes.length - start,
                        Charset.forName(isMacRoman(bytes) ? "x-MacRoman" : "windows-1252"));
    }

    /** Excel for the Mac ends lines with CR alone. Its small letters lie below 0xa0, and its fixed blank is 0xca. */
    private static boolean isMacRoman(byte[] bytes) {
        int lead = 0;
        for (int i = 0; i < Math.min(PROBED, bytes.length); i++) {
            int code = bytes[i] & 0xff;
            if (code == '\n') {
                return false;
            }
            lead += (code > 0x80 && code < 0xa0) || code == 0xca ? 1 : code >= 0xe0 || code == 0xa0 ? -1 : 0;
        }
        return lead > 0;
    }

    private static boolean mostlyZero(byte[] bytes, int first) {
        int lead = 0;
        for (int i = first; i < Math.min(PROBED, bytes.length); i += 2) {
            lead += bytes[i] == 0 ? 1 : -3;
        }
        return lead > 2;
    }

    private static boolean isUtf8(byte[] bytes) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
