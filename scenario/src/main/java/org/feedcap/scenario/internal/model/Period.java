package org.feedcap.scenario.internal.model;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;

/**
 * The simulated time: whole local days from local midnight, in equal steps that divide an hour. A day on which the
 * clocks change has fewer or more steps than the others.
 */
public record Period(ZoneId zone, long startEpochS, int stepS, int steps) {

    private static final double SECONDS_PER_HOUR = Duration.ofHours(1).toSeconds();

    /** The period of {@code days} local days that begins with {@code start}. */
    public static Period of(ZoneId zone, LocalDate start, int days, int stepS) {
        long startEpochS = start.atStartOfDay(zone).toEpochSecond();
        long lengthS = start.plusDays(days).atStartOfDay(zone).toEpochSecond() - startEpochS;
        return new Period(zone, startEpochS, stepS, Math.toIntExact((lengthS + stepS - 1) / stepS));
    }

    /** When a step starts; {@code steps()} gives the period's end. */
    public long epochS(int step) {
        return startEpochS + (long) step * stepS;
    }

    /** From midnight on 1 January to the period's start. */
    public long sinceNewYearS() {
        return startEpochS - startDate().withDayOfYear(1).atStartOfDay(zone).toEpochSecond();
    }

    public long endEpochS() {
        return epochS(steps);
    }

    /** When a step starts, on the site's clock. */
    public OffsetDateTime time(int step) {
        return OffsetDateTime.ofInstant(Instant.ofEpochSecond(epochS(step)), zone);
    }

    /** The step that holds a moment; outside {@code 0..steps() - 1} if the period does not. */
    public long stepAt(long epochS) {
        return Math.floorDiv(epochS - startEpochS, stepS);
    }

    public double stepH() {
        return stepS / SECONDS_PER_HOUR;
    }

    public LocalDate startDate() {
        return time(0).toLocalDate();
    }

    public int days() {
        return (int) ChronoUnit.DAYS.between(startDate(), time(steps).toLocalDate());
    }

    /** How far local standard time, without daylight saving, is ahead of UTC at the start. */
    public double standardOffsetH() {
        return zone.getRules()
                        .getStandardOffset(Instant.ofEpochSecond(startEpochS))
                        .getTotalSeconds()
                / SECONDS_PER_HOUR;
    }
}
