package org.feedcap.input.internal.table;

import java.nio.file.Path;
import java.util.Locale;
import org.feedcap.input.BadInputException;

/** The limits on a file's size. They shrink with Java's heap, so that a refusal comes before memory runs out. */
final class FileLimits {
    static final int MOST_COLUMNS = 16_384;

    private static final long MOST_BYTES = 1_000_000_000;
    private static final long MOST_CELLS = 400_000_000;
    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();
    private static final int HEAP_PER_BYTE = 10;
    private static final int HEAP_PER_CELL = 40;
    private static final int CELLS_PER_SERIES = 100;

    /** Measurements pack by 5 to 30 times, and a bomb by 1,000. Small files may pack as they like. */
    private static final int MOST_EXPANSION = 300;

    private static final long ANY_EXPANSION_BYTES = 20_000_000;
    private static final String MORE_HEAP = " Or give Java more memory, as with JAVA_OPTS=-Xmx8g.";
    private static final String SPLIT = "Split it into files of fewer columns or years.";

    private FileLimits() {}

    static int mostBytes() {
        return (int) Math.min(MOST_BYTES, HEAP_BYTES / HEAP_PER_BYTE);
    }

    static int mostCells() {
        return (int) Math.min(MOST_CELLS, HEAP_BYTES / HEAP_PER_CELL);
    }

    /** In a large file, each column of each meter counts as one. */
    static int mostSeries() {
        return mostCells() / CELLS_PER_SERIES;
    }

    static long mostExpandedBytes(long packedBytes) {
        return Math.max(ANY_EXPANSION_BYTES, MOST_EXPANSION * packedBytes);
    }

    static int mostUnpackedBytes(long packedBytes) {
        return (int) Math.min(mostBytes(), mostExpandedBytes(packedBytes));
    }

    static BadInputException unpacksTooFar(Path file, long packedBytes) {
        return mostUnpackedBytes(packedBytes) == mostBytes() ? tooLarge(file) : expandsTooFar(file);
    }

    static BadInputException expandsTooFar(Path file) {
        return Sheet.refusal(
                file,
                0,
                "The archive unpacks to more than the limit of " + MOST_EXPANSION + " times its size.",
                "If it does hold measurements, unpack it first.");
    }

    static BadInputException tooManyColumns(Path file, int line) {
        return Sheet.refusal(
                file,
                line,
                "The row has more than the limit of " + MOST_COLUMNS + " cells.",
                "Give a row for each time, and split the columns over several files.");
    }

    static BadInputException tooManySeries(Path file, int line) {
        return Sheet.refusal(
                file,
                line,
                String.format(
                        Locale.ROOT, "Its meters times its columns are more than the limit of %,d.", mostSeries()),
                "Remove columns of text that differs from row to row, or split the file by meters." + MORE_HEAP);
    }

    static BadInputException tooLarge(Path file) {
        return Sheet.refusal(
                file,
                0,
                String.format(Locale.ROOT, "The file holds more than the limit of %,d MB.", mostBytes() / 1_000_000),
                SPLIT + (mostBytes() < MOST_BYTES ? MORE_HEAP : ""));
    }

    static BadInputException tooManyCells(Path file) {
        return Sheet.refusal(
                file,
                0,
                String.format(
                        Locale.ROOT,
                        "The file holds more than the limit of %,d cells or %,d rows.",
                        mostCells(),
                        mostCells() / 4),
                SPLIT + (mostCells() < MOST_CELLS ? MORE_HEAP : ""));
    }
}
