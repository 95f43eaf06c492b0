package org.feedcap.study.internal.series;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.feedcap.input.internal.Problems;

/** Reads a table's column of numbers. */
final class Numbers {
    private static final Set<String> MISSING = Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-");
    private static final Pattern MAYBE_GROUPED = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final int MOST_REPORTED = 5;
    private static final int LONGEST = 64;

    /** No meter reads this much, and sums of such values would overflow. */
    private static final double LARGEST = 1e15;

    private final Table table;
    private final int column;
    private final char[] digits = new char[LONGEST];
    private int pointRow = -1;
    private int commaRow = -1;

    Numbers(Table table, int column) {
        this.table = table;
        this.column = column;
    }

    /** Whether the first cells that are filled mostly hold numbers. */
    boolean numeric() {
        int lead = 0;
        for (int row = 0; row < table.rows() && Math.abs(lead) < MOST_REPORTED; row++) {
            if (!missing(row)) {
                lead += table.cell(row, column).matches("[-+]?[.,]?\\d[-+\\d.,eE]*") ? 1 : -1;
            }
        }
        return lead > 0;
    }

    /** One number for each row; NaN where the cell is empty or says that the value is missing. */
    double[] read() {
        double[] values = new double[table.rows()];
        Problems problems = new Problems();
        int reported = 0;
        for (int row = 0; row < values.length && reported < MOST_REPORTED; row++) {
            values[row] = parse(row);
            if (Double.isNaN(values[row]) && !missing(row)) {
                reported++;
                problems.add(table.problem(
                        row,
                        table.quoted(row, column) + " in column " + table.label(column) + " is not a plain number.",
                        "Write it like 1234.5, with no unit or thousands separator, or leave the cell empty."));
            }
        }
        problems.throwIfAny();
        refuseUnclearMarks(values);
        return values;
    }

    private boolean missing(int row) {
        return table.start(row, column) == table.end(row, column)
                || MISSING.contains(table.cell(row, column).toLowerCase(Locale.ROOT));
    }

    private double parse(int row) {
        char[] text = table.text();
        int from = table.start(row, column);
        int length = table.end(row, column) - from;
        if (length == 0 || length > LONGEST || (length == 1 && text[from] == '-')) {
            return Double.NaN;
        }
        for (int i = 0; i < length; i++) {
            char c = text[from + i];
            if (c == '.') {
                pointRow = pointRow < 0 ? row : pointRow;
            } else if (c == ',') {
                commaRow = commaRow < 0 ? row : commaRow;
                c = '.';
            } else if ((c < '0' || c > '9') && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return Double.NaN;
            }
            digits[i] = c;
        }
        try {
            double value = JavaDoubleParser.parseDouble(digits, 0, length);
            return Math.abs(value) < LARGEST ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private void refuseUnclearMarks(double[] values) {
        if (pointRow >= 0 && commaRow >= 0) {
            throw table.refusal(
                    Math.max(pointRow, commaRow),
                    "Column " + table.label(column) + " has both points and commas, as in "
                            + table.quoted(pointRow, column) + " and " + table.quoted(commaRow, column) + ".",
                    "Use one decimal mark, and no thousands separator.");
        }
        int markRow = Math.max(pointRow, commaRow);
        if (markRow >= 0 && !(table.commaSeparated() && pointRow >= 0) && mayGroupThousands(values)) {
            throw table.refusal(
                    markRow,
                    "The mark in " + table.quoted(markRow, column) + " may be a decimal mark or separate thousands.",
                    "Save the file without thousands separators, or with a fourth decimal.");
        }
    }

    /** True for 950 beside 1.204, and for 1,204 where commas also separate the cells. */
    private boolean mayGroupThousands(double[] values) {
        boolean suspect = table.commaSeparated();
        for (int row = 0; row < values.length; row++) {
            String cell = table.cell(row, column);
            if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
                if (Math.abs(values[row]) >= 1000) {
                    return false;
                }
                suspect |= Math.abs(values[row]) >= 100;
            } else if (!MAYBE_GROUPED.matcher(cell).matches()) {
                return false;
            }
        }
        return suspect;
    }
}
