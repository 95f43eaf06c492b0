package org.feedcap.profiles.internal.series;

import static org.feedcap.profiles.internal.series.TimeColumns.NONE;
import static org.feedcap.profiles.internal.series.TimeColumns.UNREADABLE;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.StampText.Kind;
import org.feedcap.profiles.internal.series.StampText.Order;
import org.feedcap.profiles.internal.series.StampText.Style;
import org.feedcap.profiles.internal.series.TimeColumns.Source;
import org.feedcap.scenario.internal.model.SeriesFile.DateOrder;
import org.jspecify.annotations.Nullable;

/** What each row's clock shows, before anything is known of its zone. */
final class ClockReadings {
    private static final int DAY_S = 86_400;
    private static final int YEAR_S = 365 * DAY_S;

    private final Sheet sheet;
    private final TimeColumns columns;
    private final long[] shownS;
    private int @Nullable [] offsetS;
    private int @Nullable [] lengthS;
    private final BitSet localRows = new BitSet();
    private int firstMixedRow = -1;
    private boolean local;
    private boolean unix;
    private boolean showsHour24;
    private boolean fractional;
    private boolean orderMatters;
    private int count;

    private ClockReadings(Sheet sheet, TimeColumns columns, int firstRow, Style style) {
        this.sheet = sheet;
        this.columns = columns;
        shownS = new long[sheet.rows()];
        Arrays.fill(shownS, 0, firstRow, UNREADABLE);
        StampText date = new StampText(style);
        StampText clock = new StampText(style);
        for (int row = firstRow; row < shownS.length; row++) {
            shownS[row] = read(row, date, clock);
        }
        fractional = date.fractional() || clock.fractional();
        orderMatters = date.orderMatters();
    }

    /** For a sheet whose rows have the same stamps. */
    ClockReadings(ClockReadings same, Sheet sheet) {
        this.sheet = sheet;
        columns = same.columns;
        shownS = same.shownS;
        offsetS = same.offsetS;
        lengthS = same.lengthS;
        localRows.or(same.localRows);
        firstMixedRow = same.firstMixedRow;
        local = same.local;
        unix = same.unix;
        showsHour24 = same.showsHour24;
        fractional = same.fractional;
    }

    static ClockReadings of(DateCells dates, TimeColumns columns, int firstRow, @Nullable DateOrder stated) {
        return inDateOrder(dates, columns, firstRow, stated).withZones(firstRow);
    }

    /** Determines the order of day and month: only one of them makes dates of all cells, or the user must say. */
    private static ClockReadings inDateOrder(
            DateCells dates, TimeColumns columns, int firstRow, @Nullable DateOrder stated) {
        Sheet sheet = dates.sheet();
        Style style = new Style(
                stated == DateOrder.MONTH_FIRST ? Order.MONTH_FIRST : Order.DAY_FIRST,
                dates.style().serials(),
                namesSpans(dates, columns.start().date()));
        ClockReadings first = new ClockReadings(sheet, columns, firstRow, style);
        if (stated != null || !first.orderMatters) {
            return first;
        }
        ClockReadings second = new ClockReadings(
                sheet, columns, firstRow, new Style(Order.MONTH_FIRST, style.serials(), style.spans()));
        ClockReadings best = second.count > first.count ? second : first;
        if (best.leapsByYears()) {
            ClockReadings third = new ClockReadings(
                    sheet, columns, firstRow, new Style(Order.YEAR_FIRST, style.serials(), style.spans()));
            if (third.count >= best.count) {
                return third;
            }
        }
        if (first.count == second.count) {
            throw sheet.refusal(
                    firstRow,
                    "A date such as " + sheet.quoted(firstRow, columns.start().date())
                            + " may have the day or the month first.",
                    "Set 'date_order: day-first' or 'date_order: month-first'.");
        }
        return best;
    }

    /** An offset stays as it is from row to row; the end of an interval moves with its start. */
    private static boolean namesSpans(DateCells dates, int column) {
        StampText text = new StampText(dates.style());
        return dates.sample().stream()
                        .map(row -> text.parse(dates.sheet(), row, column) == Kind.OFFSET ? text.offsetS() : 0)
                        .filter(offsetS -> offsetS < 0)
                        .distinct()
                        .count()
                > 2;
    }

