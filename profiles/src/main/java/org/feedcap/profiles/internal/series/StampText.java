package org.feedcap.profiles.internal.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import org.feedcap.input.internal.table.Sheet;

/**
 * Parses one time stamp after another. It is written by hand because {@code DateTimeFormatter} alone would take several
 * times as long as all the rest of reading a file. Spellings with words go through {@link StampWords} first.
 */
final class StampText {
    static final int NO_END = -1;

    private static final int DAY_S = 86_400;
    private static final int LONGEST = 100;

    /** Unix times from 1989 to 2096; other numbers are more likely to be something else. */
    private static final long EARLIEST_EPOCH_S = 600_000_000;

    private static final long LATEST_EPOCH_S = 4_000_000_000L;

    /** 1970-01-01 in a spreadsheet's count of days. */
    private static final int SERIAL_EPOCH = 25_569;

    private static final int SERIAL_DAYS = 40_000;

    /** What a cell turned out to be. */
    enum Kind {
        /** A date and a time on an unnamed clock. */
        LOCAL,
        /** A date alone, read as its midnight. */
        DATE,
        /** A date and a time with its offset. */
        OFFSET,
        UNIX,
        /** A time of day alone. */
        CLOCK,
        UNKNOWN;

        boolean dated() {
            return this != CLOCK && this != UNKNOWN;
        }
    }

    /** How to read a date that does not begin with four digits. */
    enum Order {
        DAY_FIRST,
        MONTH_FIRST,
        YEAR_FIRST,
        /** Takes whichever order gives a date, the day first if both do. */
        EITHER
    }

    /**
     * What a single cell cannot tell.
     *
     * @param serials whether a number such as 45078.5 is a spreadsheet's date
     * @param spans whether 04:00-05:00 after a date is an hour, not a time with its offset
     */
    record Style(Order order, boolean serials, boolean spans) {
        static final Style ANY = new Style(Order.EITHER, false, false);
    }

    private final Style style;
    private final Order order;
    private char[] text = {};
    private int at;
    private int end;
    private int digits;
    private long midnightS;
    private int timeS;
    private int offsetS;
    private int endTimeS = NO_END;
    private long endMidnightS;
    private boolean fractional;
    private boolean allDigits;
    private boolean orderMatters;
    private int dateFrom;
    private int dateTo;

    StampText(Style style) {
        this.style = style;
        this.order = style.order();
    }

    /** From 1970-01-01 00:00 on the stamp's own clock; for a time alone, from midnight. */
    long readingS() {
        return midnightS + timeS;
    }

    /** Up to and including 24:00. */
    int timeS() {
        return timeS;
    }

    int offsetS() {
        return offsetS;
    }

    /** If the cell names a span of time, the time of day at its end; else {@link #NO_END}. */
    int endTimeS() {
        return endTimeS;
    }

    /** The end of that span, on the day of {@code startS} unless it has a date of its own. */
    long endReadingS(long startS) {
        return (endMidnightS != 0 ? endMidnightS : startS - Math.floorMod(startS, DAY_S)) + endTimeS;
    }

    /** Whether any stamp so far fell between two seconds. */
    boolean fractional() {
        return fractional;
    }

    /** Whether the date was a bare number, which might be something else. */
    boolean allDigits() {
        return allDigits;
    }

    /** Whether any date so far was written like 01/02/2024, with a day that differs from its month. */
    boolean orderMatters() {
        return orderMatters;
    }

    Kind parse(Sheet sheet, int row, int column) {
        int from = sheet.start(row, column);
        int to = sheet.end(row, column);
        if (to - from > LONGEST) {
            return Kind.UNKNOWN;
        }
        Kind kind = parse(sheet.text(), from, to);
        return kind == Kind.UNKNOWN && StampWords.mayHelp(sheet.text(), from, to)
                ? parse(sheet.cell(row, column))
                : kind;
    }

    Kind parse(String cell) {
        char[] plain =
                cell.length() > LONGEST ? new char[0] : StampWords.plain(cell).toCharArray();
        return parse(plain, 0, plain.length);
    }

