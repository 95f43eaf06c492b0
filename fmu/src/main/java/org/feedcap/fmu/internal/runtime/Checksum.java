package org.feedcap.fmu.internal.runtime;

import java.util.Arrays;

/** Notices stored bytes that were cut or changed by accident. TeaVM's CRC32 would bring a zip library along. */
final class Checksum {
    private Checksum() {}

    static byte[] appendTo(byte[] content) {
        int sum = sumOf(content, content.length);
        byte[] sealed = Arrays.copyOf(content, content.length + Integer.BYTES);
        for (int i = 0; i < Integer.BYTES; i++) {
            sealed[content.length + i] = (byte) (sum >> (Byte.SIZE * i));
        }
        return sealed;
    }

    /** Copies nothing, since a year of series is large. */
    static boolean holdsFor(byte[] sealed) {
        int length = sealed.length - Integer.BYTES;
        if (length < 0) {
            return false;
        }
        int stored = 0;
        for (int i = 0; i < Integer.BYTES; i++) {
            stored |= (sealed[length + i] & 0xff) << (Byte.SIZE * i);
        }
        return stored == sumOf(sealed, length);
    }

    private static int sumOf(byte[] bytes, int length) {
        int sum = 1;
        for (int i = 0; i < length; i++) {
            sum = 31 * sum + bytes[i];
        }
        return sum;
    }
}
