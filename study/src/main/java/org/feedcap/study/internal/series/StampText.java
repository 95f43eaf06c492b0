package org.feedcap.study.internal.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import org.feedcap.study.internal.casefile.SeriesFile.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * Parses one time stamp after another. It is written by hand because {@code DateTimeFormatter} alone would take several
 * times as long as all the rest of reading a file.
 */
final class StampText {
    private static final int DAY_S = 86_400;

    private static final int MILLISECOND_DIGITS = 13;

    /** Unix times from 1989 to 2096; other numbers are more likely to be something else. */
    private static final long EARLIEST_EPOCH_S = 600_000_000;

    private static final long LATEST_EPOCH_S = 4_000_000_000L;

    /** What a cell turned out to be. */
    enum Kind {
        /** {@link #seconds()} counts from 1970-01-01 00:00 on an unnamed clock. */
        LOCAL,
        /** A date alone, read as its local midnight. */
        DATE,
        /** A time with its offset; {@link #seconds()} is Unix time. */
        OFFSET,
        UNIX,
        /** A date such as 01/02/2024, with no word on its order. */
        AMBIGUOUS,
        UNKNOWN
    }

    private final char[] text;
    private final @Nullable DateOrder order;
    private int at;
    private int end;
    private int digits;
    private long seconds;
    private int dateFrom;
    private int dateTo;
    private long midnightS;

    StampText(char[] text, @Nullable DateOrder order) {
        this.text = text;
        this.order = order;
    }

    long seconds() {
        return seconds;
    }

    Kind parse(int from, int to) {
        at = from;
        end = to;
        // Most rows have the date of the row before, followed by a time.
        int dateEnd = from + dateTo - dateFrom;
        if (dateEnd > from && dateEnd < to && Arrays.equals(text, from, dateEnd, text, dateFrom, dateTo)) {
            at = dateEnd;
            Kind kind = timeOfDay();
            if (kind != Kind.UNKNOWN) {
                return kind;
            }
            at = from;
        }
        long first = number();
        if (digits > 4) {
            return digits <= MILLISECOND_DIGITS ? unix(first) : Kind.UNKNOWN;
        }
        boolean yearFirst = digits == 4;
        char mark = peek();
        if (digits == 0 || !(take('-') || take('.') || take('/'))) {
            return Kind.UNKNOWN;
        }
        long second = number();
        if (digits == 0 || digits > 2 || !take(mark)) {
            return Kind.UNKNOWN;
        }
        long third = number();
        if (yearFirst) {
            return digits <= 2 && date(from, first, second, third) ? timeOfDay() : Kind.UNKNOWN;
        }
        if (digits != 4) {
            return Kind.UNKNOWN;
        }
        if (order == null && mark != '.') {
            return Kind.AMBIGUOUS;
        }
        boolean valid =
                order == DateOrder.MONTH_FIRST ? date(from, third, first, second) : date(from, third, second, first);
        return valid ? timeOfDay() : Kind.UNKNOWN;
    }

    private Kind unix(long number) {
        boolean milliseconds = digits == MILLISECOND_DIGITS;
        seconds = milliseconds ? number / 1000 : number;
        boolean whole = skipZeroFraction() && (!milliseconds || number % 1000 == 0);
        return whole && at == end && seconds >= EARLIEST_EPOCH_S && seconds < LATEST_EPOCH_S ? Kind.UNIX : Kind.UNKNOWN;
    }

    /** Remembers the date that runs from {@code from} to here, if there is such a day. */
    private boolean date(int from, long year, long month, long day) {
        try {
            midnightS = LocalDate.of((int) year, (int) month, (int) day).toEpochDay() * DAY_S;
        } catch (DateTimeException e) {
            return false;
        }
        dateFrom = from;
        dateTo = at;
        return true;
    }

    private Kind timeOfDay() {
        seconds = midnightS;
        if (at == end) {
            return Kind.DATE;
        }
        if (!take('T') && !skipSpaces()) {
            return Kind.UNKNOWN;
        }
        long hour = number();
        if (digits == 0 || digits > 2 || !take(':')) {
            return Kind.UNKNOWN;
        }
        long minute = sixtieths();
        long second = take(':') ? sixtieths() : 0;
        long ofDay = hour * 3600 + minute * 60 + second;
        if (minute < 0 || second < 0 || ofDay > DAY_S || !skipZeroFraction()) {
            return Kind.UNKNOWN;
        }
        seconds += ofDay;
        return at == end ? Kind.LOCAL : offset();
    }

    private Kind offset() {
        skipSpaces();
        if (take('Z') || (take('U') && take('T') && take('C'))) {
            return at == end ? Kind.OFFSET : Kind.UNKNOWN;
        }
        int sign = peek() == '-' ? -1 : 1;
        if (!take('+') && !take('-')) {
            return Kind.UNKNOWN;
        }
        long hours = number();
        long minutes = 0;
        if (digits == 4) {
            minutes = hours % 100;
            hours /= 100;
        } else if (digits != 2) {
            return Kind.UNKNOWN;
        } else if (take(':')) {
            minutes = sixtieths();
        }
        seconds -= sign * (hours * 3600 + minutes * 60);
        return at == end && hours <= 14 && minutes >= 0 && minutes < 60 ? Kind.OFFSET : Kind.UNKNOWN;
    }

    /** Two digits below 60, or else -1. */
    private long sixtieths() {
        long value = number();
        return digits == 2 && value < 60 ? value : -1;
    }

    private boolean skipZeroFraction() {
        return !(take('.') || take(',')) || number() == 0;
    }

    private boolean skipSpaces() {
        int from = at;
        while (peek() == ' ' || peek() == '\u00a0') {
            at++;
        }
        return at > from;
    }

    private long number() {
        int next = at;
        long value = 0;
        while (next < end && text[next] >= '0' && text[next] <= '9') {
            value = value * 10 + (text[next++] - '0');
        }
        digits = next - at;
        at = next;
        return value;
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
