package org.feedcap.input.internal.table;

import java.util.Arrays;

/** Numbers texts from 0 in the order of their first use. A map would need a string for each of millions of cells. */
final class TextNumbering {
    private char[] text = new char[1024];
    private int[] starts = new int[64];
    private int[] hashes = new int[64];

    /** Each holds a number plus one, or 0. */
    private int[] slots = new int[128];

    private int size;
    private int last;

    int size() {
        return size;
    }

    int characters() {
        return starts[size];
    }

    /** The text's number; -1 if it is new and may not be added. */
    int number(char[] source, int from, int to, boolean mayAdd) {
        // Sorted files repeat the last text, or go on to the one that followed it before.
        if (last < size && matches(last, source, from, to)) {
            return last;
        }
        if (last + 1 < size && matches(last + 1, source, from, to)) {
            return ++last;
        }
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + source[i]) * 0x9E3779B1;
        }
        int slot = slot(hash);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if (hashes[slots[slot] - 1] == hash && matches(slots[slot] - 1, source, from, to)) {
                last = slots[slot] - 1;
                return last;
            }
        }
        if (!mayAdd) {
            return -1;
        }
        int end = starts[size] + to - from;
        text = end > text.length ? Arrays.copyOf(text, 2 * end) : text;
        System.arraycopy(source, from, text, starts[size], to - from);
        hashes[size] = hash;
        last = size++;
        starts[size] = end;
        slots[slot] = size;
        if (size + 1 == starts.length) {
            grow();
        }
        return last;
    }

    void addCellTo(RowSink sink, int number) {
        sink.addCell(text, starts[number], starts[number + 1] - starts[number]);
    }

    private boolean matches(int number, char[] source, int from, int to) {
        return Arrays.equals(text, starts[number], starts[number + 1], source, from, to);
    }

    private int slot(int hash) {
        return hash >>> Integer.numberOfLeadingZeros(slots.length - 1);
    }

    private void grow() {
        starts = Arrays.copyOf(starts, 2 * starts.length);
        hashes = Arrays.copyOf(hashes, starts.length);
        slots = new int[2 * starts.length];
        for (int number = 0; number < size; number++) {
            int slot = slot(hashes[number]);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = number + 1;
        }
    }
}
