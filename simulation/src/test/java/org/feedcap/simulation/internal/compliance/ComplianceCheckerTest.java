package org.feedcap.simulation.internal.compliance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.LimitsSpec;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.intervals.IntervalValues;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.results.Compliance;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitLocation;
import org.feedcap.simulation.internal.results.Verdict;
import org.feedcap.simulation.internal.results.Violation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hand-built 10-minute values at the edge of each rule. The expected verdicts follow from the rules' own numbers. */
class ComplianceCheckerTest {
    private static final int WEEK = 1008;
    private static final OptionalDouble OFF = OptionalDouble.empty();
    private static final LimitsSpec.Voltage EN_50160 = new LimitsSpec.Voltage.En50160(0.85, 1.1, 0.9, 1.1, 0.95);
    private static final LimitsSpec.TransformerHeat ONAN =
            new LimitsSpec.TransformerHeat(55, 23, 5, 0.8, 1.6, 1, 1, 2, 180, 4, OFF);

    private Windows windows;
    private IntervalValues values;
    private int ports = 1;

    @BeforeEach
    void oneQuietWeek() {
        quiet("2023-01-02", 7);
    }

    private void quiet(String start, int days) {
        windows = new Windows(Period.of(ZoneId.of("Europe/Berlin"), LocalDate.parse(start), days, 60));
        values = new IntervalValues(new IntervalValues.Shape(ports, 3, 1, false, true), windows.intervalCount());
        values.count = windows.intervalCount();
        Arrays.setAll(values.number, i -> i);
        Arrays.stream(values.highV).forEach(row -> Arrays.fill(row, 230));
    }

    private LimitRules rules(LimitsSpec.Voltage voltage, OptionalDouble hotSpotC) {
        OptionalDouble full = OptionalDouble.of(1);
        return new LimitRules(
                new LimitsSpec(
                        voltage,
                        OptionalDouble.of(0.03),
                        OptionalDouble.of(0.02),
                        0.95,
                        full,
                        full,
                        hotSpotC,
                        ONAN,
                        0.005),
                new LimitRules.Places(
                        IntStream.range(0, ports)
                                .mapToObj(row -> new LimitLocation("h" + row, "1", row, 230, true))
                                .toList(),
                        List.of(new LimitLocation("bus", "", 0, 1, true)),
                        List.of(new LimitLocation("transformer.t", "", 0, 1, true)),
                        List.of(
                                new LimitLocation("line.rated", "", 1, 1, true),
                                new LimitLocation("line.unrated", "", 2, 1, false))));
    }

    private Compliance judge(LimitsSpec.Voltage voltage, OptionalDouble hotSpotC) {
        ComplianceChecker checker = ComplianceChecker.inFull(
                rules(voltage, hotSpotC), windows, (first, count, into) -> Arrays.fill(into, 20));
        checker.add(values, null, null);
        return checker.compliance();
    }

    private Compliance judge() {
        return judge(EN_50160, OFF);
    }