    private Kind parse(char[] source, int from, int to) {
        if (source != text) {
            text = source;
            dateTo = dateFrom;
        }
        at = from;
        end = to;
        Kind kind = stamp();
        endTimeS = NO_END;
        if (kind == Kind.UNKNOWN || at == end) {
            return kind;
        }
        return kind != Kind.UNIX && kind != Kind.DATE && spanEnd() ? kind : Kind.UNKNOWN;
    }

    /** The second half of "00:00 - 00:15", with or without its date. */
    private boolean spanEnd() {
        skipSpaces();
        if (!take('-') && !take('/')) {
            return false;
        }
        skipSpaces();
        StampText second = new StampText(style);
        second.text = text;
        second.at = at;
        second.end = end;
        Kind kind = second.stamp();
        endTimeS = second.timeS;
        endMidnightS = second.midnightS;
        return kind != Kind.UNKNOWN && kind != Kind.UNIX && second.at == end;
    }

    private Kind stamp() {
        int from = at;
        offsetS = 0;
        // Most rows have the date of the row before, followed by a time.
        int dateEnd = from + dateTo - dateFrom;
        if (dateEnd > from
                && dateEnd < end
                && !isDigit(text[dateEnd])
                && Arrays.equals(text, from, dateEnd, text, dateFrom, dateTo)) {
            at = dateEnd;
            return afterDate();
        }
        dateTo = dateFrom;
        long first = number();
        allDigits = digits > 4;
        if (allDigits) {
            return longNumber(first);
        }
        if (peek() == ':') {
            at = from;
            midnightS = 0;
            return time(false) ? Kind.CLOCK : Kind.UNKNOWN;
        }
        if (!separatedDate(first)) {
            return Kind.UNKNOWN;
        }
        dateFrom = from;
        dateTo = at;
        return afterDate();
    }

    private boolean separatedDate(long first) {
        int firstDigits = digits;
        char mark = peek();
        if (digits == 0 || digits == 3 || !(take('-') || take('.') || take('/'))) {
            return false;
        }
        long second = number();
        if (digits == 0 || digits > 2 || !take(mark)) {
            return false;
        }
        long third = number();
        if (firstDigits == 4 || order == Order.YEAR_FIRST) {
            return digits <= 2 && date(fullYear(first), second, third);
        }
        if (digits != 4 && digits != 2) {
            return false;
        }
        orderMatters |= mark != '.' && first != second;
        return (order != Order.MONTH_FIRST && date(fullYear(third), second, first))
                || (order != Order.DAY_FIRST && date(fullYear(third), first, second));
    }

    /** 20230601, with up to six more digits for the time; Unix time; or a spreadsheet's days. */
    private Kind longNumber(long number) {
        int length = digits;
        if (length >= 8 && length <= 14 && length % 2 == 0) {
            long scale = (long) Math.pow(10, length - 8);
            long day = number / scale;
            if (day >= 19_500_000 && day < 21_000_000 && date(day / 10_000, day / 100 % 100, day % 100)) {
                if (length == 8) {
                    return afterDate();
                }
                long minute = length == 10 && take(':') ? sixtieths() : 0;
                long time = number % scale * (1_000_000 / scale);
                return setTime(time / 10_000, time / 100 % 100 + minute, time % 100) ? offset() : Kind.UNKNOWN;
            }
        }
        double fraction = fraction();
        if (length == 5 && style.serials() && number >= SERIAL_EPOCH && number < SERIAL_EPOCH + SERIAL_DAYS) {
            midnightS = (number - SERIAL_EPOCH) * DAY_S;
            timeS = (int) Math.round(fraction * DAY_S);
            return fraction == 0 ? Kind.DATE : Kind.LOCAL;
        }
        double seconds = length == 13 || length == 16 || length == 19
                ? number / Math.pow(10, length - 10)
                : length <= 10 ? number + fraction : 0;
        midnightS = Math.round(seconds);
        timeS = 0;
        fractional |= Math.abs(seconds - (double) midnightS) > 1e-4;
        return midnightS >= EARLIEST_EPOCH_S && midnightS < LATEST_EPOCH_S ? Kind.UNIX : Kind.UNKNOWN;
    }

