package org.feedcap.report.internal.page;

import org.feedcap.input.internal.NumberText;

/** Numbers as the first screen gives them. A unit never wraps away from its number. */
final class HeadlineNumbers {
    private static final char NO_BREAK = '\u00a0';

    private HeadlineNumbers() {}

    /** With at most so many decimals, and commas between thousands. */
    static String number(double value, int decimals) {
        StringBuilder text = new StringBuilder(NumberText.rounded(Math.abs(value), decimals));
        int point = text.indexOf(".");
        for (int at = (point < 0 ? text.length() : point) - 3; at > 0; at -= 3) {
            text.insert(at, ',');
        }
        return (value < 0 ? "−" : "") + text;
    }

    static String amount(double value, int decimals, String unit) {
        return number(value, decimals) + NO_BREAK + unit;
    }

    static String kwp(double value) {
        return amount(value, 1, "kWp");
    }

    static String percent(double share) {
        return amount(100 * share, share < 0.001 ? 2 : 1, "%");
    }

    static String count(long count, String noun) {
        return amount((double) count, 0, count == 1 ? noun : noun + "s");
    }

    /** For a sentence that is to go on from another's start. */
    static String lowerFirst(String sentence) {
        return Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1);
    }
}
