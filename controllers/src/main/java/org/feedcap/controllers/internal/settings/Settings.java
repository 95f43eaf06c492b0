package org.feedcap.controllers.internal.settings;

import java.util.HashMap;
import java.util.Map;

/** Values by parameter name; a parameter that is not named has its default. Immutable. */
public record Settings(Map<String, Double> values) {
    public static final Settings DEFAULTS = new Settings(Map.of());

    public Settings {
        values = Map.copyOf(values);
    }

    public Settings with(Parameter parameter, double value) {
        Map<String, Double> changed = new HashMap<>(values);
        changed.put(parameter.name(), value);
        return new Settings(changed);
    }

    public double get(Parameter parameter) {
        Double value = values.get(parameter.name());
        return value == null ? parameter.defaultValue() : value;
    }

    public boolean isOn(Parameter flag) {
        return get(flag) != 0;
    }
}
