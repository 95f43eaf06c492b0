package org.feedcap.profiles.internal.generated;

import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongToDoubleFunction;
import org.feedcap.profiles.internal.weather.PvArray;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.scenario.internal.model.WeatherYield;

/** For each day, how much fairer than its latitude's climate the weather must be to give that year a stated yield. */
final class YieldCalibration implements LongToDoubleFunction {
    /** With this much added to their fairness, nearly all hours are cloudless. */
    private static final double FAIREST = 4;

    private static final double TOLERANCE = 0.001;
    private static final int MAX_ITERATIONS = 20;

    /** About how much the yield grows with one unit of fairness, as a share of itself. */
    private static final double FIRST_SLOPE = 0.4;

    private final Site site;
    private final long seed;
    private final WeatherYield wanted;
    private final Map<Integer, Double> byYear = new ConcurrentHashMap<>();

    YieldCalibration(Site site, long seed, WeatherYield wanted) {
        this.site = site;
        this.seed = seed;
        this.wanted = wanted;
    }

    @Override
    public double applyAsDouble(long day) {
        return byYear.computeIfAbsent(LocalDate.ofEpochDay(day).getYear(), this::find);
    }

    /** By the secant method. */
    private double find(int year) {
        double fairer = 0;
        double kwhPerKwp = kwhPerKwp(year, fairer);
        double slope = FIRST_SLOPE * kwhPerKwp;
        for (int iteration = 0; Math.abs(kwhPerKwp / wanted.kwhPerKwp() - 1) > TOLERANCE; iteration++) {
            double next = Math.max(-FAIREST, Math.min(FAIREST, fairer + (wanted.kwhPerKwp() - kwhPerKwp) / slope));
            if (next == fairer || iteration == MAX_ITERATIONS) {
                throw wanted.location()
                        .badInput(
                                "Generated weather cannot yield " + Math.round(wanted.kwhPerKwp())
                                        + " kWh/kWp at this latitude; the nearest is " + Math.round(kwhPerKwp) + ".",
                                "Check 'yield_kwh_per_kwp' and the site, or give a weather file.");
            }
            double nextKwhPerKwp = kwhPerKwp(year, next);
            slope = Math.max(1, (nextKwhPerKwp - kwhPerKwp) / (next - fairer));
            fairer = next;
            kwhPerKwp = nextKwhPerKwp;
        }
        return fairer;
    }

    private double kwhPerKwp(int year, double fairer) {
        GeneratedWeather weather = new GeneratedWeather(site, seed, day -> fairer);
        LocalDate newYear = LocalDate.ofYearDay(year, 1);
        long fromS = weather.days().firstEpochMinute(newYear.toEpochDay()) * 60;
        return new PvArray(weather, WeatherYield.TILT_DEG, site.latitudeDeg() < 0 ? 0 : 180)
                .kwhPerKwp(fromS, fromS + newYear.lengthOfYear() * 86_400L);
    }
}
