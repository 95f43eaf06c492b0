package org.feedcap.fmu.internal.exporter;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.inverter.CurveParameters;
import org.feedcap.controllers.internal.inverter.InverterParameters;
import org.feedcap.controllers.internal.inverter.Preset;
import org.feedcap.controllers.internal.settings.Parameter;

/** Inverter functions as a case file writes them, turned into the FMU's numbers. */
final class InverterText {
    private static final String POINT = "\\[[^\\[\\],]+,[^\\[\\],]+]";
    private static final Pattern CURVE = Pattern.compile("\\[" + POINT + "(," + POINT + "){1,99}]");

    private InverterText() {}

    /** In the order of their numbers, from 0. */
    static List<String> presets() {
        return Stream.concat(Stream.of("none"), Arrays.stream(Preset.values()).map(Preset::label))
                .toList();
    }

    static Optional<CurveParameters> curveNamed(String key) {
        return InverterParameters.CURVES.stream()
                .filter(curve -> key.equals("inverter." + curve.name()))
                .findFirst();
    }

    /** A value for each of the curve's parameters; empty unless the text has points that fit them. */
    static Optional<Map<String, Double>> points(CurveParameters curve, String written) {
        String text = written.replaceAll("\\s", "");
        List<String> numbers = List.of(text.replaceAll("[\\[\\]]", "").split(",", -1));
        if (!CURVE.matcher(text).matches() || numbers.size() > curve.all().size()) {
            return Optional.empty();
        }
        Map<String, Double> values = new HashMap<>();
        for (int at = 0; at < curve.all().size(); at++) {
            Parameter parameter = curve.all().get(at);
            double value = at < numbers.size()
                    ? ValueText.parse(parameter, numbers.get(at)).orElse(Double.NaN)
                    : parameter.defaultValue();
            boolean negativeX = at < numbers.size() && at % 2 == 0 && value < 0;
            if (!parameter.allows(value) || negativeX) {
                return Optional.empty();
            }
            values.put(parameter.name(), value);
        }
        return Optional.of(values);
    }
}
