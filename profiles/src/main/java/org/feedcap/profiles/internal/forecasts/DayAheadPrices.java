package org.feedcap.profiles.internal.forecasts;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import org.feedcap.controllers.internal.forecast.ArrayForecast;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.scenario.internal.model.Period;

/**
 * Prices as a day-ahead market publishes them, by quarter hour: today's, and tomorrow's from 13:00 on the site's clock.
 * For the time beyond, the last 24 published hours repeat.
 */
final class DayAheadPrices implements Forecast {
    private static final LocalTime PUBLISHED_AT = LocalTime.of(13, 0);
    private static final int QUARTER_S = 900;
    private static final int QUARTERS_PER_DAY = 96;

    /** Two days are published at most, one of which may have 25 hours. */
    private static final int MOST_PUBLISHED = 2 * QUARTERS_PER_DAY + 4;

    /** Covers a horizon of a week, which is the longest. */
    private static final int QUARTERS = 10 * QUARTERS_PER_DAY;

    private final Forecast truth;
    private final Period period;
    private final double[] read = new double[MOST_PUBLISHED];
    private final double[] prices = new double[QUARTERS];
    private long firstQuarterS;
    private double validFromS = Double.POSITIVE_INFINITY;
    private double validUntilS;

    DayAheadPrices(Forecast truth, Period period) {
        this.truth = truth;
        this.period = period;
    }

    @Override
    public void fill(double nowEpochS, double slotS, double[] means) {
        if (nowEpochS < validFromS || nowEpochS >= validUntilS) {
            readPublished((long) nowEpochS);
        }
        ArrayForecast.resample(prices, (nowEpochS - firstQuarterS) / QUARTER_S, slotS / QUARTER_S, means);
    }

    private void readPublished(long nowEpochS) {
        LocalDate today = LocalDate.ofInstant(Instant.ofEpochSecond(nowEpochS), period.zone());
        LocalDate lastPublished = nowEpochS < epochS(today, PUBLISHED_AT) ? today : today.plusDays(1);
        validFromS = (double) epochS(lastPublished.minusDays(1), PUBLISHED_AT);
        validUntilS = (double) epochS(lastPublished, PUBLISHED_AT);
        firstQuarterS = Math.max(period.startEpochS(), epochS(lastPublished.minusDays(1), LocalTime.MIDNIGHT));
        int published = (int) ((epochS(lastPublished.plusDays(1), LocalTime.MIDNIGHT) - firstQuarterS) / QUARTER_S);
        truth.fill((double) firstQuarterS, QUARTER_S, read);
        int repeated = Math.min(published, QUARTERS_PER_DAY);
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            prices[quarter] =
                    quarter < Math.min(published, MOST_PUBLISHED) ? read[quarter] : prices[quarter - repeated];
        }
    }

    private long epochS(LocalDate day, LocalTime time) {
        return day.atTime(time).atZone(period.zone()).toEpochSecond();
    }
}
