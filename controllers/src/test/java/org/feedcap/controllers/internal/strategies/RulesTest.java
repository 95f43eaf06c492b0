package org.feedcap.controllers.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CONVERTER_EFFICIENCY_10;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CONVERTER_EFFICIENCY_100;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DC_COUPLED;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INVERTER_EFFICIENCY_10;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INVERTER_EFFICIENCY_100;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PEAK_TARIFF;
import static org.feedcap.controllers.internal.strategies.TestHousehold.PLAIN;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule on a few hours, worked out by hand for {@link TestHousehold#PLAIN}. */
class RulesTest {
    private static final String NINE = "2023-03-21T09:00Z";
    private static final Offset<Double> EXACTLY = within(1e-9);

    private static TestHousehold alone(String strategy, Settings settings, String start) {
        return new TestHousehold(strategy, settings, StrategyContext.ALONE, start);
    }

    /** Runs the hours with a perfect forecast. Nothing happens after them. */
    private static double[] foreseeing(String strategy, Settings settings, double... surplusKw) {
        return foreseeing(strategy, settings, surplusKw, new double[] {0.28}).batteryKw(surplusKw);
    }

    private static TestHousehold foreseeing(String strategy, Settings settings, double[] surplusKw, double[] buy) {
        double[] kw = Arrays.copyOf(surplusKw, surplusKw.length + 1);
        Map<ForecastQuantity, double[]> series = Map.of(
                ForecastQuantity.PV,
                        Arrays.stream(kw).map(value -> Math.max(0, value)).toArray(),
                ForecastQuantity.LOAD,
                        Arrays.stream(kw).map(value -> Math.max(0, -value)).toArray(),
                ForecastQuantity.BUY_PRICE, buy);
        return new TestHousehold(strategy, settings, TestHousehold.knowing(NINE, 3600, series), NINE);
    }

    private static void assertKw(double[] actualKw, double... expectedKw) {
        assertThat(actualKw).containsExactly(expectedKw, EXACTLY);
    }

    @Test
    void noBatteryStaysIdle() {
        assertKw(alone("no-battery", PLAIN.with(INITIAL_SOC, 0.5), NINE).batteryKw(7, -3), 0, 0);
    }

    @Test
    void selfConsumptionFillsAndEmptiesThroughTheEfficiencies() {
        Settings lossy = PLAIN.with(CHARGE_EFFICIENCY, 0.8)
                .with(DISCHARGE_EFFICIENCY, 0.9)
                .with(BATTERY_KW_MAX, 3);
        // 3 kW stores 2.4 kWh, the other 1.6 take 2 kW; 4 kWh deliver 3.6.
        assertKw(alone("self-consumption", lossy, NINE).batteryKw(7, 7, 7, -5, -5), 3, 2, 0, -3, -0.6);
    }

    @Test
    void minCurtailmentStoresOnlyAboveTheCap() {
        assertKw(alone("min-curtailment", PLAIN, NINE).batteryKw(4, 6.5, -1), 0, 1.5, -1);
    }

    @Test
    void scheduledSpreadsTheRoomOverWhatIsLeftOfTheWindow() {
        // 4 kWh over 6 h; after a dull hour and a half-bright one, 3 kWh over 3 h.
        assertKw(
                alone("scheduled", PLAIN, "2023-03-21T08:00Z").batteryKw(7, 7, 0, 1 / 3.0, 7),
                0,
                2 / 3.0,
                0,
                1 / 3.0,
                1);
        assertKw(
                alone("scheduled", TestHousehold.with(PLAIN, "absorb_above_cap", 1), "2023-03-21T08:00Z")
                        .batteryKw(7),
                2);
    }

    @Test
    void clearSkyReserveWaitsUntilTheNoonPeakHasPassed() {
        // At the equator a clear sky exceeds 5 kW from about 08:30 to 15:45, by far more than 4 kWh.
        assertKw(alone("clear-sky-reserve", PLAIN, NINE).batteryKw(3, 6, 3), 0, 1, 0);
        assertKw(alone("clear-sky-reserve", PLAIN, "2023-03-21T15:00Z").batteryKw(3), 3);
        assertKw(alone("clear-sky-reserve", PLAIN.with(FEED_IN_CAP, -1), NINE).batteryKw(3), 3);
    }

    @Test
    void adaptiveReserveKeepsLessRoomAfterADarkMorning() {
        // With 1 kW of load a clear sky has about 4 kWh above a 6.5 kW cap: all the room. After dark hours, 40 % of it.
        Settings settings = PLAIN.with(FEED_IN_CAP, 0.65);
        TestHousehold bright = alone("adaptive-reserve", settings, NINE);
        assertThat(bright.advance(3600, 6.5, 1).batteryKw).isZero();
        TestHousehold dark = alone("adaptive-reserve", settings, "2023-03-21T07:00Z");
        dark.advance(3600, 0, 1);
        dark.advance(3600, 0, 1);
        ClearSky sky = new ClearSky(settings, StrategyContext.ALONE);
        long ten = (long) dark.step.epochS / 900 + 4;
        double excessKwh = IntStream.range(0, 32)
                .mapToDouble(i -> Math.max(0, sky.quarterKw(ten + i) - 0.65 - 6.5) / 4)
                .sum();
        assertThat(excessKwh).isBetween(3.0, 6.0);
        assertThat(dark.advance(3600, 6.5, 1).batteryKw).isCloseTo(4 - 0.4 * excessKwh, EXACTLY);
    }

    @Test
    void feedInDampingSpreadsTheRoomUntilSunset() {
        // The sun sets at 18:10 there on that day.
        assertKw(alone("feed-in-damping", PLAIN, "2023-03-21T10:10Z").batteryKw(3, 7), 0.5, 2);
    }

    @Test
    void forecastReserveKeepsJustTheRoomThatThePeakNeeds() {
        assertKw(foreseeing("forecast-reserve", PLAIN, 3, 6, 7, 3), 1, 1, 2, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dynamic-limit", "adaptive-persistence"})
    void aPlannedLimitJustFillsTheBattery(String strategy) {
        // 4 kWh lie above 3 kW.
        assertKw(foreseeing(strategy, PLAIN, 2, 4, 6, 3, -1), 0, 1, 3, 0, -1);
        // The level that would just fill it, 6 kW, is above the cap.
        assertKw(foreseeing(strategy, PLAIN, 8, 8), 3, 1);
    }

    @Test
    void onlyDynamicLimitStoresAnUnforeseenSurplusBelowTheLimit() {
        double[] forecastKw = {2, 4, 6, 3};
        double[] price = {0.28};
        assertKw(foreseeing("dynamic-limit", PLAIN, forecastKw, price).batteryKw(2.5), 0.5);
        assertKw(foreseeing("adaptive-persistence", PLAIN, forecastKw, price).batteryKw(2.5), 0);
        assertKw(foreseeing("adaptive-persistence", PLAIN, forecastKw, price).batteryKw(3.5), 1.5);
    }

    @Test
    void peakShavingLevelsEachRunOfOneSign() {
        // Exports level at 3 kW and imports at 2; the 9 kW lie behind two changes of sign.
        assertKw(foreseeing("peak-shaving", PLAIN, 2, 4, 6, -1, -5, -3, 9), 0, 1, 3, 0, -3, -1, 4);
    }

    @Test
    void costOptimalChargesLastAndOnlyWhatItWillUseWhileTheCapMayNeedRoom() {
        assertKw(foreseeing("cost-optimal", PLAIN, 2, 6, 1, 1, -3.5), 0, 1.5, 1, 1, -3.5);
    }

    @Test
    void costOptimalDischargesAtOnceUnlessALaterHourIsDearer() {
        Settings full = PLAIN.with(INITIAL_SOC, 1);
        double[] surplusKw = {-3, -3};
        assertKw(foreseeing("cost-optimal", full, surplusKw, new double[] {0.3}).batteryKw(surplusKw), -3, -1);
        assertKw(
                foreseeing("cost-optimal", full, surplusKw, new double[] {0.3, 0.4})
                        .batteryKw(surplusKw),
                -1,
                -3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 100})
    void costOptimalLevelsTheExportUnderAPeakTariff(double tariff) {
        Settings settings = PLAIN.with(FEED_IN_CAP, -1).with(PEAK_TARIFF, tariff);
        assertThat(foreseeing("cost-optimal", settings, 2, 4, 6, 3, -4))
                .containsExactly(new double[] {0, 1, 3, 0, -4}, within(1e-3));
    }

    @Test
    void aDcPlantLosesInConverterAndInverter() {
        Settings dc = PLAIN.with(DC_COUPLED, 1)
                .with(FEED_IN_CAP, -1)
                .with(INVERTER_EFFICIENCY_10, 0.9)
                .with(INVERTER_EFFICIENCY_100, 0.96)
                .with(CONVERTER_EFFICIENCY_10, 0.95)
                .with(CONVERTER_EFFICIENCY_100, 0.98);
        TestHousehold idle = alone("no-battery", dc, NINE);
        assertThat(idle.advance(3600, 1, 0).gridKw).isCloseTo(-0.9, EXACTLY);
        Step clipped = idle.advance(3600, 11, 0);
        assertKw(new double[] {clipped.gridKw, clipped.lossKw, clipped.curtailedKw}, -9.6, 0.4, 1);

        // Of 2 kW, one feeds the 0.9 kW load and one reaches the battery as 0.95.
        TestHousehold storing = alone("self-consumption", dc, NINE);
        Step day = storing.advance(3600, 2, 0.9);
        assertKw(new double[] {day.gridKw, day.lossKw, day.batteryKw}, 0, 0.15, 0.95);
        // 1 kW from the battery is 0.95 on the link, and the inverter's line through its two points gives the rest.
        Step night = storing.advance(1800, 0, 0.9 - 0.05 * 8.7 / 9);
        assertKw(new double[] {night.gridKw, night.batteryKw, night.storedKwh}, 0, -1, 0.45);
    }

    @Test
    void aDcPlantsConverterRestsOnceAReserveStrategyHasFilledTheBattery() {
        Settings dc = PLAIN.with(DC_COUPLED, 1).with(FEED_IN_CAP, -1);
        TestHousehold storing = alone("clear-sky-reserve", dc, NINE);
        for (int minute = 0; minute < 360; minute++) {
            storing.advance(60, 4, 0.5);
        }
        double inverterLossKw = alone("no-battery", dc, NINE).advance(60, 4, 0.5).lossKw;
        assertThat(storing.advance(60, 4, 0.5).lossKw).isCloseTo(inverterLossKw, EXACTLY);
    }
}
