package org.feedcap.controllers.internal.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.LocalDate;
import java.util.function.DoubleUnaryOperator;
import org.feedcap.controllers.internal.forecast.Holidays;
import org.feedcap.controllers.internal.settings.Settings;
import org.junit.jupiter.api.Test;

/** Expected values are worked out by hand. Times are hours since Monday 2023-02-06 00:00 UTC. */
class PersistenceTest {
    private static final long START_S = Instant.parse("2023-02-06T00:00:00Z").getEpochSecond();

    /** Lets it watch until the given hour, and returns the slots that it then expects. */
    private static double[] expectedAfter(
            Persistence persistence, double untilH, DoubleUnaryOperator valueAtH, double slotH, int slots) {
        for (int s = 0; s <= untilH * 3600; s += 300) {
            persistence.observe(START_S + s, valueAtH.applyAsDouble(s / 3600.0));
        }
        double[] means = new double[slots];
        persistence.fill(START_S + untilH * 3600, slotH * 3600, means);
        return means;
    }

    private static void assertMeans(double[] actual, double... expected) {
        assertThat(actual).containsExactly(expected, within(1e-9));
    }

    @Test
    void yesterdayRepeatsAndIsAveragedOverTheSlotsAskedFor() {
        // Half an hour into the second day, each hour ahead straddles two of yesterday's.
        assertMeans(
                expectedAfter(new Persistence(Persistence.FirstGuess.MEAN_SO_FAR), 24.5, Math::floor, 1, 2), 0.5, 1.5);
    }

    @Test
    void aStepThatSpansQuarterHoursCountsInEachByItsShare() {
        Persistence persistence = new Persistence(Persistence.FirstGuess.MEAN_SO_FAR);
        persistence.observe(START_S, 3);
        persistence.observe(START_S + 1200, 6);
        persistence.observe(START_S + 86_400, 0);
        double[] means = new double[3];
        persistence.fill(START_S + 86_400, 900, means);
        assertMeans(means, 3, 5, 6);
    }

    @Test
    void anUnseenTimeOfDayGetsTheMeanSoFar() {
        assertMeans(expectedAfter(new WeekdayMean(), 0, h -> 2, 1, 1), 2);
        assertMeans(expectedAfter(new WeekdayMean(), 4, Math::floor, 1, 1), 1.5);
    }

    @Test
    void weekdayMeanTakesThreeWeeksAndYesterdayUntilItHasOne() {
        DoubleUnaryOperator day = h -> Math.floor(h / 24);
        assertMeans(expectedAfter(new WeekdayMean(), 3 * 24, day, 1, 1), 2);
        assertMeans(expectedAfter(new WeekdayMean(), 14 * 24, day, 1, 1), (0 + 7) / 2.0);
        assertMeans(expectedAfter(new WeekdayMean(), 28 * 24, day, 1, 1), (7 + 14 + 21) / 3.0);
    }

    @Test
    void seasonalMeanKeepsSeasonsAndHolidaysApart() {
        DoubleUnaryOperator day = h -> Math.floor(h / 24);
        // Mondays are days 0, 7, 14 and 21 in winter, then 28 and 35 in spring.
        assertMeans(expectedAfter(new SeasonalMean(0, new Holidays()), 28 * 24, day, 1, 1), 10.5);
        assertMeans(expectedAfter(new SeasonalMean(0, new Holidays()), 35 * 24, day, 1, 1), 28);
        Holidays holidays = Holidays.in(new Holidays(20230213, 20230222).addTo(Settings.DEFAULTS));
        assertMeans(expectedAfter(new SeasonalMean(0, holidays), 16 * 24, day, 1, 1), 7);
        assertMeans(expectedAfter(new SeasonalMean(0, holidays), 21 * 24, day, 1, 1), (0 + 14) / 2.0);
    }

    @Test
    void theCalendarAgreesWithJavas() {
        for (long day = -30_000; day < 60_000; day++) {
            LocalDate date = LocalDate.ofEpochDay(day);
            assertThat(SeasonalMean.date(day))
                    .isEqualTo(date.getYear() * 10_000 + date.getMonthValue() * 100 + date.getDayOfMonth());
        }
    }

    @Test
    void theLastQuarterHourFadesIntoYesterday() {
        assertMeans(
                expectedAfter(new FadingLoad(), 25, h -> h < 24 ? 1 : 3, 0.25, 3),
                3,
                1 + 2 * Math.exp(-0.1),
                1 + 2 * Math.exp(-0.2));
    }

    @Test
    void aMorningsClearnessReachesBackIntoTheEveningBefore() {
        // Daylight is 08:00 to 16:00, with 4 kW, then 2, then 1: two hours at a half and one at a quarter.
        DoubleUnaryOperator pvKw = h -> h % 24 >= 8 && h % 24 < 16 ? 4 / Math.pow(2, Math.floor(h / 24)) : 0;
        assertMeans(expectedAfter(new ScaledEnvelope((quarter, mean) -> 0, 5), 57, pvKw, 7, 2), 4 * (1.25 / 3), 0);
    }
}
