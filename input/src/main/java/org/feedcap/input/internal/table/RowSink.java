package org.feedcap.input.internal.table;

import java.util.List;

/** Takes a file's rows, cell by cell. */
abstract class RowSink {
    abstract void addCell(char[] source, int from, int length);

    /** Makes a row of the cells added since the last one, without the empty ones at its end. */
    abstract void endRow(int line);

    public void addRow(int line, List<String> row) {
        for (String cell : row) {
            addCell(cell.toCharArray(), 0, cell.length());
        }
        endRow(line);
    }
}
