package org.feedcap.fmu.internal.guest;

import java.util.Arrays;

/** Notices stored bytes that were cut or changed by accident. TeaVM's CRC32 would bring a zip library along. */
final class Checksum {
    private Checksum() {}

    static byte[] appendTo(byte[] content) {
        int sum = Arrays.hashCode(content);
        byte[] sealed = Arrays.copyOf(content, content.length + Integer.BYTES);
        for (int i = 0; i < Integer.BYTES; i++) {
            sealed[content.length + i] = (byte) (sum >> (Byte.SIZE * i));
        }
        return sealed;
    }

    static boolean holdsFor(byte[] sealed) {
        return sealed.length >= Integer.BYTES
                && Arrays.equals(sealed, appendTo(Arrays.copyOf(sealed, sealed.length - Integer.BYTES)));
    }
}
