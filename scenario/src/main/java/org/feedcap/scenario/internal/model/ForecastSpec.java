package org.feedcap.scenario.internal.model;

import org.jspecify.annotations.Nullable;

/** What a strategy is told of the future. */
public sealed interface ForecastSpec {

    /** The case does not say, so the strategy's own choice holds. */
    record Default() implements ForecastSpec {}

    record Perfect() implements ForecastSpec {}

    /** Prices as a day-ahead market publishes them: today's, and tomorrow's from 13:00. */
    record Published() implements ForecastSpec {}

    /** From the household's own past, in the form that the strategy's paper gives. */
    record Persistence() implements ForecastSpec {}

    /** The truth with a seeded relative error that grows from now to the strategy's horizon. */
    record Noisy(double errorNow, double errorAtHorizon) implements ForecastSpec {}

    /**
     * A file of issued forecasts.
     *
     * @param series its time column holds the time for which a value is valid
     * @param issueColumn the column with the time of issue; null to infer it
     */
    record Issued(SeriesFile series, @Nullable String issueColumn) implements ForecastSpec {}
}
