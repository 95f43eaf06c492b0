package org.feedcap.profiles.internal.weatherfiles;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feedcap.profiles.internal.series.ValueKind;
import org.feedcap.scenario.internal.model.WeatherFile.Unit;

/**
 * The unit of a column of sunlight.
 *
 * @param perHour whether an energy is that of an hour, whatever the step
 */
record LightUnit(Unit unit, boolean perHour) {
    private static final String ENERGY = "([km]?)(w[- \u00b7*]?hr?|w|j)(?:atts?|oules?)?";
    private static final String PER = "(?:[ /_.\u00b7*]|per)*";
    private static final String HOURLY = "(" + PER + "h(?:r|our)?)?(?![a-z])";
    private static final Pattern PER_AREA =
            Pattern.compile("(?<![a-z])" + ENERGY + PER + "(cm|m|qm|sq\\.? ?m)(?:[\\^*\u2212-]*2)?" + HOURLY);

    /** Some leave the square metre out. */
    private static final Pattern IN_BRACKETS = Pattern.compile("[(\\[_] ?" + ENERGY + "()" + HOURLY + " ?([)\\]]|$)");

    private static final Pattern IMPORTED = Pattern.compile(
            "(?<![a-z])(m?w[ /_]*cm|[mk]wh?|[km]?j|btu|cal|ly|langleys?|k?lu?x|[u\u03bc]?mol|ft2?)(?![a-z])");

    /** From a column's name or from a sentence about it. */
    static Optional<LightUnit> in(String text) {
        Matcher perArea = PER_AREA.matcher(plain(text));
        Matcher found = perArea.find(0) ? perArea : IN_BRACKETS.matcher(plain(text));
        if (!found.find(0)) {
            return Optional.empty();
        }
        String symbol = found.group(1)
                + found.group(2).replaceAll("[^whj]", "")
                + (found.group(3).equals("cm") ? "/cm2" : "/m2");
        return Arrays.stream(Unit.values())
                .filter(unit -> unit.symbol().equalsIgnoreCase(symbol))
                .findFirst()
                .map(unit -> new LightUnit(unit, unit.isEnergy() && found.group(4) != null));
    }

    /** For a text in which {@link #in} finds nothing: whether it names some other unit. */
    static boolean isImported(String text) {
        return IMPORTED.matcher(plain(text)).find();
    }

    ValueKind measure() {
        return unit.isEnergy() && !perHour ? ValueKind.AMOUNT : ValueKind.LEVEL;
    }

    String symbol() {
        return unit.symbol() + (perHour ? " an hour" : "");
    }

    private static String plain(String text) {
        return Normalizer.normalize(text.replaceAll("(?<=[a-z]{2})(?=k?[WJ]|MJ)", " "), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .strip();
    }
}
