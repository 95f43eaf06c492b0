package org.feedcap.study.internal.check;

import java.util.Locale;

/** What a file holds. */
public enum FileKind {
    CASE,
    FEEDER,
    PROFILE,
    PRICES,
    FORECAST,
    WEATHER;

    /** As the output spells it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
