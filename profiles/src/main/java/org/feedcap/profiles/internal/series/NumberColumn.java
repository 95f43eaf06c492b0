package org.feedcap.profiles.internal.series;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.table.Sheet;

/** Reads a column of numbers, with the decimal mark and the grouping that the whole column shows. */
public final class NumberColumn {
    private static final Set<String> MISSING = Set.of(
            "", "nan", "na", "n/a", "#n/a", "#nv", "null", "none", "-", "--", "---", "?", "unavailable", "unknown");
    private static final Pattern NUMBER =
            Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,' \u00a0\u202f\u2019]*((?<! )[eE][-+]?\\d+)?");
    private static final Pattern MAYBE_GROUPED = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern BLANK_GROUPS =
            Pattern.compile("[-+]?\\d{1,3}([' \u00a0\u202f\u2019]\\d{3})+([.,]\\d*)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");
    private static final int MOST_REPORTED = 5;
    private static final int LONGEST = 64;

    /** No meter reads this much, and sums of such values would overflow. */
    private static final double LARGEST = 1e15;

    private final Sheet sheet;
    private final int[] rows;
    private final int column;
    private final String label;
    private final char[] digits = new char[LONGEST];
    private int pointRow = -1;
    private int commaRow = -1;

    /** The mark between thousands, once a cell has shown it beyond doubt. */
    private char grouping;

    /** Messages call the column by {@code label}. */
    public NumberColumn(Sheet sheet, int[] rows, int column, String label) {
        this.sheet = sheet;
        this.rows = rows;
        this.column = column;
        this.label = label;
    }

    public static boolean isNumber(Sheet sheet, int row, int column) {
        int length = sheet.end(row, column) - sheet.start(row, column);
        return length > 0
                && length <= LONGEST
                && NUMBER.matcher(sheet.cell(row, column)).matches();
    }

    /** Whether the first cells that are filled mostly hold numbers. */
    static boolean numeric(Sheet sheet, int[] rows, int column) {
        int lead = 0;
        for (int i = 0; i < rows.length && Math.abs(lead) < MOST_REPORTED; i++) {
            if (!missing(sheet, rows[i], column)) {
                lead += isNumber(sheet, rows[i], column) ? 1 : -1;
            }
        }
        return lead > 0 || (lead == 0 && isNumber(sheet, rows[0], column));
    }

    /** One number for each row; NaN where the cell is empty or says that the value is missing. */
    public double[] read() {
        double[] values = new double[rows.length];
        Problems problems = new Problems();
        int reported = 0;
        for (int i = 0; i < values.length && reported < MOST_REPORTED; i++) {
            int row = rows[i];
            values[i] = grouping == 0
                    ? parse(sheet.text(), sheet.start(row, column), sheet.end(row, column), row)
                    : Double.NaN;
            if (!Double.isNaN(values[i]) || missing(sheet, row, column)) {
                continue;
            }
            String cell = sheet.cell(row, column).replace('\u2212', '-');
            if (grouping == 0 && showsGrouping(cell)) {
                return read();
            }
            char[] plain = ungrouped(cell).toCharArray();
            values[i] = parse(plain, 0, plain.length, row);
            if (Double.isNaN(values[i])) {
                reported++;
                problems.add(sheet.problem(
                        row,
                        sheet.quoted(row, column) + " in column " + label + " is not a plain number.",
                        "Write it like 1234.5, with no unit, or leave the cell empty."));
            }
        }
        problems.throwIfAny();
        refuseUnclearMarks(values);
        return values;
    }

    /** For a cell that is no number with a single mark. */
    private boolean showsGrouping(String cell) {
        if (cell.length() > LONGEST || MAYBE_GROUPED.matcher(cell).matches()) {
            return false;
        }
        grouping = COMMA_GROUPS.matcher(cell).matches()
                ? ','
                : POINT_GROUPS.matcher(cell).matches() ? '.' : 0;
        if (grouping != 0) {
            pointRow = -1;
            commaRow = -1;
        }
        return grouping != 0;
    }

    private String ungrouped(String cell) {
        if (cell.length() > LONGEST) {
            return "";
        }
        if (BLANK_GROUPS.matcher(cell).matches()) {
            return cell.replaceAll("[^-\\d.,]", "");
        }
        if (grouping == 0 || cell.indexOf(grouping) < 0) {
            return cell;
        }
        boolean inThrees =
                (grouping == ',' ? COMMA_GROUPS : POINT_GROUPS).matcher(cell).matches();
        return inThrees ? cell.replace(String.valueOf(grouping), "") : "";
    }

    static boolean missing(Sheet sheet, int row, int column) {
        return sheet.isEmpty(row, column)
                || MISSING.contains(sheet.cell(row, column).toLowerCase(Locale.ROOT));
    }

    private double parse(char[] text, int from, int to, int row) {
        int length = to - from;
        if (length == 0 || length > LONGEST || (length == 1 && text[from] == '-')) {
            return Double.NaN;
        }
        char mark = 0;
        for (int i = 0; i < length; i++) {
            char c = text[from + i];
            if (c == '.' || c == ',') {
                mark = c;
                c = '.';
            } else if ((c < '0' || c > '9') && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return Double.NaN;
            }
            digits[i] = c;
        }
        try {
            double value = JavaDoubleParser.parseDouble(digits, 0, length);
            pointRow = pointRow < 0 && mark == '.' ? row : pointRow;
            commaRow = commaRow < 0 && mark == ',' ? row : commaRow;
            return Math.abs(value) < LARGEST ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private void refuseUnclearMarks(double[] values) {
        if (pointRow >= 0 && commaRow >= 0) {
            throw sheet.refusal(
                    Math.max(pointRow, commaRow),
                    "Column " + label + " has both points and commas, as in " + sheet.quoted(pointRow, column) + " and "
                            + sheet.quoted(commaRow, column) + ".",
                    "Use one decimal mark, and no thousands separator.");
        }
        int markRow = Math.max(pointRow, commaRow);
        boolean certain = grouping != 0 || (pointRow >= 0 && (sheet.separator() == ',' || sheet.separator() == 0));
        if (markRow >= 0 && !certain && mayGroupThousands(values)) {
            throw sheet.refusal(
                    markRow,
                    "The mark in " + sheet.quoted(markRow, column) + " may be a decimal mark or separate thousands.",
                    "Save the file without thousands separators, or with a fourth decimal.");
        }
    }

    /** True for 950 beside 1.204, and for 1,204 where commas also separate the cells. */
    private boolean mayGroupThousands(double[] values) {
        boolean suspect = sheet.separator() == ',';
        for (int i = 0; i < values.length; i++) {
            String cell = sheet.cell(rows[i], column);
            if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
                if (Math.abs(values[i]) >= 1000) {
                    return false;
                }
                suspect |= Math.abs(values[i]) >= 100;
            } else if (!MAYBE_GROUPED.matcher(cell).matches()) {
                return false;
            }
        }
        return suspect;
    }
}
