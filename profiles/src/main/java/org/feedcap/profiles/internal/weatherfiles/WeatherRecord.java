package org.feedcap.profiles.internal.weatherfiles;

import java.time.ZoneId;
import org.feedcap.profiles.internal.series.Series;
import org.jspecify.annotations.Nullable;

/**
 * A weather file's content over its own time. All series share one grid, with NaN where a value is missing.
 *
 * @param format its name and conventions, for the user
 * @param zone in which to show its times
 * @param typicalYear whether it stands for any year, so that its own year means nothing
 * @param globalWm2 on the horizontal, like {@code diffuseWm2}
 */
public record WeatherRecord(
        String format,
        @Nullable Station station,
        ZoneId zone,
        boolean typicalYear,
        Series globalWm2,
        @Nullable Series diffuseWm2,
        @Nullable Series directNormalWm2,
        @Nullable Series airC) {

    public double globalKwhPerM2() {
        return globalWm2.integralH() / 1000;
    }
}
