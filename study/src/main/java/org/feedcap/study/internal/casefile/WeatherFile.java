package org.feedcap.study.internal.casefile;

import java.nio.file.Path;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * Measured weather. What the case leaves unsaid is null, for the file's format to settle.
 *
 * @param downscale whether to add seeded clouds to weather that is coarser than the step
 */
public record WeatherFile(
        Path file,
        Columns columns,
        @Nullable Unit unit,
        @Nullable ZoneId timezone,
        SeriesFile.@Nullable Stamp stamp,
        SeriesFile.Gaps gaps,
        boolean downscale,
        SeriesFile.@Nullable DateOrder dateOrder,
        Location location) {

    /** The columns of a plain CSV file: global horizontal, direct normal and diffuse horizontal irradiance. */
    public record Columns(
            @Nullable String time,
            @Nullable String ghi,
            @Nullable String dni,
            @Nullable String dhi,
            @Nullable String temperature) {}

    /** The unit of the irradiance columns; an energy is that of each interval. */
    public enum Unit {
        W_PER_M2("W/m2"),
        WH_PER_M2("Wh/m2"),
        J_PER_CM2("J/cm2");

        private final String symbol;

        Unit(String symbol) {
            this.symbol = symbol;
        }

        /** As a case file spells it. */
        public String symbol() {
            return symbol;
        }
    }
}
