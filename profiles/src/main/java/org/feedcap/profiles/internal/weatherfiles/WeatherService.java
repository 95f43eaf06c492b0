package org.feedcap.profiles.internal.weatherfiles;

import java.util.List;
import org.feedcap.scenario.internal.model.WeatherFile.Unit;
import org.jspecify.annotations.Nullable;

/** The conventions of station tables that are ordinary CSV but for their columns' names. All names are patterns. */
enum WeatherService {
    DWD_TEN_MINUTES("DWD ten-minute values", "mess_datum", "gs_10", "ds_10", "tt_10", Unit.J_PER_CM2, 1),
    DWD_HOURS("DWD hourly values", "mess_datum", "fg_lberg", "fd_lberg", "tt_tu", Unit.J_PER_CM2, 1),
    KNMI("KNMI hourly values", "yyyymmdd", "q", "", "t", Unit.J_PER_CM2, 0.1),
    METEOSWISS("MeteoSwiss values", ".*", "gre000[zh]0", "ods000[zh]0", "tre200[sh]0", Unit.W_PER_M2, 1),
    ERA5("ERA5 hourly values", ".*", "ssrd", "", "t2m", Unit.J_PER_M2, 1);

    private final String title;
    private final String time;
    private final String global;
    private final String diffuse;
    private final String air;
    private final Unit unit;
    private final double airStepC;

    WeatherService(String title, String time, String global, String diffuse, String air, Unit unit, double airStepC) {
        this.title = title;
        this.time = time;
        this.global = global;
        this.diffuse = diffuse;
        this.air = air;
        this.unit = unit;
        this.airStepC = airStepC;
    }

    /** The service whose header this is, if any. */
    static @Nullable WeatherService of(List<String> names) {
        for (WeatherService service : values()) {
            if (has(names, service.time) && has(names, service.global)) {
                return service;
            }
        }
        return null;
    }

    static boolean has(List<String> names, String pattern) {
        return names.stream().anyMatch(name -> isNamed(name, pattern));
    }

    private static boolean isNamed(String name, String pattern) {
        return !name.isEmpty() && name.length() < 100 && Heading.plain(name).matches(pattern);
    }

    String title() {
        return title;
    }

    boolean names(Heading heading, String column) {
        return switch (heading) {
            case GLOBAL -> isNamed(column, global);
            case DIFFUSE -> isNamed(column, diffuse);
            case AIR -> isNamed(column, air);
            case DIRECT_NORMAL, DIRECT_HORIZONTAL -> heading.fits(column);
        };
    }

    Unit unit() {
        return unit;
    }

    /** What one unit of the temperature column is. */
    double airStepC() {
        return airStepC;
    }
}
