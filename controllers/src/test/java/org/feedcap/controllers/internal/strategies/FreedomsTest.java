package org.feedcap.controllers.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KWH;
import static org.feedcap.controllers.internal.household.HouseholdParameters.BATTERY_KW_MAX;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.CURTAIL_BELOW_PRICE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DC_COUPLED;
import static org.feedcap.controllers.internal.household.HouseholdParameters.DISCHARGE_EFFICIENCY;
import static org.feedcap.controllers.internal.household.HouseholdParameters.EFFICIENCY_10;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_CHARGE_KW;
import static org.feedcap.controllers.internal.household.HouseholdParameters.GRID_EXPORT;
import static org.feedcap.controllers.internal.household.HouseholdParameters.INITIAL_SOC;
import static org.feedcap.controllers.internal.household.HouseholdParameters.STANDBY_W;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.feedcap.controllers.Strategy;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.PlantSums;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StepRows;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.RandomDays.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The plant with each freedom, under a strategy that asks for anything. Expected values are by hand. */
class FreedomsTest {
    private static final double ROUNDING = 1e-9;
    private static final String START = "2023-06-01T00:00Z";
    private static final int COMBINATIONS = 64;

    /** One bit each: grid charging, its limit, export, a lowest price, standby with part load, and DC coupling. */
    private static Settings combination(int bits, Settings plain) {
        return plain.with(GRID_CHARGE, bits & 1)
                .with(GRID_CHARGE_KW, (bits & 2) == 0 ? -1 : 0.7)
                .with(GRID_EXPORT, (bits >> 2) & 1)
                .with(CURTAIL_BELOW_PRICE, (bits & 8) == 0 ? CURTAIL_BELOW_PRICE.defaultValue() : 0)
                .with(STANDBY_W, (bits & 16) == 0 ? 0 : 15)
                .with(EFFICIENCY_10, (bits & 16) == 0 ? 1 : 0.65)
                .with(DC_COUPLED, (bits >> 5) & 1);
    }

    private static StrategyType asking(Strategy strategy) {
        return new StrategyType("test", "", List.of(), (settings, context) -> strategy).trading();
    }

    private static StrategyType erratic(long seed) {
        Random random = new Random(seed);
        double[] extremes = {0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e-12, -1e-12};
        return asking(
                now -> random.nextInt(4) == 0 ? extremes[random.nextInt(extremes.length)] : 3 * random.nextGaussian());
    }

    private static TestHousehold household(StrategyType type, Settings settings) {
        return new TestHousehold(type, settings, StrategyContext.ALONE, START);
    }

    @Test
    void balanceCapAndBoundsHoldWithEveryCombination() {
        for (int seed = 0; seed < 4 * COMBINATIONS; seed++) {
            RandomDays days = RandomDays.of(seed, false, 400);
            Settings settings = combination(seed % COMBINATIONS, days.settings());
            assertRulesHold(household(erratic(seed), settings), settings, days.inputs());
        }
    }

    static Stream<String> trading() {
        return Stream.concat(
                Stream.of("self-consumption"),
                Strategies.all().stream().filter(StrategyType::trades).map(StrategyType::name));
    }

    @ParameterizedTest
    @MethodSource("trading")
    void theyHoldUnderTheStrategiesThatTrade(String strategy) {
        for (int bits = 0; bits < COMBINATIONS; bits++) {
            RandomDays days = RandomDays.of(bits, false, 100);
            Settings settings = combination(bits, days.settings());
            assertRulesHold(household(Strategies.named(strategy).orElseThrow(), settings), settings, days.inputs());
        }
    }

    private static void assertRulesHold(TestHousehold household, Settings settings, List<Input> inputs) {
        double storedKwh = settings.get(INITIAL_SOC) * settings.get(BATTERY_KWH);
        for (Input input : inputs) {
            input.feed(household);
            String broken = brokenRule(household, settings, storedKwh);
            if (!broken.isEmpty()) {
                throw new AssertionError(broken + " at " + input + " with " + settings);
            }
            storedKwh = household.step.storedKwh;
        }
    }

