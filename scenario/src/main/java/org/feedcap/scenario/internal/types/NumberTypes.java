package org.feedcap.scenario.internal.types;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.feedcap.input.internal.TypedNumber;
import org.feedcap.scenario.internal.types.ScalarType.Parsed;
import org.feedcap.scenario.internal.yaml.KeyText;

/** The numbers of a case, with their units and ranges. What reads two ways is refused. */
public final class NumberTypes {
    /** For each unit of the table of keys, what else may be written, in lower case, and its factor. */
    private static final Map<String, Map<String, Double>> OTHER_UNITS = Map.of(
            "kW", Map.of("w", 1e-3, "mw", 1e3),
            "kWp", Map.of("kw", 1.0, "wp", 1e-3, "w", 1e-3, "mwp", 1e3),
            "kVA", Map.of("kw", 1.0, "va", 1e-3, "w", 1e-3),
            "kWh", Map.of("wh", 1e-3, "mwh", 1e3),
            "V", Map.of("kv", 1e3),
            "pu", Map.of("%", 1e-2, "p.u.", 1.0),
            "deg", Map.of("°", 1.0),
            "°C", Map.of("c", 1.0));

    private NumberTypes() {}

    public static ScalarType number(double min, double max, String unit) {
        return quantity(new Range(min, max, unit, OTHER_UNITS.getOrDefault(unit, Map.of()), false));
    }

    /** A number that is usually in the thousands, so that 4.500 may well mean 4500. */
    public static ScalarType thousands(double min, double max, String unit) {
        return quantity(new Range(min, max, unit, OTHER_UNITS.getOrDefault(unit, Map.of()), true));
    }

    /** Degrees, with a sign or the letter of a hemisphere. */
    public static ScalarType coordinate(double max, String positive, String negative) {
        Map<String, Double> units =
                Map.of("°", 1.0, positive, 1.0, "°" + positive, 1.0, negative, -1.0, "°" + negative, -1.0);
        return quantity(new Range(-max, max, "deg", units, false));
    }

    public static ScalarType whole(long min, long max, String unit) {
        Range range = new Range((double) min, (double) max, unit, Map.of(), true);
        return new ScalarType(
                "a whole number",
                (typed, context) -> {
                    BigDecimal value = range.read(typed, true);
                    return new Parsed(value.toBigInteger().toString(), value.longValue());
                },
                () -> JsonSchemas.typed("integer").put("minimum", min).put("maximum", max));
    }

    /** A fraction, written 50% or 0.5. */
    public static ScalarType share(double min, double max) {
        return new ScalarType(
                "a share, such as 50% or 0.5",
                (typed, context) -> share(typed, min, max), () -> JsonSchemas.either("number", "string"));
    }

    static Parsed share(String typed, double min, double max) {
        boolean percent = typed.endsWith("%");
        double value = new Range(-Double.MAX_VALUE, Double.MAX_VALUE, "%", Map.of(), false)
                .read(typed, false)
                .movePointLeft(percent ? 2 : 0)
                .doubleValue();
        if (value < min || value > max) {
            String range = KeyText.percent(min) + " to " + KeyText.percent(max);
            boolean signMissing = !percent && value / 100 >= min && value / 100 <= max;
            throw signMissing
                    ? new ValueError(
                            typed, "would be " + KeyText.percent(value), "Did you mean " + KeyText.number(value) + "%?")
                    : new ValueError(typed, "is outside the limits of " + range, "Give a share from " + range + ".");
        }
        return new Parsed(percent ? KeyText.percent(value) : KeyText.number(value), value);
    }

    private static ScalarType quantity(Range range) {
        return new ScalarType(
                range.expected(),
                (typed, context) -> {
                    double value = range.read(typed, false).doubleValue();
                    return new Parsed(KeyText.number(value), value);
                },
                () -> JsonSchemas.either("number", "string")
                        .put("minimum", range.min())
                        .put("maximum", range.max()));
    }

    /**
     * The values that a key allows.
     *
     * @param otherUnits factors from other units, in lower case, to {@code unit}
     * @param pointMayGroup whether 4.500 is as likely 4500 as 4.5
     */
    record Range(double min, double max, String unit, Map<String, Double> otherUnits, boolean pointMayGroup) {

        BigDecimal read(String typed, boolean whole) {
            List<BigDecimal> readings = TypedNumber.of(typed).readings(pointMayGroup);
            if (readings.isEmpty()) {
                throw new ValueError(typed, "is not a number", "Write " + expected() + ".");
            }
            BigDecimal factor = factor(typed);
            List<BigDecimal> possible = readings.stream()
                    .filter(value -> !whole || value.stripTrailingZeros().scale() <= 0)
                    .toList();
            if (possible.isEmpty()) {
                throw new ValueError(typed, "is not a whole number", "Round it.");
            }
            List<BigDecimal> allowed = possible.stream()
                    .filter(value -> allows(value.multiply(factor).doubleValue()))
                    .toList();
            if (allowed.isEmpty()) {
                String limits = (KeyText.number(min) + " to " + KeyText.number(max) + " " + unit).strip();
                throw new ValueError(typed, "is outside the limits of " + limits, "Give a value from " + limits + ".");
            }
            if (allowed.size() > 1) {
                String both = KeyText.number(allowed.get(0).doubleValue()) + " or "
                        + allowed.get(1).toPlainString();
                throw new ValueError(typed, "may mean " + both, "Write it with a decimal point and no grouping.");
            }
            return allowed.get(0).multiply(factor);
        }

        private boolean allows(double value) {
            return value >= min && value <= max;
        }

        private String expected() {
            return unit.equals("%")
                    ? "a share, such as 50% or 0.5"
                    : "a number" + (unit.isEmpty() ? "" : " in " + unit);
        }

        private BigDecimal factor(String typed) {
            String written = TypedNumber.of(typed).unit();
            if (written.isEmpty() || written.equalsIgnoreCase(unit.replace(" ", ""))) {
                return BigDecimal.ONE;
            }
            Double factor = otherUnits.get(written);
            if (factor == null) {
                throw new ValueError(typed, "has a unit that does not fit here", "Write " + expected() + ".");
            }
            return BigDecimal.valueOf(factor);
        }
    }
}
