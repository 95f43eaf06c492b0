package org.feedcap.input.internal.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.parquet.ParquetRows;

/**
 * A file's rows of trimmed text, titles and footers included and empty rows left out. All cells lie in one array,
 * because a string for each of millions of cells would cost more than reading them.
 */
public final class Sheet extends RowSink {
    private static final int LONGEST_QUOTE = 40;

    private final Path file;
    private final char separator;
    private final int mostCells = FileLimits.mostCells();
    private char[] text;
    private int[] cellStarts = new int[1024];
    private int[] firstCells = new int[256];
    private int[] lines = new int[256];
    private int cells;
    private int rows;

    Sheet(Path file, char separator, int characters) {
        this.file = file;
        this.separator = separator;
        this.text = new char[characters];
    }

    /** Text, a workbook or Parquet, packed or not, going by its first bytes rather than by its name. */
    public static Sheet read(Path file) {
        Sheet sheet;
        if (ParquetRows.fits(file)) {
            if (ParquetRows.cells(file) > FileLimits.mostCells()) {
                throw FileLimits.tooManyCells(file);
            }
            sheet = ofParquet(file, Long.MAX_VALUE);
        } else {
            byte[] bytes = FileBytes.unpacked(file);
            sheet = FileBytes.isZip(bytes)
                    ? Workbook.read(file, bytes)
                    : CsvSplitter.read(file, SheetEncoding.text(file, bytes));
        }
        if (sheet.rows == 0) {
            throw refusal(file, 0, "The file is empty.", "Give a file with a row for each time.");
        }
        return sheet;
    }

    static Sheet ofParquet(Path file, long mostCells) {
        Sheet sheet = new Sheet(file, (char) 0, 1024);
        ParquetRows.read(file, mostCells, (cells, row) -> sheet.addRow(row, cells));
        return sheet;
    }

    /** An empty sheet, to hold this one's cells in another arrangement. */
    public Sheet blank() {
        return new Sheet(file, separator, 1024);
    }

    @Override
    void addCell(char[] source, int from, int length) {
        if (cells + 1 == cellStarts.length) {
            if (cells >= mostCells) {
                throw FileLimits.tooManyCells(file);
            }
            cellStarts = Arrays.copyOf(cellStarts, Math.min(mostCells + 1, 2 * cellStarts.length));
        }
        int start = cellStarts[cells];
        if (start + length > text.length) {
            if (start + length > FileLimits.mostBytes()) {
                throw FileLimits.tooLarge(file);
            }
            text = Arrays.copyOf(text, (int) Math.min(FileLimits.mostBytes(), 2L * (start + length)));
        }
        System.arraycopy(source, from, text, start, length);
        cellStarts[++cells] = start + length;
    }

    @Override
    void endRow(int line) {
        while (cells > firstCells[rows] && cellStarts[cells] == cellStarts[cells - 1]) {
            cells--;
        }
        if (cells == firstCells[rows]) {
            return;
        }
        if (rows + 1 == lines.length) {
            if (rows >= mostCells / 4) {
                throw FileLimits.tooManyCells(file);
            }
            lines = Arrays.copyOf(lines, Math.min(mostCells / 4 + 1, 2 * lines.length));
            firstCells = Arrays.copyOf(firstCells, lines.length);
        }
        lines[rows++] = line;
        firstCells[rows] = cells;
    }

    public Path file() {
        return file;
    }

    public int rows() {
        return rows;
    }

    /** Up to the row's last filled cell. Cells beyond it read as empty. */
    public int width(int row) {
        return firstCells[row + 1] - firstCells[row];
    }

    public int line(int row) {
        return lines[row];
    }

    /** A space stands for any run of blanks, and 0 for the cells of a workbook or of Parquet. */
    public char separator() {
        return separator;
    }

    public char[] text() {
        return text;
    }

    public int start(int row, int column) {
        return cellStarts[Math.min(firstCells[row] + column, firstCells[row + 1])];
    }

    public int end(int row, int column) {
        return start(row, column + 1);
    }

    public boolean isEmpty(int row, int column) {
        return start(row, column) == end(row, column);
    }

    public String cell(int row, int column) {
        return new String(text, start(row, column), end(row, column) - start(row, column));
    }

    public List<String> cells(int row) {
        return IntStream.range(0, width(row))
                .mapToObj(column -> cell(row, column))
                .toList();
    }

    /** A cell in quotes, cut short for a message. */
    public String quoted(int row, int column) {
        String cell = cell(row, column).replaceAll("\\p{Cntrl}", " ");
        return "'" + (cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "..." : cell) + "'";
    }

    public long memoryBytes() {
        return 2L * text.length + 4L * cellStarts.length + 8L * lines.length;
    }

    public Problem problem(int row, String cause, String remedy) {
        return new Problem(file.toString(), line(row), cause, remedy);
    }

    public BadInputException refusal(int row, String cause, String remedy) {
        return new BadInputException(problem(row, cause, remedy));
    }

    /** For a fault of the whole file. */
    public BadInputException refusal(String cause, String remedy) {
        return refusal(file, 0, cause, remedy);
    }

    static BadInputException refusal(Path file, int line, String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), line, cause, remedy));
    }
}
