package org.feedcap.study.internal.check;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The parts of a check's sentences. */
final class CheckText {
    private static final int MOST_LISTED = 3;

    private CheckText() {}

    /** Such as "1 day" or "7 days". */
    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The first few, and how many more there are. */
    static String listed(List<String> names) {
        int shown = Math.min(MOST_LISTED, names.size());
        return String.join(", ", names.subList(0, shown))
                + (names.size() > shown ? " and " + (names.size() - shown) + " more" : "");
    }

    /** With no zeros at the end and no exponent. */
    static String rounded(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Such as "228.1 to 231 V", or "230 V" if both ends read the same. */
    static String range(double low, double high, int decimals, String unit) {
        String from = rounded(low, decimals);
        String to = rounded(high, decimals);
        return (from.equals(to) ? from : from + " to " + to) + " " + unit;
    }
}
