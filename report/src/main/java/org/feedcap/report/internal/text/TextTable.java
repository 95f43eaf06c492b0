package org.feedcap.report.internal.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Columns of plain text. A column whose cells are all empty is left out. */
public final class TextTable {
    private final List<Column> columns = new ArrayList<>();

    private record Column(List<String> cells, boolean flushRight, int width) {}

    /** The heading's two lines, then the cells. */
    TextTable words(String title, String subtitle, List<String> cells) {
        return add(title, subtitle, cells, false);
    }

    TextTable figures(String title, String unit, List<String> cells) {
        return add(title, unit, cells, true);
    }

    private TextTable add(String title, String subtitle, List<String> cells, boolean flushRight) {
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
            List<String> all = new ArrayList<>(List.of(title, subtitle));
            cells.forEach(cell -> all.add(printable(cell)));
            columns.add(new Column(
                    all, flushRight, all.stream().mapToInt(String::length).max().orElse(0)));
        }
        return this;
    }

    /** Names from users' files must not steer the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    void print(PrintWriter out) {
        int rows = columns.isEmpty() ? 0 : columns.get(0).cells().size();
        for (int row = 0; row < rows; row++) {
            StringBuilder line = new StringBuilder();
            for (Column column : columns) {
                String cell = column.cells().get(row);
                String padding = " ".repeat(column.width() - cell.length());
                line.append(column.flushRight() ? padding + cell : cell + padding)
                        .append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
