package org.feedcap.controllers.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.controllers.internal.household.HouseholdParameters.AZIMUTH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DC_COUPLED;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.FEED_IN_CAP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INVERTER_KW;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LATITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.LONGITUDE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.PV_KWP;
import static org.feedcap.controllers.internal.household.HouseholdParameters.UTC_OFFSET_H;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every registered strategy, with both couplings. */
class EveryStrategyTest {
    private static final double ROUNDING = 1e-9;

    static Stream<Arguments> strategiesAndCouplings() {
        return Strategies.all().stream()
                .flatMap(type -> Stream.of(Arguments.of(type.name(), false), Arguments.of(type.name(), true)));
    }

    @ParameterizedTest
    @MethodSource("strategiesAndCouplings")
    void keepsTheBalanceTheCapAndTheBatterysBounds(String strategy, boolean dcCoupled) {
        for (int seed = 0; seed < 20; seed++) {
            RandomDays days = RandomDays.of(seed, dcCoupled, 1000);
            TestHousehold household = days.household(strategy);
            double beforeKwh =
                    days.settings().get(INITIAL_SOC) * days.settings().get(BATTERY_KWH);
            for (RandomDays.Input input : days.inputs()) {
                input.feed(household);
                String broken = brokenRule(days.settings(), input.cap(), beforeKwh, household.step);
                if (!broken.isEmpty()) {
                    throw new AssertionError(broken + " fails with seed " + seed + " at " + input);
                }
                beforeKwh = household.step.storedKwh;
            }
        }
    }

    private static String brokenRule(Settings settings, double cap, double beforeKwh, Step step) {
        double chargeKw = Math.max(0, step.batteryKw);
        double dischargeKw = Math.max(0, -step.batteryKw);
        double capKw = cap < 0 ? Double.POSITIVE_INFINITY : cap * settings.get(PV_KWP);
        double changeKwh =
                (chargeKw * settings.get(CHARGE_EFFICIENCY) - dischargeKw / settings.get(DISCHARGE_EFFICIENCY))
                        * step.lengthS
                        / 3600;
        double unbalanceKw = step.pvKw + step.gridKw - step.loadKw - step.batteryKw - step.curtailedKw - step.lossKw;
        boolean clips = settings.isOn(DC_COUPLED) && step.pvKw > settings.get(INVERTER_KW);
        Map<String, Boolean> rules = Map.of(
                "the balance",
                Math.abs(unbalanceKw) < ROUNDING,
                "the cap",
                -step.gridKw <= capKw + ROUNDING,
                "curtailing only at the cap",
                step.curtailedKw >= 0 && (step.curtailedKw < ROUNDING || clips || -step.gridKw > capKw - ROUNDING),
                "the loss",
                settings.isOn(DC_COUPLED) ? step.lossKw > -ROUNDING : step.lossKw == 0,
                "the capacity",
                step.storedKwh >= 0 && step.storedKwh <= settings.get(BATTERY_KWH),
                "the power limit",
                Math.abs(step.batteryKw) <= settings.get(BATTERY_KW_MAX),
                "the store's balance",
                Math.abs(step.storedKwh - beforeKwh - changeKwh) < ROUNDING,
                "never charging from the grid",
                chargeKw == 0 || step.gridKw < ROUNDING,
                "never discharging into the grid",
                dischargeKw == 0 || step.gridKw > -ROUNDING);
        return rules.entrySet().stream()
                .filter(rule -> !rule.getValue())
                .map(Map.Entry::getKey)
                .findAny()
                .orElse("");
    }

    @ParameterizedTest
    @MethodSource("strategiesAndCouplings")
    void repeatsItsOutputsFromASavedStateInANewAndInAUsedInstance(String strategy, boolean dcCoupled) {
        for (int seed = 0; seed < 8; seed++) {
            // The last seed saves after more than three weeks, when every history has wrapped around.
            int saveAt = 45 * seed * seed + 37 * seed;
            RandomDays days = RandomDays.of(seed, dcCoupled, saveAt + 400);
            List<RandomDays.Input> later = days.inputs().subList(saveAt, saveAt + 400);
            TestHousehold original = days.household(strategy);
            outputs(original, days.inputs().subList(0, saveAt));
            double savedAtS = original.step.epochS;
            List<Double> state = save(original);
            double[][] expected = outputs(original, later);

            for (TestHousehold household : List.of(days.household(strategy), original)) {
                assertThat(save(household)).hasSameSizeAs(state);
                Iterator<Double> values = state.iterator();
                household.household.exchange(value -> values.next());
                household.step.epochS = savedAtS;
                assertThat(Arrays.deepEquals(outputs(household, later), expected))
                        .as("seed %d repeats", seed)
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("strategiesAndCouplings")
    void needsNoHistoryToServeAClearFirstDay(String strategy, boolean dcCoupled) {
        Settings south = Settings.DEFAULTS
                .with(LATITUDE, -35)
                .with(LONGITUDE, 0)
                .with(UTC_OFFSET_H, 0)
                .with(AZIMUTH, 0)
                .with(FEED_IN_CAP, 0.6)
                .with(DC_COUPLED, dcCoupled ? 1 : 0);
        TestHousehold household = new TestHousehold(strategy, south, StrategyContext.ALONE, "2023-01-10T00:00Z");
        ClearSky sky = new ClearSky(south, StrategyContext.ALONE);
        double curtailedKwh = 0;
        double fullestKwh = 0;
        for (int slot = 0; slot < 288; slot++) {
            Step step = household.advance(300, sky.kw(ClearSky.slot(household.step.epochS)), 0.5);
            curtailedKwh += step.curtailedKw / 12;
            fullestKwh = Math.max(fullestKwh, step.storedKwh);
        }
        switch (strategy) {
            case "no-battery", "self-consumption" -> assertThat(curtailedKwh).isGreaterThan(1.5);
            case "min-curtailment" -> assertThat(curtailedKwh).isCloseTo(0, within(ROUNDING));
            default -> {
                assertThat(curtailedKwh).isLessThan(0.8);
                assertThat(fullestKwh).isGreaterThan(4);
            }
        }
    }

    private static List<Double> save(TestHousehold household) {
        List<Double> state = new ArrayList<>();
        household.household.exchange(value -> {
            state.add(value);
            return value;
        });
        return state;
    }

    private static double[][] outputs(TestHousehold household, List<RandomDays.Input> inputs) {
        return inputs.stream().map(input -> input.feed(household)).toArray(double[][]::new);
    }
}