    /** Each is written so that NaN breaks it. */
    private static String brokenRule(TestHousehold household, Settings settings, double beforeKwh) {
        Step step = household.step;
        double limitKw = step.sellPrice < settings.get(CURTAIL_BELOW_PRICE) ? 0 : step.capKw;
        double surplusKw = household.household.surplusKw();
        double fromGridKw = step.batteryKw > 0 ? step.gridKw - Math.max(0, -surplusKw) : 0;
        double allowedKw = settings.get(GRID_CHARGE_KW) < 0 ? Double.POSITIVE_INFINITY : settings.get(GRID_CHARGE_KW);
        double gainKw = (step.storedKwh - beforeKwh) * 3600 / step.lengthS;
        double bestGainKw = step.batteryKw > 0
                ? step.batteryKw * settings.get(CHARGE_EFFICIENCY)
                : step.batteryKw / settings.get(DISCHARGE_EFFICIENCY);
        boolean partLoad = settings.get(EFFICIENCY_10) < 1 && !settings.isOn(DC_COUPLED);
        if (!(Math.abs(step.pvKw + step.gridKw - step.loadKw - step.batteryKw - step.curtailedKw - step.lossKw)
                < ROUNDING)) {
            return "the balance";
        } else if (!(-step.gridKw <= limitKw + ROUNDING)) {
            return "the cap";
        } else if (!(step.storedKwh >= 0 && step.storedKwh <= settings.get(BATTERY_KWH))) {
            return "the capacity";
        } else if (!(Math.abs(step.batteryKw) <= settings.get(BATTERY_KW_MAX))) {
            return "the battery's power";
        } else if (!(gainKw <= bestGainKw + 1e-6 && (partLoad || gainKw >= bestGainKw - 1e-6))) {
            return "the efficiency";
        } else if (!(step.curtailedKw >= 0 && step.curtailedKw <= step.pvKw + ROUNDING && step.lossKw > -ROUNDING)) {
            return "curtailment and loss";
        } else if (!(fromGridKw <= (settings.isOn(GRID_CHARGE) ? allowedKw : 0) + ROUNDING)) {
            return "the limit on grid charging";
        } else if (step.batteryKw < 0 && !settings.isOn(GRID_EXPORT) && step.gridKw < -ROUNDING) {
            return "no export from the battery";
        }
        return step.batteryKw < 0 && step.curtailedKw > ROUNDING ? "no discharge while PV is curtailed" : "";
    }

    @Test
    void strategiesThatDoNotTradeStayAsPublished() {
        for (StrategyType type :
                Strategies.all().stream().filter(each -> !each.trades()).toList()) {
            for (boolean dcCoupled : new boolean[] {false, true}) {
                RandomDays days = RandomDays.of(3, dcCoupled, 400);
                TestHousehold plain = household(type, days.settings());
                TestHousehold free =
                        household(type, days.settings().with(GRID_CHARGE, 1).with(GRID_EXPORT, 1));

                assertThat(days.inputs().stream().map(input -> input.feed(free)).toArray())
                        .as(type.name())
                        .isEqualTo(days.inputs().stream()
                                .map(input -> input.feed(plain))
                                .toArray());
            }
        }
    }

