package org.feedcap.profiles.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.StampText.Kind;
import org.feedcap.profiles.internal.series.StampText.Order;
import org.feedcap.profiles.internal.series.StampText.Style;

/**
 * Where a sheet has dates, going by the rows in its middle, which no title or footer reaches.
 *
 * @param dated the columns with dates; empty if there are none
 * @param clocks the columns with a time of day alone
 * @param sample some rows that hold readings
 */
record DateCells(Sheet sheet, Style style, List<Integer> dated, List<Integer> clocks, List<Integer> sample) {
    private static final int SAMPLED_ROWS = 200;
    private static final int SAMPLED_COLUMNS = 200;
    private static final int SURE_RUN = 5;
    private static final int SERIAL_HEADER_ROWS = 30;
    private static final Pattern LIKE_A_DATE =
            Pattern.compile("(.*\\D)?\\d{1,4}[-./]\\w{1,3}[-./]\\d.*|\\d{8}.*|.*\\d:\\d\\d.*");

    static DateCells find(Sheet sheet) {
        DateCells dates = find(sheet, Style.ANY);
        if (!dates.dated.isEmpty()) {
            return dates;
        }
        // Any meter may read 45078, so only a name makes a date of it.
        DateCells serials = find(sheet, new Style(Order.EITHER, true, false));
        List<Integer> named = serials.dated.stream()
                .filter(column -> IntStream.range(0, Math.min(SERIAL_HEADER_ROWS, sheet.rows()))
                        .anyMatch(row -> HeaderWords.TIME.fits(sheet.cell(row, column))))
                .toList();
        return named.isEmpty() ? dates : new DateCells(sheet, serials.style, named, serials.clocks, serials.sample);
    }

    private static DateCells find(Sheet sheet, Style style) {
        int from = Math.max(0, (sheet.rows() - SAMPLED_ROWS) / 2);
        int to = Math.min(sheet.rows(), from + SAMPLED_ROWS);
        int width = IntStream.range(from, to).map(sheet::width).max().orElse(0);
        StampText text = new StampText(style);
        // In a very wide sheet, the time stands at one end.
        List<Integer> columns = IntStream.range(0, width)
                .filter(column -> column < SAMPLED_COLUMNS || column >= width - SAMPLED_COLUMNS)
                .boxed()
                .toList();
        int[] written = new int[width];
        int[] numeric = new int[width];
        int[] clock = new int[width];
        for (int column : columns) {
            int otherNumbers = 0;
            for (int row = from; row < to; row++) {
                Kind kind = text.parse(sheet, row, column);
                clock[column] += kind == Kind.CLOCK ? 1 : 0;
                written[column] += kind.dated() && !text.allDigits() ? 1 : 0;
                numeric[column] += kind.dated() && text.allDigits() ? 1 : 0;
                otherNumbers += kind == Kind.UNKNOWN && NumberColumn.isNumber(sheet, row, column) ? 1 : 0;
            }
            numeric[column] = numeric[column] > 4 * otherNumbers ? numeric[column] : 0;
        }
        // A long number may also be a meter's, so written dates come first.
        int[] votes = 2 * most(written) > most(numeric) ? written : numeric;
        List<Integer> dated = columns.stream()
                .filter(column -> 2 * votes[column] > most(votes))
                .toList();
        int least = Math.max(most(votes), most(clock));
        List<Integer> clocks =
                columns.stream().filter(column -> 2 * clock[column] > least).toList();
        if (2 * most(votes) <= most(clock)) {
            dated = List.of();
        }
        List<Integer> sample = new ArrayList<>();
        for (int row = from; row < to && !dated.isEmpty(); row++) {
            if (text.parse(sheet, row, dated.get(0)).dated()) {
                sample.add(row);
            }
        }
        return new DateCells(sheet, style, dated, clocks, sample);
    }

    private static int most(int[] votes) {
        return IntStream.of(votes).max().orElse(0);
    }

    /** Dates in a preamble come alone or in pairs, and a line of names follows them. */
    int firstReading() {
        StampText text = new StampText(style);
        int column = dated.get(0);
        int first = sample.get(0);
        int longest = 0;
        for (int row = 0, run = 0; row < sheet.rows() && longest < SURE_RUN; row++) {
            run = text.parse(sheet, row, column).dated() ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                first = row - run + 1;
            }
        }
        for (int row = first - 1; row >= 0 && (holdsNumber(row) || Header.isComment(sheet, row)); row--) {
            boolean alike = sheet.width(row) == sheet.width(first) && !Header.isComment(sheet, row);
            if (alike
                    && likeADate(sheet.cell(row, column))
                    && !HeaderWords.TOTAL.fits(sheet.cell(row, column))
                    && first - row <= SURE_RUN) {
                first = row;
            }
        }
        // The first reading may have lost its stamp, and must not be taken for a header.
        boolean unstamped = first > 1
                && sheet.width(first - 1) == sheet.width(first)
                && sheet.cell(first - 1, column).matches("|#[^ ]+")
                && holdsNumber(first - 1)
                && HeaderWords.TIME.fits(sheet.cell(first - 2, column));
        return unstamped ? first - 1 : first;
    }

    static boolean likeADate(String cell) {
        return cell.length() < 60 && LIKE_A_DATE.matcher(cell).matches();
    }

    boolean holdsNumber(int row) {
        return IntStream.range(0, sheet.width(row))
                .anyMatch(column -> !dated.contains(column) && NumberColumn.isNumber(sheet, row, column));
    }

    BadInputException noSeries() {
        if (!clocks.isEmpty()) {
            return sheet.refusal(
                    "This is no time series but a table of typical days: it has times of day, and no dates.",
                    "Give each row its date and time, such as 2023-06-01 12:15.");
        }
        return sheet.refusal(
                "This is no time series: no column holds dates in a known spelling"
                        + (sheet.rows() > 1 ? " (a row begins " + sheet.quoted(sheet.rows() / 2, 0) + ")." : "."),
                "Give a row for each time, with a stamp such as 2023-06-01 12:15.");
    }
}
