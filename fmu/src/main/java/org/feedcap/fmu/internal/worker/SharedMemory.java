package org.feedcap.fmu.internal.worker;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One end of a mapped file in which two processes take turns to leave numbers, and at times a message. The one who waits
 * spins for a moment, and then sleeps on a pipe. A pipe alone would cost more than a step of a whole feeder does.
 */
final class SharedMemory {
    /** The byte that wakes the other end. */
    static final int WAKE = 0;

    private static final VarHandle INT = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());

    // Each end has a cache line that only it writes. The offsets are within that line.
    private static final int LINE = 128;
    private static final int SENT = 0;
    private static final int ASLEEP = 4;
    private static final int VALUES = 8;
    private static final int MESSAGE_BYTES = 12;

    // The worker's place, which outlasts its crash.
    private static final int CALLS = 2 * LINE;
    private static final int INSTANCE = CALLS + 4;
    private static final int STEP = CALLS + 8;

    private static final int HEADER = 3 * LINE;
    private static final int FIRST_BYTES = 1 << 16;
    private static final long SPIN_NS = 100_000;
    private static final int MOST_WAITS_WITHOUT_SPIN = 255;

    private final Path file;
    private final int own;
    private final int other;
    private final OutputStream pipe;
    private final Sleep sleep;
    private final ByteBuffer header;
    private ByteBuffer body;
    private DoubleBuffer values;
    private int sent;
    private int received;
    private int calls;
    private int waitsWithoutSpin;
    private int backOff;

    /** Blocks until something comes through the other end's pipe. */
    interface Sleep {
        void untilWoken() throws IOException;
    }

    SharedMemory(Path file, boolean isWorker, OutputStream pipe, Sleep sleep) {
        this.file = file;
        this.pipe = pipe;
        this.sleep = sleep;
        own = isWorker ? LINE : 0;
        other = LINE - own;
        header = map(0, HEADER);
        body = map(HEADER, FIRST_BYTES);
        values = body.asDoubleBuffer();
    }

    private ByteBuffer map(int from, int bytes) {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            return open.getChannel()
                    .map(FileChannel.MapMode.READ_WRITE, from, bytes)
                    .order(ByteOrder.nativeOrder());
        } catch (IOException e) {
            throw new UncheckedIOException("Could not map " + file, e);
        }
    }

    private void reserve(long bytes) {
        if (bytes > body.capacity()) {
            body = map(HEADER, Math.toIntExact(2 * Long.highestOneBit(bytes)));
            values = body.asDoubleBuffer();
        }
    }

    /** The numbers, with room for at least so many. The buffer serves until this end next sends or receives. */
    DoubleBuffer values(int count) {
        reserve((long) count * Double.BYTES);
        return values;
    }

    /** Hands the first {@code count} numbers over, and the turn. */
    void send(int count, @Nullable Serializable message) throws IOException {
        int length = 0;
        if (message != null) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(message);
            }
            length = bytes.size();
            reserve((long) count * Double.BYTES + length);
            body.put(count * Double.BYTES, bytes.toByteArray());
        }
        header.putInt(own + VALUES, count).putInt(own + MESSAGE_BYTES, length);
        INT.setVolatile(header, own + SENT, ++sent);
        if ((int) INT.getVolatile(header, other + ASLEEP) != 0) {
            pipe.write(WAKE);
            pipe.flush();
        }
    }

    /** Waits for the turn, and returns the message that came with it, if any. */
    @Nullable
    Object receive() throws IOException {
        if (!hasTurn() && !spin()) {
            INT.setVolatile(header, own + ASLEEP, 1);
            while (!hasTurn()) {
                sleep.untilWoken();
            }
            INT.setVolatile(header, own + ASLEEP, 0);
        }
        received++;
        int start = header.getInt(other + VALUES) * Double.BYTES;
        int length = header.getInt(other + MESSAGE_BYTES);
        reserve((long) start + length);
        if (length == 0) {
            return null;
        }
        byte[] bytes = new byte[length];
        body.get(start, bytes);
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private boolean hasTurn() {
        return (int) INT.getVolatile(header, other + SENT) != received;
    }

    /** Spinning in vain takes a core from others, so after each failure it is tried half as often. */
    private boolean spin() {
        if (waitsWithoutSpin > 0) {
            waitsWithoutSpin--;
            return false;
        }
        for (long start = System.nanoTime(); System.nanoTime() - start < SPIN_NS; Thread.onSpinWait()) {
            if (hasTurn()) {
                backOff /= 2;
                return true;
            }
        }
        waitsWithoutSpin = backOff;
        backOff = Math.min(2 * backOff + 1, MOST_WAITS_WITHOUT_SPIN);
        return false;
    }

    /** The worker is about to call this instance, in this step of its run. */
    void mark(int instance, int step) {
        header.putInt(INSTANCE, instance).putInt(STEP, step);
        INT.setRelease(header, CALLS, ++calls);
    }

    /** Stands still while the worker hangs; 0 until it has started. */
    int markedCalls() {
        return (int) INT.getVolatile(header, CALLS);
    }

    int markedInstance() {
        return header.getInt(INSTANCE);
    }

    int markedStep() {
        return header.getInt(STEP);
    }
}
