package org.feedcap.study.internal.check;

import static org.feedcap.input.internal.NumberText.rounded;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.feedcap.profiles.internal.series.PeriodAlignment;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.profiles.internal.series.SeriesText;
import org.feedcap.profiles.internal.weatherfiles.PossibleSunlight;
import org.feedcap.profiles.internal.weatherfiles.Station;
import org.feedcap.profiles.internal.weatherfiles.WeatherFiles;
import org.feedcap.profiles.internal.weatherfiles.WeatherRecord;
import org.feedcap.profiles.internal.weatherfiles.WeatherWarnings;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.scenario.internal.model.WeatherFile;
import org.jspecify.annotations.Nullable;

/** Checks weather files. */
final class WeatherCheck {
    private WeatherCheck() {}

    /** Whether a file that is neither a case nor a feeder holds weather. Any other is taken for a profile. */
    static boolean recognises(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".epw") || WeatherFiles.recognises(file);
    }

    /** Whether the user's keys make weather of a table whose names do not. */
    static boolean isMeantBy(List<String> sets) {
        return sets.stream().anyMatch(set -> set.matches("(?i)\\s*(weather\\.|(ghi|dni|dhi)_column|unit\\s*=.*m2).*"));
    }

    /** A file on its own. */
    static Findings of(Path file, List<String> sets) {
        Scenario scenario = SingleFileCase.in("weather", file, sets);
        Findings.Builder findings = new Findings.Builder(FileKind.WEATHER, file);
        WeatherRecord weather = WeatherFiles.read(
                Objects.requireNonNull(scenario.weather()),
                ProfileCheck.zoneIn(scenario, sets),
                note -> findings.assumed(List.of(note)));
        Site site = ProfileCheck.siteIn(scenario, sets);
        PossibleSunlight.require(weather, site);
        describe(weather, site, findings);
        if (weather.diffuseWm2() == null && weather.directNormalWm2() == null) {
            findings.assumed(List.of("Global light is split into direct and diffuse by the model of Erbs."));
        }
        if (weather.airC() == null) {
            findings.assumed(List.of("The file has no air temperature, so 20 \u00b0C is taken."));
        }
        Series global = weather.globalWm2().trimmed();
        if (PeriodAlignment.underAYear(global)) {
            findings.looksWrong("It is too short for a year: it covers only " + SeriesText.duration(global.lengthS())
                    + ". A case's period must lie within that time.");
        }
        return findings.build();
    }

    /** The weather that a case names. */
    static Findings inCase(Scenario scenario, WeatherFile weather) {
        Findings.Builder findings = new Findings.Builder(FileKind.WEATHER, weather.file());
        // The case has made its notes already.
        describe(WeatherFiles.read(weather, scenario.site().zone(), note -> {}), scenario.site(), findings);
        return findings.build();
    }

    private static void describe(WeatherRecord weather, @Nullable Site site, Findings.Builder findings) {
        Station station = weather.station();
        findings.understood(weather.format() + ".");
        if (station == null) {
            findings.figures().putNull("latitude").putNull("longitude");
        } else {
            findings.figures().put("latitude", station.latitudeDeg()).put("longitude", station.longitudeDeg());
            findings.understood("At latitude " + rounded(station.latitudeDeg(), 4) + " and longitude "
                    + rounded(station.longitudeDeg(), 4) + ".");
        }
        String span = ProfileCheck.span(weather.globalWm2(), weather.zone(), findings.figures());
        findings.understood(
                (weather.typicalYear() ? "A typical year that stands for any, shown " : "It runs ") + span + ".");
        findings.figures()
                .put("typical_year", weather.typicalYear())
                .put("ghi_kwh_per_m2", Double.valueOf(rounded(weather.globalKwhPerM2(), 6)));
        findings.understood("Global horizontal irradiation: " + rounded(weather.globalKwhPerM2(), 1) + " kWh/m2.");
        Series air = weather.airC();
        if (air != null) {
            var celsius =
                    Arrays.stream(air.values()).filter(c -> !Double.isNaN(c)).summaryStatistics();
            findings.figures().put("air_mean_c", Double.valueOf(rounded(celsius.getAverage(), 3)));
            findings.understood("Air: " + CheckText.range(celsius.getMin(), celsius.getMax(), 1, "\u00b0C") + ".");
        }
        WeatherWarnings.of(weather, site).forEach(findings::looksWrong);
    }
}
