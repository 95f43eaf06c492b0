package org.feedcap.profiles.internal.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;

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
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String list(List<String> items) {
        String listed = String.join(", ", items.subList(0, Math.min(MOST_LISTED, items.size())));
        return items.size() > MOST_LISTED ? listed + " and " + (items.size() - MOST_LISTED) + " more" : listed;
    }

    /** A column's name, or else its number. */
    static String label(String name, int column) {
        return name.isEmpty() ? String.valueOf(column + 1) : "'" + name + "'";
    }
}
