package org.feedcap.study.internal.check;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.casefile.WeatherFile;

/** Checks weather files. */
final class WeatherCheck {
    private WeatherCheck() {}

    /** Whether a file that is neither a case nor a feeder holds weather. Any other is taken for a profile. */
    static boolean recognises(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".epw");
    }

    /** A file on its own. */
    static Findings of(Path file, List<String> sets) {
        Scenario scenario = LoneFile.in("weather", file, sets);
        return inCase(scenario, Objects.requireNonNull(scenario.weather()));
    }

    /** The weather that a case names. */
    static Findings inCase(Scenario scenario, WeatherFile weather) {
        Findings.Builder findings = new Findings.Builder(Kind.WEATHER, weather.file());
        findings.understood("Weather for " + Wording.count(scenario.period().days(), "day") + ".");
        return findings.build();
    }
}
