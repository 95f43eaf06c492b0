package org.feedcap.study.internal.intervals;

import java.time.Instant;
import java.time.OffsetDateTime;
import org.feedcap.study.internal.casefile.Period;

/**
 * Cuts a period into beats. A beat is the shortest stretch made of whole steps and whole 10-minute intervals: ten steps
 * and one interval at one minute, two steps and three intervals at a quarter hour. Beats can be solved apart.
 */
public final class Beats {
    public static final int INTERVAL_S = 600;

    private final Period period;
    private final int lengthS;

    public Beats(Period period) {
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

    public int stepsPerBeat() {
        return lengthS / period.stepS();
    }

    public int intervalsPerBeat() {
        return lengthS / INTERVAL_S;
    }

    public int perDay() {
        return 86_400 / lengthS;
    }

    public int count() {
        return (period.steps() + stepsPerBeat() - 1) / stepsPerBeat();
    }

    public int intervalCount() {
        return (int) (((long) period.steps() * period.stepS() + INTERVAL_S - 1) / INTERVAL_S);
    }

    /** Where clocks change by half an hour, the period's last beat can be cut short. */
    public int firstStep(int beat) {
        return (int) Math.min((long) beat * stepsPerBeat(), period.steps());
    }

    public int firstInterval(int beat) {
        return Math.min(beat * intervalsPerBeat(), intervalCount());
    }

    public int ofInterval(int interval) {
        return interval / intervalsPerBeat();
    }

    /** When an interval starts, on the site's clock. */
    public OffsetDateTime time(int interval) {
        Instant start = Instant.ofEpochSecond(period.startEpochS() + (long) interval * INTERVAL_S);
        return OffsetDateTime.ofInstant(start, period.zone());
    }
}
