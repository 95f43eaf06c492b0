package org.feedcap.study.internal.check;

import java.util.List;
import org.feedcap.input.internal.NumberText;

/** The parts of a check's sentences. */
final class CheckText {
    private static final int MOST_LISTED = 3;

    private CheckText() {}

    /** The first few, and how many more there are. */
    static String listed(List<String> names) {
        return NumberText.listed(names, MOST_LISTED, ", ");
    }

    /** Such as "228.1 to 231 V", or "230 V" if both ends read the same. */
    static String range(double low, double high, int decimals, String unit) {
        String from = NumberText.rounded(low, decimals);
        String to = NumberText.rounded(high, decimals);
        return (from.equals(to) ? from : from + " to " + to) + " " + unit;
    }
}
