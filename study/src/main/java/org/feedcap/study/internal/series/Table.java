package org.feedcap.study.internal.series;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;

/**
 * A file's rows of trimmed text under named columns. All cells lie in one array, because a string for each of millions
 * of cells would cost more than reading them.
 */
final class Table {
    private static final int LONGEST_QUOTE = 40;

    private final Path file;
    private final List<String> names;
    private final int headerLine;
    private final boolean commaSeparated;
    private char[] text;
    private int[] cellStarts = new int[1024];
    private int[] lines = new int[256];
    private int cells;
    private int rows;

    /** An empty table, with room for that many characters. */
    Table(Path file, List<String> names, int headerLine, boolean commaSeparated, int characters) {
        this.file = file;
        this.names = List.copyOf(names);
        this.headerLine = headerLine;
        this.commaSeparated = commaSeparated;
        this.text = new char[characters];
    }

    void addCell(char[] source, int from, int length) {
        if (cells + 1 == cellStarts.length) {
            cellStarts = Arrays.copyOf(cellStarts, 2 * cellStarts.length);
        }
        int start = cellStarts[cells];
        if (start + length > text.length) {
            text = Arrays.copyOf(text, 2 * (start + length));
        }
        System.arraycopy(source, from, text, start, length);
        cellStarts[++cells] = start + length;
    }

    /** Makes a row of the cells added since the last one. It is dropped if all are empty, and padded if too short. */
    void endRow(int line) {
        int first = rows * names.size();
        if (cellStarts[cells] == cellStarts[first]) {
            cells = first;
            return;
        }
        while (cells < first + names.size()) {
            addCell(text, 0, 0);
        }
        if (rows == lines.length) {
            lines = Arrays.copyOf(lines, 2 * rows);
        }
        lines[rows++] = line;
    }

    Path file() {
        return file;
    }

    List<String> names() {
        return names;
    }

    int rows() {
        return rows;
    }

    int line(int row) {
        return lines[row];
    }

    /** If so, a comma in a number cannot be taken for its decimal mark. */
    boolean commaSeparated() {
        return commaSeparated;
    }

    char[] text() {
        return text;
    }

    int start(int row, int column) {
        return cellStarts[row * names.size() + column];
    }

    int end(int row, int column) {
        return cellStarts[row * names.size() + column + 1];
    }

    String cell(int row, int column) {
        return new String(text, start(row, column), end(row, column) - start(row, column));
    }

    /** A cell in quotes, cut short for a message. */
    String quoted(int row, int column) {
        String cell = cell(row, column).replaceAll("\\p{Cntrl}", " ");
        return "'" + (cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "..." : cell) + "'";
    }

    /** How a message names a column. */
    String label(int column) {
        return names.get(column).isEmpty() ? String.valueOf(column + 1) : "'" + names.get(column) + "'";
    }

    long memoryBytes() {
        return 2L * text.length + 4L * cellStarts.length + 4L * lines.length;
    }

    Problem problem(int row, String cause, String remedy) {
        return new Problem(file.toString(), line(row), cause, remedy);
    }

    BadInputException refusal(int row, String cause, String remedy) {
        return new BadInputException(problem(row, cause, remedy));
    }

    BadInputException headerRefusal(String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), headerLine, cause, remedy));
    }
}