    @Test
    void rowsGiveExactlyTheResultsOfSingleSteps() {
        for (int bits = 0; bits < 16; bits++) {
            RandomDays days = RandomDays.of(bits, false, RowsTest.BLOCK);
            Settings settings = combination(bits, days.settings()).with(EFFICIENCY_10, bits % 3 == 0 ? 0.7 : 1);
            TestHousehold bySteps = household(erratic(bits), settings);
            PlantController byRows = household(erratic(bits), settings).household;
            StepRows rows = RowsTest.rows(bySteps, days.inputs());

            PlantSums ofRows = new PlantSums();
            PlantSums ofSteps = new PlantSums();

            int nearlyFull = byRows.advance(rows, ofRows);

            for (int t = 0; t < rows.count(); t++) {
                bySteps.step.capKw = rows.capKw()[t];
                bySteps.step.sellPrice = rows.sellPrice()[t];
                Step step = bySteps.advance(rows.lengthS(), rows.pvKw()[t], rows.loadKw()[t]);
                assertThat(new double[] {rows.gridKw()[t], rows.batteryKw()[t], rows.curtailedKw()[t]})
                        .containsExactly(step.gridKw, step.batteryKw, step.curtailedKw);
                assertThat(step.batteryKw == 0 || rows.storedKwh()[t] == step.storedKwh)
                        .isTrue();
                ofSteps.add(step);
                nearlyFull -= step.storedKwh > HouseholdParameters.NEARLY_FULL * settings.get(BATTERY_KWH) ? 1 : 0;
            }
            assertThat(nearlyFull).isZero();
            assertThat(ofRows).usingRecursiveComparison().isEqualTo(ofSteps);
        }
    }

    /** A half-full battery of 10 kW under a cap of 5 kW, which may take 4.2 kW from the grid; all is lossless. */
    @ParameterizedTest
    @CsvSource({
        // PV, load, sell price, request; battery, grid, curtailed
        "0, 1, 0.1, 9, 4.2, 5.2, 0",
        "3, 1, 0.1, 9, 6.2, 4.2, 0",
        "0, 1, 0.1, -9, -6, -5, 0",
        "4, 1, 0.1, -9, -2, -5, 0",
        "8, 1, 0.1, -9, 0, -5, 2",
        "4, 1, -0.1, -9, 0, 0, 3",
        "0, 1, -0.1, -9, -1, 0, 0",
        "4, 1, -0.1, 2, 2, 0, 1"
    })
    void bothCouplingsGrantTheSame(
            double pvKw, double loadKw, double sell, double requestKw, double batteryKw, double gridKw, double cutKw) {
        Settings settings = TestHousehold.PLAIN
                .with(INITIAL_SOC, 0.5)
                .with(GRID_CHARGE, 1)
                .with(GRID_CHARGE_KW, 4.2)
                .with(GRID_EXPORT, 1)
                .with(CURTAIL_BELOW_PRICE, 0)
                .with(HouseholdParameters.CONVERTER_EFFICIENCY_10, 1)
                .with(HouseholdParameters.CONVERTER_EFFICIENCY_100, 1)
                .with(HouseholdParameters.INVERTER_EFFICIENCY_10, 1)
                .with(HouseholdParameters.INVERTER_EFFICIENCY_100, 1);
        for (int dcCoupled = 0; dcCoupled <= 1; dcCoupled++) {
            TestHousehold household = household(asking(now -> requestKw), settings.with(DC_COUPLED, dcCoupled));
            household.step.sellPrice = sell;

            Step step = household.advance(60, pvKw, loadKw);

            assertThat(new double[] {step.batteryKw, step.gridKw, step.curtailedKw})
                    .containsExactly(new double[] {batteryKw, gridKw, cutKw}, within(ROUNDING));
        }
    }

    /** At their rated 10 kW the inverter passes 0.97, and the converter loses 1/225 of that rating and 7/450 of its input. */
    @Test
    void aDcLinkChargesFromTheGridThroughInverterAndConverter() {
        Settings settings = TestHousehold.PLAIN.with(GRID_CHARGE, 1).with(DC_COUPLED, 1);

        Step step = household(asking(now -> 99), settings).advance(60, 0, 1);

        assertThat(step.gridKw).isCloseTo(11, within(ROUNDING));
        assertThat(step.batteryKw).isCloseTo(9.7 * (1 - 7 / 450.0) - 10 / 225.0, within(ROUNDING));
    }
}
