package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.feedcap.input.internal.table.Sheet;

/**
 * Rewrites Australia's meter data format as a block of stamped rows for each channel. Record 200 names a channel, 300
 * holds one of its days, and 400 gives the quality of some of that day's intervals. Its clock is +10:00 all year.
 */
final class Nem12 {
    private static final int METER = 1;
    private static final int CHANNEL = 4;
    private static final int UNIT = 7;
    private static final int MINUTES = 8;
    private static final int FIRST_VALUE = 2;
    private static final int MOST_TITLE_ROWS = 10;

    private Nem12() {}

    static boolean fits(Sheet sheet) {
        return firstRecord(sheet) >= 0;
    }

    /** Some retailers leave record 100 out, and a spreadsheet may have put a title above it. */
    private static int firstRecord(Sheet sheet) {
        return IntStream.range(0, Math.min(MOST_TITLE_ROWS, sheet.rows() - 1))
                .filter(row ->
                        (sheet.cell(row, 0).equals("100") && sheet.cell(row, 1).equalsIgnoreCase("NEM12"))
                                || (sheet.cell(row, 0).equals("200")
                                        && sheet.cell(row + 1, 0).equals("300")
                                        && sheet.cell(row + 1, 1).matches("\\d{8}")))
                .findFirst()
                .orElse(-1);
    }

    static Sheet unfolded(Sheet sheet) {
        boolean severalMeters = IntStream.range(0, sheet.rows())
                        .filter(row -> sheet.cell(row, 0).equals("200"))
                        .mapToObj(row -> sheet.cell(row, METER))
                        .distinct()
                        .count()
                > 1;
        Sheet unfolded = sheet.blank();
        int channel = -1;
        String name = "";
        for (int row = firstRecord(sheet); row < sheet.rows(); row++) {
            String record = sheet.cell(row, 0);
            if (record.equals("200")) {
                channel = row;
                String next = (severalMeters ? sheet.cell(row, METER) + " " : "") + sheet.cell(row, CHANNEL);
                if (!next.equals(name)) {
                    unfolded.addRow(sheet.line(row), List.of("start", next, "unit", "length", "direction"));
                }
                name = next;
            } else if (record.equals("300") && channel >= 0) {
                addDay(sheet, channel, row, unfolded);
            } else if (!record.matches("[1459]00")) {
                throw sheet.refusal(
                        row,
                        "A row that begins with " + sheet.quoted(row, 0) + " cannot stand here in a NEM12 file.",
                        "Download the file again, or remove the row if it holds no readings.");
            }
        }
        if (unfolded.rows() < 2) {
            throw sheet.refusal("The NEM12 file has no record 300, so no readings.", "Download it for other dates.");
        }
        return unfolded;
    }

    private static void addDay(Sheet sheet, int channel, int row, Sheet unfolded) {
        int minutes = number(sheet, channel, MINUTES);
        if (minutes == 0 || 1440 % minutes != 0) {
            throw sheet.refusal(
                    channel,
                    sheet.quoted(channel, MINUTES) + " is no length of an interval in minutes.",
                    "Give 5, 15 or 30 in the ninth cell of record 200.");
        }
        int count = 1440 / minutes;
        int quality = FIRST_VALUE + count;
        if (!sheet.cell(row, quality).matches("[A-Z]\\d*")
                || sheet.cell(row, quality - 1).matches("[A-Z]\\d*")) {
            throw sheet.refusal(
                    row,
                    "The day does not have " + count + " values of " + minutes + " minutes followed by their quality.",
                    "Correct the row, or the interval's length in line " + sheet.line(channel) + ".");
        }
        List<String> values = new ArrayList<>(sheet.cells(row).subList(FIRST_VALUE, quality));
        // Quality N marks zeros that stand in for readings that were never taken.
        if (sheet.cell(row, quality).startsWith("N")) {
            values.replaceAll(value -> "");
        }
        for (int next = row + 1; next < sheet.rows() && sheet.cell(next, 0).equals("400"); next++) {
            int last = sheet.cell(next, 3).startsWith("N") ? Math.min(count, number(sheet, next, 2)) : 0;
            IntStream.rangeClosed(Math.max(1, number(sheet, next, 1)), last).forEach(i -> values.set(i - 1, ""));
        }
        String suffix = sheet.cell(channel, CHANNEL);
        String direction = suffix.matches("[DEF].") ? "import" : suffix.matches("[ABC].") ? "export" : "other";
        for (int i = 0; i < count; i++) {
            int time = i * minutes / 60 * 100 + i * minutes % 60;
            String start =
                    sheet.cell(row, 1) + "T" + String.valueOf(10_000 + time).substring(1) + "+10:00";
            unfolded.addRow(
                    sheet.line(row),
                    List.of(start, values.get(i), sheet.cell(channel, UNIT), minutes + " min", direction));
        }
    }

    private static int number(Sheet sheet, int row, int column) {
        return sheet.cell(row, column).matches("\\d{1,4}") ? Integer.parseInt(sheet.cell(row, column)) : 0;
    }
}
