package org.feedcap.controllers.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE_KW;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_EXPORT;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PEAK_TARIFF;
import static org.feedcap.controllers.internal.household.HouseholdParameters.WEAR_PER_KWH;
import static org.feedcap.controllers.internal.strategies.TestHousehold.PLAIN;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * When the plan charges, worked out by hand for {@link TestHousehold#PLAIN}, whose clear sky exceeds the cap until
 * about 15:30.
 */
class CostOptimalTest {
    private static final Settings UNCAPPED = PLAIN.with(FEED_IN_CAP, -1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void isSelfConsumptionAtFlatPricesWithoutACapHoweverWrongItsForecast(int seed) {
        Settings settings = UNCAPPED.with(CHARGE_EFFICIENCY, 0.9);
        double[] surplusKw = new Random(seed).doubles(24 * 6, -3, 3).toArray();

        assertThat(alone("cost-optimal", settings).batteryKw(surplusKw))
                .containsExactly(alone("self-consumption", settings).batteryKw(surplusKw), within(1e-9));
    }

    @Test
    void waitsWhileAClearSkyCouldExceedTheCapAndThenChargesAtOnce() {
        assertKw(foreseeing(PLAIN, 14, new double[] {2, 2, 2, 2, 2, -4}, 0.12), 0, 0, 2, 2, 0, -4);
    }

    @Test
    void sellsWhatWouldSaveLessThanItEarns() {
        assertKw(foreseeing(UNCAPPED, 9, new double[] {2, 2, -4}, 0.3), 0, 0, 0);
    }

    @Test
    void waitsForTheLowestSellPrice() {
        assertKw(foreseeing(UNCAPPED, 9, new double[] {4, 4, 4, -4}, -0.01, -0.2, -0.05, 0.1), 0, 4, 0, -4);
    }

    @Test
    void chargesAtANegativePriceThoughNoDemandFollows() {
        assertKw(foreseeing(PLAIN, 9, new double[] {3, 3}, -0.1, -0.05), 3, 1);
    }

    /** The battery is too small to lower the export of the second hour, so its price does not matter. */
    @Test
    void gainsNothingFromStoringWhatTheCapCutsAtANegativePrice() {
        assertKw(foreseeing(PLAIN.with(BATTERY_KW_MAX, 4), 9, new double[] {4, 9}, -0.01, -0.5), 4, 0);
    }

    @Test
    void aNegativePriceDoesNotTakeTheRoomThatHoldsThePeak() {
        assertThat(foreseeing(UNCAPPED.with(PEAK_TARIFF, 100), 9, new double[] {2, 4, 6, 3, -4}, -0.2, 0.1))
                .containsExactly(new double[] {0, 1, 3, 0, -4}, within(1e-3));
    }

    /** Stored for the deficit, a kWh saves 0.28 less its wear, and costs a sale of 0.12. */
    @Test
    void storesOnlyWhatPaysForItsWear() {
        assertKw(foreseeing(UNCAPPED.with(WEAR_PER_KWH, 0.15), 9, new double[] {2, -2}, 0.12), 2, -2);
        assertKw(foreseeing(UNCAPPED.with(WEAR_PER_KWH, 0.17), 9, new double[] {2, -2}, 0.12), 0, 0);
    }

    @Test
    void exportsAtTheHighestPriceWithinTheCap() {
        Settings full = PLAIN.with(INITIAL_SOC, 1).with(GRID_EXPORT, 1);
        assertKw(foreseeing(full, 17, new double[] {0, 2, 0, 0}, 0.1, 0.25, 0.2, 0.1), 0, -3, -1, 0);
    }

    @Test
    void chargesFromTheGridForADearerHourAsFastAsItMay() {
        Settings buying = PLAIN.with(GRID_CHARGE, 1).with(GRID_CHARGE_KW, 3);
        TestHousehold household = knowing(buying, 0, new double[] {0, 0, -4}, new double[] {0.2, 0.1, 0.5}, 0.05);
        assertKw(household.batteryKw(0, 0, -4), 1, 3, -4);
    }

    private static TestHousehold alone(String strategy, Settings settings) {
        TestHousehold household = new TestHousehold(strategy, settings, StrategyContext.ALONE, "2023-03-21T00:00Z");
        household.step.buyPrice = 0.28;
        household.step.sellPrice = 0.12;
        return household;
    }

    /** The battery's power by hour, with perfect forecasts and a buy price of 0.28. The last sell price holds. */
    private static double[] foreseeing(Settings settings, int firstHour, double[] surplusKw, double... sell) {
        return knowing(settings, firstHour, surplusKw, new double[] {0.28}, sell)
                .batteryKw(surplusKw);
    }

    private static TestHousehold knowing(
            Settings settings, int firstHour, double[] surplusKw, double[] buy, double... sell) {
        String start = "2023-03-21T%02d:00Z".formatted(firstHour);
        double[] kw = Arrays.copyOf(surplusKw, surplusKw.length + 1);
        Map<ForecastQuantity, double[]> series = Map.of(
                ForecastQuantity.PV,
                Arrays.stream(kw).map(value -> Math.max(0, value)).toArray(),
                ForecastQuantity.LOAD,
                Arrays.stream(kw).map(value -> Math.max(0, -value)).toArray(),
                ForecastQuantity.BUY_PRICE,
                buy,
                ForecastQuantity.SELL_PRICE,
                sell);
        return new TestHousehold("cost-optimal", settings, TestHousehold.knowing(start, 3600, series), start);
    }

    private static void assertKw(double[] actualKw, double... expectedKw) {
        assertThat(actualKw).containsExactly(expectedKw, within(1e-9));
    }
}
