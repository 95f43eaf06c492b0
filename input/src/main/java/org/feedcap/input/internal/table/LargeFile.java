package org.feedcap.input.internal.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.feedcap.input.internal.parquet.ParquetRows;

/** A CSV or Parquet file whose rows can be taken one after the other, without holding it in memory. */
public final class LargeFile {
    /** Smaller files are read whole in a fraction of a second. */
    public static final int FROM_BYTES = 16_000_000;

    private static final int HEAD_BYTES = 2_000_000;
    private static final int BYTES_PER_CELL = 10;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final Path file;
    private final Sheet head;

    /** Both are empty for Parquet. */
    private final String headText;

    private final int headBytes;

    private LargeFile(Path file, Sheet head, String headText, int headBytes) {
        this.file = file;
        this.head = head;
        this.headText = headText;
        this.headBytes = headBytes;
    }

    /** Empty if the file is smaller, or can only be read whole: a workbook, a ZIP archive, UTF-16, blank separators. */
    public static Optional<LargeFile> of(Path file, int fromBytes) {
        if (ParquetRows.fits(file)) {
            return ParquetRows.cells(file) < fromBytes / BYTES_PER_CELL
                    ? Optional.empty()
                    : Optional.of(new LargeFile(file, Sheet.ofParquet(file, HEAD_BYTES / BYTES_PER_CELL), "", 0));
        }
        byte[] head = firstLines(file, fromBytes);
        if (head.length == 0 || FileBytes.isZip(head)) {
            return Optional.empty();
        }
        String text = SheetEncoding.text(file, head);
        Sheet sheet = CsvSplitter.read(file, text);
        // UTF-16 takes two bytes for each character, and UTF-8 only for a few.
        return sheet.separator() == ' ' || 3L * text.length() < 2L * head.length
                ? Optional.empty()
                : Optional.of(new LargeFile(file, sheet, text, head.length));
    }

    /** None of a small file, nor of one that cannot be read: reading it whole says why. */
    private static byte[] firstLines(Path file, int fromBytes) {
        if (!Files.isRegularFile(file)) {
            return new byte[0];
        }
        try (InputStream in = unpacking(file)) {
            byte[] bytes = in.readNBytes(Math.min(HEAD_BYTES, fromBytes));
            in.skipNBytes(fromBytes - bytes.length);
            int end = bytes.length;
            while (end > 0 && bytes[end - 1] != '\n') {
                end--;
            }
            return Arrays.copyOf(bytes, end);
        } catch (IOException e) {
            return new byte[0];
        }
    }

    /** The first rows, from which to tell the layout. */
    public Sheet head() {
        return head;
    }

    /** Hands all rows to a new sink, and returns it. */
    <T extends RowSink> T readInto(Supplier<T> sinks) {
        T sink = sinks.get();
        if (headBytes == 0) {
            ParquetRows.read(file, Long.MAX_VALUE, (cells, row) -> sink.addRow(row, cells));
            return sink;
        }
        try {
            boolean windows = headText.length() == headBytes && headText.chars().anyMatch(c -> c > 0x7f);
            if (!windows) {
                try {
                    return readText(StandardCharsets.UTF_8.newDecoder(), sink);
                } catch (CharacterCodingException e) {
                    // The first letter beyond ASCII came late, and is no UTF-8.
                }
            }
            return readText(WINDOWS.newDecoder().onUnmappableCharacter(CodingErrorAction.REPLACE), sinks.get());
        } catch (IOException e) {
            throw FileBytes.unreadable(file, e);
        }
    }

    private <T extends RowSink> T readText(CharsetDecoder decoder, T sink) throws IOException {
        try (InputStream in = unpacking(file)) {
            in.skipNBytes(headBytes);
            CsvSplitter.read(file, headText, new InputStreamReader(in, decoder), sink);
            return sink;
        }
    }

    private static InputStream unpacking(Path file) throws IOException {
        long packedBytes = Files.size(file);
        InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
        try {
            in.mark(2);
            boolean packed = FileBytes.isGzip(in.readNBytes(2));
            in.reset();
            return !packed
                    ? in
                    : new GZIPInputStream(in, 1 << 16) {
                        private long leftBytes = FileLimits.mostExpandedBytes(packedBytes);

                        @Override
                        public int read(byte[] bytes, int from, int length) throws IOException {
                            int count = super.read(bytes, from, length);
                            leftBytes -= Math.max(0, count);
                            if (leftBytes < 0) {
                                throw FileLimits.expandsTooFar(file);
                            }
                            return count;
                        }
                    };
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
