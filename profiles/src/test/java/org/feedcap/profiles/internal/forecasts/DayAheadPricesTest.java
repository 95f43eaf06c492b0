package org.feedcap.profiles.internal.forecasts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CURTAIL_BELOW_PRICE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DC_COUPLED;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_EXPORT;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PEAK_TARIFF;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Random;
import org.feedcap.controllers.internal.forecast.Forecast;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.Period;
import org.junit.jupiter.api.Test;

/** Prices are known once they are published, and {@code adaptive-plan} knows nothing else of the future. */
class DayAheadPricesTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final int[] STEPS_S = {300, 900, 1200, 3600};

    /** The price is the number of its hour. The second day has 23 hours. */
    @Test
    void tomorrowIsKnownFromOneOClockAndBeyondItTheLastDayRepeats() {
        Period period = Period.of(BERLIN, LocalDate.of(2023, 3, 25), 4, 3600);
        Forecast prices = new DayAheadPrices(new PerfectForecast(Fixtures.profile(hour -> hour), period), period);
        double[] hours = new double[40];

        prices.fill(period.epochS(12), 3600, hours);
        assertThat(hours).startsWith(12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 0, 1);
        prices.fill(period.epochS(13), 3600, hours);
        assertThat(hours).startsWith(13, 14).endsWith(45, 46, 23, 24, 25, 26, 27, 28);
        prices.fill(period.epochS(35), 3600, hours);
        assertThat(hours[12]).isEqualTo(23);
        prices.fill(period.epochS(36), 3600, hours);
        assertThat(hours[11]).isEqualTo(47);
    }

    /** From a seeded step on, PV, load and cap are others, and so are all prices that were not yet published then. */
    @Test
    void laterInputChangesNoEarlierDecision() {
        int seenThroughPerfectPrices = 0;
        for (int seed = 0; seed < 48; seed++) {
            ForecastSpec published = new ForecastSpec.Default();
            assertThat(batteryKw(seed, published, true))
                    .as("seed %d", seed)
                    .isEqualTo(batteryKw(seed, published, false));
            ForecastSpec perfect = new ForecastSpec.Perfect();
            boolean same = Arrays.equals(batteryKw(seed, perfect, true), batteryKw(seed, perfect, false));
            seenThroughPerfectPrices += same ? 0 : 1;
        }
        assertThat(seenThroughPerfectPrices).as("the test can tell").isPositive();
    }

    /** Until the change, around a change of the clocks. */
    private static double[] batteryKw(int seed, ForecastSpec priceForecast, boolean changed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Period period =
                Period.of(BERLIN, LocalDate.of(2023, seed % 2 == 0 ? 3 : 10, 24), 6, STEPS_S[random.nextInt(4)]);
        int changeAt = random.nextInt(1, period.steps());
        ZonedDateTime last = period.time(changeAt - 1).atZoneSameInstant(BERLIN);
        LocalDate unpublished = last.toLocalDate().plusDays(last.getHour() < 13 ? 1 : 2);
        long pricesChangeAt = period.stepAt(unpublished.atStartOfDay(BERLIN).toEpochSecond());
        double[][] series = new double[4][2 * period.steps()];
        for (int i = 0; i < series[0].length; i++) {
            double scale = changed && i >= changeAt ? 3 : 1;
            double sun = Math.max(0, -Math.cos(i * period.stepH() * Math.PI / 12));
            series[0][i] = scale * 4 * sun * random.nextDouble(0.4, 1);
            series[1][i] = scale * random.nextDouble(0.6);
            series[2][i] = (changed && i >= pricesChangeAt ? 9 : 1) * random.nextDouble(-0.02, 0.2);
            series[3][i] = scale * 2;
        }
        var household = new Forecasts.Household(
                "h1",
                5,
                Fixtures.profile(i -> series[0][i]),
                Fixtures.profile(i -> series[1][i]),
                Fixtures.profile(i -> series[2][i] + 0.1),
                Fixtures.profile(i -> series[2][i]));
        Settings settings = Settings.DEFAULTS
                .with(GRID_CHARGE, random.nextInt(2))
                .with(GRID_EXPORT, random.nextInt(2))
                .with(DC_COUPLED, random.nextInt(2))
                .with(PEAK_TARIFF, random.nextInt(2))
                .with(CURTAIL_BELOW_PRICE, -random.nextInt(2));
        ForecastSpec none = new ForecastSpec.Default();
        var strategy = Fixtures.strategy("adaptive-plan", none, none, priceForecast);
        var controller = new PlantController(
                Strategies.named(strategy.name()).orElseThrow(),
                settings,
                new Forecasts(note -> {}).context(strategy, period, 1, household));
        Step step = new Step();
        step.lengthS = period.stepS();
        double[] batteryKw = new double[changeAt];
        for (int i = 0; i < changeAt; i++) {
            step.epochS = period.epochS(i);
            step.pvKw = series[0][i];
            step.loadKw = series[1][i];
            step.sellPrice = series[2][i];
            step.buyPrice = series[2][i] + 0.1;
            step.capKw = series[3][i];
            controller.advance(step);
            batteryKw[i] = step.batteryKw;
        }
        return batteryKw;
    }
}