    private static long fullYear(long year) {
        return year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
    }

    private boolean date(long year, long month, long day) {
        try {
            midnightS = LocalDate.of((int) year, (int) month, (int) day).toEpochDay() * DAY_S;
            return year >= 1800 && year <= 2300;
        } catch (DateTimeException e) {
            return false;
        }
    }

    private Kind afterDate() {
        timeS = 0;
        if (at == end) {
            return Kind.DATE;
        }
        int from = at;
        if (!take('T') && !take(':') && !take('_')) {
            take(',');
            skipSpaces();
            take('-');
            skipSpaces();
        }
        return at > from && time(true) ? offset() : Kind.UNKNOWN;
    }

    /** After a date, 12.15 and 1215 are times too. */
    private boolean time(boolean afterDate) {
        long hour = number();
        if (afterDate && (digits == 4 || digits == 6)) {
            long time = digits == 4 ? hour * 100 : hour;
            return setTime(time / 10_000, time / 100 % 100, time % 100);
        }
        char mark = peek();
        if (digits == 0 || digits > 2 || !(take(':') || (afterDate && take('.')))) {
            return false;
        }
        long minute = sixtieths();
        boolean hasSeconds = take(mark);
        long second = hasSeconds ? sixtieths() : 0;
        double fraction = hasSeconds ? fraction() : 0;
        fractional |= fraction > 0;
        boolean valid = setTime(at < end ? ofTwentyFour(hour) : hour, minute, second);
        timeS += (int) Math.round(fraction);
        return valid;
    }

    private long ofTwentyFour(long hour) {
        int from = at;
        skipSpaces();
        boolean afternoon = take('P') || take('p');
        if ((afternoon || take('A') || take('a')) && (take('M') || take('m'))) {
            return hour > 12 ? -1 : hour % 12 + (afternoon ? 12 : 0);
        }
        at = from;
        return hour;
    }

    private boolean setTime(long hour, long minute, long second) {
        timeS = (int) (hour * 3600 + minute * 60 + second);
        return hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second < 60 && timeS <= DAY_S;
    }

    private Kind offset() {
        if (at == end) {
            return Kind.LOCAL;
        }
        int from = at;
        skipSpaces();
        if (take('Z')) {
            return Kind.OFFSET;
        }
        int sign = peek() == '-' ? -1 : 1;
        if (take('+') || take('-')) {
            long hours = number();
            int length = digits;
            long minutes = length == 4 ? hours % 100 : take(':') ? sixtieths() : 0;
            hours = length == 4 ? hours / 100 : hours;
            int sizeS = (int) (hours * 3600 + minutes * 60);
            boolean span = sign < 0 && style.spans();
            if (!span
                    && length > 0
                    && length != 3
                    && length <= 4
                    && hours <= 14
                    && minutes >= 0
                    && minutes < 60
                    && peek() != '.'
                    && peek() != ':') {
                offsetS = sign * sizeS;
                return Kind.OFFSET;
            }
        }
        at = from;
        return Kind.LOCAL;
    }

    private long sixtieths() {
        long value = number();
        return digits == 2 && value < 60 ? value : -1;
    }

    private double fraction() {
        double value = 0;
        if (take('.') || take(',')) {
            for (double weight = 0.1; isDigit(peek()); weight /= 10) {
                value += weight * (text[at++] - '0');
            }
        }
        return value;
    }

    private void skipSpaces() {
        while (peek() == ' ' || peek() == '\u00a0' || peek() == '\u202f') {
            at++;
        }
    }

    private long number() {
        int next = at;
        long value = 0;
        while (next < end && isDigit(text[next])) {
            value = value * 10 + (text[next++] - '0');
        }
        digits = next - at;
        at = next;
        return value;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private char peek() {
        return at < end ? text[at] : '\0';
    }

    private boolean take(char wanted) {
        boolean found = at < end && text[at] == wanted;
        at += found ? 1 : 0;
        return found;
    }
}
