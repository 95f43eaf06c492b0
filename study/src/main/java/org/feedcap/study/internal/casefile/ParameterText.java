package org.feedcap.study.internal.casefile;

import org.feedcap.controllers.internal.settings.Parameter;

/** Spells a strategy's parameters as a case file takes them. */
public final class ParameterText {
    private ParameterText() {}

    public static String of(Parameter parameter, double value) {
        return switch (parameter.kind()) {
            case NUMBER, SHARE -> Words.number(value);
            case DURATION -> Times.duration(value);
            case TIME_OF_DAY -> Times.clock(value);
            case FLAG -> String.valueOf(value != 0);
        };
    }
}
