package org.feedcap.scenario.internal.keys;

import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.scenario.internal.types.TimeTypes;
import org.feedcap.scenario.internal.yaml.KeyText;

/** Spells a strategy's parameters as a case file takes them. */
public final class ParameterText {
    private ParameterText() {}

    public static String of(Parameter parameter, double value) {
        return switch (parameter.kind()) {
            case NUMBER, SHARE -> KeyText.number(value);
            case DURATION -> TimeTypes.duration(value);
            case TIME_OF_DAY -> TimeTypes.clock(value);
            case FLAG -> String.valueOf(value != 0);
        };
    }
}
