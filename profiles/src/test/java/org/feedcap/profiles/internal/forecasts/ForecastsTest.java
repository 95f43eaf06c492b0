package org.feedcap.profiles.internal.forecasts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;
import static org.feedcap.profiles.internal.forecasts.Fixtures.household;
import static org.feedcap.profiles.internal.forecasts.Fixtures.period;
import static org.feedcap.profiles.internal.forecasts.Fixtures.profile;
import static org.feedcap.profiles.internal.forecasts.Fixtures.strategy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.Period;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastsTest {
    private static final ForecastSpec DEFAULT = new ForecastSpec.Default();
    private static final ForecastSpec PERSISTENCE = new ForecastSpec.Persistence();
    private static final List<Integer> CHANGES_AT = List.of(41, 96 * 3 + 46, 96 * 9 + 56);

    private final List<String> notes = new ArrayList<>();
    private final Forecasts forecasts = new Forecasts(notes::add);

    @ParameterizedTest
    @ValueSource(ints = {1, 20, 60, 900, 3600})
    void aPerfectForecastIsThePlainMeanWhateverWasAskedBefore(int stepS) {
        Period period = period(30, stepS);
        double[] minutes = new Random(stepS).doubles(33 * 1440, -1, 9).toArray();
        Profile truth = profile(step -> minutes[step * stepS / 60]);
        Forecast moving = new PerfectForecast(truth, period);
        Random random = new Random(1);
        int nowS = 0;
        for (int ask = 0; ask < 60; ask++) {
            nowS = Math.max(0, nowS + stepS * (random.nextInt(-10_000, 40_000) / stepS));
            int slotS = new int[] {60, 900, 1800, 1000}[ask % 4];
            double[] means = new double[random.nextInt(1, 40)];
            double[] fresh = means.clone();
            moving.fill(period.startEpochS() + nowS, slotS, means);
            new PerfectForecast(truth, period).fill(period.startEpochS() + nowS, slotS, fresh);
            assertThat(means).containsExactly(fresh);
            int fromS = nowS + (means.length - 1) * slotS;
            double expected = IntStream.range(fromS, fromS + slotS)
                    .mapToDouble(s -> minutes[s / stepS * stepS / 60])
                    .average()
                    .orElseThrow();
            assertThat(means[means.length - 1]).isCloseTo(expected, within(1e-7));
        }
    }

    @Test
    void peakShavingsDefaultErrsByFivePercentNowAndTwentyAtItsHorizon() {
        Forecast noisy = noisyPv(1, "h1");
        int hours = 4000;
        double[] sums = new double[6];
        double[] squares = new double[6];
        double[] means = new double[6];
        for (int hour = 0; hour < hours; hour++) {
            noisy.fill(period(1, 3600).epochS(hour), 3600, means);
            for (int lead = 0; lead < 6; lead++) {
                sums[lead] += means[lead] - 1;
                squares[lead] += (means[lead] - 1) * (means[lead] - 1);
            }
        }
        for (int lead = 0; lead < 6; lead++) {
            assertThat(sums[lead] / hours).isCloseTo(0, within(0.01));
            assertThat(Math.sqrt(squares[lead] / hours)).isCloseTo(0.05 + 0.03 * lead, withinPercentage(4));
        }
        assertThat(notes).anyMatch(note -> note.contains("stands in for a bought forecast"));
    }

    @Test
    void noiseFollowsFromSeedHouseholdAndTimeAlone() {
        Forecast used = noisyPv(1, "h1");
        ask(used, 50);
        assertThat(ask(used, 7))
                .containsExactly(ask(noisyPv(1, "h1"), 7))
                .isNotEqualTo(ask(used, 8))
                .isNotEqualTo(ask(noisyPv(2, "h1"), 7))
                .isNotEqualTo(ask(noisyPv(1, "h2"), 7));
    }

    private Forecast noisyPv(long seed, String name) {
        var spec = strategy("peak-shaving", DEFAULT, DEFAULT, DEFAULT);
        return forecasts
                .context(spec, period(200, 3600), seed, household(name, 5, profile(step -> 1), profile(step -> 1)))
                .forecast(ForecastQuantity.PV)
                .orElseThrow();
    }

    private static double[] ask(Forecast forecast, int hour) {
        double[] means = new double[6];
        forecast.fill(period(1, 3600).epochS(hour), 3600, means);
        return means;
    }

    @Test
    void byDefaultOnlyAChangingPriceComesFromOutside() {
        var household = new Forecasts.Household(
                "h1", 5, profile(step -> 1), profile(step -> 1), profile(step -> step), Fixtures.constant(0.1));
        StrategyContext around =
                forecasts.context(strategy("cost-optimal", DEFAULT, DEFAULT, DEFAULT), period(1, 3600), 1, household);
        assertThat(Stream.of(ForecastQuantity.values())
                        .filter(quantity -> around.forecast(quantity).isPresent()))
                .containsExactly(ForecastQuantity.BUY_PRICE);
        assertThat(ask(around.forecast(ForecastQuantity.BUY_PRICE).orElseThrow(), 2))
                .containsExactly(2, 3, 4, 5, 6, 7);
    }

    static Stream<String> strategies() {
        return Strategies.all().stream().map(StrategyType::name);
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void withPersistenceLaterInputChangesNoEarlierDecision(String name) {
        for (int changeAt : CHANGES_AT) {
            assertThat(gridKwBefore(changeAt, name, PERSISTENCE, 0))
                    .containsExactly(gridKwBefore(changeAt, name, PERSISTENCE, 3));
        }
    }

    /** Shows that the test above can tell. */
    @ParameterizedTest
    @ValueSource(
            strings = {"cost-optimal", "dynamic-limit", "adaptive-persistence", "forecast-reserve", "peak-shaving"})
    void withPerfectForecastsItDoes(String name) {
        ForecastSpec perfect = new ForecastSpec.Perfect();
        assertThat(CHANGES_AT)
                .anyMatch(at -> !Arrays.equals(gridKwBefore(at, name, perfect, 0), gridKwBefore(at, name, perfect, 3)));
    }

    /** Ragged quarter hours, whose PV, load and price depend on a factor from one step on. */
    private double[] gridKwBefore(int changeAt, String name, ForecastSpec spec, double factor) {
        Period period = period(12, 900);
        Random random = new Random(changeAt);
        double[][] series = new double[3][period.steps() + 400];
        for (int i = 0; i < series[0].length; i++) {
            double scale = i < changeAt ? 1 : factor;
            series[0][i] = scale * 5 * Math.max(0, -Math.cos(i * Math.PI / 48)) * random.nextDouble(0.4, 1);
            series[1][i] = random.nextDouble(1.2) + (scale - 1) * 0.1;
            series[2][i] = random.nextDouble(0.2, 0.4) + (scale - 1) * 0.05;
        }
        var household = new Forecasts.Household(
                "h1",
                5,
                profile(i -> series[0][i]),
                profile(i -> series[1][i]),
                profile(i -> series[2][i]),
                Fixtures.constant(0.12));
        var controller = new PlantController(
                Strategies.named(name).orElseThrow(),
                Settings.DEFAULTS,
                forecasts.context(strategy(name, spec, spec, spec), period, 1, household));
        Step step = new Step();
        step.lengthS = period.stepS();
        step.capKw = 0.4 * PV_KWP.defaultValue();
        double[] gridKw = new double[changeAt];
        for (int i = 0; i < changeAt; i++) {
            step.epochS = period.epochS(i);
            step.pvKw = series[0][i];
            step.loadKw = series[1][i];
            step.buyPrice = series[2][i];
            controller.advance(step);
            gridKw[i] = step.gridKw;
        }
        return gridKw;
    }
}