    private long read(int row, StampText date, StampText clock) {
        Source start = columns.start();
        long readingS;
        Kind kind;
        if (start.clock() == NONE) {
            kind = date.parse(sheet, row, start.date());
            readingS = kind.dated() ? date.readingS() : UNREADABLE;
        } else {
            kind = Kind.LOCAL;
            readingS = start.readingS(sheet, row, date, clock);
        }
        if (readingS == UNREADABLE || (start.date() > 0 && Header.isComment(sheet, row))) {
            return UNREADABLE;
        }
        // ENTSO-E adds "(CET)" or "(CEST)" only around a change of the clocks, where the rows' order says as much.
        if (kind == Kind.OFFSET && local && sheet.cell(row, start.date()).contains("(")) {
            kind = Kind.LOCAL;
        }
        boolean rowIsLocal = kind == Kind.LOCAL || kind == Kind.DATE;
        if (count++ > 0 && rowIsLocal != local && firstMixedRow < 0) {
            firstMixedRow = row;
        }
        local = rowIsLocal;
        localRows.set(row, rowIsLocal);
        unix = kind == Kind.UNIX;
        StampText time = start.clock() == NONE ? date : clock;
        showsHour24 |= time.timeS() == DAY_S && !date.allDigits();
        if (kind == Kind.OFFSET && date.offsetS() != 0) {
            offsetS = offsetS == null ? new int[shownS.length] : offsetS;
            offsetS[row] = date.offsetS();
        }
        Source end = columns.end();
        long endS = end == null ? time.endTimeS() : end.readingS(sheet, row, date, clock);
        if (end == null ? endS != StampText.NO_END : endS != UNREADABLE) {
            lengthS = lengthS == null ? new int[shownS.length] : lengthS;
            lengthS[row] = lengthS(readingS, end == null ? time.endReadingS(readingS) : endS);
        }
        return readingS;
    }

    /** An end that is not after its start lies on the next day, or in the hour that the clocks double. */
    private static int lengthS(long startS, long endS) {
        long shownS = endS - startS;
        if (shownS > 0) {
            return (int) Math.min(shownS, 10L * YEAR_S);
        }
        int timeS = Math.floorMod(startS, DAY_S);
        boolean putBack = shownS > -3600 && timeS >= 3600 && timeS < 4 * 3600;
        return putBack ? (int) shownS + 3600 : Math.floorMod(shownS - 1, DAY_S) + 1;
    }

    /** Gives each row the offset that a column states beside its stamp. */
    private void applyOffsets(int column) {
        Map<String, Optional<ZoneOffset>> known = new HashMap<>();
        offsetS = new int[shownS.length];
        for (int row = 0; row < shownS.length; row++) {
            if (has(row)) {
                Optional<ZoneOffset> offset = known.computeIfAbsent(sheet.cell(row, column), StatedZone::offsetOfRow);
                if (offset.isEmpty()) {
                    throw sheet.refusal(
                            row,
                            "The rows differ in their time zone, and " + sheet.quoted(row, column) + " is no offset.",
                            "Write it like +02:00 or CEST, or remove that column and set 'timezone'.");
                }
                offsetS[row] = offset.get().getTotalSeconds();
            }
        }
        local = false;
        localRows.clear();
    }

    private ClockReadings withZones(int firstRow) {
        int column = columns.zone();
        if (column != NONE
                && local
                && IntStream.range(firstRow, shownS.length)
                        .anyMatch(row -> has(row)
                                && !sheet.isEmpty(row, column)
                                && !sheet.cell(row, column).equals(sheet.cell(firstRow, column)))) {
            applyOffsets(column);
        }
        return this;
    }

    /** As 23-06-01 and 23-06-02 do, if the day is taken to come first. */
    private boolean leapsByYears() {
        long[] read = Arrays.stream(shownS).filter(time -> time != UNREADABLE).toArray();
        return IntStream.range(1, read.length).anyMatch(i -> Math.abs(read[i] - read[i - 1]) > YEAR_S - 2 * DAY_S);
    }

    boolean has(int row) {
        return shownS[row] != UNREADABLE;
    }

    long shownS(int row) {
        return shownS[row];
    }

    /** Unix time, unless the stamps are {@link #local()}. */
    long universalS(int row) {
        return offsetS == null ? shownS[row] : shownS[row] - offsetS[row];
    }

    boolean local(int row) {
        return localRows.get(row);
    }

    /** Refuses stamps of which only some are. */
    boolean local() {
        if (firstMixedRow >= 0) {
            throw sheet.refusal(
                    firstMixedRow,
                    "Stamps with and without an offset are mixed, beginning with " + quoted(firstMixedRow) + ".",
                    "Write all stamps the same way.");
        }
        return local;
    }

    boolean unix() {
        return unix;
    }

    /** Whether the rows say both when their interval starts and when it ends. */
    boolean hasLengths() {
        return lengthS != null;
    }

    /** On the clock, so an hour too long where that skips one; 0 if the row does not say. */
    int lengthS(int row) {
        return lengthS == null ? 0 : lengthS[row];
    }

    boolean showsHour24() {
        return showsHour24;
    }

    boolean fractional() {
        return fractional;
    }

    /** Joins the months of a typical year, and says whether the rows were such. */
    boolean joinMonths() {
        return TypicalYear.joinMonths(shownS);
    }

    BadInputException unreadable(int row) {
        return sheet.refusal(
                row,
                sheet.isEmpty(row, columns.start().date())
                        ? "The row has no time stamp."
                        : quoted(row) + " is not a valid time stamp in a known spelling.",
                "Write it like 2023-06-01 12:15 or 2023-06-01T12:15:00+02:00, or remove the row if it"
                        + " holds no reading.");
    }

    /** A row's stamp, for a message. */
    String quoted(int row) {
        Source start = columns.start();
        String date = sheet.quoted(row, start.date());
        return start.clock() == NONE ? date : (date + sheet.quoted(row, start.clock())).replace("''", " ");
    }
}
