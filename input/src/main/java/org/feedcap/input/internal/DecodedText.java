package org.feedcap.input.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.Optional;

/**
 * The text of a file, however an editor saved it, without its byte-order mark.
 *
 * @param codePage the name of the code page that was assumed for bytes that are no UTF-8
 */
public record DecodedText(String text, Optional<String> codePage) {
    /** So much of a file's start shows how it is encoded, and whether it is text at all. */
    public static final int HEAD_BYTES = 4096;

    /** The bytes from 128 on. A Java without the module jdk.charsets, as pip installs it, lacks this code page. */
    private static final String MAC_ROMAN = "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
            + "¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";

    public static DecodedText of(byte[] bytes) {
        Charset charset = isUtf16(bytes, 1) ? UTF_16LE : isUtf16(bytes, 0) ? UTF_16BE : UTF_8;
        byte[] mark = "\uFEFF".getBytes(charset);
        int start = Arrays.equals(mark, Arrays.copyOf(bytes, mark.length)) ? mark.length : 0;
        String plain = new String(bytes, start, bytes.length - start, charset);
        if (!charset.equals(UTF_8) || plain.indexOf('\uFFFD') < 0) {
            return new DecodedText(plain, Optional.empty());
        }
        ByteBuffer rest = ByteBuffer.wrap(bytes, start, bytes.length - start);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        CharsetDecoder utf8 = UTF_8.newDecoder();
        if (!utf8.decode(rest, text, true).isError()) {
            return new DecodedText(plain, Optional.empty());
        }
        if (isMacRoman(bytes)) {
            text.clear();
            for (int at = start; at < bytes.length; at++) {
                text.put(bytes[at] < 0 ? MAC_ROMAN.charAt(bytes[at] + 128) : (char) bytes[at]);
            }
            return new DecodedText(text.flip().toString(), Optional.of("Mac Roman"));
        }
        // Byte by byte, since a file that two editors have saved may hold both.
        Charset windows = Charset.forName("windows-1252");
        do {
            text.put(new String(new byte[] {rest.get()}, windows));
        } while (utf8.decode(rest, text, true).isError());
        return new DecodedText(text.flip().toString(), Optional.of("Windows-1252"));
    }

    public String head() {
        return text.substring(0, Math.min(HEAD_BYTES, text.length()));
    }

    /** In the head, without the Ctrl-Z of DOS. Packed or random data has one in about every twelfth byte. */
    public long controlCodes() {
        return head().chars()
                .filter(code -> code < ' ' && !Character.isWhitespace(code) && code != 0x1A)
                .count();
    }

    /** Without a mark, ASCII gives it away: the high byte, at this place in each pair, is zero. */
    private static boolean isUtf16(byte[] bytes, int high) {
        if (bytes.length < 2) {
            return false;
        }
        if (bytes[high] == (byte) 0xFE && bytes[1 - high] == (byte) 0xFF) {
            return true;
        }
        int pairs = Math.min(HEAD_BYTES, bytes.length) / 2;
        int lead = 0;
        for (int i = 0; i < 2 * pairs; i++) {
            lead += bytes[i] != 0 ? 0 : i % 2 == high ? 1 : -1;
        }
        // Text that starts with ASCII may go on in another alphabet.
        return lead > 1 && lead > pairs / (bytes[high] == 0 ? 16 : 2);
    }

    /** Excel for the Mac ends lines with CR alone. Its small letters lie below 0xa0, and its fixed blank is 0xca. */
    private static boolean isMacRoman(byte[] bytes) {
        boolean endsLines = false;
        int lead = 0;
        for (int i = 0; i < Math.min(HEAD_BYTES, bytes.length); i++) {
            int code = bytes[i] & 0xff;
            if (code == '\n') {
                return false;
            }
            endsLines |= code == '\r';
            lead += (code > 0x80 && code < 0xa0) || code == 0xca ? 1 : code >= 0xe0 || code == 0xa0 ? -1 : 0;
        }
        return lead > 0 && (endsLines || bytes.length > HEAD_BYTES);
    }
}
