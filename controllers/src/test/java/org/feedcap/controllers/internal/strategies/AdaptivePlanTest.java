package org.feedcap.controllers.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CAP_MEMORY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DC_COUPLED;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_EXPORT;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PEAK_PERIOD_H;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PEAK_TARIFF;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.WEAR_PER_KWH;

import java.util.Random;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the plan does on the fourth of a row of equal days at the equator, with 0.2 kW of load and a 14 kWh battery. */
class AdaptivePlanTest {
    private static final String START = "2023-03-21T00:00Z";
    private static final Settings LARGE = TestHousehold.PLAIN.with(BATTERY_KWH, 14);

    private record Day(double curtailedKwh, double dischargedKwh, double boughtDearKwh, double peakKw) {}

    /** A night takes 2.4 kWh, and the cap cuts about 13 kWh of a clear day: only exporting makes that room. */
    @ParameterizedTest
    @CsvSource({"10, 0, 0", "600, 1, 0", "600, 0, 72", "1200, 0, 0", "3600, 0, 0"})
    void makesRoomByExportingAtAnyStepAndCoupling(double stepS, int dcCoupled, double capMemoryH) {
        Settings settings =
                LARGE.with(FEED_IN_CAP, 0.55).with(DC_COUPLED, dcCoupled).with(CAP_MEMORY, capMemoryH);

        assertThat(fourthDay(settings, stepS, 0.28).curtailedKwh()).isGreaterThan(7);
        assertThat(fourthDay(settings.with(GRID_EXPORT, 1), stepS, 0.28).curtailedKwh())
                .isLessThan(1.5);
    }

    /** Without PV, the 18 dear hours take 3.6 kWh, and a stored kWh gains 0.28 - 0.1 less its wear. */
    @Test
    void buysAtNightUnlessTheWearTakesTheGain() {
        Settings buying = LARGE.with(PV_KWP, 0).with(GRID_CHARGE, 1);

        assertThat(fourthDay(buying.with(WEAR_PER_KWH, 0.05), 900, 0.1).boughtDearKwh())
                .isCloseTo(0, within(0.05));
        assertThat(fourthDay(buying.with(WEAR_PER_KWH, 0.19), 900, 0.1).dischargedKwh())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"24, 0.5", "730, 8"})
    void lowersAPeakThatIsChargedFor(double periodH, double tariff) {
        Settings uncapped = LARGE.with(FEED_IN_CAP, -1).with(GRID_EXPORT, 1);
        Settings charged = uncapped.with(PEAK_PERIOD_H, periodH).with(PEAK_TARIFF, tariff);

        assertThat(fourthDay(charged, 600, 0.28).peakKw())
                .isLessThan(fourthDay(uncapped, 600, 0.28).peakKw() - 2);
    }

    @Test
    void isSelfConsumptionAtFlatPricesWithoutACap() {
        Settings settings = TestHousehold.PLAIN.with(FEED_IN_CAP, -1).with(CHARGE_EFFICIENCY, 0.9);
        double[] surplusKw = new Random(1).doubles(24 * 6, -3, 3).toArray();

        assertThat(new TestHousehold("adaptive-plan", settings, StrategyContext.ALONE, START).batteryKw(surplusKw))
                .containsExactly(new TestHousehold("self-consumption", settings, StrategyContext.ALONE, START)
                        .batteryKw(surplusKw));
    }

    /** The buy price is 0.28 from 06:00 on. */
    private static Day fourthDay(Settings settings, double stepS, double nightPrice) {
        TestHousehold household = new TestHousehold("adaptive-plan", settings, StrategyContext.ALONE, START);
        ClearSky sky = new ClearSky(settings, StrategyContext.ALONE);
        double stepH = stepS / 3600;
        Day day = new Day(0, 0, 0, 0);
        for (double elapsedS = 0; elapsedS < 4 * 86_400; elapsedS += stepS) {
            boolean dear = elapsedS % 86_400 >= 6 * 3600;
            household.step.buyPrice = dear ? 0.28 : nightPrice;
            household.step.sellPrice = 0.08;
            Step step = household.advance(stepS, sky.kw(ClearSky.slot(household.step.epochS + stepS / 2)), 0.2);
            if (elapsedS >= 3 * 86_400) {
                day = new Day(
                        day.curtailedKwh() + step.curtailedKw * stepH,
                        day.dischargedKwh() + Math.max(0, -step.batteryKw) * stepH,
                        day.boughtDearKwh() + (dear ? Math.max(0, step.gridKw) * stepH : 0),
                        Math.max(day.peakKw(), -step.gridKw));
            }
        }
        return day;
    }
}
