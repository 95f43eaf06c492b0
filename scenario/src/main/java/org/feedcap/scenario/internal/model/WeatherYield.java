package org.feedcap.scenario.internal.model;

/** How sunny generated weather is to be: the yearly yield of a roof of {@link #TILT_DEG} that faces the equator. */
public record WeatherYield(double kwhPerKwp, Location location) {
    public static final double TILT_DEG = 30;
}
