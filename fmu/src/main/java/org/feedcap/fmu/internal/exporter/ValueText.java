package org.feedcap.fmu.internal.exporter;

import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.fmu.internal.runtime.HouseholdVariables.START_EPOCH_S;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.inverter.InverterParameters;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.fmu.internal.runtime.ForecastInputs;
import org.feedcap.input.internal.NumberText;
import org.feedcap.input.internal.TypedNumber;

/** A start value as people write it: the FMU's own number, or the form that a case file takes. */
final class ValueText {
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,2}):([0-5]\\d)");
    private static final Map<String, Double> FLAGS = Map.of("false", 0.0, "0", 0.0, "true", 1.0, "1", 1.0);
    private static final Map<String, Double> FORECAST_SOURCES = Map.of("persistence", 0.0, "input", 1.0);

    private ValueText() {}

    /** Empty if the text cannot be read. The range is not checked. */
    static OptionalDouble parse(Parameter parameter, String written) {
        String text = written.toLowerCase(Locale.ROOT);
        if (parameter.kind() == Parameter.Kind.FLAG) {
            Double flag = (isForecastSwitch(parameter) ? FORECAST_SOURCES : FLAGS).get(text);
            return flag == null ? OptionalDouble.empty() : OptionalDouble.of(flag);
        }
        if (parameter.equals(InverterParameters.PRESET)
                && InverterText.presets().contains(text)) {
            return OptionalDouble.of(InverterText.presets().indexOf(text));
        }
        if (parameter.equals(FEED_IN_CAP) && text.equals("none")) {
            return OptionalDouble.of(-1);
        }
        if (parameter.equals(ForecastInputs.POINTS) && !text.matches("\\d+")) {
            return OptionalDouble.empty();
        }
        Matcher clock = CLOCK.matcher(text);
        if (parameter.kind() == Parameter.Kind.TIME_OF_DAY && clock.matches()) {
            return OptionalDouble.of(Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2)) / 60.0);
        }
        if (parameter.equals(START_EPOCH_S) && text.contains(":")) {
            return epochS(written);
        }
        TypedNumber number = TypedNumber.of(text);
        List<BigDecimal> readings = number.readings(false);
        // A comma may group digits or mark decimals, and no range is at hand to tell which.
        return readings.size() == 1 && !text.contains(",")
                ? inOwnUnit(parameter, readings.get(0).doubleValue(), number.unit())
                : OptionalDouble.empty();
    }

    static String remedy(Parameter parameter) {
        if (parameter.equals(InverterParameters.PRESET)) {
            return "Write one of: " + String.join(", ", InverterText.presets())
                    + ". A curve of your own is set as inverter.volt_watt=[[1.06, 1], [1.1, 0.2]].";
        }
        if (parameter.equals(FEED_IN_CAP)) {
            return "Write a share of pv_kwp, such as 50% or 0.5, or none.";
        }
        if (parameter.equals(START_EPOCH_S)) {
            return "Write seconds since 1970, or a time with its offset, such as 2023-06-21T00:00+02:00.";
        }
        if (isForecastSwitch(parameter)) {
            return "Write input or persistence: an FMU knows the future only from its master.";
        }
        String range = "from " + NumberText.plain(parameter.min()) + " to " + NumberText.plain(parameter.max());
        if (parameter.equals(ForecastInputs.POINTS)) {
            return "Write a whole number " + range + ".";
        }
        return switch (parameter.kind()) {
            case FLAG -> "Write true or false.";
            case TIME_OF_DAY -> "Write a time of day, such as 09:00.";
            case DURATION -> "Write a duration " + range + " h, with its unit: h, min or s.";
            case SHARE -> "Write a share " + range + ", or a percentage with %.";
            default -> ("Write a number " + range + " " + parameter.unit()).strip() + ", with a decimal point.";
        };
    }

    private static boolean isForecastSwitch(Parameter parameter) {
        return Arrays.stream(ForecastQuantity.values())
                .map(ForecastInputs::switchFor)
                .anyMatch(parameter::equals);
    }

    private static OptionalDouble inOwnUnit(Parameter parameter, double number, String unit) {
        if (unit.isEmpty() || unit.equalsIgnoreCase(parameter.unit())) {
            return OptionalDouble.of(number);
        }
        if (parameter.kind() == Parameter.Kind.SHARE && unit.equals("%")) {
            return OptionalDouble.of(number / 100);
        }
        Optional<Integer> unitS =
                parameter.kind() == Parameter.Kind.DURATION ? TypedNumber.secondsPer(unit) : Optional.empty();
        return unitS.stream()
                .mapToDouble(seconds -> number / (3600.0 / seconds))
                .findFirst();
    }

    private static OptionalDouble epochS(String text) {
        try {
            return OptionalDouble.of((double) OffsetDateTime.parse(text).toEpochSecond());
        } catch (DateTimeParseException e) {
            return OptionalDouble.empty();
        }
    }
}
