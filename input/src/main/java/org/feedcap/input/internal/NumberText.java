package org.feedcap.input.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.stream.Collectors;

/** Numbers, counts and lists as sentences and files spell them: with a point, no exponent and no zeros at the end. */
public final class NumberText {
    private NumberText() {}

    public static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    /** The fewest digits that read back as the same double. */
    public static String plain(double value) {
        return Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    /** With at most so many decimals. A half is rounded away from zero. */
    public static String rounded(double value, int decimals) {
        return Double.isFinite(value)
                ? plain(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP))
                : Double.toString(value);
    }

    /** With at most so many significant digits of the exact binary value. */
    public static String significant(double value, int digits) {
        return Double.isFinite(value) ? significant(new BigDecimal(value), digits) : Double.toString(value);
    }

    public static String significant(BigDecimal value, int digits) {
        return plain(value.round(new MathContext(digits)));
    }

    /** Such as "1 day" or "7 days". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The first few, and how many more there are: "a, b and 3 more". */
    public static String listed(Collection<String> items, int most, String separator) {
        return items.stream().limit(most).collect(Collectors.joining(separator))
                + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }
}
