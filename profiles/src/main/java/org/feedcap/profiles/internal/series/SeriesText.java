package org.feedcap.profiles.internal.series;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.feedcap.input.internal.NumberText;

/** Times, numbers and lists as messages spell them. */
public final class SeriesText {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm");
    private static final int MOST_LISTED = 8;

    private SeriesText() {}

    public static String time(long epochS, ZoneId zone) {
        return MINUTE.format(Instant.ofEpochSecond(epochS).atZone(zone));
    }

    public static String duration(long seconds) {
        if (seconds > 86_400 && (seconds % 86_400 == 0 || seconds > 10 * 86_400)) {
            return (seconds + 43_200) / 86_400 + " days";
        }
        if (seconds % 3600 == 0) {
            return seconds / 3600 + " h";
        }
        if (seconds % 60 == 0) {
            return (seconds > 7200 ? seconds / 3600 + " h " + seconds % 3600 / 60 : seconds / 60) + " min";
        }
        return seconds + " s";
    }

    public static String number(double value) {
        return NumberText.significant(BigDecimal.valueOf(value), 4);
    }

    public static String list(List<String> items) {
        return NumberText.listed(items, MOST_LISTED, ", ");
    }

    /** A column's name, or else its number. */
    static String label(String name, int column) {
        return name.isEmpty() ? String.valueOf(column + 1) : "'" + name + "'";
    }
}
