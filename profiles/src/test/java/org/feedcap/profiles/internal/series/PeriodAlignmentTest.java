package org.feedcap.profiles.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.profiles.internal.series.SeriesFixture.NO_ROW;
import static org.feedcap.profiles.internal.series.SeriesFixture.rows;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feedcap.scenario.internal.model.SeriesFile.Gaps;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From stamps to the period. Most files here hold their row's number, so a value shows where it came from. */
class PeriodAlignmentTest {
    private static final String JUNE = "2023-06-01T00:00";

    @TempDir
    private Path folder = Path.of("");

    /** Some meters write an interval's end on the clock of its start, others on the clock of that moment. */
    @ParameterizedTest
    @CsvSource({
        "2023-03-26, 92, 0, 0", "2023-03-26, 92, 15, 0", "2023-03-26, 92, 0, 15",
        "2023-10-29, 100, 0, 0", "2023-10-29, 100, 15, 0", "2023-10-29, 100, 0, 15"
    })
    void localStampsRunThroughBothChangesOfTheClock(LocalDate day, int quarters, int elapsed, int onTheClock) {
        SeriesFixture reading = new SeriesFixture(folder).period(day.toString(), 1);
        ZonedDateTime midnight = day.atStartOfDay(reading.site);
        reading.stamp = elapsed + onTheClock > 0 ? Stamp.END : Stamp.START;
        reading.file(IntStream.range(0, quarters)
                .mapToObj(row -> midnight.plusMinutes(15L * row + elapsed)
                                .toLocalDateTime()
                                .plusMinutes(onTheClock) + "," + row)
                .collect(Collectors.joining("\n", "time,kw\n", "")));

        assertThat(reading.values()).containsExactly(count(0, quarters));
        assertThat(reading.notes).isEmpty();
    }

    @Test
    void stampsInTheSkippedHourAreStandardTimeUnlessTheCaseSaysOtherwise() {
        SeriesFixture reading =
                file(rows("2023-03-26T00:00", 60, 48, row -> row)).period("2023-03-27", 1);

        assertThat(reading.values()).containsExactly(count(23, 47));
        assertThat(reading.notes).singleElement().asString().contains("standard time (+01:00)");
        reading.timezone = ZoneOffset.UTC;
        assertThat(reading.values()).containsExactly(count(22, 46));
        reading.timezone = reading.site;
        assertThat(reading.refusal()).contains("csv:4: '2023-03-26T02:00' does not exist in Europe/Berlin");
    }

    @Test
    void anHourThatIsNotDoubledIsPointedOut() {
        SeriesFixture reading =
                file(rows("2023-10-29T00:00", 60, 24, row -> row)).period("2023-10-29", 1);

        assertThat(reading.values()).hasSize(25).startsWith(0, 1, 2, 2.5, 3);
        assertThat(reading.notes).anyMatch(note -> note.contains("do not repeat the hour"));
    }

    @Test
    void aDoubledHourMayBeSortedByTheClockOrRunBackwards() {
        List<String> rows = IntStream.range(0, 50)
                .mapToObj(row -> LocalDate.of(2023, 10, 29)
                                .atStartOfDay(ZoneId.of("Europe/Berlin"))
                                .plusMinutes(30L * row)
                                .toLocalDateTime()
                        + "," + row)
                .collect(Collectors.toList());
        String sorted = rows.stream().sorted().collect(Collectors.joining("\n"));
        Collections.reverse(rows);

        for (String text : List.of(sorted, String.join("\n", rows))) {
            assertThat(file("time,kw\n" + text).period("2023-10-29", 1).values())
                    .containsExactly(count(0, 50));
        }
    }

    @Test
    void zerosThatPadTheSkippedHourAreLeftOut() {
        SeriesFixture reading = file(rows("2023-03-26T00:00", 60, 24, row -> row == 2 ? 0 : row + 1));

        assertThat(reading.period("2023-03-26", 1).values()).hasSize(23).startsWith(1, 2, 4, 5);
        assertThat(reading.notes).singleElement().asString().contains("padded");
    }

    @ParameterizedTest
    @CsvSource({"2023-03-26, 23", "2023-06-01, 24", "2023-10-29, 25"})
    void hoursMayBeCountedFromOne(String day, int hours) {
        SeriesFixture reading = file(IntStream.range(0, hours)
                .mapToObj(hour -> day + ";" + (hour + 1) + ";" + hour)
                .collect(Collectors.joining("\n", "Fecha;Hora;kW\n", "")));

        assertThat(reading.period(day, 1).values()).containsExactly(count(0, hours));
    }

    @Test
    void anHoursGapIsBridged() {
        SeriesFixture reading = file(rows(JUNE, 15, 96, row -> row == 8 ? "NaN" : row > 8 && row < 12 ? NO_ROW : row));

        assertThat(reading.values()).containsExactly(count(0, 96));
        assertThat(reading.notes).singleElement().asString().contains("A gap of 1 h from 2023-06-01 02:00 is bridged");
    }

