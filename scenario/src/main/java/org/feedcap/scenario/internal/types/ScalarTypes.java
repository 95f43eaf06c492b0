package org.feedcap.scenario.internal.types;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.input.internal.TypedNumber;
import org.feedcap.scenario.internal.model.FeedInCap;
import org.feedcap.scenario.internal.types.ScalarType.Parsed;
import org.feedcap.scenario.internal.yaml.KeyText;

/** The single values that are neither plain numbers nor times. */
public final class ScalarTypes {
    public static final ScalarType TEXT = new ScalarType(
            "a text",
            (typed, context) -> new Parsed(typed, typed),
            () -> JsonSchemas.either("string", "number", "boolean"));
    public static final ScalarType FLAG = new ScalarType(
            "true or false", (typed, context) -> flag(typed), () -> JsonSchemas.either("boolean", "string"));
    public static final ScalarType CAP = new ScalarType(
            "a share such as 50%, a power such as 4 kW, or none",
            ScalarTypes::cap, () -> JsonSchemas.either("number", "string"));

    /** The value of an azimuth that depends on the site's hemisphere. */
    public static final String EQUATOR = "equator";

    private static final Map<String, Double> COMPASS = Map.of(
            "north",
            0.0,
            "northeast",
            45.0,
            "east",
            90.0,
            "southeast",
            135.0,
            "south",
            180.0,
            "southwest",
            225.0,
            "west",
            270.0,
            "northwest",
            315.0);

    private ScalarTypes() {}

    public static <E extends Enum<E>> ScalarType choice(Class<E> type) {
        return choice(List.of(type.getEnumConstants()), KeyText::of);
    }

    public static ScalarType words(String... words) {
        return choice(List.of(words), word -> word);
    }

    public static <T> ScalarType choice(List<T> values, Function<T, String> spelling) {
        Map<String, T> byWord = new LinkedHashMap<>();
        values.forEach(value -> byWord.put(spelling.apply(value), value));
        return new ScalarType(
                "one of " + String.join(", ", byWord.keySet()),
                (typed, context) -> KeyText.match(typed, byWord.keySet())
                        .flatMap(word -> Optional.ofNullable(byWord.get(word)).map(value -> new Parsed(word, value)))
                        .orElseThrow(() ->
                                new ValueError(typed, "is not known", Suggestions.remedy(typed, byWord.keySet()))),
                () -> JsonSchemas.words(byWord.keySet()));
    }

    public static ScalarType azimuth() {
        NumberTypes.Range degrees = new NumberTypes.Range(-360, 360, "deg", Map.of("°", 1.0), false);
        return new ScalarType(
                "degrees clockwise from north, such as 180 for south",
                (typed, context) -> {
                    if (typed.equalsIgnoreCase(EQUATOR)) {
                        return new Parsed(EQUATOR, EQUATOR);
                    }
                    double value = KeyText.match(typed, COMPASS.keySet())
                            .map(COMPASS::get)
                            .orElseGet(() -> degrees.read(typed, false).doubleValue());
                    if (value < 0) {
                        throw new ValueError(
                                typed, "is negative", "Count clockwise from north: east is 90, south 180, west 270.");
                    }
                    return new Parsed(KeyText.number(value), value);
                },
                () -> JsonSchemas.either("number", "string"));
    }

    /** How a strategy's or an FMU's parameter is typed. Its value is a number, or a boolean for a flag. */
    public static ScalarType of(Parameter parameter) {
        return switch (parameter.kind()) {
            case NUMBER -> NumberTypes.number(parameter.min(), parameter.max(), parameter.unit());
            case SHARE -> NumberTypes.share(parameter.min(), parameter.max());
            case DURATION -> TimeTypes.hours(parameter.min(), parameter.max());
            case TIME_OF_DAY -> TimeTypes.TIME_OF_DAY;
            case FLAG -> FLAG;
        };
    }

    public static double parameterValue(Object value) {
        return value instanceof Boolean on ? (on ? 1 : 0) : (Double) value;
    }

    private static Parsed flag(String typed) {
        return switch (KeyText.lower(typed)) {
            case "true", "yes", "on", "1" -> new Parsed("true", true);
            case "false", "no", "off", "0" -> new Parsed("false", false);
            default -> throw new ValueError(typed, "is neither true nor false", "Write true or false.");
        };
    }

    private static Parsed cap(String typed, ReadContext context) {
        String unit = TypedNumber.of(typed).unit();
        String forms = "Write a share of the kWp such as 50%, a power such as 4 kW, or none.";
        if (List.of("w", "kw", "mw").contains(unit)) {
            Parsed power = NumberTypes.number(0, 1e6, "kW").parser().parse(typed, context);
            return new Parsed(power.text() + " kW", new FeedInCap.Kw((Double) power.value()));
        }
        if (!typed.matches("[-+]?[\\d.,]+ ?%?")) {
            throw new ValueError(typed, "is not a cap", forms);
        }
        if (unit.isEmpty() && (Double) NumberTypes.share(typed, 0, 1e6).value() > 1) {
            throw new ValueError(typed, "may be a share or a power", "Write " + typed + "% or " + typed + " kW.");
        }
        Parsed share = NumberTypes.share(typed, 0, 1);
        return new Parsed(share.text(), new FeedInCap.Share((Double) share.value()));
    }
}