    private static List<Limit> broken(Compliance compliance) {
        return compliance.verdicts().stream()
                .filter(verdict -> !verdict.passed())
                .map(Verdict::limit)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"253.0,", "253.01, OVERVOLTAGE", "195.5,", "195.49, UNDERVOLTAGE"})
    void oneValueBeyondTheAbsoluteBandFails(float volts, Limit limit) {
        values.highV[0][500] = volts;

        assertThat(broken(judge())).isEqualTo(Stream.ofNullable(limit).toList());
    }

    @ParameterizedTest
    @CsvSource({"50, 200, true", "51, 200, false", "51, 206.99, false", "1008, 207, true"})
    void aWeekMayHaveFiftyValuesBelowTheWeeklyBand(int count, float volts, boolean compliant) {
        Arrays.fill(values.highV[0], 0, count, volts);

        assertThat(broken(judge())).isEqualTo(compliant ? List.of() : List.of(Limit.WEEKLY_VOLTAGE));
    }

    @Test
    void weeksAreCountedApartButTheLastOneOverlaps() {
        quiet("2023-01-02", 14);
        Arrays.fill(values.highV[0], WEEK - 50, WEEK + 50, 200);
        assertThat(judge().compliant()).isTrue();

        quiet("2023-01-02", 10);
        Arrays.fill(values.highV[0], WEEK - 26, WEEK + 25, 200);
        assertThat(judge().violations()).singleElement().satisfies(week -> {
            assertThat(week.start()).isEqualTo("2023-01-05T00:00+01:00");
            assertThat(week.minutesBeyond()).isEqualTo(510);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "2023-03-26, 138, 12, 2023-03-26T03:00+02:00",
        "2023-10-29, 150, 12, 2023-10-29T02:00+02:00",
        "2023-10-29, 150, 18, 2023-10-29T02:00+01:00"
    })
    void aClockChangeShiftsNoInterval(String day, int intervals, int interval, String start) {
        quiet(day, 1);
        values.highV[0][interval] = 260;

        assertThat(values.count).isEqualTo(intervals);
        assertThat(judge().violations())
                .singleElement()
                .satisfies(event -> assertThat(event.start().toString()).isEqualTo(start));
    }

    @ParameterizedTest
    @CsvSource({"241.5, 0", "241.6, 1", "243.5, 2", "218.5, 0", "218.4, 1", "210.7, 2"})
    void ansiRangeADecidesAndRangeBIsReported(float volts, int rangesBroken) {
        values.highV[0][3] = volts;
        Compliance judged = judge(new LimitsSpec.Voltage.AnsiC841(0.95, 1.05, 0.9167, 1.0583), OFF);

        assertThat(broken(judged)).hasSize(rangesBroken);
        assertThat(judged.breaches()).hasSize(Math.min(1, rangesBroken));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void riseUnbalanceAndLoadingFailJustBeyondTheirEdge(boolean beyond) {
        values.riseV[0][7] = beyond ? 6.91f : 6.9f;
        Arrays.fill(values.unbalance[0], 0, beyond ? 51 : 50, 0.021f);
        values.loading[0][8] = beyond ? 1.001f : 1;
        values.loading[1][9] = beyond ? 1.001f : 1;
        values.loading[2][9] = 3;

        assertThat(broken(judge()))
                .isEqualTo(
                        beyond
                                ? List.of(Limit.VOLTAGE_RISE, Limit.UNBALANCE, Limit.TRANSFORMER, Limit.LINES)
                                : List.of());
        assertThat(judge().worstValue(Limit.LINES)).isEqualTo(300);
    }

    @Test
    void ratedLoadAtTwentyDegreesAgesAtTheNormalRate() {
        Arrays.fill(values.loading[0], 1);

        assertThat(judge().worstValue(Limit.HOT_SPOT)).isEqualTo(20 + 55 + 23);
        assertThat(judge().transformerAgedH()).isCloseTo(168, within(1e-6));
        assertThat(judge(EN_50160, OptionalDouble.of(98)).compliant()).isTrue();
        assertThat(broken(judge(EN_50160, OptionalDouble.of(97.9)))).containsExactly(Limit.HOT_SPOT);
    }

    @Test
    void neighbouringIntervalsAreOneEventWithItsWorstValue() {
        System.arraycopy(new float[] {254, 258, 255, 230, 254}, 0, values.highV[0], 6, 5);

        assertThat(judge().violations())
                .extracting(
                        event -> event.start().toLocalTime().toString(),
                        Violation::durationMin,
                        event -> Math.round(event.worstValue() * 230),
                        Violation::mergedEvents)
                .containsExactly(tuple("01:00", 30L, 258L, 1), tuple("01:40", 10L, 254L, 1));
    }

    @Test
    void aMillionBadIntervalsAreMergedIntoAUsableListThatLosesNone() {
        ports = 60;
        quiet("2023-01-01", 365);
        SplittableRandom random = new SplittableRandom(5);
        long bad = 0;
        long separate = 0;
        for (float[] row : values.highV) {
            for (int i = 1; i < row.length; i++) {
                row[i] = random.nextInt(3) == 0 ? 260 : 230;
                bad += row[i] > 253 ? 1 : 0;
                separate += row[i] > row[i - 1] ? 1 : 0;
            }
        }
        Compliance judged = judge(new LimitsSpec.Voltage.Band(0.9, 1.1), OFF);

        assertThat(bad).isGreaterThan(1_000_000);
        assertThat(judged.violations()).hasSizeBetween(60, 10_000);
        assertThat(judged.mergedWithinMin()).isPositive();
        assertThat(judged.violations().stream()
                        .mapToLong(Violation::minutesBeyond)
                        .sum())
                .isEqualTo(10 * bad);
        assertThat(judged.violations().stream()
                        .mapToLong(Violation::mergedEvents)
                        .sum())
                .isEqualTo(separate);
    }

    /** The tolerance is 0.5 % of 230 V, or 1.15 V. */
    @ParameterizedTest
    @CsvSource({"0, 100, 189, false", "0, 100, 188.8, true", "0, 200, 195, true", "1, 100, 195.4, true"})
    void anExistingViolationExcusesOnlyItselfWithinTheTolerance(int port, int interval, float volts, boolean binds) {
        ports = 2;
        quiet("2023-01-02", 7);
        values.highV[0][100] = 190;
        values.highV[1][100] = 195.6f;
        IntervalValues baseline = values;
        ComplianceChecker trial =
                ComplianceChecker.forCandidate(rules(EN_50160, OFF), windows, null, judge().breaches());
        quiet("2023-01-02", 7);
        values.highV[0][100] = 190;
        values.highV[port][interval] = volts;

        trial.add(values, new Baseline(baseline, baseline), null);

        assertThat(trial.broken()).isEqualTo(binds);
    }

    /** Without the new PV it is 0.5 V below the limit of 253 V. The tolerance reaches 253.65 V, unless PV has used it. */
    @ParameterizedTest
    @CsvSource({"252.5, 253.5, false", "252.5, 253.8, true", "240, 253.5, true", "240, 252.9, false"})
    void theDemandAloneIsNeededOnlyNearTheLimit(float demandV, float volts, boolean binds) {
        values.highV[0][100] = 260;
        values.highV[0][200] = 252.5f;
        IntervalValues existing = values;
        ComplianceChecker trial =
                ComplianceChecker.forCandidate(rules(EN_50160, OFF), windows, null, judge().breaches());
        quiet("2023-01-02", 7);
        IntervalValues demandAlone = values;
        demandAlone.count = 2;
        demandAlone.number[0] = 100;
        demandAlone.number[1] = 200;
        demandAlone.highV[0][1] = demandV;
        quiet("2023-01-02", 7);
        values.highV[0][100] = 260;
        values.highV[0][200] = volts;

        trial.add(values, new Baseline(existing, demandAlone), null);

        assertThat(trial.broken()).isEqualTo(binds);
    }
}