    @Test
    void aLongerGapNeedsAWordButOnlyWithinThePeriod() {
        SeriesFixture reading = file(rows(JUNE, 60, 72, row -> row == 26 || row == 27 ? NO_ROW : row));

        assertThat(reading.values()).containsExactly(count(0, 24));
        assertThat(reading.notes).isEmpty();
        assertThat(reading.period("2023-06-02", 1).refusal()).contains("csv:27:", "gap of 2 h from 2023-06-02 02:00");
        reading.gaps = Gaps.ZERO;
        assertThat(reading.values()).startsWith(24, 25, 0, 0, 28);
        reading.gaps = Gaps.REPEAT;
        assertThat(reading.values()).startsWith(24, 25, 2, 3, 28);
        assertThat(reading.notes).hasSize(2);
    }

    @Test
    void aTimeOfDayThatNoDayHasCannotBeRepeated() {
        SeriesFixture reading = file(rows(JUNE, 60, 48, row -> row % 24 == 5 || row % 24 == 6 ? NO_ROW : 1));
        reading.gaps = Gaps.REPEAT;

        assertThat(reading.refusal()).contains("No other day has values");
    }

    @Test
    void aShortSeriesNeedsAWord() {
        SeriesFixture reading = file(rows(JUNE, 720, 4, row -> row + 1)).period("2023-05-31", 5);

        assertThat(reading.refusal()).contains("covers 2023-06-01 00:00 to 2023-06-03 00:00", "too short");
        reading.gaps = Gaps.ZERO;
        assertThat(reading.values()).containsExactly(0, 0, 1, 2, 3, 4, 0, 0, 0, 0);
        reading.gaps = Gaps.REPEAT;
        assertThat(reading.values()).containsExactly(3, 4, 1, 2, 3, 4, 1, 2, 3, 4);
    }

    @Test
    void aMissingLastHourIsHeldAndAForecastFindsTheLastDayAgain() {
        SeriesFixture reading = file(rows(JUNE, 60, 23, row -> row));

        assertThat(reading.values()).endsWith(21, 22, 22);
        assertThat(reading.notes).singleElement().asString().contains("the nearest value is held");
        assertThat(Arrays.copyOfRange(reading.series(0).values(), 48, 72)).containsExactly(reading.values());
    }

    @Test
    void aLeapDayIsDroppedOrMadeOfTheDayBefore() {
        // Day 58 is 28 February.
        assertThat(days("2020-01-01", 366).period("2023-02-27", 4).values()).containsExactly(57, 58, 60, 61);
        assertThat(days("2021-01-01", 365).period("2024-02-27", 4).values()).containsExactly(57, 58, 58, 59);
        assertThat(days("2021-01-01", 365).period("2024-01-01", 366).values())
                .hasSize(366)
                .endsWith(364);
    }

    @Test
    void twelveMonthsFromJulyFillACalendarYear() {
        SeriesFixture reading = days("2021-07-01", 365).period("2023-01-01", 365);

        assertThat(reading.values())
                .startsWith(184, 185)
                .containsSequence(364, 0, 1)
                .endsWith(183);
        assertThat(reading.series(0).annualKwh()).isCloseTo(24 * 364 * 365 / 2.0, within(1e-6));
        assertThat(reading.period("2023-05-01", 3).series(0).annualKwh()).isCloseTo(24 * 364 * 365 / 2.0, within(1e-6));
        assertThat(reading.notes).anyMatch(note -> note.contains("beginning with 2022-01-01 on 2023-01-01"));
    }

    @Test
    void aLongSeriesGivesThePeriodsOwnYearOrElseTheNearestWholeOne() {
        SeriesFixture reading = days("2020-01-01", 366 + 365 + 20);

        assertThat(reading.period("2020-01-01", 366).values()).containsExactly(count(0, 366));
        assertThat(reading.period("2022-01-01", 365).values()).containsExactly(count(366, 731));
    }

    @Test
    void aYearThatLacksADayStaysItselfAndBorrowsThatDay() {
        SeriesFixture reading = file(rows("2021-01-01T00:00", 1440, 729, row -> row < 365 ? 1 : 2));
        reading.site = ZoneOffset.ofHours(1);

        assertThat(reading.period("2022-01-01", 365).series(0).annualKwh()).isCloseTo(17_496, within(1e-6));
        assertThat(reading.notes).anyMatch(note -> note.contains("2021-12-31 on 2022-12-31"));
    }

    @Test
    void aPeriodThatStartsBeforeTheSeriesKeepsItsOwnDates() {
        SeriesFixture reading = days("2021-06-03", 500);

        assertThat(reading.period("2021-06-01", 6).values()).containsExactly(363, 364, 0, 1, 2, 3);
        assertThat(reading.period("2021-05-29", 6).values()).containsExactly(count(360, 366));
        assertThat(reading.notes).anyMatch(note -> note.contains("own dates have values only from 2021-06-03"));
    }

    @Test
    void oneYearFillsTwoOnlyOnRequest() {
        SeriesFixture reading = days("2021-01-01", 365).period("2023-01-01", 731);

        assertThat(reading.refusal()).contains("too short");
        reading.gaps = Gaps.REPEAT;
        assertThat(reading.values())
                .containsSequence(364, 0, 1)
                .containsSequence(58, 58, 59)
                .endsWith(364);
    }

    private SeriesFixture file(String text) {
        return new SeriesFixture(folder).file(text);
    }

    private SeriesFixture days(String first, int count) {
        SeriesFixture reading = file(rows(first + "T00:00", 1440, count, row -> row));
        reading.site = ZoneOffset.ofHours(-5);
        return reading;
    }

    private static double[] count(int from, int to) {
        return IntStream.range(from, to).asDoubleStream().toArray();
    }
}
