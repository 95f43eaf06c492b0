package org.feedcap.input.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.feedcap.input.internal.TemporaryFolder;
import org.jspecify.annotations.Nullable;

/**
 * Many lists of whole numbers that grow side by side, kept in one temporary file. The system removes that file when
 * nothing refers to it any more, or when the program ends.
 */
final class SpillFile {
    private static final long MOST_WAITING_BYTES =
            Math.min(32_000_000, Runtime.getRuntime().maxMemory() / 32);

    private final List<Numbers> lists = new ArrayList<>();
    private @Nullable FileChannel channel;
    private long waitingBytes;
    private long writtenBytes;

    Numbers newList() {
        lists.add(new Numbers());
        return lists.get(lists.size() - 1);
    }

    int lists() {
        return lists.size();
    }

    void flushIfFull() {
        if (waitingBytes > MOST_WAITING_BYTES) {
            flush();
        }
    }

    void flush() {
        try {
            for (Numbers list : lists) {
                list.flush();
            }
            waitingBytes = 0;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private FileChannel channel() throws IOException {
        if (channel == null) {
            channel = FileChannel.open(
                    Files.createTempFile(TemporaryFolder.parent(), "feedcap-meters", ""),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return channel;
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(
                "A large meter file needs room in " + TemporaryFolder.parent()
                        + ". Set TMPDIR to a folder that has it, and that you may write to",
                cause);
    }

    /** Numbers from 0 up, at seven bits to a byte. */
    final class Numbers {
        private byte[] waiting = {};
        private int size;

        /** The place and the length of each piece in the file. */
        private long[] pieces = {};

        void add(int number) {
            if (size + 5 > waiting.length) {
                waitingBytes += waiting.length + 16;
                waiting = Arrays.copyOf(waiting, 2 * waiting.length + 16);
            }
            int rest = number;
            for (; rest > 0x7f; rest >>>= 7) {
                waiting[size++] = (byte) (rest | 0x80);
            }
            waiting[size++] = (byte) rest;
        }

        private void flush() throws IOException {
            if (size == 0) {
                return;
            }
            for (ByteBuffer bytes = ByteBuffer.wrap(waiting, 0, size); bytes.hasRemaining(); ) {
                channel().write(bytes, writtenBytes + bytes.position());
            }
            pieces = Arrays.copyOf(pieces, pieces.length + 2);
            pieces[pieces.length - 2] = writtenBytes;
            pieces[pieces.length - 1] = size;
            writtenBytes += size;
            waiting = new byte[0];
            size = 0;
        }

        long flushedBytes() {
            long bytes = 0;
            for (int i = 1; i < pieces.length; i += 2) {
                bytes += pieces[i];
            }
            return bytes;
        }

        /** Those that have been flushed. */
        NumberReader read() {
            ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(flushedBytes()));
            try {
                for (int i = 0; i < pieces.length; i += 2) {
                    long shift = pieces[i] - bytes.position();
                    bytes.limit(bytes.position() + (int) pieces[i + 1]);
                    while (bytes.hasRemaining()) {
                        if (channel().read(bytes, shift + bytes.position()) < 0) {
                            throw new IOException("The temporary file was cut short.");
                        }
                    }
                }
            } catch (IOException e) {
                throw failure(e);
            }
            return new NumberReader(bytes.array());
        }
    }

    /** Gives a list's numbers in order. */
    static final class NumberReader {
        private final byte[] bytes;
        private int at;

        private NumberReader(byte[] bytes) {
            this.bytes = bytes;
        }

        boolean hasNext() {
            return at < bytes.length;
        }

        int next() {
            int number = 0;
            for (int shift = 0; ; shift += 7) {
                byte part = bytes[at++];
                number |= (part & 0x7f) << shift;
                if (part >= 0) {
                    return number;
                }
            }
        }
    }
}
