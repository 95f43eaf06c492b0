package org.feedcap.simulation.internal.intervals;

import java.time.Instant;
import java.time.OffsetDateTime;
import org.feedcap.scenario.internal.model.Period;

/**
 * Cuts a period into windows. A window is the shortest stretch made of whole steps and whole 10-minute intervals: ten
 * steps and one interval at one minute, two steps and three intervals at a quarter hour. Windows can be solved apart.
 */
public final class Windows {
    public static final int INTERVAL_S = 600;

    private final Period period;
    private final int lengthS;

    public Windows(Period period) {
        this.period = period;
        int multiple = INTERVAL_S;
        while (multiple % period.stepS() != 0) {
            multiple += INTERVAL_S;
        }
        lengthS = multiple;
    }

    public Period period() {
        return period;
    }

    public int stepsPerWindow() {
        return lengthS / period.stepS();
    }

    public int intervalsPerWindow() {
        return lengthS / INTERVAL_S;
    }

    public int perDay() {
        return 86_400 / lengthS;
    }

    public int count() {
        return (period.steps() + stepsPerWindow() - 1) / stepsPerWindow();
    }

    public int intervalCount() {
        return (int) (((long) period.steps() * period.stepS() + INTERVAL_S - 1) / INTERVAL_S);
    }

    /** Where clocks change by half an hour, the period's last window can be cut short. */
    public int firstStep(int window) {
        return (int) Math.min((long) window * stepsPerWindow(), period.steps());
    }

    public int firstInterval(int window) {
        return Math.min(window * intervalsPerWindow(), intervalCount());
    }

    public int ofInterval(int interval) {
        return interval / intervalsPerWindow();
    }

    /** When an interval starts, on the site's clock. */
    public OffsetDateTime time(int interval) {
        Instant start = Instant.ofEpochSecond(period.startEpochS() + (long) interval * INTERVAL_S);
        return OffsetDateTime.ofInstant(start, period.zone());
    }
}
