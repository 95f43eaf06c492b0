package org.feedcap.input.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as people type it: with a unit, a decimal comma or grouped digits.
 *
 * @param digits with sign, commas, points and exponent; empty if the text is no number
 * @param unit in lower case and without spaces; empty if there is none
 */
public record TypedNumber(String digits, String unit) {
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile(
            "([-+]?(?:\\d{1,3}(?:[ '_\u2019]\\d{3}){1,6}(?:[.,]\\d+)?|[\\d.,]{0,40}\\d\\.?)(?:[eE][-+]?\\d{1,3})?)\\s*(\\D.*)?");
    private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
    private static final Pattern GROUPED_BY_POINTS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?");
    private static final Map<List<String>, Integer> SECONDS_PER_UNIT = Map.of(
            List.of("s", "sec", "second", "seconds"), 1,
            List.of("m", "min", "mins", "minute", "minutes"), 60,
            List.of("h", "hr", "hour", "hours"), 3600,
            List.of("d", "day", "days"), 86_400);

    public static TypedNumber of(String typed) {
        Matcher parts = NUMBER_AND_UNIT.matcher(typed.replace('\u2212', '-').replace('\u2013', '-'));
        if (!parts.matches()) {
            return new TypedNumber("", "");
        }
        String unit = parts.group(2) == null ? "" : parts.group(2);
        return new TypedNumber(
                parts.group(1).replaceAll("[ '_\u2019]", ""),
                unit.toLowerCase(Locale.ROOT).replace(" ", ""));
    }

    /** Empty if it is no unit of time. */
    public static Optional<Integer> secondsPer(String unit) {
        return SECONDS_PER_UNIT.entrySet().stream()
                .filter(known -> known.getKey().contains(unit))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /**
     * What the digits may mean: nothing, one number, or two as 1,500 does.
     *
     * @param pointMayGroup whether 4.500 is as likely 4500 as 4.5
     */
    public List<BigDecimal> readings(boolean pointMayGroup) {
        List<BigDecimal> readings = new ArrayList<>();
        boolean plain = digits.chars().filter(c -> c == '.' || c == ',').count() <= 1;
        if (plain && !digits.isEmpty()) {
            readings.add(new BigDecimal(digits.replace(',', '.')));
        }
        if (GROUPED_BY_COMMAS.matcher(digits).matches()) {
            readings.add(new BigDecimal(digits.replace(",", "")));
        } else if ((pointMayGroup || !plain)
                && GROUPED_BY_POINTS.matcher(digits).matches()) {
            readings.add(new BigDecimal(digits.replace(".", "").replace(',', '.')));
        }
        return readings;
    }
}
