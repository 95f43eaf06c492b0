package org.feedcap.profiles.internal.generated;

import java.util.function.LongToDoubleFunction;
import org.feedcap.controllers.internal.sun.Sun;
import org.feedcap.profiles.internal.weather.ClearDay;
import org.feedcap.profiles.internal.weather.RecentDays;
import org.feedcap.profiles.internal.weather.SolarDays;
import org.feedcap.profiles.internal.weather.Weather;
import org.feedcap.profiles.internal.weather.WeatherDay;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.scenario.internal.model.WeatherYield;

/** Seeded weather for any site: the hours come from the {@link Climate}, their minutes from the {@link Clouds}. */
public final class GeneratedWeather implements Weather {
    private static final int DAYS_KEPT = 32;

    private final Sun sun;
    private final SolarDays days;
    private final Climate climate;
    private final Clouds clouds;
    private final LongToDoubleFunction fairerOnDay;
    private final RecentDays<WeatherDay> recent = new RecentDays<>(DAYS_KEPT, this::generate);

    /** As sunny as is usual at the site's latitude. */
    public GeneratedWeather(Site site, long seed) {
        this(site, seed, day -> 0);
    }

    /** With so many clouds that each calendar year has this yield. The air is the same for any yield. */
    public GeneratedWeather(Site site, long seed, WeatherYield wanted) {
        this(site, seed, new YieldCalibration(site, seed, wanted));
    }

    GeneratedWeather(Site site, long seed, LongToDoubleFunction fairerOnDay) {
        this.fairerOnDay = fairerOnDay;
        sun = new Sun(site.latitudeDeg(), site.longitudeDeg());
        days = new SolarDays(site.longitudeDeg());
        climate = new Climate(site, seed);
        clouds = new Clouds(seed);
    }

    @Override
    public SolarDays days() {
        return days;
    }

    @Override
    public WeatherDay day(long day) {
        return recent.get(day);
    }

    /** At the start of every {@code spacingH}th hour, without the cost of the light. */
    public double[] sampleAirC(long firstEpochHour, int spacingH, int count) {
        double[] airC = new double[count];
        for (int i = 0; i < count; i++) {
            airC[i] = climate.airC(firstEpochHour + (long) i * spacingH);
        }
        return airC;
    }

    private WeatherDay generate(long day) {
        long firstHour = days.firstEpochHour(day);
        double fairer = fairerOnDay.applyAsDouble(day);
        double[] clearSkyIndex = new double[SolarDays.HOURS];
        for (int hour = 0; hour < SolarDays.HOURS; hour++) {
            clearSkyIndex[hour] = climate.clearSkyIndex(firstHour + hour, fairer);
        }
        ClearDay clear = new ClearDay(sun, days.firstEpochMinute(day));
        double[] globalWm2 = new double[SolarDays.MINUTES];
        double[] directNormalWm2 = new double[SolarDays.MINUTES];
        clouds.downscale(clear, clearSkyIndex, globalWm2, directNormalWm2);
        return new WeatherDay(clear, globalWm2, directNormalWm2, airC(firstHour));
    }

    private double[] airC(long firstHour) {
        double[] airC = new double[SolarDays.MINUTES];
        double startC = climate.airC(firstHour);
        for (int hour = 0; hour < SolarDays.HOURS; hour++) {
            double endC = climate.airC(firstHour + hour + 1);
            double perMinuteK = (endC - startC) / 60;
            for (int minute = 0; minute < 60; minute++) {
                airC[hour * 60 + minute] = startC + (minute + 0.5) * perMinuteK;
            }
            startC = endC;
        }
        return airC;
    }
}
