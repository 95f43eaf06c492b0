package org.feedcap.scenario.internal.model;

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
        W_PER_M2("W/m2", 1),
        WH_PER_M2("Wh/m2", 1),
        J_PER_CM2("J/cm2", 10_000 / 3600.0),
        KW_PER_M2("kW/m2", 1000),
        KWH_PER_M2("kWh/m2", 1000),
        J_PER_M2("J/m2", 1 / 3600.0),
        KJ_PER_M2("kJ/m2", 1000 / 3600.0),
        MJ_PER_M2("MJ/m2", 1e6 / 3600);

        private final String symbol;
        private final double factor;

        Unit(String symbol, double factor) {
            this.symbol = symbol;
            this.factor = factor;
        }

        /** What to multiply by for W/m2, or for Wh/m2 if it is an energy. */
        public double factor() {
            return factor;
        }

        public boolean isEnergy() {
            return this != W_PER_M2 && this != KW_PER_M2;
        }

        /** As a case file spells it. */
        public String symbol() {
            return symbol;
        }
    }
}
