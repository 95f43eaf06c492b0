package org.feedcap.profiles.internal.weather;

/** The weather at one site, which all households of a feeder share. Safe to use from several threads. */
public interface Weather {
    SolarDays days();

    /** The weather of one of {@link #days()}. */
    WeatherDay day(long day);
}
