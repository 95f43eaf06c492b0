package org.feedcap.profiles.internal.weatherfiles;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.profiles.internal.series.DaylightCheck;
import org.feedcap.profiles.internal.series.Series;
import org.feedcap.scenario.internal.model.Site;
import org.jspecify.annotations.Nullable;

/** What looks wrong with weather that could be read. */
public final class WeatherWarnings {
    private static final double FAR_KM = 150;

    /** Under the half hour by which a wrong end of an hourly interval shifts it. */
    private static final int SHIFT_MINUTES = 22;

    private WeatherWarnings() {}

    /** Sentences that do not name the file. Without a site, the file's own coordinates give the sun. */
    public static List<String> of(WeatherRecord weather, @Nullable Site site) {
        List<String> warnings = new ArrayList<>();
        Station station = weather.station();
        if (station != null && site != null && station.distanceKm(site) > FAR_KM) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The weather is that of latitude %.2f and longitude %.2f, %.0f km from the site. PV is worked out"
                            + " under the site's sun: check 'site', or take weather from nearer by.",
                    station.latitudeDeg(),
                    station.longitudeDeg(),
                    station.distanceKm(site)));
        }
        Series global = weather.globalWm2();
        DaylightCheck daylight = new DaylightCheck(global);
        Sun sun = site != null
                ? new Sun(site.latitudeDeg(), site.longitudeDeg())
                : station != null ? new Sun(station.latitudeDeg(), station.longitudeDeg()) : null;
        if (sun != null) {
            daylight.warnings(sun, SHIFT_MINUTES).forEach(warning -> warnings.add("The sunlight " + warning));
        } else if (daylight.neverDark()) {
            warnings.add("There is sunlight at night. Check 'ghi_column'.");
        }
        return warnings;
    }
}
