package org.feedcap.study.internal.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.feedcap.powerflow.internal.model.BusVoltage;
import org.feedcap.simulation.internal.recording.DurationCurve;
import org.feedcap.simulation.internal.results.ChartData;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.RunOptions;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChartRecorderTest {
    private static final String STREET =
            """
            period: {start: 2023-05-01, days: 12, step: 2min}
            feeder: {file: street.dss, nominal_v: 230}
            households:
              - {match: "*", demand: {annual_kwh: 4000}, pv: {kwp: 14}, battery: {kwh: 5}, feed_in_cap: 90%}
            compare: {strategy: [self-consumption, clear-sky-reserve]}
            """;

    @TempDir
    Path folder;

    /** By hand: 1 kW throughout, but 7 kW from 17:00 to 18:00 summer time on the day after the clocks go forward. */
    @ParameterizedTest
    @ValueSource(strings = {"20s", "4min", "15min", "1h"})
    void aPeakIsFoundOnTheSitesClockAtAnyStep(String step) {
        Studies.writeKw(folder, "load.csv", "2023-03-18", 60, 12 * 24, hour -> hour == 9 * 24 + 16 ? 7 : 1);
        ChartData chartData = chartData(Studies.run(
                folder,
                "period: {start: 2023-03-18, days: 11, step: " + step + "}\n"
                        + "households: [{count: 1, demand: {file: load.csv, unit: kW}}]"));
        assertThat(chartData.worstDay().date())
                .isEqualTo(LocalDate.of(2023, 3, 27))
                .isEqualTo(chartData.household().day().date());
        float[] gridKw = chartData.worstDay().rows().get("grid_kw");
        assertThat(Arrays.copyOfRange(gridKw, 17 * 6 - 1, 18 * 6 + 1)).containsExactly(1, 7, 7, 7, 7, 7, 7, 1);
        float[] heat = chartData.heat().layers().get("grid_kw");
        assertThat(heat).hasSize(11 * 24);
        assertThat(heat[9 * 24 + 17]).isEqualTo(7);
        assertThat(heat[8 * 24 + 2]).as("the hour that the clocks skip").isNaN();
        assertThat(chartData.durations().get("grid_kw")).startsWith(7).endsWith(1);
    }

    @Test
    void manyYearsFitTheColumnsOfOne() {
        ChartData chartData = chartData(Studies.run(
                folder,
                "period: {start: 2021-01-01, days: 1095, step: 1h}\nhouseholds: [{count: 1, demand:"
                        + " {annual_kwh: 3000}}]"));
        assertThat(chartData.heat().daysPerColumn()).isEqualTo(3);
        assertThat(chartData.heat().layers().get("grid_kw")).hasSize(365 * 24);
    }

    /** The map is solved by OpenDSS for the mean powers, the verdict by the reduced engine for each step. */
    @Test
    void theWorstIntervalIsTheVerdictsWorstBreach() {
        Studies.writeStreet(folder, 6, 90, 250, 400);
        StudyResult result = Studies.run(folder, STREET, "compare=none");
        LimitValue breach =
                Studies.only(result).grid().compliance().worstBreach().orElseThrow();
        ChartData.Snapshot snapshot = chartData(result).worstInterval();
        assertThat(snapshot.when()).isEqualTo(breach.when());
        assertThat(chartData(result).worstDay().date()).isEqualTo(breach.when().toLocalDate());
        BusVoltage bus = snapshot.buses().stream()
                .filter(one -> one.bus().equals(breach.place().name().replace('h', 'b')))
                .findFirst()
                .orElseThrow();
        assertThat(bus.phases()
                        .get(Integer.parseInt(breach.place().phase()) - 1)
                        .volts())
                .isCloseTo(230 * breach.value(), within(0.1));
    }

    @Test
    void thePageIsTheSameAtAnyThreadCount() {
        Studies.writeStreet(folder, 6, 90, 250, 400);
        Path one = run("one", 1);
        assertThat(run("three", 3).resolve("report.html")).hasSameBinaryContentAs(one.resolve("report.html"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aDurationCurveFollowsTheSortedValuesAsTheirRangeGrows(int seed) {
        Random random = new Random(seed);
        float[] values = new float[20_000];
        double scale = Math.pow(10, seed - 2);
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (scale * random.nextGaussian() * i / values.length);
        }
        DurationCurve curve = new DurationCurve(0);
        curve.add(values, values.length);
        curve.add(new float[] {Float.NaN}, 1);
        Arrays.sort(values);
        float[] points = curve.points();
        float binWidth = Math.max(-values[0], values[values.length - 1]) / 2000;
        for (int point = 1; point < points.length; point++) {
            assertThat(points[point]).isCloseTo(values[values.length - 100 * point], within(binWidth));
        }
        assertThat(points[0]).isEqualTo(values[values.length - 1]);
    }

    private Path run(String name, int threads) {
        Studies.run(folder, STREET, new RunOptions(folder.resolve(name), false, threads, List.of()));
        return folder.resolve(name);
    }

    private static ChartData chartData(StudyResult result) {
        return result.scenarios().get(0).runs().get(0).chartData();
    }
}
