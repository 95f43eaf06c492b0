package org.feedcap.profiles.internal.weather;

import org.feedcap.controllers.internal.sun.Irradiance;

/**
 * A solar day's weather, one mean for each minute. The arrays are shared: do not write to them.
 *
 * @param globalWm2 on the horizontal
 * @param directNormalWm2 on a plane that faces the sun; the rest of the global light is diffuse
 */
public record WeatherDay(ClearDay clear, double[] globalWm2, double[] directNormalWm2, double[] airC) {
    Irradiance light(int minute) {
        double diffuseWm2 = Math.max(0, globalWm2[minute] - directNormalWm2[minute] * clear.sunUp(minute));
        return new Irradiance(globalWm2[minute], directNormalWm2[minute], diffuseWm2);
    }
}
