package org.feedcap.study.internal.weather;

/** The weather at one site, which all homes of a feeder share. Safe to use from several threads. */
public interface Weather {
    SolarDays days();

    /** The weather of one of {@link #days()}. */
    WeatherDay day(long day);
}
